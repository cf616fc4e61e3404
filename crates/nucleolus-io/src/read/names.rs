//! Numbering names in order of first appearance.

use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Names {
    pub(super) list: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub(super) fn get(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The number of `name`, which is given the next one if it is new.
    pub(super) fn number(&mut self, name: &str) -> usize {
        self.get(name).unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.list.len());
            self.list.push(name.to_owned());
            self.list.len() - 1
        })
    }

    /// Adds `name`, and says whether it is new.
    pub(super) fn insert(&mut self, name: &str) -> bool {
        let next = self.list.len();
        self.number(name) == next
    }
}

/// The names 1, 2, 3, … for players who have no others.
pub(super) fn numbered(players: usize) -> Vec<String> {
    (1..=players).map(|number| number.to_string()).collect()
}

/// The same names, with " (2)", " (3)", … after those that repeat.
pub(super) fn distinguished(names: impl Iterator<Item = String>) -> Vec<String> {
    let (mut taken, mut copies) = (Names::default(), Vec::new());
    for name in names {
        if let Some(first) = taken.get(&name) {
            copies.resize(taken.list.len(), 1);
            while {
                copies[first] += 1;
                !taken.insert(&format!("{name} ({})", copies[first]))
            } {}
        } else {
            taken.insert(&name);
        }
    }
    taken.list
}
