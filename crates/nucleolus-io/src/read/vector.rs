//! From a list of worths to a table game.

use nucleolus_games::{Order, TableGame, Worths};
use nucleolus_mps::{Game, Sense};

use super::names::numbered;
use crate::{GameKind, NamedGame, ReadError};

pub(super) fn table(
    worths: Worths,
    order: Option<Order>,
    sense: Sense,
) -> Result<NamedGame, ReadError> {
    if worths.is_empty() {
        return Err(ReadError::invalid("there is no game here: the input has no values"));
    }
    let game = TableGame::from_worths(sense, order.unwrap_or(Order::Binary), worths)?;
    if order.is_none() && game.players() >= 3 {
        return Err(ReadError::ambiguous(
            "tools disagree on the order of coalitions in a list of values, so say which this is: \
             --order binary (1, 2, 12, 3, 13, 23, 123, …) or --order lex (1, 2, 3, …, 12, 13, …, 123, …); \
             in JSON, the key is \"order\"",
        ));
    }
    Ok(NamedGame::of(GameKind::Table, numbered(game.players()), game))
}
