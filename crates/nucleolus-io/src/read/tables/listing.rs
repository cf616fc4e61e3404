//! From rows of coalitions to a game, with a word for each way in which they can be wrong.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use nucleolus_exact::{Coalition, Rational};
use nucleolus_games::{GameError, Order, PartialGame, TableGame, Worths};
use nucleolus_mps::Sense;
use rustc_hash::FxHashMap;

use crate::error::suggestion;
use crate::limits::{self, MAX_FILLED_PLAYERS, MAX_PLAYERS};
use crate::read::Missing;
use crate::read::names::Names;
use crate::{GameKind, NamedGame, Place, ReadError};

pub(super) struct Listed {
    pub(super) members: Vec<usize>,
    /// There is none if the cell is empty.
    pub(super) worth: Option<Rational>,
    pub(super) place: Place,
    pub(super) worth_column: usize,
}

pub(super) struct Listing {
    pub(super) names: Names,
    pub(super) rows: Vec<Listed>,
    /// Where a further row would go.
    pub(super) end: Place,
    /// Whether the header names the players, so that none can be misspelt.
    pub(super) has_header_names: bool,
}

impl Listed {
    fn worth_place(&self) -> Place {
        Place { column: self.worth_column, ..self.place }
    }
}

impl Listing {
    pub(super) fn game(
        self,
        sense: Sense,
        missing: Option<Missing>,
    ) -> Result<NamedGame, ReadError> {
        let order = self.players(missing)?;
        let mut positions = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &name)| positions[name] = position);
        let (n, players): (_, Vec<_>) =
            (order.len(), order.iter().map(|&name| self.names.list[name].clone()).collect());
        let spell = |coalition: &Coalition| {
            coalition.iter().map(|player| &*players[player]).collect::<Vec<_>>().join("+")
        };

        let mut known = FxHashMap::<Coalition, (&Rational, usize)>::default();
        for row in &self.rows {
            let coalition: Coalition = row.members.iter().map(|&name| positions[name]).collect();
            let fail = |message: String| Err(ReadError::invalid(message).at(row.worth_place()));
            match (&row.worth, known.entry(coalition)) {
                (None, entry) if missing.is_none() && !entry.key().is_empty() => {
                    return fail(format!(
                        "{} has no number; fill it in, or give --missing zero or --missing ignore",
                        spell(entry.key())
                    ));
                }
                (Some(worth), entry) if entry.key().is_empty() && !worth.is_zero() => {
                    return fail(format!(
                        "this row has no members, so its number must be 0, not {worth}"
                    ));
                }
                (Some(worth), Entry::Occupied(entry)) if entry.get().0 != worth => {
                    return fail(format!(
                        "{} is {worth} here, but {} on line {}",
                        spell(entry.key()),
                        entry.get().0,
                        entry.get().1
                    ));
                }
                (Some(worth), Entry::Vacant(entry)) if !row.members.is_empty() => {
                    _ = entry.insert((worth, row.place.line))
                }
                _ => {}
            }
        }
        if !known.contains_key(&Coalition::full(n)) {
            return Err(ReadError::invalid(format!(
                "the coalition of all players, {}, is missing",
                spell(&Coalition::full(n))
            ))
            .at(self.end));
        }
        let absent = (1..=known.len() as u64 + 1)
            .map(Coalition::from_mask)
            .find(|coalition| coalition.last() < Some(n) && !known.contains_key(coalition));
        match (absent, missing) {
            (Some(absent), None) => {
                let others = (1u64 << n) - 2 - known.len() as u64;
                let others = if others > 0 {
                    format!(", and so are {others} others")
                } else {
                    String::new()
                };
                let message = format!(
                    "the coalition {} is missing{others}; add it, or give --missing zero or --missing ignore",
                    spell(&absent)
                );
                Err(ReadError::invalid(message).at(self.end))
            }
            (Some(_), Some(Missing::Ignore)) => match PartialGame::new(
                sense,
                n,
                known.iter().map(|(coalition, entry)| (coalition, entry.0)),
            )
            .map(Arc::new)
            {
                Ok(game) => Ok(NamedGame {
                    listed: Some(game.clone()),
                    ..NamedGame::of(GameKind::Table, players, game)
                }),
                Err(error @ GameError::Undetermined { player, .. }) => {
                    Err(ReadError::naming(error, player, &players))
                }
                Err(other) => Err(other.into()),
            },
            (absent, _) => {
                limits::check(
                    "the number of players in a table filled with zeros",
                    if absent.is_some() { n } else { 0 },
                    MAX_FILLED_PLAYERS,
                )?;
                let places = known.keys().map(|coalition| {
                    coalition.to_mask().map_or(usize::MAX, |mask| mask as usize - 1)
                });
                let worths =
                    Worths::from_rationals(known.values().map(|entry| entry.0.clone()).collect())
                        .scattered((1 << n) - 1, places);
                Ok(NamedGame::of(
                    GameKind::Table,
                    players,
                    TableGame::from_worths(sense, Order::Binary, worths)?,
                ))
            }
        }
    }

    /// The players, in the order in which the header or else the largest coalition lists them, so
    /// that the order of the rows does not matter.
    fn players(&self, missing: Option<Missing>) -> Result<Vec<usize>, ReadError> {
        let names = &self.names.list;
        let largest = self
            .rows
            .iter()
            .rev()
            .max_by_key(|row| row.members.len())
            .map_or(&[][..], |row| &row.members);
        if largest.len() <= 1 && names.len() > 2 {
            let message = "each row names one player, so this is no table of coalitions; for a player list give --type voting, bankruptcy or airport";
            return Err(ReadError::ambiguous(message).at(self.rows[0].place));
        }
        let mut counts = vec![0usize; names.len()];
        self.rows.iter().flat_map(|row| &row.members).for_each(|&name| counts[name] += 1);
        // With more names than any coalition has members, one that is used only once is a slip.
        let hint = |name: usize| {
            suggestion(
                &names[name],
                (0..names.len())
                    .filter(|&other| counts[other] > counts[name])
                    .map(|other| &*names[other]),
            )
        };
        let rarest = (0..names.len())
            .rev()
            .min_by_key(|&name| (counts[name], largest.contains(&name)))
            .filter(|_| names.len() > largest.len() && !self.has_header_names);
        if let Some(name) = rarest.filter(|&name| {
            counts[name] == 1 && counts.iter().any(|&count| count > 1) || !hint(name).is_empty()
        }) {
            let place = self
                .rows
                .iter()
                .find(|row| row.members.contains(&name))
                .map_or(self.end, |row| row.place);
            return Err(ReadError::invalid(format!(
                "unknown player {:?}{}",
                names[name],
                hint(name)
            ))
            .at(place));
        }
        if names.is_empty() {
            return Err(
                ReadError::invalid("there is no game here: no row has a player").at(self.end)
            );
        }
        limits::check("the number of players", names.len(), MAX_PLAYERS)?;
        if missing != Some(Missing::Ignore) {
            TableGame::check_players(names.len()).map_err(|error| {
                ReadError::from(error).within("--missing ignore takes any number of players")
            })?;
        }
        Ok(if self.has_header_names || largest.len() < names.len() {
            (0..names.len()).collect()
        } else {
            largest.to_vec()
        })
    }
}
