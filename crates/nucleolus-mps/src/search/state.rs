//! What the search keeps between rounds, and what its two methods share within one.

use std::time::Instant;

use nucleolus_exact::{Fraction, Label, Rational, ScaledVector};

use super::chart::{Chart, Inequality, Point};
use super::rows::{Lens, Rows};
use super::scale::Scale;
use crate::exact::Round;
use crate::pool::{News, Pool, RowId};
use crate::signed::{Effort, Signed, excess};
use crate::{Concept, Error, Shortcuts};

/// A row counts as violated beyond this, in units of a typical payoff.
pub(super) const TOLERANCE: f64 = 1e-7;

/// The rows that seem to decide a round. Both lists are empty if floating point failed.
#[derive(Default)]
pub(crate) struct Hint {
    /// The rows that meet at the last point.
    pub(crate) basis: Vec<RowId>,
    /// Those of them with a positive multiplier.
    pub(crate) support: Vec<RowId>,
    /// Whether every multiplier is plainly positive or plainly rounding.
    pub(super) is_clear: bool,
}

impl Hint {
    /// From rows and their multipliers.
    pub(super) fn new(rows: &[(RowId, f64)]) -> Self {
        let least = 1e-10 * rows.iter().map(|row| row.1).sum::<f64>();
        let support = rows.iter().filter(|row| row.1 > least).map(|row| row.0).collect();
        let is_clear = !rows.iter().any(|row| (1e-11..1e-7).contains(&row.1.abs()));
        Self { basis: rows.iter().map(|row| row.0).collect(), support, is_clear }
    }
}

/// What the search carries from round to round.
pub(crate) struct Search {
    scale: Scale,
    rows: Rows,
    /// The payoffs with the greatest least excess seen, and that excess.
    best: Point,
    /// Whether to ask the oracle, or to rely on the pool.
    consult: bool,
}

impl Search {
    /// Picks a starting point, and asks the oracle there to learn the size of the game's numbers.
    pub(crate) fn new(
        game: &mut Signed<'_>,
        pool: &mut Pool,
        shortcuts: &Shortcuts,
        round: Round<'_>,
    ) -> Result<Self, Error> {
        let n = game.players;
        let total: Rational = round.settled.point(|_| Fraction::ZERO).into_iter().sum();
        let guess = shortcuts.point.clone();
        let guess =
            guess.unwrap_or_else(|| pool.rows()[..n].iter().map(|row| row.worth.clone()).collect());
        let share = (total - guess.iter().sum::<Rational>()) / n;
        let start = round.settled.point(|player| (guess[player].clone() + &share).into());

        let point = ScaledVector::new(&start);
        let typical = Rational::from((point.magnitude(), point.denominator().clone() * n));
        if !shortcuts.sufficient {
            let cutoff = pool.rows()[..n]
                .iter()
                .map(|row| excess(round.concept, &point, row))
                .max()
                .unwrap_or_default();
            let labels = round.settled.random_labels(0);
            for reply in
                game.separate(Effort::Suggest, round.concept, point.clone(), &labels, cutoff)?
            {
                pool.add(game, reply)?;
            }
        }
        let proper = pool.rows().iter().filter(|row| !row.coalition.is_empty());
        let typical =
            proper.map(|row| -excess(Concept::PerCapita, &point, row)).fold(typical, Ord::max);
        let scale = Scale::of(&typical);
        let best = Point {
            payoffs: start.iter().map(|y| scale.float(y)).collect(),
            level: f64::NEG_INFINITY,
        };
        Ok(Self { scale, rows: Rows::default(), best, consult: !shortcuts.sufficient })
    }

    /// Starts again from the pool, after rounds have been undone.
    pub(crate) fn forget_rounds(&mut self) {
        (self.rows, self.consult) = (Rows::default(), true);
    }

    /// Whether a difference in excess is well above the search's tolerance.
    pub(crate) fn can_see(&self, difference: &Rational) -> bool {
        self.scale.float(difference) > 10.0 * TOLERANCE
    }

    /// A simple fraction near what `player` gets at the best point.
    pub(crate) fn simple_payoff(&self, player: usize) -> Fraction {
        self.scale.simple(self.best.payoffs[player], TOLERANCE).into()
    }

    /// Searches for the rows that decide `round`.
    pub(crate) fn round(
        &mut self,
        game: &mut Signed<'_>,
        pool: &mut Pool,
        round: Round<'_>,
    ) -> Result<Hint, Error> {
        let mut lens =
            Lens { round, chart: Chart::new(round.settled, self.scale), scale: self.scale };
        self.rows.refresh(&mut lens, pool);
        lens.chart.complete(&mut self.best.payoffs);
        self.best.level = f64::NEG_INFINITY;
        let labels = self.consult.then(|| round.settled.random_labels(game.counters.rounds));
        let mut probe =
            Probe { game, pool, lens, labels, rows: &mut self.rows, best: &mut self.best };
        let mut last = Hint::default();
        // A murky answer would cost many exact pivots, so another try with other jitter is cheap.
        for attempt in 0..3 {
            match super::cutting_planes::run(&mut probe, attempt)? {
                Some(hint) if hint.is_clear => return Ok(hint),
                Some(hint) => last = hint,
                None => tracing::debug!(attempt, "floating point failed"),
            }
        }
        Ok(last)
    }
}

/// One round's view of the game: its rows, its oracle and the best point.
pub(super) struct Probe<'a, 'g, 'r> {
    pub(super) game: &'a mut Signed<'g>,
    pub(super) pool: &'a mut Pool,
    pub(super) lens: Lens<'r>,
    /// There are none if the oracle is not to be asked.
    labels: Option<Vec<Label>>,
    pub(super) rows: &'a mut Rows,
    pub(super) best: &'a mut Point,
}

impl Probe<'_, '_, '_> {
    /// Runs `work` on the clock for linear programs.
    pub(super) fn timed<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = Instant::now();
        let result = work(self);
        self.game.counters.lp_time += start.elapsed();
        self.game.counters.lp_solves += 1;
        result
    }

    /// A row over the free players' columns, with the level in the last column.
    pub(super) fn columns(&self, row: &Inequality) -> Vec<(usize, f64)> {
        let chart = &self.lens.chart;
        let terms =
            row.terms.iter().filter_map(|&(player, slope)| Some((chart.columns[player]?, slope)));
        terms.chain((row.share > 0.0).then_some((chart.free.len(), -row.share))).collect()
    }

    /// The point with these values in the columns, if they are finite.
    pub(super) fn point(&self, columns: &[f64]) -> Option<Point> {
        let chart = &self.lens.chart;
        let mut payoffs = vec![0.0; self.game.players];
        chart.free.iter().zip(columns).for_each(|(&player, &payoff)| payoffs[player] = payoff);
        chart.complete(&mut payoffs);
        columns
            .iter()
            .all(|x| x.is_finite())
            .then(|| Point { payoffs, level: columns[chart.free.len()] })
    }

    /// Asks the oracle for rows below `point`'s level by more than `margin`. Returns their
    /// positions, and the least excess that they, or failing them the level, give the point.
    pub(super) fn ask(&mut self, point: &Point, margin: f64) -> Result<(Vec<usize>, f64), Error> {
        let Some(labels) = &self.labels else { return Ok((Vec::new(), point.level)) };
        let (scale, concept) = (self.lens.scale, self.lens.round.concept);
        let (exact, cutoff) = (
            scale.exact_point(&point.payoffs),
            scale.exact(point.level - margin) / self.lens.stretch(),
        );
        let (mut found, mut level) = (Vec::new(), point.level);
        for reply in self.game.separate(Effort::Suggest, concept, exact, labels, cutoff)? {
            let (index, news) = self.pool.add(self.game, reply)?;
            let (id, anew) = (RowId::Coalition(index), news == News::HigherValue);
            let Some(position) = self.rows.fetch(&mut self.lens, self.pool, id, anew) else {
                continue;
            };
            let row = &self.rows.list[position].inequality;
            level = level.min(row.surplus(&point.payoffs) / row.share);
            self.best.level = self.best.level.min(row.surplus(&self.best.payoffs) / row.share);
            found.push(position);
        }
        Ok((found, level))
    }
}
