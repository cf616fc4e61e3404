//! Cutting planes under a magnifying glass.
//!
//! In a table of floats, thousands of coalitions may tie but for the 16th digit. Here the unknowns
//! are the distances from an exact corner, in units of its worst violation, and each row's floor is
//! its exact slack there. Floats can then tell the rows apart again, as in the iterative refinement
//! of Gleixner, Steffy and Wolter.

use nucleolus_exact::{Cancel, Rational, ScaledVector};
use rustc_hash::FxHashSet;

use super::lp::{self, Program};
use super::probe::{Probe, TOLERANCE};
use super::scale::Scale;
use crate::error::Error;
use crate::exact::{Corner, RowId};
use crate::game::Effort;

/// A row with more slack than this, in the magnified units, is out of sight.
const FAR: f64 = 1e6;

/// A basis that seems optimal, or an empty one on numerical trouble.
pub(super) fn run(probe: &mut Probe<'_, '_, '_>, corner: &Corner) -> Result<Vec<RowId>, Error> {
    let Some(mut zoom) = Zoom::start(probe, corner) else { return Ok(Vec::new()) };
    loop {
        Cancel::poll()?;
        let Some(step) = probe.timed(|_| zoom.program.solve().map(<[f64]>::to_vec)) else {
            return Ok(Vec::new());
        };
        if !step.iter().all(|change| change.is_finite()) {
            return Ok(Vec::new());
        }
        let before = zoom.loaded.len();
        for id in zoom.ask(probe, &step)? {
            if let Some(slack) = slack(probe, corner, id) {
                zoom.load(probe, id, &slack);
            }
        }
        if zoom.loaded.len() == before {
            return Ok(zoom.program.basis().iter().map(|&(row, _)| zoom.loaded[row]).collect());
        }
    }
}

fn slack(probe: &Probe<'_, '_, '_>, corner: &Corner, id: RowId) -> Option<Rational> {
    Some(corner.slack(probe.lens.round.concept, probe.pool, id)? / corner.point.denominator())
}

struct Zoom<'c> {
    corner: &'c Corner,
    scale: Scale,
    program: Box<dyn Program>,
    /// The rows of the program, in its order.
    loaded: Vec<RowId>,
    is_loaded: FxHashSet<RowId>,
}

impl<'c> Zoom<'c> {
    /// A program with the corner's basis as its first rows, and then the pool's rows in sight.
    fn start(probe: &mut Probe<'_, '_, '_>, corner: &'c Corner) -> Option<Self> {
        let (mut slacks, mut worst) = (Vec::new(), Rational::new());
        for id in probe.lens.round.row_ids(probe.pool) {
            let slack = slack(probe, corner, id)?;
            if slack < worst && !probe.lens.inequality(probe.pool, id).terms.is_empty() {
                worst = slack.clone();
            }
            slacks.push((id, slack));
        }
        let free = probe.dimension();
        let mut zoom = Self {
            corner,
            scale: Scale::of(&worst),
            program: lp::solver(free, false, 0).program(free + 1)?,
            loaded: Vec::new(),
            is_loaded: FxHashSet::default(),
        };
        for &id in &corner.basis {
            zoom.load(probe, id, &Rational::new());
        }
        if zoom.loaded.len() <= free {
            return None;
        }
        for (id, slack) in slacks {
            zoom.load(probe, id, &slack);
        }
        Some(zoom)
    }

    /// Adds a row to the program, unless it is there, settled or out of sight.
    fn load(&mut self, probe: &mut Probe<'_, '_, '_>, id: RowId, slack: &Rational) {
        let slack = self.scale.float(slack);
        if slack > FAR || self.is_loaded.contains(&id) {
            return;
        }
        let row = probe.lens.inequality(probe.pool, id);
        if !row.terms.is_empty() {
            self.program.add_row(&probe.columns(&row), -slack);
            self.loaded.push(id);
            self.is_loaded.insert(id);
        }
    }

    /// The oracle's rows that are broken after `step` from the corner.
    fn ask(&self, probe: &mut Probe<'_, '_, '_>, step: &[f64]) -> Result<Vec<RowId>, Error> {
        let Some(labels) = &probe.labels else { return Ok(Vec::new()) };
        let (lens, start) = (&probe.lens, self.corner.point.to_rationals());
        let point = lens.round.settled.point(|player| {
            let change = lens.chart.columns[player].map_or(0.0, |column| step[column]);
            (self.scale.exact(change) + &start[player]).into()
        });
        let shrinking = self.scale.exact(1.0) / lens.scale.exact(1.0);
        let rise = lens.exact_level(step[probe.dimension()] - TOLERANCE) * shrinking;
        let (point, cutoff) = (ScaledVector::new(&point), rise + &self.corner.level);
        let mut found = Vec::new();
        for reply in
            probe.game.separate(Effort::Suggest, lens.round.concept, point, labels, cutoff)?
        {
            found.push(RowId::Coalition(probe.pool.add(probe.game, reply)?.0));
        }
        Ok(found)
    }
}
