//! Whether a table is monotone, superadditive and convex.

use nucleolus_exact::{Cancel, Cancelled, Coalition, Group, Rational};
use nucleolus_games::TableGame;
use nucleolus_mps::{Error, Game, Sense};
use rayon::prelude::*;

/// The most players for which anything is checked.
const MOST_PLAYERS: usize = 24;
/// The most players for which all 3ⁿ pairs of disjoint coalitions are tried.
const MOST_PLAYERS_IN_PAIRS: usize = 20;
/// If this many players show that all three properties fail, the others are not looked at.
const FIRST_FEW: usize = 8;
/// How many worths are copied out of the table at once.
const WORTHS_AT_ONCE: usize = 1 << 12;

/// Whether a game has a property.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It has.
    Holds,
    /// These two coalitions show that it has not.
    Fails(Coalition, Coalition),
    /// The game is too large to tell.
    Unchecked,
}

/// The properties of a game. For costs, the last two are called subadditive and concave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Properties {
    /// No coalition is worth less than a part of it. A counterexample is the part and the whole.
    pub monotone: Verdict,
    /// No two disjoint coalitions do better apart than together.
    pub superadditive: Verdict,
    /// No two coalitions do better than their union and their intersection.
    pub convex: Verdict,
}

/// Checks the properties of a table of up to 24 players, in O(n²2ⁿ) steps.
///
/// Superadditivity takes O(3ⁿ). Beyond 20 players it is settled only if the game is convex, or if
/// one player and a coalition show that it fails.
///
/// ```
/// use nucleolus_games::{Order, TableGame};
/// use nucleolus_mps::Sense;
/// use nucleolus_rules::{Verdict, properties};
///
/// let found = properties(&TableGame::new(Sense::Value, Order::Lex, [0, 0, 0, 4, 3, 0, 5])?)?;
/// assert_eq!(found.superadditive, Verdict::Holds);
/// assert_eq!(found.convex, Verdict::Fails([0, 1].into(), [0, 2].into()));
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
pub fn properties(table: &TableGame) -> Result<Properties, Error> {
    if table.players() > MOST_PLAYERS {
        let [monotone, superadditive, convex] = [const { Verdict::Unchecked }; 3];
        return Ok(Properties { monotone, superadditive, convex });
    }
    if table.players() > FIRST_FEW {
        let found = among_first(table, FIRST_FEW)?;
        if ![&found.monotone, &found.superadditive, &found.convex].contains(&&Verdict::Holds) {
            return Ok(found);
        }
    }
    Ok(among_first(table, table.players())?)
}

/// The properties of the game that the first `players` players have among themselves.
fn among_first(table: &TableGame, players: usize) -> Result<Properties, Cancelled> {
    let (sense, worths, count) = (table.sense(), table.worths(), (1 << players) - 1);
    let piece = |start: usize| worths.numerators(start..count.min(start + WORTHS_AT_ONCE));
    let numerators = (0..count).step_by(WORTHS_AT_ONCE).flat_map(piece);
    // The narrowest type that holds the sum of two worths.
    match worths.common_scale() {
        Some((..62, _)) => {
            Table::new(players, sense, numerators.map(|number| number as i64)).check()
        }
        Some((..126, _)) => Table::new(players, sense, numerators).check(),
        _ => {
            let fractions = (0..count).filter_map(|at| worths.get(at));
            Table::<Rational>::new(players, sense, fractions).check()
        }
    }
}

/// Two coalitions, as masks.
type Pair = (usize, usize);

struct Table<G> {
    players: usize,
    sense: Sense,
    /// The worth of each mask.
    worths: Vec<G>,
}

fn verdict(counterexample: Option<Pair>) -> Verdict {
    let coalition = |mask: usize| Coalition::from_mask(mask as u64);
    counterexample.map_or(Verdict::Holds, |(first, second)| {
        Verdict::Fails(coalition(first), coalition(second))
    })
}

/// Each bit of a mask as a mask of its own, lowest first.
fn bits(mask: usize) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}

impl<G: Group + Ord> Table<G> {
    fn new(players: usize, sense: Sense, worths: impl Iterator<Item = G>) -> Self {
        Self { players, sense, worths: std::iter::once(G::zero()).chain(worths).collect() }
    }

    fn check(&self) -> Result<Properties, Cancelled> {
        let monotone = verdict(self.first(|whole| self.drop_in_worth(whole))?);
        let convex = verdict(self.first(|union| self.breach_of_convexity(union))?);
        let superadditive = if convex == Verdict::Holds {
            Verdict::Holds
        } else if let Some(pair) = self.first(|union| self.better_without_one(union))? {
            verdict(Some(pair))
        } else if self.players <= MOST_PLAYERS_IN_PAIRS {
            verdict(self.first(|union| self.better_apart(union))?)
        } else {
            Verdict::Unchecked
        };
        Ok(Properties { monotone, superadditive, convex })
    }

    /// What `find` gives for the first mask for which it gives anything.
    fn first(
        &self,
        find: impl Fn(usize) -> Option<Pair> + Sync,
    ) -> Result<Option<Pair>, Cancelled> {
        const PIECE: usize = 1 << 8;
        let cancel = Cancel::current();
        let piece = |start: usize| match cancel.check() {
            Ok(()) => (start..self.worths.len().min(start + PIECE)).find_map(&find).map(Ok),
            Err(cause) => Some(Err(cause)),
        };
        (0..self.worths.len()).into_par_iter().step_by(PIECE).find_map_first(piece).transpose()
    }

    /// Whether two coalitions do better than their union and their intersection.
    #[inline]
    fn do_better(&self, &(first, second): &Pair) -> bool {
        let sum = |a: usize, b: usize| self.worths[a].plus(&self.worths[b]);
        let (apart, together) = (sum(first, second), sum(first | second, first & second));
        if self.sense == Sense::Value { apart > together } else { apart < together }
    }

    fn drop_in_worth(&self, whole: usize) -> Option<Pair> {
        let mut parts = bits(whole).map(|member| whole ^ member);
        parts.find(|&part| self.worths[part] > self.worths[whole]).map(|part| (part, whole))
    }

    /// It is enough to try the coalitions that each lack one member of their union.
    fn breach_of_convexity(&self, union: usize) -> Option<Pair> {
        for later in bits(union) {
            let mut pairs =
                bits(union & (later - 1)).map(|earlier| (union ^ later, union ^ earlier));
            if let Some(pair) = pairs.find(|pair| self.do_better(pair)) {
                return Some(pair);
            }
        }
        None
    }

    fn better_without_one(&self, union: usize) -> Option<Pair> {
        bits(union).map(|member| (member, union ^ member)).find(|pair| self.do_better(pair))
    }

    fn better_apart(&self, union: usize) -> Option<Pair> {
        // The last member stays in the second part, so that each split is tried once.
        let others = union ^ (1 << union.checked_ilog2()?);
        let mut part = others;
        while part != 0 {
            if self.do_better(&(part, union ^ part)) {
                return Some((part, union ^ part));
            }
            part = (part - 1) & others;
        }
        None
    }
}
