//! Sets of players.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, Sub};

use smallvec::SmallVec;

/// A set of players, who are numbered from 0. It has no size limit, and up to 128 players it
/// does not allocate. Coalitions are ordered as the binary numbers with their members as bits.
///
/// ```
/// use nucleolus_exact::Coalition;
///
/// let s = Coalition::from([0, 2, 700]);
/// assert!(s.contains(700));
/// assert_eq!((&s & &Coalition::full(3)).to_string(), "{0, 2}");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Coalition {
    /// The last word is never zero, so equal sets have equal words.
    words: SmallVec<[u64; 2]>,
}

impl Coalition {
    /// The empty coalition.
    pub fn new() -> Self {
        Self::default()
    }

    /// Players `0..players`.
    pub fn full(players: usize) -> Self {
        let mut words = SmallVec::from_elem(u64::MAX, players / 64);
        words.push((1 << (players % 64)) - 1);
        Self::trimmed(words)
    }

    /// The coalition that holds player `i` if bit `i` of `mask` is set.
    pub fn from_mask(mask: u64) -> Self {
        Self::trimmed(SmallVec::from_elem(mask, 1))
    }

    /// The inverse of [`from_mask`](Self::from_mask), if every member is below 64.
    pub fn to_mask(&self) -> Option<u64> {
        match *self.words {
            [] => Some(0),
            [word] => Some(word),
            _ => None,
        }
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The member with the highest number.
    pub fn last(&self) -> Option<usize> {
        self.words.last().map(|word| 64 * (self.words.len() - 1) + word.ilog2() as usize)
    }

    /// Whether `player` is a member.
    #[inline]
    pub fn contains(&self, player: usize) -> bool {
        self.word(player / 64) >> (player % 64) & 1 == 1
    }

    /// Adds `player`, and says whether that changed the coalition.
    #[inline]
    pub fn insert(&mut self, player: usize) -> bool {
        let absent = !self.contains(player);
        if self.words.len() <= player / 64 {
            self.words.resize(player / 64 + 1, 0);
        }
        self.words[player / 64] |= 1 << (player % 64);
        absent
    }

    /// Removes `player`, and says whether that changed the coalition.
    pub fn remove(&mut self, player: usize) -> bool {
        let present = self.contains(player);
        if present {
            self.words[player / 64] &= !(1 << (player % 64));
            self.trim();
        }
        present
    }

    /// Removes `player` if present, and adds it otherwise.
    pub fn toggle(&mut self, player: usize) {
        if !self.remove(player) {
            self.insert(player);
        }
    }

    /// Those of `0..players` who are not members.
    pub fn complement(&self, players: usize) -> Self {
        &Self::full(players) - self
    }

    /// Whether every member is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.iter().enumerate().all(|(i, word)| word & !other.word(i) == 0)
    }

    /// Whether no member is in `other`.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).all(|(a, b)| a & b == 0)
    }

    /// The members in increasing order.
    #[inline]
    pub fn iter(&self) -> Members<'_> {
        Members { words: &self.words, next_word: 0, bits: 0 }
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }

    fn trimmed(words: SmallVec<[u64; 2]>) -> Self {
        let mut coalition = Self { words };
        coalition.trim();
        coalition
    }

    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let words = self.words.len().max(other.words.len());
        Self::trimmed((0..words).map(|i| operation(self.word(i), other.word(i))).collect())
    }
}

macro_rules! set_operator {
    ($name:ident, $method:ident, $operation:expr) => {
        impl $name for &Coalition {
            type Output = Coalition;
            fn $method(self, other: Self) -> Coalition {
                self.combine(other, $operation)
            }
        }
    };
}
set_operator!(BitOr, bitor, |a, b| a | b);
set_operator!(BitAnd, bitand, |a, b| a & b);
set_operator!(BitXor, bitxor, |a, b| a ^ b);
set_operator!(Sub, sub, |a, b| a & !b);

/// The members of a [`Coalition`] in increasing order.
#[derive(Clone, Debug)]
pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.bits = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(64 * (self.next_word - 1) + bit)
    }
}

impl<'a> IntoIterator for &'a Coalition {
    type Item = usize;
    type IntoIter = Members<'a>;

    #[inline]
    fn into_iter(self) -> Members<'a> {
        self.iter()
    }
}

impl Extend<usize> for Coalition {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, players: I) {
        for player in players {
            self.insert(player);
        }
    }
}

impl FromIterator<usize> for Coalition {
    fn from_iter<I: IntoIterator<Item = usize>>(players: I) -> Self {
        let mut coalition = Self::new();
        coalition.extend(players);
        coalition
    }
}

impl<const N: usize> From<[usize; N]> for Coalition {
    fn from(players: [usize; N]) -> Self {
        players.into_iter().collect()
    }
}

impl From<&[usize]> for Coalition {
    fn from(members: &[usize]) -> Self {
        members.iter().copied().collect()
    }
}

impl From<Vec<usize>> for Coalition {
    fn from(members: Vec<usize>) -> Self {
        members.into_iter().collect()
    }
}

impl Ord for Coalition {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.words.len().cmp(&other.words.len());
        by_length.then_with(|| self.words.iter().rev().cmp(other.words.iter().rev()))
    }
}

impl PartialOrd for Coalition {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Coalition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl fmt::Display for Coalition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

impl serde::Serialize for Coalition {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.iter().collect::<Vec<_>>().serialize(serializer)
    }
}

impl<'de> serde::Deserialize<'de> for Coalition {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// Keeps a damaged file from asking for gigabytes of bits.
        const HIGHEST_PLAYER: usize = 1 << 24;
        let members = Vec::<usize>::deserialize(deserializer)?;
        match members.iter().find(|&&player| player > HIGHEST_PLAYER) {
            Some(player) => Err(serde::de::Error::custom(format!("no game has a player {player}"))),
            None => Ok(members.into_iter().collect()),
        }
    }
}
