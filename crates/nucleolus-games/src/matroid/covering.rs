use std::sync::OnceLock;

use nucleolus_exact::{Cancel, Coalition, Integer, Rational, Weight, narrowest};
use nucleolus_matroid::{Matroid, max_weight_non_zero_independent_set};
use nucleolus_mps::{Error, Game, Query, Reply, Sense};

use super::{cached, running_sums};
use crate::GameError;

/// The cost game in which a set of elements pays for the fewest independent sets that cover it.
///
/// For each k up to the cost of all elements, the oracle finds a heaviest non-zero independent set
/// of the k-fold union (Ebert and Ellerbrock, Theorem 3.4).
///
/// ```
/// use nucleolus_games::MatroidCoveringGame;
/// use nucleolus_matroid::Uniform;
/// use nucleolus_mps::{Options, solve};
///
/// // Five passengers, and taxis for two.
/// let game = MatroidCoveringGame::new(Uniform::new(5, 2))?;
/// assert_eq!(solve(&game, &Options::new())?.allocation()[0].to_string(), "3/5");
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatroidCoveringGame<M> {
    pub(super) matroid: M,
    rank: usize,
    pub(super) grand: OnceLock<usize>,
}

impl<M: Matroid> MatroidCoveringGame<M> {
    /// The game on the elements of `matroid`, which must have no loop.
    pub fn new(matroid: M) -> Result<Self, GameError> {
        let all: Vec<_> = (0..matroid.elements()).collect();
        if let Some(&player) = all.iter().find(|&&element| !matroid.is_independent(&[element])) {
            return Err(GameError::Loop { player });
        }
        Ok(Self { rank: matroid.rank(&all), matroid, grand: OnceLock::new() })
    }

    fn cover(&self, set: &[usize]) -> Result<usize, Error> {
        for k in set.len().div_ceil(self.matroid.rank(set).max(1))..set.len() {
            Cancel::poll()?;
            if self.matroid.k_fold(k).is_independent(set) {
                return Ok(k);
            }
        }
        Ok(set.len())
    }

    fn grand(&self) -> Result<usize, Error> {
        cached(&self.grand, || self.cover(&(0..self.players()).collect::<Vec<_>>())).copied()
    }

    fn search<W: Weight>(&self, query: &Query<'_>, most: usize) -> Result<Vec<Reply>, Error> {
        let integral = query.integral::<W>(&Integer::from(1))?;
        let mut positive: Vec<_> =
            integral.payoffs.iter().filter(|y| y.is_positive()).cloned().collect();
        positive.sort_unstable_by(|a, b| b.cmp(a));
        let heaviest = running_sums(&positive);
        let (mut cutoff, mut replies) = (integral.cutoff, Vec::new());
        for k in (1..=most).rev() {
            let cost = integral.unit.times(&W::from_i128(k as i128));
            if cost.minus(&heaviest[positive.len().min(k * self.rank)]) >= cutoff {
                continue;
            }
            let best = max_weight_non_zero_independent_set(
                &self.matroid.k_fold(k),
                &integral.payoffs,
                query.labels(),
            );
            if let Some(best) =
                best.map_err(GameError::from)?.filter(|best| cost.minus(&best.weight) < cutoff)
            {
                cutoff = cost.minus(&best.weight);
                replies.push(Reply::new(best.elements.into_iter().collect(), k));
            }
        }
        Ok(replies)
    }
}

impl<M: Matroid> Game for MatroidCoveringGame<M> {
    fn players(&self) -> usize {
        self.matroid.elements()
    }

    fn sense(&self) -> Sense {
        Sense::Cost
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Error::check_members(coalition, self.players())?;
        let set: Vec<_> = coalition.iter().collect();
        Ok(if set.len() == self.players() { self.grand()? } else { self.cover(&set)? }.into())
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        query.expect_players(self.players())?;
        let most = self.grand()?;
        narrowest!(&query.bound(&1.into(), &most.into()), W => self.search::<W>(query, most))
    }
}
