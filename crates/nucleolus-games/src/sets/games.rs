use nucleolus_exact::{Coalition, Group, Integer, Rational, ToRational};
use nucleolus_mps::{Concept, Error, Game, Goal, Query, Reply, Sense, Shortcuts, Total};

use super::SetSystem;
use super::selection::{Rule, Selection};
use crate::GameError;

/// The game in which a coalition earns the heaviest family of disjoint sets within it.
///
/// In the core, the listed sets and the single players are the only coalitions that matter, and
/// the oracle just looks at those. Elsewhere it is branch and bound, which is exact but
/// exponential at worst, as is the worth itself.
///
/// ```
/// use nucleolus_games::PackingGame;
/// use nucleolus_mps::{Options, solve};
///
/// let game = PackingGame::new(3, [([0, 1], 6), ([1, 2], 6), ([0, 2], 6)])?;
/// assert_eq!(solve(&game, &Options::new())?.allocation(), [2, 2, 2]);
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PackingGame(SetGame);

impl PackingGame {
    /// Each set is given as its members and its weight.
    pub fn new<M: IntoIterator<Item = usize>, N: ToRational>(
        players: usize,
        sets: impl IntoIterator<Item = (M, N)>,
    ) -> Result<Self, GameError> {
        Ok(Self(SetGame { rule: Rule::Pack, system: SetSystem::new(players, sets)? }))
    }
}

/// The cost game in which a coalition pays for the cheapest family of sets that covers it.
///
/// In the core, the listed sets, each of them less one member, and the single players are the only
/// coalitions that matter. Elsewhere the oracle is branch and bound, as for a [`PackingGame`]. With
/// [`Total::Happy`] this gives the happy nucleolus of Blauth, Ellerbrock, Traub and Vygen.
///
/// ```
/// use nucleolus_games::SetCoverGame;
/// use nucleolus_mps::{Options, Total, solve};
///
/// let game = SetCoverGame::new(3, [([0, 1], 6), ([1, 2], 6), ([0, 2], 6)])?;
/// assert_eq!(solve(&game, &Options::new())?.allocation(), [4, 4, 4]);
/// assert_eq!(solve(&game, &Options::new().total(Total::Happy))?.allocation(), [3, 3, 3]);
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SetCoverGame(SetGame);

impl SetCoverGame {
    /// Each set is given as its members and its cost, which must not be negative. Every player must
    /// be in some set.
    pub fn new<M: IntoIterator<Item = usize>, N: ToRational>(
        players: usize,
        sets: impl IntoIterator<Item = (M, N)>,
    ) -> Result<Self, GameError> {
        let system = SetSystem::new(players, sets)?.without_negative_weights()?;
        match system.holding.iter().position(Vec::is_empty) {
            Some(player) => Err(GameError::Uncovered { player }),
            None => Ok(Self(SetGame { rule: Rule::Cover, system })),
        }
    }
}

macro_rules! set_game {
    ($($game:ty),*) => {$(
        impl Game for $game {
            fn players(&self) -> usize {
                self.0.system.players()
            }
            fn sense(&self) -> Sense {
                self.0.sense()
            }
            fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
                self.0.worth(coalition)
            }
            fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
                self.0.separate(query)
            }
            fn shortcuts(&self, goal: &Goal) -> Result<Shortcuts, Error> {
                self.0.shortcuts(goal)
            }
        }
    )*};
}
set_game!(PackingGame, SetCoverGame);

#[derive(Clone, Debug)]
struct SetGame {
    rule: Rule,
    system: SetSystem,
}

impl SetGame {
    fn sense(&self) -> Sense {
        if self.rule == Rule::Pack { Sense::Value } else { Sense::Cost }
    }

    /// Turns a cost of the selection problem into a worth, or back.
    fn signed(&self, amount: Integer) -> Integer {
        if self.rule == Rule::Pack { -amount } else { amount }
    }

    /// The problem of the coalition's worth, on its members alone. To be covered, each player is
    /// offered more than their cheapest set costs.
    fn selection_within(&self, coalition: &Coalition) -> Selection {
        let (system, members): (_, Vec<_>) = (&self.system, coalition.iter().collect());
        let weights = system.weights.numerators();
        let within = |set: usize| {
            let part: Vec<_> = system.sets[set]
                .iter()
                .filter_map(|player| members.binary_search(player).ok())
                .collect();
            (self.rule == Rule::Cover || part.len() == system.sets[set].len())
                .then(|| (part, self.signed(weights[set].clone())))
        };
        let cheapest = |player: usize| {
            system.holding[player]
                .iter()
                .map(|&set| &weights[set])
                .min()
                .filter(|_| self.rule == Rule::Cover)
        };
        let own = members.iter().map(|&player| {
            cheapest(player).map_or_else(Integer::new, |cost| -(cost.clone() + 1u32))
        });
        Selection {
            rule: self.rule,
            sets: system.meeting(coalition).iter().filter_map(within).collect(),
            own: own.collect(),
        }
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Error::check_members(coalition, self.system.players())?;
        let selection = self.selection_within(coalition);
        let least =
            selection.solve(None, &Integer::new())?.pop().map_or_else(Integer::new, |best| best.0);
        Ok((
            self.signed(least - selection.own.iter().sum::<Integer>()),
            self.system.weights.denominator(),
        )
            .into())
    }

    /// The coalitions that decide the answer in the core, apart from the single players, each with
    /// the set that gives it a worth. `leaves` says who may be left out of a set of a cover.
    fn listed(&self, leaves: impl Fn(usize, usize) -> bool) -> Vec<Reply> {
        let mut replies = Vec::new();
        for (set, members) in self.system.sets.iter().enumerate() {
            let whole: Coalition = members.iter().copied().collect();
            let leavers =
                members.iter().filter(|&&player| self.rule == Rule::Cover && leaves(set, player));
            let parts = leavers
                .map(|&player| &whole - &[player].into())
                .chain([whole.clone()])
                .filter(|part| !part.is_empty());
            replies.extend(parts.map(|part| Reply::new(part, self.system.weights.sum_over([set]))));
        }
        replies
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        let (system, denominator) = (&self.system, self.system.weights.denominator());
        query.expect_players(system.players())?;
        let integral = query.integral::<Integer>(denominator);
        let own: Vec<_> = integral.payoffs.iter().map(|y| -self.signed(y.clone())).collect();
        let costs = system
            .weights
            .numerators()
            .iter()
            .map(|weight| self.signed(weight.clone() * &integral.unit));
        let sets: Vec<_> = system.sets.iter().cloned().zip(costs).collect();
        let excesses: Vec<_> = sets
            .iter()
            .map(|(members, cost)| Integer::sum_over(&own, members.iter().copied()) + cost)
            .collect();

        let mut replies =
            self.listed(|set, player| excesses[set].clone() - &own[player] < integral.cutoff);
        replies.extend(
            (0..own.len())
                .filter(|_| self.rule == Rule::Pack)
                .map(|player| Reply::new([player].into(), 0)),
        );
        let excess = |reply: &Reply| {
            self.sense().excess(query.point().sum_over(&reply.coalition), &reply.worth)
        };
        replies.retain(|reply| query.is_open(&reply.coalition) && excess(reply) < *query.cutoff());
        let is_unhappy =
            |(set, excess): (&Vec<usize>, &Integer)| !set.is_empty() && excess.is_negative();
        if !integral.payoffs.iter().any(Integer::is_negative)
            && !system.sets.iter().zip(&excesses).any(is_unhappy)
        {
            return Ok(replies);
        }

        let selection = Selection {
            rule: self.rule,
            sets: sets.into_iter().filter(|set| !set.0.is_empty()).collect(),
            own,
        };
        let scale = Integer::from(denominator * &integral.unit);
        for (cost, coalition) in selection.solve(Some(query.labels()), &integral.cutoff)? {
            let worth = self.signed(cost - Integer::sum_over(&selection.own, &coalition));
            replies.push(Reply::new(coalition, (worth, &scale)));
        }
        Ok(replies)
    }

    fn shortcuts(&self, goal: &Goal) -> Result<Shortcuts, Error> {
        let everybody = Coalition::full(self.system.players());
        let has_core = match &goal.total {
            _ if goal.concept == Concept::PerCapita => false,
            Total::Happy => true,
            // An optimum of the relaxation that takes whole sets closes the gap.
            Total::Grand => self
                .selection_within(&everybody)
                .relaxation()?
                .is_some_and(|optimum| optimum.point.iter().all(Rational::is_integer)),
            _ => false,
        };
        Ok(Shortcuts::new().coalitions(self.listed(|_, _| true)).sufficient(has_core))
    }
}
