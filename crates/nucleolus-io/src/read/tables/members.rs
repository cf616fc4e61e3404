//! The members of a coalition, written in one cell.

use rustc_hash::FxHashSet;

use crate::read::names::tidy;

/// The signs between members, most telling first.
const SEPARATORS: [char; 5] = ['+', '|', ',', ';', '&'];

/// How one file writes its coalitions.
pub(super) struct Notation {
    separator: Option<char>,
    /// The cells that have no separator, most of which are players alone.
    singles: FxHashSet<String>,
}

fn unbracketed(text: &str) -> &str {
    let inner = |(open, close)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inner: &&str| !inner.contains(open))
    };
    [('{', '}'), ('[', ']'), ('(', ')')].into_iter().find_map(inner).unwrap_or(text).trim()
}

impl Notation {
    pub(super) fn detect<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        // A sign within a name, as in `Smith, Inc`, is in no more cells than the true separator
        // unless the names are few; then the order of the signs decides.
        let count = |sign: char| cells.clone().filter(|cell| cell.contains(sign)).count();
        let counts = SEPARATORS.map(count);
        let most = counts.iter().copied().max().unwrap_or(0);
        let separator = SEPARATORS
            .into_iter()
            .zip(counts)
            .find(|&(_, count)| count > 0 && 3 * count > most)
            .map(|entry| entry.0);
        let singles =
            cells.map(unbracketed).filter(|cell| separator.is_none_or(|sign| !cell.contains(sign)));
        Self {
            separator,
            singles: singles
                .map(|cell| tidy(cell.trim_matches(['"', '\''])).into_owned())
                .collect(),
        }
    }

    /// The names in a cell. Any other sign, or a space, also separates if all the pieces are listed
    /// alone; so do single letters, as in `AB`, in a file without separators.
    pub(super) fn members(&self, text: &str) -> Vec<String> {
        let text = unbracketed(text);
        let clean = |name: &str| tidy(name.trim().trim_matches(['"', '\''])).into_owned();
        if text.is_empty() || text == "∅" {
            return Vec::new();
        }
        if let Some(sign) = self.separator.filter(|&sign| text.contains(sign)) {
            return text.split(sign).map(clean).collect();
        }
        let by_sign = SEPARATORS.into_iter().chain([' ']).filter(|&sign| text.contains(sign));
        let by_sign = by_sign.map(|sign| {
            text.split(sign).map(clean).filter(|name| !name.is_empty()).collect::<Vec<_>>()
        });
        let by_letter =
            self.separator.is_none().then(|| tidy(text).chars().map(String::from).collect());
        let is_known = |names: &Vec<String>| {
            names.len() > 1 && names.iter().all(|name| self.singles.contains(name))
        };
        by_sign.chain(by_letter).find(is_known).unwrap_or_else(|| vec![clean(text)])
    }
}
