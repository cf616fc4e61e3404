//! The claim that the answer follows the weights of one rule: finding its evidence, and checking
//! it.

use std::collections::BTreeMap;

use nucleolus_exact::{Cancelled, Coalition, Group, Integer, Rational};
use nucleolus_mps::{Concept, Deduction, Goal, Total};

use super::pinning::pins_zero;
use super::sampler::Sampler;
use crate::voting::rule::Rule;

const REASON: &str = "coalitions of exactly the quota";

/// The evidence is tested when it has this many coalitions for each kind of voter.
const COALITIONS_PER_KIND: [usize; 4] = [3, 5, 8, 13];

/// The search gives up when a voter is this many coalitions ahead or behind.
const HOPELESS: f64 = 12.0;

/// The proof takes cubic time in the kinds of voter, and the search stops at this many.
const MOST_KINDS: usize = 4000;

/// Shares at which no coalition is unhappier than a winning one of exactly the quota's weight whose
/// members are all `paid`.
pub(crate) struct Claim<'a> {
    rules: &'a [Rule],
    rule: &'a Rule,
    shares: Vec<Rational>,
    /// All the voters, except per capita those whose share is held up by its lower bound.
    paid: Coalition,
    /// The same voters, in classes of interchangeable ones. A smallest class comes first.
    classes: Vec<Vec<usize>>,
}

impl<'a> Claim<'a> {
    /// The claim about `rule`, which is one of the game's `rules`, if there is one for this goal.
    /// Voters of the same kind are interchangeable.
    pub(crate) fn new(
        rules: &'a [Rule],
        rule: &'a Rule,
        kinds: &[usize],
        goal: &Goal,
    ) -> Option<Self> {
        let players = rule.weights.len();
        let wins_alone = |player| rules.iter().all(|rule| rule.is_met_by(&[player].into()));
        let is_winnable = rules.iter().all(|rule| rule.total() >= rule.quota);
        if !is_winnable || (0..players).any(wins_alone) {
            return None;
        }
        let happy = Rational::from((rule.total(), &rule.quota));
        let total = match &goal.total {
            Total::Grand => 1.into(),
            Total::Happy => happy.clone(),
            Total::Fixed(total) if total.is_positive() && *total <= happy => total.clone(),
            _ => return None,
        };
        let (deducted, unit) = match goal.concept {
            Concept::Nucleolus | Concept::Prenucleolus => (Rational::new(), total / rule.total()),
            Concept::PerCapita => (levy(rule, &total), (1, &rule.quota).into()),
            _ => return None,
        };
        let (mut shares, mut paid) = (vec![Rational::new(); players], Coalition::new());
        let mut classes = BTreeMap::<usize, Vec<usize>>::new();
        for player in (0..players).filter(|&player| rule.weights[player] >= deducted) {
            shares[player] = Rational::from(&rule.weights[player] - &deducted) * &unit;
            paid.insert(player);
            classes.entry(kinds[player]).or_default().push(player);
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort_by_key(Vec::len);
        Some(Self { rules, rule, shares, paid, classes })
    }

    pub(crate) fn shares(&self) -> &[Rational] {
        &self.shares
    }

    /// Coalitions that prove the claim, if they are easy to find.
    pub(crate) fn find_evidence(&self) -> Result<Option<Vec<Coalition>>, Cancelled> {
        let sampler = Sampler::new(self.rule, self.paid.iter().collect());
        let Some(mut sampler) = sampler.filter(|_| self.classes.len() <= MOST_KINDS) else {
            return Ok(None);
        };
        let mut evidence = Vec::new();
        for factor in COALITIONS_PER_KIND {
            while evidence.len() < factor * self.classes.len() {
                match sampler.draw(|coalition| self.is_unhappiest(coalition))? {
                    Some(coalition) if sampler.imbalance() < HOPELESS => evidence.push(coalition),
                    _ => return Ok(None),
                }
            }
            if self.is_proved_by(&evidence)? {
                return Ok(Some(evidence));
            }
        }
        Ok(None)
    }

    /// The claim with its evidence, in which each coalition is a number with its members as bits.
    pub(crate) fn deduction(&self, evidence: &[Coalition]) -> Deduction {
        let mut masks = Vec::new();
        for coalition in evidence {
            let mut mask = Integer::new();
            for player in coalition {
                mask.set_bit(player as u32, true);
            }
            masks.push(mask.into());
        }
        Deduction::allocation(REASON, self.shares.clone()).with_evidence(masks)
    }

    /// Whether `deduction` is this claim, with evidence that proves it.
    pub(crate) fn confirms(&self, deduction: &Deduction) -> Result<bool, Cancelled> {
        let members = |mask: &Rational| {
            (0..self.shares.len()).filter(|&player| mask.numer().get_bit(player as u32)).collect()
        };
        let evidence: Vec<Coalition> = deduction.evidence.iter().map(members).collect();
        Ok(self.deduction(&evidence) == *deduction && self.is_proved_by(&evidence)?)
    }

    fn is_unhappiest(&self, coalition: &Coalition) -> bool {
        coalition.is_subset(&self.paid)
            && Integer::sum_over(&self.rule.weights, coalition) == self.rule.quota
            && self.rules.iter().all(|rule| rule.is_met_by(coalition))
    }

    /// Whether the coalitions are unhappiest, and each transfer between the classes harms one.
    fn is_proved_by(&self, evidence: &[Coalition]) -> Result<bool, Cancelled> {
        if evidence.len() < self.classes.len() || !evidence.iter().all(|s| self.is_unhappiest(s)) {
            return Ok(false);
        }
        let Some((first, others)) = self.classes.split_first() else { return Ok(false) };
        // Transfer j gives |first| to each member of class j, and takes |class j| from each of the
        // first.
        let mut gains = Vec::new();
        for class in others {
            let gain = |coalition: &Coalition| {
                let count =
                    |class: &[usize]| class.iter().filter(|&&p| coalition.contains(p)).count();
                (count(class) * first.len()) as i64 - (count(first) * class.len()) as i64
            };
            gains.push(evidence.iter().map(gain).collect());
        }
        pins_zero(&gains)
    }
}

/// The amount that, taken from every weight as far as it goes, leaves `total` times the quota. That
/// must be positive, and at most the sum of the weights.
fn levy(rule: &Rule, total: &Rational) -> Rational {
    let mut weights: Vec<_> = rule.weights.iter().collect();
    weights.sort_unstable();
    let mut surplus = rule.total() - Rational::from(total * &rule.quota);
    for (exhausted, &weight) in weights.iter().enumerate() {
        let even = Rational::from(&surplus / (weights.len() - exhausted));
        if even <= *weight {
            return even;
        }
        surplus -= weight;
    }
    unreachable!("the heaviest voter keeps something, since the total is positive")
}

#[cfg(test)]
mod tests {
    use super::{Rational, Rule, levy};

    #[test]
    fn the_levy_leaves_what_was_asked() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let weights: Vec<_> = (0..rng.usize(2..8)).map(|_| rng.i32(1..20)).collect();
            let rule = Rule::new(weights, rng.i32(20..40)).unwrap();
            let asked = Rational::from((rng.i32(1..11), 10)) * rule.total();
            let levy = levy(&rule, &Rational::from(&asked / &rule.quota));
            let keeping = rule.weights.iter().filter(|&weight| *weight > levy);
            let left: Rational = keeping.map(|weight| Rational::from(weight - &levy)).sum();
            assert_eq!(left, asked, "{rule:?}");
        }
    }
}
