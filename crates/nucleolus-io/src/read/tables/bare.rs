//! Grids that are just a list of numbers.

use nucleolus_games::Worths;
use nucleolus_mps::Sense;

use super::headings::{COST, is_known_heading, key};
use crate::read::grid::{Cell, Grid, Row};
use crate::read::numerals::{Numerals, is_meant_as_number};
use crate::read::vector;
use crate::{NamedGame, ReadError, ReadOptions};

/// The rows of words at the top and the cells below them, if those are a list: one cell a row, a
/// single row, or as many numbers as a table needs, wrapped over several rows.
pub(super) fn numbers<'a>(
    grid: &'a Grid,
    options: &ReadOptions,
) -> Option<(Vec<Row<'a>>, impl Iterator<Item = Cell<'a>> + Clone + use<'a>)> {
    let is_words = |row: &Row<'_>| {
        !row.cells().all(|cell| is_meant_as_number(cell.text))
            && !row.cells().last().is_some_and(|cell| is_meant_as_number(cell.text))
    };
    let words = if grid.is_list || options.header == Some(false) {
        0
    } else {
        grid.rows().take(5).take_while(is_words).count()
    };
    let top = words.max(usize::from(options.header == Some(true)));
    let rows = grid.rows().skip(top);
    let cells = rows.clone().flat_map(Row::cells);
    let widths = || rows.clone().map(|row| row.cells().count());
    let has_headings = top > 0
        && grid.row(top - 1).cells().count() > 1
        && Some(grid.row(top - 1).cells().count()) == widths().next();
    let is_wrapped = || {
        (rows.len() == 1 || (cells.clone().count() + 1).is_power_of_two())
            && !has_headings
            && cells.clone().all(|cell| is_meant_as_number(cell.text))
    };
    let is_table = grid
        .rows()
        .take(top)
        .any(|row| row.cells().filter(|cell| is_known_heading(cell.text)).count() > 1);
    let is_list = rows.len() > 0
        && !is_table
        && (grid.is_list || widths().all(|width| width == 1) || is_wrapped());
    is_list.then(|| (grid.rows().take(top).collect(), cells))
}

pub(super) fn read(grid: &Grid, options: &ReadOptions) -> Option<Result<NamedGame, ReadError>> {
    let (titles, mut cells) = numbers(grid, options)?;
    let says_cost =
        titles.last().is_some_and(|row| row.cells().any(|cell| COST.contains(&&*key(cell.text))));
    let sense = options.sense.unwrap_or(if says_cost { Sense::Cost } else { Sense::Value });
    let mut build = || {
        let (numerals, mut worths) =
            (Numerals::detect(cells.clone(), options.decimal, grid.delimiter)?, Worths::default());
        loop {
            let piece = cells
                .by_ref()
                .take(1 << 12)
                .map(|cell| numerals.parse(cell))
                .collect::<Result<Vec<_>, _>>()?;
            if piece.is_empty() {
                break;
            }
            worths.append(Worths::from_rationals(piece));
        }
        let skipped = titles.last().map(|row| format!("line {} was taken as a heading", row.line));
        let mut game = vector::table(worths, options.order, sense)
            .map_err(|error| skipped.iter().fold(error, ReadError::within))?;
        game.notes.extend(skipped);
        Ok(game)
    };
    Some(build())
}
