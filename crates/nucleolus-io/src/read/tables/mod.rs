//! What a grid of cells means.

mod bare;
mod coalitions;
mod edges;
mod headings;
mod listing;
mod members;
mod players;
mod table;

pub(super) use headings::is_known_heading;
pub(super) use players::{Entries, entries};

use super::grid::Grid;
use super::network::Network;
use crate::{GameKind, NamedGame, ReadError, ReadOptions};

pub(super) fn read(grid: &Grid, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    if grid.len() == 0 {
        return Err(ReadError::invalid("there is no game here: the input has no values"));
    }
    match options.kind.unwrap_or(GameKind::Table) {
        kind if kind.is_network() => edges::read(grid, kind, options),
        kind @ (GameKind::Voting | GameKind::Bankruptcy | GameKind::Airport) => {
            players::read(grid, kind, options)
        }
        GameKind::Table if grid.rows().take(30).any(|row| edges::ends(row).is_some()) => {
            Err(Network::needs_type())
        }
        GameKind::Table => {
            bare::read(grid, options).unwrap_or_else(|| coalitions::read_table(grid, options))
        }
        kind => coalitions::read_sets(grid, kind, options),
    }
}
