//! The game, and how a query becomes a scan of its table.

use std::any::{Any, TypeId};
use std::borrow::Cow;

use nucleolus_exact::{
    Cancel, Coalition, Group, Integer, Label, Rational, ToRational, Weight, narrowest,
};
use nucleolus_mps::{Error, Game, Query, Reply, Sense, Survey, Undefined};
use rayon::prelude::*;

use super::leading::{LeadingBits, Staged};
use super::order::Order;
use super::order::{colex_masks, dictionary_masks, lex_masks};
use super::scan::{FixedPoint, Scan, SplitSums, ratio};
use super::survey::Surveyor;
use super::worths::Worths;
use super::worths::{Narrow, Storage, each_width};
use crate::common::exact_list;
use crate::error::GameError;

/// Fixed-point excesses have at most this many bits, which leaves room to spare in an `i128`.
const FIXED_POINT_BITS: u32 = 124;

/// A game given by the worth of each of its 2ⁿ − 1 coalitions.
///
/// The oracle is one vectorised, parallel pass over the table, which takes one or two bytes per
/// coalition if the worths are small integers.
///
/// ```
/// use nucleolus_games::{Order, TableGame};
/// use nucleolus_mps::{Options, Sense, solve};
///
/// let game = TableGame::new(Sense::Value, Order::Lex, [0, 0, 0, 4, 3, 0, 5])?;
/// assert_eq!(solve(&game, &Options::new())?.to_string(), "(7/2, 1, 1/2)");
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TableGame {
    players: usize,
    sense: Sense,
    /// The worth of mask m is at index m − 1.
    worths: Worths,
    /// Floats near the worths, if those are stored as separate fractions.
    shadow: Vec<f64>,
    /// Those of the worths, if each takes 128 bits.
    leading: LeadingBits,
    /// That of the game which was tabulated.
    trust: Option<String>,
}

impl TableGame {
    /// The most players that a table may have.
    pub const MAX_PLAYERS: usize = 30;

    /// The most players for which [`of`](Self::of) asks a game for every worth.
    pub const MAX_TABULATED: usize = 24;

    /// The game with these worths of the non-empty coalitions.
    pub fn new(
        sense: Sense,
        order: Order,
        worths: impl IntoIterator<Item: ToRational>,
    ) -> Result<Self, GameError> {
        Self::from_worths(sense, order, Worths::from_rationals(exact_list("value", worths)?))
    }

    /// The same from numbers that are already in compact form.
    pub fn from_worths(sense: Sense, order: Order, worths: Worths) -> Result<Self, GameError> {
        let found = worths.len();
        if found == 0 || !(found + 1).is_power_of_two() {
            return Err(GameError::TableLength { found });
        }
        let players = (found + 1).ilog2() as usize;
        Self::check_players(players)?;
        let worths = match order {
            Order::Binary => worths,
            Order::Lex => worths.scattered(found, lex_masks(players).map(|mask| mask - 1)),
            Order::Colex => worths.scattered(found, colex_masks(players).map(|mask| mask - 1)),
            Order::Dictionary => {
                worths.scattered(found, dictionary_masks(players).map(|mask| mask - 1))
            }
        };
        let shadow = match &worths.storage {
            Storage::Wide(values) => {
                values.iter().map(|value| value.to_f64().clamp(f64::MIN, f64::MAX)).collect()
            }
            Storage::Narrow(_) => Vec::new(),
        };
        let leading = match &worths.storage {
            Storage::Narrow(Narrow::I128(values)) => LeadingBits::new(values, worths.largest),
            _ => LeadingBits::default(),
        };
        Ok(Self { players, sense, worths, shadow, leading, trust: None })
    }

    /// The game whose worths a closure gives. It is called once for each non-empty coalition, on
    /// several threads.
    ///
    /// ```
    /// use nucleolus_exact::Coalition;
    /// use nucleolus_games::TableGame;
    /// use nucleolus_mps::{Options, Sense, solve};
    ///
    /// let runway = [12, 28, 30];
    /// let longest = |s: &Coalition| s.iter().map(|i| runway[i]).max().unwrap();
    /// let game = TableGame::from_fn(Sense::Cost, 3, longest)?;
    /// assert_eq!(solve(&game, &Options::new())?.allocation(), [6, 11, 13]);
    /// # Ok::<(), nucleolus_mps::Error>(())
    /// ```
    pub fn from_fn<N: ToRational>(
        sense: Sense,
        players: usize,
        worth: impl Fn(&Coalition) -> N + Sync,
    ) -> Result<Self, GameError> {
        Self::tabulate(sense, players, |coalition| {
            worth(coalition)
                .to_rational()
                .map_err(|cause| GameError::Worth { coalition: coalition.clone(), cause })
        })
    }

    /// The table that `game` is or keeps, if any.
    pub fn within(game: &dyn Game) -> Option<&Self> {
        game.structure()?.downcast_ref()
    }

    /// Any game as a table: the one [`within`](Self::within) it, or else a new one. Every
    /// coalition must have a [known worth](Game::known_worth).
    ///
    /// ```
    /// use nucleolus_games::{AirportGame, TableGame};
    /// use nucleolus_mps::{Concept, Options, solve};
    ///
    /// let game = AirportGame::new([12, 28])?;
    /// let modiclus = solve(&*TableGame::of(&game)?, &Options::new().concept(Concept::Modiclus))?;
    /// assert_eq!(modiclus.allocation(), [6, 22]);
    /// # Ok::<(), nucleolus_mps::Error>(())
    /// ```
    pub fn of(game: &dyn Game) -> Result<Cow<'_, Self>, Error> {
        if let Some(table) = Self::within(game) {
            return Ok(Cow::Borrowed(table));
        }
        let what = "the number of players to tabulate";
        GameError::check_size(what, game.players(), Self::MAX_TABULATED)?;
        let table = Self::tabulate(game.sense(), game.players(), |coalition| {
            Cancel::poll()?;
            let lacking = || Error::from(Undefined::no_worth(coalition.clone()));
            game.known_worth(coalition)?.ok_or_else(lacking)
        })?;
        Ok(Cow::Owned(Self { trust: game.trust(), ..table }))
    }

    /// The worths, in [`Order::Binary`].
    pub fn worths(&self) -> &Worths {
        &self.worths
    }

    pub(crate) fn tabulate<E: From<GameError> + Send>(
        sense: Sense,
        players: usize,
        worth: impl Fn(&Coalition) -> Result<Rational, E> + Sync,
    ) -> Result<Self, E> {
        const PIECE: u64 = 1 << 10;
        const PIECES_AT_ONCE: u64 = 1 << 8;
        Self::check_players(players)?;
        let (end, cancel) = (1u64 << players, Cancel::current());
        let piece = |number: u64| {
            cancel.check().map_err(GameError::from)?;
            let masks = (number * PIECE).max(1)..end.min((number + 1) * PIECE);
            let worths = masks.map(|mask| worth(&Coalition::from_mask(mask)));
            cancel.scope(|| worths.collect::<Result<_, E>>()).map(Worths::from_rationals)
        };
        let (mut worths, pieces) = (Worths::default(), end.div_ceil(PIECE));
        for first in (0..pieces).step_by(PIECES_AT_ONCE as usize) {
            let batch: Vec<_> =
                (first..pieces.min(first + PIECES_AT_ONCE)).into_par_iter().map(piece).collect();
            for piece in batch {
                worths.append(piece?);
            }
        }
        Ok(Self::from_worths(sense, Order::Binary, worths)?)
    }

    /// Fails if a table of this many players is past [`MAX_PLAYERS`](Self::MAX_PLAYERS).
    pub fn check_players(players: usize) -> Result<(), GameError> {
        GameError::check_size("the number of players in a table", players, Self::MAX_PLAYERS)
    }

    fn sign(&self) -> i32 {
        if self.sense == Sense::Value { 1 } else { -1 }
    }

    /// How many coalitions a scan returns. They serve the driver as a candidate list, so a large
    /// table, whose scans are dear, gives more.
    fn wanted(&self) -> usize {
        self.players * self.players
    }

    fn float_payoffs(&self, query: &Query<'_>) -> Vec<f64> {
        let (point, scale) = (query.point(), self.worths.denominator.clone() * self.sign());
        point
            .numerators()
            .iter()
            .map(|y| ratio(&Integer::from(y * &scale), point.denominator()))
            .collect()
    }

    /// The coalitions' payoffs in the units of the entries, times the sign and 2 to the power of
    /// the returned shift, and rounded down. The shift is as large as leaves room for any excess.
    fn fixed_payoffs(&self, query: &Query<'_>) -> Option<(SplitSums<i128>, u32)> {
        let (point, scale) = (query.point(), self.worths.denominator.clone() * self.sign());
        let size = point.magnitude() * &self.worths.denominator / point.denominator()
            + self.worths.largest
            + self.players;
        let shift = FIXED_POINT_BITS.checked_sub(size.significant_bits())?;
        let fixed = |y: &Integer| {
            let shifted = Integer::from(y * &scale) << shift;
            shifted.div_rem_floor(point.denominator().clone()).0.to_i128()
        };
        let payoffs: Vec<_> = point.numerators().iter().map(fixed).collect::<Option<_>>()?;
        Some((SplitSums::new(&payoffs, 0, |a, b| a + b), shift))
    }

    fn scan_narrow<W: Weight>(
        &self,
        narrow: &Narrow,
        query: &Query<'_>,
    ) -> Result<Vec<usize>, Error> {
        let integral = query.integral::<W>(&self.worths.denominator)?;
        let sums = SplitSums::new(&integral.payoffs, W::zero(), W::plus);
        let excess = |mask: usize| {
            let worth = W::from_i128(narrow.get(mask - 1));
            let surplus = sums.of(mask).minus(&worth.times(&integral.unit));
            if self.sense == Sense::Value { surplus } else { surplus.negated() }
        };
        let is_big = TypeId::of::<W>() == TypeId::of::<Integer>();
        let fixed = is_big.then(|| self.fixed_payoffs(query)).flatten();
        let (shift, sign) = (fixed.as_ref().map_or(0, |fixed| fixed.1), i128::from(self.sign()));
        let floor = |mask: usize| match &fixed {
            Some((sums, _)) => sums.of(mask) - ((sign * narrow.get(mask - 1)) << shift),
            None => 0,
        };
        let ceiling = |excess: &W| {
            let scaled =
                (excess.to_integer() << shift).div_rem_ceil(query.point().denominator().clone());
            scaled.0.to_i128().unwrap_or(i128::MAX)
        };
        let scan = Scan {
            fixed_point: fixed.is_some().then_some(FixedPoint { floor: &floor, ceiling: &ceiling }),
            payoffs: self.float_payoffs(query),
            sign: self.sign().into(),
            largest: self.worths.largest as f64,
            labels: query.labels(),
            offset: Label::zero(),
            cutoff: integral.cutoff.clone(),
            excess: &excess,
            approximate: &|excess| ratio(&excess.to_integer(), query.point().denominator()),
        };
        if let Narrow::I128(entries) = narrow {
            return Ok(scan.run(&Staged { leading: &self.leading, entries }, self.wanted())?);
        }
        Ok(each_width!(narrow, values => scan.run(&values[..], self.wanted()))?)
    }

    fn scan_wide(&self, values: &[Rational], query: &Query<'_>) -> Result<Vec<usize>, Error> {
        let allotted = |mask: usize| query.point().sum_over(&Coalition::from_mask(mask as u64));
        let scan = Scan {
            fixed_point: None,
            payoffs: self.float_payoffs(query),
            sign: self.sign().into(),
            largest: self.shadow.iter().fold(0.0, |largest, value| value.abs().max(largest)),
            labels: query.labels(),
            offset: Label::zero(),
            cutoff: query.cutoff().clone(),
            excess: &|mask| self.sense.excess(allotted(mask), &values[mask - 1]),
            approximate: &Rational::to_f64,
        };
        Ok(scan.run(&self.shadow[..], self.wanted())?)
    }
}

impl Game for TableGame {
    fn players(&self) -> usize {
        self.players
    }

    fn sense(&self) -> Sense {
        self.sense
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Error::check_members(coalition, self.players)?;
        let index = coalition.to_mask().and_then(|mask| mask.checked_sub(1));
        Ok(index.and_then(|index| self.worths.get(index as usize)).unwrap_or_default())
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        query.expect_players(self.players)?;
        let masks = match &self.worths.storage {
            Storage::Wide(values) => self.scan_wide(values, query)?,
            Storage::Narrow(narrow) => {
                let bound = query.bound(&self.worths.denominator, &self.worths.largest.into());
                narrowest!(&bound, W => self.scan_narrow::<W>(narrow, query))?
            }
        };
        let reply = |mask: usize| {
            Some(Reply::new(Coalition::from_mask(mask as u64), self.worths.get(mask - 1)?))
        };
        Ok(masks.into_iter().filter_map(reply).collect())
    }

    fn survey(&self, query: &Query<'_>, survey: &Survey) -> Result<Option<Vec<Coalition>>, Error> {
        query.expect_players(self.players)?;
        let (worths, shadow, wanted) = (&self.worths, &self.shadow[..], self.wanted());
        let masks = Surveyor { worths, shadow, query, survey, wanted }.run()?;
        Ok(Some(masks.into_iter().map(|mask| Coalition::from_mask(mask as u64)).collect()))
    }

    fn structure(&self) -> Option<&dyn Any> {
        Some(self)
    }

    fn trust(&self) -> Option<String> {
        self.trust.clone()
    }
}
