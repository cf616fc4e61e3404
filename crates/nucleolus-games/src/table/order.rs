//! The two orders in which tools list coalitions.

use std::fmt;
use std::str::FromStr;

use nucleolus_mps::UnknownName;
use serde::{Deserialize, Serialize};

/// The order of the 2ⁿ − 1 non-empty coalitions in a list of worths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Order {
    /// By the binary number with the members as bits: 1, 2, 12, 3, 13, 23, 123.
    Binary,
    /// By size, and then alphabetically: 1, 2, 3, 12, 13, 23, 123.
    Lex,
}

impl Order {
    /// Every value.
    pub const ALL: &[Self] = &[Self::Binary, Self::Lex];

    /// The word that files and the command use, and that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Binary => "binary",
            Self::Lex => "lex",
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Order {
    type Err = UnknownName;

    fn from_str(word: &str) -> Result<Self, UnknownName> {
        UnknownName::look_up(word, Self::ALL, Self::name)
    }
}

/// The coalitions of `players` as bit masks, in [`Order::Lex`].
pub(super) fn lex_masks(players: usize) -> impl Iterator<Item = usize> {
    // With the bits reversed, alphabetical order is decreasing order, which is increasing order of
    // the complements. Gosper's step finds the next number with as many bits.
    let all = (1usize << players) - 1;
    let next = move |&mask: &usize| {
        let carried = mask + (mask & mask.wrapping_neg());
        (mask != 0)
            .then(|| carried | (mask ^ carried) >> 2 >> mask.trailing_zeros())
            .filter(|&next| next <= all)
    };
    let complements = (0..players)
        .rev()
        .flat_map(move |absent| std::iter::successors(Some((1 << absent) - 1), next));
    complements.map(move |complement| {
        (all ^ complement).reverse_bits() >> (usize::BITS as usize - players)
    })
}
