//! Branch and bound for a [`Selection`].
//!
//! Each step decides one player, together with the other undecided members of the set that serves
//! them. Costs are measured above the players' prices, so they only grow along a branch. The next
//! player is the one with the fewest affordable options. Two branches that leave the same players
//! undecided face the same future, so as in a dynamic program only the two cheapest with different
//! labels go on.

use nucleolus_exact::{Cancel, Coalition, Group, Integer, Label, Weight, narrowest};
use nucleolus_mps::Error;
use rustc_hash::FxHashMap;

use super::prices::Prices;
use super::selection::{Rule, Selection};

/// No more states than this are remembered, to bound the memory.
const MOST_STATES: usize = 1 << 21;

impl Selection {
    /// The costs and the chosen players of ever cheaper selections `below` the given cost; the last
    /// is optimal. If there are `labels`, those of the chosen players must not sum to zero.
    pub(super) fn solve(
        &self,
        labels: Option<&[Label]>,
        below: &Integer,
    ) -> Result<Vec<(Integer, Coalition)>, Error> {
        let prices = self.prices()?;
        let all = self.sets.iter().map(|set| &set.1).chain(&self.own).chain([below]);
        // Rounding the prices down at this resolution loses less than a sixteenth in all.
        let resolution = 16 * (self.own.len() + 1);
        let bound = (all.map(|cost| cost.clone().abs()).sum::<Integer>() + 1)
            * resolution
            * (self.own.len() + 2);
        narrowest!(&bound, W => Search::<W>::new(self, &prices, labels, resolution).run(below))
    }
}

/// One way to decide a player.
struct Choice<W> {
    /// The cost above the prices of the decided players.
    extra: W,
    usage: f64,
    /// The players decided, and whether each is chosen.
    players: Vec<(usize, bool)>,
}

struct Search<'a, W> {
    selection: &'a Selection,
    usage: &'a [f64],
    labels: Option<&'a [Label]>,
    resolution: W,
    holding: Vec<Vec<usize>>,
    costs: Vec<W>,
    /// For each player, the extra cost of being left out and of being chosen.
    extras: Vec<[W; 2]>,
    floor: W,
    /// The most extra cost that a selection may have.
    budget: W,
    labelled: Coalition,
    visited: FxHashMap<Coalition, Vec<(W, Label)>>,
    found: Vec<(Integer, Coalition)>,
}

/// A partial selection.
#[derive(Clone)]
struct Branch<W> {
    undecided: Coalition,
    chosen: Coalition,
    extra: W,
    label: Label,
}

impl<'a, W: Weight> Search<'a, W> {
    fn new(
        selection: &'a Selection,
        prices: &'a Prices,
        labels: Option<&'a [Label]>,
        resolution: usize,
    ) -> Self {
        let scaled = |cost: &Integer| W::from_integer(&(cost.clone() * resolution));
        let rounded: Vec<_> = prices
            .players
            .iter()
            .map(|price| W::from_integer((price.clone() * resolution).floor().numer()))
            .collect();
        let mut holding = vec![Vec::new(); rounded.len()];
        selection.sets.iter().enumerate().for_each(|(set, (members, _))| {
            members.iter().for_each(|&player| holding[player].push(set))
        });
        Self {
            selection,
            usage: &prices.usage,
            labels,
            resolution: scaled(&1.into()),
            holding,
            costs: selection.sets.iter().map(|set| scaled(&set.1)).collect(),
            extras: rounded
                .iter()
                .zip(&selection.own)
                .map(|(price, own)| [price.negated(), scaled(own).minus(price)])
                .collect(),
            floor: W::sum_over(&rounded, 0..rounded.len()),
            budget: W::zero(),
            labelled: labels
                .into_iter()
                .flatten()
                .enumerate()
                .filter(|entry| !entry.1.is_zero())
                .map(|entry| entry.0)
                .collect(),
            visited: FxHashMap::default(),
            found: Vec::new(),
        }
    }

    /// Tries growing budgets, since a tight one prunes far more.
    fn run(mut self, below: &Integer) -> Result<Vec<(Integer, Coalition)>, Error> {
        let whole =
            W::from_integer(below).minus(&1.into()).times(&self.resolution).minus(&self.floor);
        let smaller = |budget: &W| {
            Some(budget.halved().plus(&budget.halved().halved()))
                .filter(|less| *less >= self.resolution)
        };
        let tries = if self.labels.is_some() { 8 } else { 60 };
        let mut budgets: Vec<_> = std::iter::successors(Some(whole), smaller).take(tries).collect();
        while let Some(budget) = budgets.pop().filter(|_| self.found.is_empty()) {
            self.budget = budget;
            self.visited.clear();
            let undecided = Coalition::full(self.extras.len());
            let mut stack = vec![Branch {
                undecided,
                chosen: Coalition::new(),
                extra: W::zero(),
                label: Label::zero(),
            }];
            while let Some(branch) = stack.pop() {
                Cancel::poll()?;
                self.visit(branch, &mut stack);
            }
        }
        Ok(self.found)
    }

    fn visit(&mut self, branch: Branch<W>, stack: &mut Vec<Branch<W>>) {
        let stays_zero = self.labels.is_some()
            && branch.label.is_zero()
            && branch.undecided.is_disjoint(&self.labelled);
        if branch.extra > self.budget || stays_zero || self.is_dominated(&branch) {
            return;
        }
        let left = self.budget.minus(&branch.extra);
        if branch.undecided.is_empty() {
            let cost = branch.extra.plus(&self.floor).to_integer() / self.resolution.to_integer();
            self.found.push((cost, branch.chosen));
            self.budget = branch.extra.minus(&self.resolution);
            return;
        }
        let Some((player, affordable)) = self.look_ahead(&branch.undecided, left.clone()) else {
            return;
        };
        let mut choices = self.choices(player, &affordable, &branch.undecided, &left);
        choices.sort_by(|a, b| a.usage.total_cmp(&b.usage).then_with(|| b.extra.cmp(&a.extra)));
        for choice in choices {
            let mut next = branch.clone();
            next.extra.increase(&choice.extra);
            for (player, is_chosen) in choice.players {
                next.undecided.remove(player);
                if is_chosen {
                    next.chosen.insert(player);
                    self.labels.iter().for_each(|labels| next.label.increase(&labels[player]));
                }
            }
            stack.push(next);
        }
    }

    fn is_dominated(&mut self, branch: &Branch<W>) -> bool {
        if self.visited.len() >= MOST_STATES {
            self.visited.clear();
        }
        let known = self.visited.entry(branch.undecided.clone()).or_default();
        let no_dearer = || known.iter().filter(|entry| entry.0 <= branch.extra);
        if no_dearer().count() == 2 || no_dearer().any(|entry| entry.1 == branch.label) {
            return true;
        }
        known.retain(|entry| entry.1 != branch.label);
        known.insert(
            known.partition_point(|entry| entry.0 <= branch.extra),
            (branch.extra.clone(), branch.label.clone()),
        );
        known.truncate(2);
        false
    }

    /// Whether a member of a chosen set is chosen, unless the label is to be changed.
    fn joins(&self, player: usize) -> bool {
        self.selection.rule == Rule::Pack || self.extras[player][1] < self.extras[player][0]
    }

    /// The least extra cost of choosing a set now, if it can be chosen.
    fn set_extra(&self, set: usize, undecided: &Coalition) -> Option<W> {
        let mut extra = self.costs[set].clone();
        for &player in &self.selection.sets[set].0 {
            match undecided.contains(player) {
                true => extra.increase(&self.extras[player][usize::from(self.joins(player))]),
                false if self.selection.rule == Rule::Pack => return None,
                false => {}
            }
        }
        Some(extra)
    }

    /// The ways to decide a player without a set: left out or, when packing, chosen alone.
    fn lone_extras(&self, player: usize) -> &[W] {
        &self.extras[player][..if self.selection.rule == Rule::Pack { 2 } else { 1 }]
    }

    /// Raises the undecided players' prices as far as the affordable sets allow. If that does not use
    /// up what is `left`, returns the player with the fewest options and that player's sets.
    fn look_ahead(&self, undecided: &Coalition, mut left: W) -> Option<(usize, Vec<usize>)> {
        let mut slacks: Vec<_> = (0..self.costs.len())
            .map(|set| self.set_extra(set, undecided).filter(|extra| *extra <= left))
            .collect();
        let mut lone: Vec<_> = undecided
            .iter()
            .map(|player| (player, self.lone_extras(player).iter().min().cloned()))
            .collect();
        let options = |slacks: &[Option<W>], (player, lone): &(usize, Option<W>), left: &W| {
            self.holding[*player]
                .iter()
                .map(|&set| &slacks[set])
                .chain([lone])
                .flatten()
                .filter(|&slack| slack <= left)
                .count()
        };
        lone.sort_by_cached_key(|entry| options(&slacks, entry, &left));
        for (player, lone) in &mut lone {
            let sets = &self.holding[*player];
            let raise =
                sets.iter().map(|&set| &slacks[set]).chain([&*lone]).flatten().min()?.clone();
            sets.iter()
                .for_each(|&set| slacks[set].iter_mut().for_each(|slack| slack.decrease(&raise)));
            lone.iter_mut().for_each(|slack| slack.decrease(&raise));
            left = Some(left.minus(&raise)).filter(|left| !left.is_negative())?;
        }
        slacks.iter_mut().for_each(|slack| _ = slack.take_if(|slack| *slack > left));
        let player = lone.iter().min_by_key(|entry| options(&slacks, entry, &left))?.0;
        Some((
            player,
            self.holding[player].iter().copied().filter(|&set| slacks[set].is_some()).collect(),
        ))
    }

    fn choices(
        &self,
        player: usize,
        affordable: &[usize],
        undecided: &Coalition,
        left: &W,
    ) -> Vec<Choice<W>> {
        let usage = 1.0 - self.holding[player].iter().map(|&set| self.usage[set]).sum::<f64>();
        let lone = self.lone_extras(player).iter().zip([false, true]);
        let mut choices: Vec<_> = lone
            .map(|(extra, chosen)| Choice {
                extra: extra.clone(),
                usage,
                players: vec![(player, chosen)],
            })
            .collect();
        for &set in affordable {
            let Some(least) = self.set_extra(set, undecided).filter(|extra| extra <= left) else {
                continue;
            };
            let members = || {
                self.selection.sets[set]
                    .0
                    .iter()
                    .copied()
                    .filter(|&member| undecided.contains(member))
            };
            // Given the sets of a cover, a best non-zero choice of players differs from the
            // cheapest one in at most one player.
            let may_differ = |member: &usize| {
                self.selection.rule == Rule::Cover && self.labelled.contains(*member)
            };
            for odd_one in members().filter(may_differ).map(Some).chain([None]) {
                if self.joins(player) != (odd_one == Some(player)) {
                    let change =
                        odd_one.map(|member| self.extras[member][1].minus(&self.extras[member][0]));
                    let extra = change
                        .map_or(least.clone(), |change| least.plus(&change.negated().max(change)));
                    let players = members()
                        .map(|member| (member, self.joins(member) != (odd_one == Some(member))))
                        .collect();
                    choices.push(Choice { extra, usage: self.usage[set], players });
                }
            }
        }
        choices.retain(|choice| choice.extra <= *left);
        choices
    }
}
