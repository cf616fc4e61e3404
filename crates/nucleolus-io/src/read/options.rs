//! What a file cannot say for itself.

use nucleolus_exact::Rational;
use nucleolus_games::Order;
use nucleolus_mps::Sense;

use crate::{GameKind, ReadError};

/// What a file cannot say for itself. Each setting is one option of the command, and is needed
/// only when an error asks for it.
///
/// ```
/// use nucleolus_io::{GameKind, ReadOptions, read_game_bytes};
///
/// let mut options = ReadOptions::new();
/// options.kind = Some(GameKind::Airport);
/// assert_eq!(read_game_bytes(b"Plane;Cost\nA;1,5\nB;4", &options)?.names(), ["A", "B"]);
/// # Ok::<(), nucleolus_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The type of game (`--type`).
    pub kind: Option<GameKind>,
    /// Whether a table holds values or costs (`--cost`).
    pub sense: Option<Sense>,
    /// The order of a bare vector (`--order`).
    pub order: Option<Order>,
    /// The quota of a voting game (`--quota`).
    pub quota: Option<Rational>,
    /// The estate of a bankruptcy game (`--estate`).
    pub estate: Option<Rational>,
    /// How many partners each vertex of a matching game may take (`--capacity`).
    pub capacity: Option<usize>,
    /// The vertices whose capacity differs from that (`--capacities`).
    pub capacities: Vec<(String, usize)>,
    /// What to do about coalitions that a table leaves out (`--missing`).
    pub missing: Option<Missing>,
    /// The decimal mark (`--decimal`).
    pub decimal: Option<DecimalMark>,
    /// What stands between the fields of a line (`--delimiter`).
    pub delimiter: Option<Delimiter>,
    /// Whether the first row is a header (`--header`).
    pub header: Option<bool>,
    /// The heading of the column with the numbers, or `none` for unweighted edges (`--column`).
    pub column: Option<String>,
    /// The name of the sheet of a workbook (`--sheet`).
    pub sheet: Option<String>,
    /// The name of the text's encoding, such as `windows-1251` (`--encoding`).
    pub encoding: Option<String>,
}

/// What a coalition that a table leaves out is taken to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// It is worth 0.
    Zero,
    /// It has no say.
    Ignore,
}

/// The sign between the whole part of a number and its fraction. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What stands between the fields of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// A tab.
    Tab,
    /// A semicolon.
    Semicolon,
    /// A comma.
    Comma,
    /// A vertical bar.
    Bar,
    /// Any run of spaces or tabs.
    Space,
    /// Nothing: each line is one field.
    Line,
}

impl ReadOptions {
    /// No settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether one plain number a line would mean a table.
    pub(super) fn allows_plain_numbers(&self) -> bool {
        let is_table = self.kind.is_none_or(|kind| kind == GameKind::Table);
        is_table
            && self.decimal != Some(DecimalMark::Comma)
            && self.header != Some(true)
            && self.encoding.is_none()
    }

    /// Fails on a setting that the game did not use, since the user expects it to have an effect.
    pub(super) fn check_against(&self, kind: GameKind, sense: Sense) -> Result<(), ReadError> {
        let unused = [
            ("--cost", self.sense.is_some_and(|asked| asked != sense)),
            ("--quota", self.quota.is_some() && kind != GameKind::Voting),
            ("--estate", self.estate.is_some() && kind != GameKind::Bankruptcy),
            ("--capacity", self.capacity.is_some() && kind != GameKind::Matching),
            ("--capacities", !self.capacities.is_empty() && kind != GameKind::Matching),
        ];
        match unused.into_iter().find(|option| option.1) {
            Some((option, _)) => Err(ReadError::invalid(format!(
                "{option} does not apply to a game of type {kind}; check --type"
            ))),
            None => Ok(()),
        }
    }
}
