use std::ops::RangeInclusive;

use indexmap::IndexMap;
use nucleolus_exact::{Coalition, Group, Integer, Rational, ScaledVector, ToRational};
use nucleolus_graph::DagArc;
use nucleolus_mps::{Error, Game, Goal, Query, Reply, Sense, Shortcuts};

use super::interchangeable;
use super::moves::{Move, Program, best_worthless};
use crate::error::{amounts, exact};
use crate::{GameError, TableGame};

/// The game in which a coalition wins 1 if its weight reaches the quota.
///
/// The oracle is a knapsack over the weight so far, in time proportional to the number of players
/// times the quota. Players with the same weight, payoff and label are merged, and their number is
/// chosen in binary. As a shortcut, players of equal weight get equal payoffs.
///
/// ```
/// use nucleolus_games::VotingGame;
/// use nucleolus_mps::{Options, solve};
///
/// let game = VotingGame::new([4, 2, 2, 1], 6)?;
/// assert_eq!(solve(&game, &Options::new())?.allocation(), [1, 0, 0, 0]);
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct VotingGame {
    /// Whole numbers with no common factor, none above the quota.
    weights: Vec<Integer>,
    quota: Integer,
    /// The oracle of a game whose quota is too large for the knapsack.
    table: Option<TableGame>,
}

impl VotingGame {
    /// The most that the number of players times the quota may be, once the weights are whole
    /// numbers with no common factor. A quota above half of the total weight counts as what it
    /// leaves over.
    pub const MAX_STATES: usize = 100_000_000;

    /// Up to this many players, any weights will do: the game is tabulated if need be.
    pub const MAX_TABULATED: usize = 24;

    /// No weight may be negative, and the quota must be positive.
    pub fn new(
        weights: impl IntoIterator<Item: ToRational>,
        quota: impl ToRational,
    ) -> Result<Self, GameError> {
        let (weights, quota) = (amounts("weight", weights)?, exact("the quota", quota)?);
        if !quota.is_positive() {
            let requirement = "be positive, or the empty coalition would win";
            return Err(GameError::Unsuitable { what: "the quota", requirement });
        }
        let scaled = ScaledVector::new(&weights);
        let common = scaled.numerators().iter().fold(Integer::new(), Integer::gcd).max(1.into());
        let quota = (quota * scaled.denominator() / &common).ceil().into_numer_denom().0;
        let weights: Vec<_> = scaled
            .numerators()
            .iter()
            .map(|weight| (weight.clone() / &common).min(quota.clone()))
            .collect();
        let spare = weights.iter().sum::<Integer>() - &quota;
        let (players, states) = (weights.len(), (spare.min(quota.clone()) + 1u32) * weights.len());
        let mut game = Self { weights, quota, table: None };
        // A table is also the faster of the two if it is the smaller.
        if players <= Self::MAX_TABULATED
            && (states > 1u64 << players && states > 100_000 || game.quota.to_u32().is_none())
        {
            game.table =
                Some(TableGame::from_fn(Sense::Value, players, |coalition| game.wins(coalition))?);
        } else if states > Self::MAX_STATES || game.quota.significant_bits() > 40 {
            let (what, found) = (
                "the number of players times the quota, in whole votes,",
                states.max(game.quota).to_string(),
            );
            return Err(GameError::TooLarge { what, found, limit: Self::MAX_STATES as u64 });
        }
        Ok(game)
    }

    fn wins(&self, coalition: &Coalition) -> bool {
        Integer::sum_over(&self.weights, coalition) >= self.quota
    }

    /// Groups of 1, 2, 4, … like players, of which some add up to any number of them.
    fn bundles(&self, query: &Query<'_>) -> Vec<Move> {
        let mut classes = IndexMap::<_, Vec<usize>>::new();
        for (player, weight) in self.weights.iter().enumerate() {
            classes
                .entry((weight, &query.point().numerators()[player], &query.labels()[player]))
                .or_default()
                .push(player);
        }
        let mut bundles = Vec::new();
        for mut class in classes.into_values() {
            let mut size = 1;
            while !class.is_empty() {
                bundles.push(Move {
                    joining: class.split_off(class.len().saturating_sub(size)),
                    gain: Integer::new(),
                });
                size *= 2;
            }
        }
        bundles
    }

    fn best_winning(&self, query: &Query<'_>) -> Result<Option<Reply>, Error> {
        if !self.wins(&Coalition::full(self.players())) {
            return Ok(None);
        }
        let mut moves = self.bundles(query);
        let weight = |step: &Move| {
            Integer::sum_over(&self.weights, step.joining.iter().copied()).to_usize_wrapping()
        };
        // Light bundles at both ends keep the layers there narrow.
        moves.sort_by_cached_key(weight);
        let (rising, falling): (Vec<_>, Vec<_>) =
            moves.into_iter().enumerate().partition(|(index, _)| index % 2 == 0);
        let mut moves: Vec<_> =
            rising.into_iter().chain(falling.into_iter().rev()).map(|(_, step)| step).collect();
        let weights: Vec<_> = moves.iter().map(weight).collect();
        let (quota, total) = (self.quota.to_usize_wrapping(), weights.iter().sum::<usize>());

        // Each layer has a node for every weight so far from which the quota is still in reach.
        let mut layers = vec![Layer { first: 0, weights: 0..=0 }];
        let mut seen = 0;
        for (index, weight) in weights.iter().enumerate() {
            seen += weight;
            let first = layers[index].node(*layers[index].weights.end()) + 1;
            layers.push(Layer {
                first,
                weights: (quota + seen).saturating_sub(total)..=seen.min(quota),
            });
        }
        let (skip, last) = (moves.len(), layers[moves.len()].first);
        moves.extend([Move::default(), Move { joining: Vec::new(), gain: 1.into() }]);
        let steps =
            layers.windows(2).zip(&weights).enumerate().flat_map(|(kind, (pair, &weight))| {
                let arc = move |from: usize, to: usize, kind| DagArc {
                    tail: pair[0].node(from),
                    head: pair[1].node(to),
                    kind,
                };
                let skips = (*pair[1].weights.start()..*pair[0].weights.end() + 1)
                    .map(move |from| arc(from, from, skip));
                skips.chain(
                    (*pair[0].weights.start()..*pair[0].weights.end() + 1)
                        .map(move |from| arc(from, quota.min(from + weight), kind)),
                )
            });
        let arcs = steps.chain([DagArc { tail: last, head: last + 1, kind: skip + 1 }]);
        Program {
            sense: Sense::Value,
            nodes: last + 2,
            arcs,
            moves: &moves,
            denominator: &1.into(),
        }
        .best(query)
    }
}

struct Layer {
    first: usize,
    weights: RangeInclusive<usize>,
}

impl Layer {
    #[inline]
    fn node(&self, weight: usize) -> usize {
        self.first + (weight - self.weights.start())
    }
}

impl Game for VotingGame {
    fn players(&self) -> usize {
        self.weights.len()
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Error::check_members(coalition, self.players())?;
        Ok(u8::from(self.wins(coalition)).into())
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        query.expect_players(self.players())?;
        match &self.table {
            Some(table) => table.separate(query),
            None => Ok(self
                .best_winning(query)?
                .into_iter()
                .chain(best_worthless(Sense::Value, query)?)
                .collect()),
        }
    }

    fn shortcuts(&self, _: &Goal) -> Result<Shortcuts, Error> {
        let total = self.weights.iter().sum::<Integer>().max(1.into());
        let proportional = self.weights.iter().map(|weight| (weight, &total).into()).collect();
        Ok(Shortcuts::new().deduction(interchangeable(&self.weights)).starting_point(proportional))
    }
}
