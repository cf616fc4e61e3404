//! The stabilised cutting-plane loop.

use std::time::Instant;

use nucleolus_exact::{Cancel, Fraction, Label, Rational, ScaledVector};

use super::chart::{Chart, Point};
use super::lp::{self, Program, Solver};
use super::rows::{Lens, Rows};
use super::scale::Scale;
use crate::exact::Round;
use crate::pool::{News, Pool, RowId};
use crate::signed::{Effort, Signed, excess};
use crate::{Concept, Error};

/// A row counts as violated beyond this, in units of a typical payoff.
const TOLERANCE: f64 = 1e-7;

/// A smaller multiplier is taken for zero.
const LEAST_DUAL: f64 = 1e-10;

/// The weight of the best point so far in the point at which the oracle is asked first.
const INERTIA: f64 = 0.8;

/// Dense rows go into the program this many at a time.
const DENSE_BATCH: usize = 8;

/// The rows that seem to decide a round. Both lists are empty if floating point failed.
#[derive(Default)]
pub(crate) struct Hint {
    /// The rows of the last basis.
    pub(crate) basis: Vec<RowId>,
    /// Those of them with a positive multiplier.
    pub(crate) support: Vec<RowId>,
}

/// What the search carries from round to round.
pub(crate) struct Search {
    scale: Scale,
    rows: Rows,
    /// The payoffs with the greatest least excess seen, and that excess.
    best: Point,
}

impl Search {
    /// Picks a starting point, and asks the oracle there to learn the size of the game's numbers.
    pub(crate) fn new(
        game: &mut Signed<'_>,
        pool: &mut Pool,
        round: Round<'_>,
    ) -> Result<Self, Error> {
        let n = game.players;
        let total: Rational = round.settled.point(|_| Fraction::ZERO).into_iter().sum();
        let guess = game.starting_point()?;
        let guess =
            guess.unwrap_or_else(|| pool.rows()[..n].iter().map(|row| row.worth.clone()).collect());
        let share = (total - guess.iter().sum::<Rational>()) / n;
        let start = round.settled.point(|player| (guess[player].clone() + &share).into());

        let point = ScaledVector::new(&start);
        let mut typical = Rational::from((point.magnitude(), point.denominator().clone() * n));
        let cutoff = pool.rows()[..n].iter().map(|row| excess(round.concept, &point, row)).max();
        let labels = round.settled.random_labels(0);
        for reply in game.separate(
            Effort::Suggest,
            round.concept,
            point.clone(),
            &labels,
            cutoff.unwrap_or_default(),
        )? {
            typical = typical.max(-excess(Concept::PerCapita, &point, &reply));
            pool.add(game, reply)?;
        }
        let scale = Scale::of(&typical);
        let best = Point {
            payoffs: start.iter().map(|y| scale.float(y)).collect(),
            level: f64::NEG_INFINITY,
        };
        Ok(Self { scale, rows: Rows::default(), best })
    }

    /// Starts again from the pool, after rounds have been undone.
    pub(crate) fn forget_rounds(&mut self) {
        self.rows = Rows::default();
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
        let labels = round.settled.random_labels(game.counters.rounds);
        let (rows, best) = (&mut self.rows, &mut self.best);
        let mut planes = CuttingPlanes { game, pool, lens, labels, rows, best, loaded: Vec::new() };
        for solver in lp::solvers(planes.lens.chart.free.len()) {
            if let Some(hint) = planes.run(*solver)? {
                return Ok(hint);
            }
            tracing::debug!(?solver, "floating point failed");
        }
        Ok(Hint::default())
    }
}

struct CuttingPlanes<'a, 'g, 'r> {
    game: &'a mut Signed<'g>,
    pool: &'a mut Pool,
    lens: Lens<'r>,
    labels: Vec<Label>,
    rows: &'a mut Rows,
    best: &'a mut Point,
    /// The position in `rows` of each row of the program.
    loaded: Vec<usize>,
}

impl CuttingPlanes<'_, '_, '_> {
    fn run(&mut self, solver: Solver) -> Result<Option<Hint>, Error> {
        let Some(mut program) = self.start(solver) else { return Ok(None) };
        let mut room = 2 * self.lens.chart.free.len() + 40;
        let mut shed_at = f64::INFINITY;
        loop {
            Cancel::poll()?;
            let Some(optimum) = self.optimum(&mut *program) else { return Ok(None) };
            let mut violated = self.rows.violated(&optimum, TOLERANCE);
            if violated.is_empty() {
                violated = self.separate(&optimum)?;
            }
            if violated.is_empty() {
                return Ok(Some(self.hint(&*program)));
            }
            let (sparse, dense): (Vec<_>, Vec<_>) =
                violated.into_iter().partition(|&row| self.rows.list[row].is_sparse());
            let sparse = sparse.into_iter().take(self.lens.chart.free.len().max(DENSE_BATCH));
            let first_new = self.loaded.len();
            self.load(&mut *program, sparse.chain(dense.into_iter().take(DENSE_BATCH)));
            if self.loaded.iter().filter(|&&row| !self.rows.list[row].is_sparse()).count() > room {
                // Shedding rows without progress could go round in circles, so it earns more room.
                if optimum.level > shed_at - TOLERANCE {
                    room += room / 8;
                }
                shed_at = optimum.level;
                self.shed(&mut *program, &optimum, first_new, room / 4);
            }
        }
    }

    /// A program with a dual feasible basis as its first rows, and then the last round's rows.
    fn start(&mut self, solver: Solver) -> Option<Box<dyn Program>> {
        let carried: Vec<_> =
            (0..self.rows.list.len()).filter(|&row| self.rows.list[row].loaded).collect();
        self.rows.list.iter_mut().for_each(|row| row.loaded = false);
        self.loaded.clear();
        let basis: Vec<_> =
            self.lens.chart.free.iter().map(|&player| RowId::Coalition(player)).collect();
        let basis = basis.into_iter().chain([RowId::Rest]);
        let basis: Vec<_> = basis
            .map(|id| self.rows.fetch(&mut self.lens, self.pool, id, false))
            .collect::<Option<_>>()?;
        let mut program = solver.program(basis.len())?;
        self.load(&mut *program, basis.into_iter().chain(carried));
        Some(program)
    }

    fn load(&mut self, program: &mut dyn Program, rows: impl Iterator<Item = usize>) {
        let (columns, level) = (&self.lens.chart.columns, self.lens.chart.free.len());
        let mut terms = Vec::new();
        for position in rows {
            let row = &mut self.rows.list[position];
            if std::mem::replace(&mut row.loaded, true) {
                continue;
            }
            terms.clear();
            terms.extend(
                row.inequality
                    .terms
                    .iter()
                    .filter_map(|&(player, slope)| Some((columns[player]?, slope))),
            );
            terms.extend((row.inequality.share > 0.0).then_some((level, -row.inequality.share)));
            program.add_row(&terms, row.inequality.floor);
            self.loaded.push(position);
        }
    }

    fn optimum(&mut self, program: &mut dyn Program) -> Option<Point> {
        let start = Instant::now();
        let solution = program.solve();
        self.game.counters.lp_time += start.elapsed();
        self.game.counters.lp_solves += 1;
        let (&level, free) =
            solution.filter(|x| x.iter().all(|value| value.is_finite()))?.split_last()?;
        let mut payoffs = vec![0.0; self.game.players];
        self.lens
            .chart
            .free
            .iter()
            .zip(free)
            .for_each(|(&player, &payoff)| payoffs[player] = payoff);
        self.lens.chart.complete(&mut payoffs);
        Some(Point { payoffs, level })
    }

    /// Asks the oracle near the best point, and at `optimum` only if that yields no cut. Returns
    /// the rows that cut `optimum` off, or none if its level can be reached.
    fn separate(&mut self, optimum: &Point) -> Result<Vec<usize>, Error> {
        let goal = optimum.level - TOLERANCE;
        for inertia in [INERTIA, 0.0] {
            if self.best.level >= goal {
                break;
            }
            let mix = |(best, new): (&f64, &f64)| inertia * best + (1.0 - inertia) * new;
            let payoffs: Vec<_> = self.best.payoffs.iter().zip(&optimum.payoffs).map(mix).collect();
            let (scale, concept) = (self.lens.scale, self.lens.round.concept);
            let point = scale.exact_point(&payoffs);
            let mut found = Vec::new();
            for reply in self.game.separate(
                Effort::Suggest,
                concept,
                point,
                &self.labels,
                scale.exact(goal),
            )? {
                let (index, news) = self.pool.add(self.game, reply)?;
                let (id, anew) = (RowId::Coalition(index), news == News::HigherValue);
                found.extend(self.rows.fetch(&mut self.lens, self.pool, id, anew));
            }
            let level_at = |payoffs: &[f64], &row: &usize| {
                let row = &self.rows.list[row].inequality;
                row.surplus(payoffs) / row.share
            };
            let level =
                found.iter().map(|row| level_at(&payoffs, row)).fold(optimum.level, f64::min);
            self.best.level = found
                .iter()
                .map(|row| level_at(&self.best.payoffs, row))
                .fold(self.best.level, f64::min);
            if level > self.best.level {
                let level = level.min(self.rows.least_level(&payoffs));
                if level > self.best.level && self.is_imputation(&payoffs) {
                    *self.best = Point { payoffs, level };
                }
            }
            found.retain(|&row| {
                !self.rows.list[row].loaded
                    && self.rows.list[row].inequality.slack(optimum) < -TOLERANCE
            });
            if !found.is_empty() {
                let slack = |&row: &usize| self.rows.list[row].inequality.slack(optimum);
                found.sort_by(|a, b| slack(a).total_cmp(&slack(b)));
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    fn is_imputation(&self, payoffs: &[f64]) -> bool {
        let mut bounds = self.rows.list.iter().filter(|row| matches!(row.id, RowId::Bound(_)));
        bounds.all(|row| row.inequality.surplus(payoffs) > -TOLERANCE)
    }

    /// Takes dense rows out of the program, keeping the basis, those from `first_new` on, and the
    /// `spare` tightest others.
    fn shed(&mut self, program: &mut dyn Program, optimum: &Point, first_new: usize, spare: usize) {
        let mut keep = vec![false; self.loaded.len()];
        program.basis().into_iter().for_each(|(index, _)| keep[index] = true);
        let row = |index: usize| &self.rows.list[self.loaded[index]];
        let others = (0..first_new).filter(|&index| !keep[index] && !row(index).is_sparse());
        let mut others: Vec<_> =
            others.map(|index| (row(index).inequality.slack(optimum), index)).collect();
        others.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        keep.fill(true);
        for (_, index) in others.into_iter().skip(spare) {
            keep[index] = false;
            self.rows.list[self.loaded[index]].loaded = false;
        }
        program.retain_rows(&keep);
        self.loaded.retain(|&row| self.rows.list[row].loaded);
        if let Some(moved) = self.rows.prune(self.best) {
            self.loaded.iter_mut().for_each(|row| *row = moved[*row]);
        }
    }

    fn hint(&self, program: &dyn Program) -> Hint {
        let basis = program.basis();
        let id = |&(index, _): &(usize, f64)| self.rows.list[self.loaded[index]].id;
        let support = basis.iter().filter(|(_, dual)| *dual > LEAST_DUAL).map(id).collect();
        Hint { basis: basis.iter().map(id).collect(), support }
    }
}
