//! The MPS loop.

use nucleolus_exact::{Fraction, Rational, SparseVector};

use crate::error::{Error, OracleFault};
use crate::exact::{Outcome, Pool, Round, Settled};
use crate::game::{Deduction, Reply, Shortcuts, Signed, divisor, equations, excess};
use crate::proof::{Audit, Level, Verdict};
use crate::search::{Hint, Search};
use crate::settings::Concept;

/// How many times rounds are done again in floating point before exact pivoting takes over.
const TRUSTING_ROLLBACKS: u64 = 200;

/// How a round makes sure that its level can be reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Care {
    /// It believes the floating-point search, and leaves the check to the final proof.
    Trusting,
    /// It pivots exactly until the exact oracle accepts the vertex.
    Exact,
}

/// How much of the allocation is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// Any allocation that reaches the first level.
    FirstLevel,
}

/// A finished round.
struct Step {
    level: Level,
    equations: Vec<SparseVector>,
    care: Care,
    /// The pool's version when it ended.
    version: u64,
}

/// The first level that an allocation fails, and by how much.
struct Failure {
    index: usize,
    shortfall: Rational,
}

pub(crate) struct Driver<'a, 'g> {
    game: &'a mut Signed<'g>,
    pool: &'a mut Pool,
    search: Search,
    concept: Concept,
    bounded: bool,
    base: Settled,
    settled: Settled,
    steps: Vec<Step>,
    care: Care,
    /// How many of the steps an earlier proof has accepted. A level that one allocation reaches is
    /// right for good, and its coalitions have the same excess at every later allocation.
    proved: usize,
}

impl<'a, 'g> Driver<'a, 'g> {
    pub(crate) fn new(
        game: &'a mut Signed<'g>,
        pool: &'a mut Pool,
        shortcuts: &Shortcuts,
        base: Settled,
        concept: Concept,
        bounded: bool,
    ) -> Result<Self, Error> {
        let search =
            Search::new(game, pool, shortcuts, Round { settled: &base, concept, bounded })?;
        let (settled, steps, care) = (base.clone(), Vec::new(), Care::Trusting);
        Ok(Self { game, pool, search, concept, bounded, base, settled, steps, care, proved: 0 })
    }

    /// The proved allocation, in value form, and its levels.
    pub(crate) fn run(
        mut self,
        known: &[Deduction],
        alone: &[Rational],
        extent: Extent,
    ) -> Result<(Vec<Rational>, Vec<Level>), Error> {
        loop {
            while !self.settled.is_point() {
                match self.round()? {
                    Some(outcome) => self.settle(outcome)?,
                    None => self.retreat(Rational::new())?,
                }
                if extent == Extent::FirstLevel && !self.steps.is_empty() {
                    let guess = self.settled.point(|player| self.search.simple_payoff(player));
                    if self.prove(known, alone, &guess, 1)?.is_none() {
                        return Ok((guess, vec![self.steps.swap_remove(0).level]));
                    }
                }
            }
            let allocation = self.settled.point(|_| Fraction::ZERO);
            match self.prove(known, alone, &allocation, self.steps.len())? {
                None => {
                    return Ok((
                        allocation,
                        self.steps.into_iter().map(|step| step.level).collect(),
                    ));
                }
                Some(failure) => self.roll_back(failure)?,
            }
        }
    }

    /// One round without a proof that its level can be reached, unless `care` is exact.
    pub(crate) fn first_level(mut self, care: Care) -> Result<Level, Error> {
        self.care = care;
        Ok(self.round()?.ok_or(OracleFault::Inconsistent)?.level)
    }

    /// Maximises the least open excess. The answer is `None` if no imputation is left.
    fn round(&mut self) -> Result<Option<Outcome>, Error> {
        let _span = tracing::debug_span!("round", number = self.steps.len() + 1).entered();
        let round = Round { settled: &self.settled, concept: self.concept, bounded: self.bounded };
        let Self { game, pool, search, care, .. } = self;
        let hint = match care {
            Care::Trusting => search.round(game, pool, round)?,
            Care::Exact => Hint::Vertex(search.vertex(game, pool, round)?),
        };
        game.counters.rounds += 1;
        let vertex = match hint {
            Hint::Vertex(vertex) => vertex,
            Hint::Family(family) => match game.exactly(|_| round.balance_near(pool, &family))? {
                Some(outcome) => return Ok(Some(outcome)),
                None => {
                    tracing::debug!(family = family.len(), "the family does not balance");
                    search.vertex(game, pool, round)?
                }
            },
        };
        game.exactly(|game| {
            if *care == Care::Trusting
                && let Some(outcome) = round.balance(pool, &vertex.support)?
            {
                return Ok(Some(outcome));
            }
            tracing::debug!(support = vertex.support.len(), "pivoting exactly");
            round.optimise(game, pool, &vertex.basis, &mut |game, pool, corner| {
                search.zoom(game, pool, round, corner)
            })
        })
    }

    /// Fixes the round's coalitions at its level, unless that shows the round before to be wrong.
    fn settle(&mut self, Outcome { level, equations }: Outcome) -> Result<(), Error> {
        if let Some(last) = self.steps.last().filter(|last| last.level.excess > level.excess) {
            return self.retreat(last.level.excess.clone() - level.excess);
        }
        let possible = self.game.exactly(|_| self.settled.settle(equations.clone()))?;
        self.game.settled = self.settled.rank();
        tracing::debug!(
            excess = level.excess.to_f64(),
            coalitions = level.coalitions.len(),
            settled = self.game.settled
        );
        self.steps.push(Step { level, equations, care: self.care, version: self.pool.version });
        // Balanced rows that cannot all be tight show that the level is out of reach.
        if possible { self.game.checkpoint() } else { self.retreat(Rational::new()) }
    }

    /// Checks the first `count` levels at `allocation`, and keeps the coalitions that object.
    fn prove(
        &mut self,
        known: &[Deduction],
        alone: &[Rational],
        allocation: &[Rational],
        count: usize,
    ) -> Result<Option<Failure>, Error> {
        let _span = tracing::debug_span!("prove", levels = count).entered();
        let Self { game, pool, steps, concept, bounded, proved, .. } = self;
        game.exactly(|game| {
            let mut audit = Audit::new(*concept, allocation, alone, equations(known))?;
            if *bounded && audit.wronged_player().is_some() {
                // Bounds are rows of every round, so the last round is the first suspect.
                return Ok(Some(Failure { index: count - 1, shortfall: Rational::new() }));
            }
            for (index, Step { level, .. }) in steps[..count].iter().enumerate() {
                if index < *proved {
                    audit.accept(level)?;
                    continue;
                }
                let replies = match audit.check(game, level)? {
                    Verdict::Proved => {
                        *proved += 1;
                        continue;
                    }
                    Verdict::Flawed(_) => return Err(OracleFault::Inconsistent.into()),
                    Verdict::Misvalued(replies) | Verdict::Objections(replies) => replies,
                };
                let mut shortfall = Rational::new();
                for reply in replies {
                    let below = &level.excess - excess(*concept, &audit.point, &reply);
                    if below.is_negative() {
                        let claimed = &reply.worth - below * divisor(*concept, &reply);
                        return Err(
                            game.wrong_worth(Reply::new(reply.coalition, claimed), reply.worth)
                        );
                    }
                    shortfall = shortfall.max(below);
                    pool.add(game, reply)?;
                }
                return Ok(Some(Failure { index, shortfall }));
            }
            Ok(None)
        })
    }

    /// Undoes the last round, whose level cannot be reached.
    fn retreat(&mut self, shortfall: Rational) -> Result<(), Error> {
        let index = self.steps.len().checked_sub(1).ok_or(OracleFault::ImpossibleEquations)?;
        self.roll_back(Failure { index, shortfall })
    }

    /// Undoes the failed round and all after it. Floating point gets another try only if there are
    /// new rows and it can see that they matter.
    fn roll_back(&mut self, Failure { mut index, shortfall }: Failure) -> Result<(), Error> {
        tracing::debug!(level = index + 1, shortfall = shortfall.to_f64(), "rolling back");
        if self.steps[index].care == Care::Exact {
            // An exact round is right if those before it are.
            let trusting = self.steps[..index].iter().rposition(|step| step.care == Care::Trusting);
            index = trusting.ok_or(OracleFault::Inconsistent)?;
        }
        let news = self.steps[index].version != self.pool.version;
        self.game.counters.rollbacks += 1;
        if !news
            || !self.search.can_see(&shortfall)
            || self.game.counters.rollbacks > TRUSTING_ROLLBACKS
        {
            self.care = Care::Exact;
        }
        self.steps.truncate(index);
        self.proved = self.proved.min(index);
        self.settled = self.base.clone();
        let equations = self.steps.iter().flat_map(|step| step.equations.iter().cloned()).collect();
        self.game.exactly(|_| self.settled.settle(equations))?;
        self.search.forget_rounds();
        Ok(())
    }
}
