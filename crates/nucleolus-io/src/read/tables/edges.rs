//! Edge lists.

use super::headings::{ENDS, VALUE, WEIGHT, key};
use super::table::Table;
use crate::read::grid::{Cell, Grid, Row};
use crate::read::names::tidy;
use crate::read::network::Network;
use crate::read::numerals::{is_meant_as_number, is_numeric};
use crate::{GameKind, NamedGame, ReadError, ReadOptions};

/// The columns of the two ends, if `row` is a header that names them. `u` and `v` count only if
/// they cannot be an edge with a weight, or the players of a table.
pub(super) fn ends(row: Row<'_>) -> Option<[usize; 2]> {
    let keys: Vec<_> = row.cells().take(100).map(|cell| (key(cell.text), cell.column())).collect();
    let column = |word: &str| keys.iter().find(|entry| entry.0 == word).map(|entry| entry.1);
    let is_plausible = |pair: &&[&str; 2]| {
        pair[0] != "u" || row.cells().skip(2).all(|cell| WEIGHT.contains(&&*key(cell.text)))
    };
    ENDS.iter()
        .filter(is_plausible)
        .find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

/// A first row is data if it has a weight or if one of its names comes again, and a header if it
/// has words where the others have numbers.
fn looks_like_header<'a>(first: Row<'a>, rest: &mut dyn Iterator<Item = Row<'a>>) -> Option<bool> {
    let cells: Vec<_> = first.cells().collect();
    if cells.iter().any(|cell| is_meant_as_number(cell.text)) {
        return Some(false);
    }
    let (mut numeric, mut rows) = (vec![true; cells.len()], 0);
    for row in rest {
        if cells
            .iter()
            .take(2)
            .any(|name| cells.iter().take(2).any(|end| row.cell(end.column()).text == name.text))
        {
            return Some(false);
        }
        cells.iter().zip(&mut numeric).for_each(|(cell, numeric)| {
            *numeric = *numeric && is_numeric(row.cell(cell.column()).text)
        });
        rows += 1;
    }
    if rows == 0 { Some(false) } else { numeric.contains(&true).then_some(true) }
}

pub(super) fn read(
    grid: &Grid,
    kind: GameKind,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    // A header of `u,v` is an edge if u or v is also a vertex further down.
    let is_vertex = |cell: Cell<'_>| {
        grid.rows()
            .flat_map(Row::cells)
            .any(|other| other.place.line != cell.place.line && other.text == cell.text)
    };
    let is_known = |row: Row<'_>| {
        ends(row).is_some_and(|ends| {
            !ends.into_iter().any(|end| row.cell(end).text.len() == 1 && is_vertex(row.cell(end)))
        })
    };
    let table = Table::new(grid, options, is_known, looks_like_header)?;
    let [source, target] = table.header.and_then(ends).unwrap_or_else(|| {
        [0, 1].map(|index| table.columns.get(index).copied().unwrap_or(table.columns[0] + 1))
    });
    let others: Vec<_> = table
        .columns
        .iter()
        .copied()
        .filter(|&column| column != source && column != target)
        .collect();
    let weights = weight_column(&table, &others, kind, options)?;
    let numerals = table.numerals(table.rows().filter_map(|row| Some(row.cell(weights?))))?;

    let mut network = Network::default();
    for row in table.rows() {
        table.check_width(row)?;
        if let Some(end) =
            [source, target].map(|end| row.cell(end)).into_iter().find(|end| end.text.is_empty())
        {
            return Err(
                end.error("an edge needs two ends; if this line is a remark, start it with #")
            );
        }
        let weight = weights.map_or(Ok(1.into()), |column| numerals.parse(row.cell(column)))?;
        network.add_edge(
            &tidy(row.cell(source).text),
            &tidy(row.cell(target).text),
            weight,
            row.cell(source).place,
        )?;
    }
    if let Some((first, second)) = network.vertices.lookalikes() {
        return Err(ReadError::invalid(format!(
            "the vertices {first:?} and {second:?} are the same number written in two ways; make them agree"
        )));
    }
    let doubt = network.vertices.doubt();
    let mut game = network.game(kind, options.capacity, &options.capacities)?;
    game.notes.extend(doubt);
    if kind != GameKind::Matching && !table.find(WEIGHT).is_empty() {
        game.notes.push(format!("edge weights play no part in a game of type {kind}"));
    }
    game.notes.extend(table.notes);
    Ok(game)
}

/// The column of weights, if the game has any.
fn weight_column(
    table: &Table<'_>,
    others: &[usize],
    kind: GameKind,
    options: &ReadOptions,
) -> Result<Option<usize>, ReadError> {
    if table.header.is_none() {
        // Without a header, a third field that is no number may be the rest of a name.
        let stray = table
            .rows()
            .flat_map(|row| others.iter().map(move |&column| row.cell(column)))
            .find(|cell| !cell.text.is_empty() && !is_numeric(cell.text));
        if let Some(cell) = stray.filter(|_| options.column.is_none()) {
            return Err(cell.error(format!("{:?} is not a weight; quote names that hold the delimiter, or add the header source,target", cell.text)));
        }
    }
    if kind != GameKind::Matching
        || options.column.as_ref().is_some_and(|column| column.eq_ignore_ascii_case("none"))
    {
        return Ok(None);
    }
    let named = [WEIGHT, VALUE]
        .into_iter()
        .map(|words| table.find(words))
        .find(|found| found.iter().any(|column| others.contains(column)));
    let numeric: Vec<_> = others
        .iter()
        .copied()
        .filter(|&column| table.is_mostly(column, is_meant_as_number))
        .collect();
    match (named, &numeric[..]) {
        (Some(named), _) => table
            .number_column(
                named.into_iter().filter(|column| others.contains(column)).collect(),
                |_| true,
            )
            .map(Some),
        _ if options.column.is_some() => table.chosen_column(),
        (None, []) => Ok(None),
        (None, &[column]) if table.header.is_none() => Ok(Some(column)),
        (None, _) => Err(table.which_column(&numeric, ", or --column none if every weight is 1")),
    }
}
