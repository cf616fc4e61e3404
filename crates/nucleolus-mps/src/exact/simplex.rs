//! The dual simplex method in exact arithmetic, with rows from the pool and the exact oracle.

use nucleolus_exact::{Group, Integer, Rational, ScaledVector, try_solve_linear};

use super::pool::{News, Pool, RowId};
use super::round::{Constraint, Outcome, Round};
use crate::error::{Error, OracleFault};
use crate::game::{Effort, Signed, divisor};
use crate::settings::Concept;

/// After this many pivots in a row that leave the level as it is, Bland's rule takes over until
/// the level moves. That rules out cycling.
const PATIENCE: usize = 30;

/// The point where the rows of a basis meet.
pub(crate) struct Corner {
    pub(crate) basis: Vec<RowId>,
    pub(crate) point: ScaledVector,
    pub(crate) level: Rational,
}

/// Guesses the optimal basis from a corner that breaks a row, and may add rows to the pool.
pub(crate) type Guide<'a> =
    &'a mut dyn FnMut(&mut Signed<'_>, &mut Pool, &Corner) -> Result<Vec<RowId>, Error>;

impl Corner {
    /// How far the corner is from breaking a row other than `Rest`, times the point's denominator.
    pub(crate) fn slack(&self, concept: Concept, pool: &Pool, id: RowId) -> Option<Rational> {
        let (RowId::Bound(index) | RowId::Coalition(index)) = id else { return None };
        let row = &pool.rows()[index];
        let mut needed = row.worth.clone();
        if id == RowId::Coalition(index) {
            needed += divisor(concept, row) * &self.level;
        }
        let allotted = Integer::sum_over(self.point.numerators(), &row.coalition);
        Some(allotted - needed * self.point.denominator())
    }
}

impl Round<'_> {
    /// Solves the round exactly, from `start` if that is a dual feasible basis. The answer is
    /// `None` if the settled space holds no imputation. Before the first pivot, `guide` may offer a
    /// better start.
    pub(crate) fn optimise(
        &self,
        game: &mut Signed<'_>,
        pool: &mut Pool,
        start: &[RowId],
        guide: Guide<'_>,
    ) -> Result<Option<Outcome>, Error> {
        let free = self.settled.free_players();
        let cold: Vec<_> =
            free.iter().map(|&player| RowId::Coalition(player)).chain([RowId::Rest]).collect();
        let load = |pool: &Pool, ids: &[RowId]| -> Result<_, Error> {
            let rows: Vec<_> = ids.iter().filter_map(|&id| self.constraint(pool, id)).collect();
            if rows.len() != cold.len() {
                return Ok(None);
            }
            Ok(self.dual(&rows)?.map(|weights| (rows, weights)))
        };
        let (mut basis, mut weights) = match load(pool, start)? {
            Some(warm) => warm,
            None => load(pool, &cold)?.ok_or(OracleFault::Inconsistent)?,
        };
        let labels = self.settled.exact_labels();
        let (mut stalled, mut guide) = (0, Some(guide));
        loop {
            game.checkpoint()?;
            let corner = self.corner(&free, &basis)?;
            let Some(entering) = self.violated(pool, &corner, stalled > PATIENCE) else {
                let (point, level) = (corner.point.clone(), corner.level.clone());
                let mut news = false;
                for reply in game.separate(Effort::Exact, self.concept, point, &labels, level)? {
                    news |= pool.add(game, reply)?.1 != News::Nothing;
                }
                // A raised value may belong to a row of the basis.
                for row in &mut basis {
                    *row = self.constraint(pool, row.id).ok_or(OracleFault::Inconsistent)?;
                }
                if news && self.violated(pool, &corner, true).is_some() {
                    continue;
                }
                return Ok(Some(self.outcome(pool, &basis, &weights)));
            };
            if let Some(guide) = guide.take() {
                let guess = guide(game, pool, &corner)?;
                (basis, weights) = match load(pool, &guess)? {
                    Some(guessed) => guessed,
                    None => load(pool, &corner.basis)?.ok_or(OracleFault::Inconsistent)?,
                };
                continue;
            }

            let rates =
                Self::combination(&basis, &entering.slopes)?.ok_or(OracleFault::Inconsistent)?;
            let limits = (0..basis.len()).filter(|&k| rates[k].sign().is_gt());
            let Some((step, _, leaving)) =
                limits.map(|k| (&weights[k] / &rates[k], basis[k].id, k)).min()
            else {
                return Ok(None);
            };
            stalled = if step.is_zero() { stalled + 1 } else { 0 };
            for (weight, rate) in weights.iter_mut().zip(&rates) {
                *weight = &*weight - &(&step * rate);
            }
            (basis[leaving], weights[leaving]) = (entering, step);
            game.counters.exact_pivots += 1;
        }
    }

    fn corner(&self, free: &[usize], basis: &[Constraint]) -> Result<Corner, Error> {
        let column = |index: usize| free.binary_search(&index).unwrap_or(free.len());
        let equation = |row: &Constraint| {
            let slopes =
                row.slopes.entries().iter().map(|(index, slope)| (column(*index), slope.clone()));
            (slopes.collect(), -&row.constant)
        };
        let solution = try_solve_linear(free.len() + 1, basis.iter().map(equation))?
            .ok_or(OracleFault::Inconsistent)?;
        let point = self.settled.point(|player| solution[column(player)].clone());
        Ok(Corner {
            basis: basis.iter().map(|row| row.id).collect(),
            point: ScaledVector::new(&point),
            level: (&solution[free.len()]).into(),
        })
    }

    /// The bounds, if there are any, and the pool's coalitions, whether open or not.
    pub(crate) fn row_ids(&self, pool: &Pool) -> impl Iterator<Item = RowId> + use<> {
        let bounded_players = if self.bounded { self.settled.players() } else { 0 };
        (0..bounded_players).map(RowId::Bound).chain((0..pool.rows().len()).map(RowId::Coalition))
    }

    /// An open row that `corner` violates: the `first` in order, or else the most violated.
    fn violated(&self, pool: &Pool, corner: &Corner, first: bool) -> Option<Constraint> {
        let violation = |id: RowId| {
            let slack = corner.slack(self.concept, pool, id)?;
            slack.is_negative().then_some((slack, id))
        };
        let mut violated: Vec<_> = self.row_ids(pool).filter_map(violation).collect();
        if !first {
            violated.sort_unstable();
        }
        violated.into_iter().find_map(|(_, id)| self.constraint(pool, id))
    }
}
