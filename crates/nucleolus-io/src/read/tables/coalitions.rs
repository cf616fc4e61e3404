//! Tables with a row per coalition: its members in one cell, or a 0/1 column per player.

use nucleolus_mps::Sense;

use super::headings::{COALITION, COST, VALUE, WEIGHT, key};
use super::is_known_heading;
use super::listing::{Listed, Listing};
use super::members::Notation;
use super::table::{Table, has_words_above_numbers};
use crate::read::grid::{Cell, Grid, Row};
use crate::read::names::{Names, tidy};
use crate::read::{Delimiter, sets};
use crate::{GameKind, NamedGame, Place, ReadError, ReadOptions};

fn flag(text: &str) -> Option<bool> {
    let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_any(&["1", "1.0", "1,0", "1.00", "x", "true", "yes", "y"]) {
        Some(true)
    } else {
        is_any(&["", "0", "0.0", "0,0", "0.00", "-", "false", "no", "n"]).then_some(false)
    }
}

pub(super) fn read_table(grid: &Grid, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    let (table, listing, column) = read(grid, options)?;
    let heading = key(table.heading(column));
    let sense = match options.sense {
        Some(sense) => sense,
        None if COST.contains(&&*heading) => Sense::Cost,
        None if VALUE.contains(&&*heading)
            || table.header.is_none()
            || options.column.is_some() =>
        {
            Sense::Value
        }
        None => {
            let heading = table.heading(column);
            let message = format!(
                "it is not clear what {heading:?} holds; say --cost for costs, --column {heading:?} for values, or give --type if the rows are players"
            );
            return Err(ReadError::ambiguous(message)
                .at(table.header.map_or(listing.end, |header| header.cell(column).place)));
        }
    };
    Ok(NamedGame { notes: table.notes, ..listing.game(sense, options.missing)? })
}

pub(super) fn read_sets(
    grid: &Grid,
    kind: GameKind,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    let (table, Listing { names, rows, .. }, _) = read(grid, options)?;
    let places: Vec<_> = rows.iter().map(|row| row.place).collect();
    let set = |row: Listed| {
        Ok((
            row.members,
            row.worth.ok_or_else(|| ReadError::invalid("this set has no weight").at(row.place))?,
        ))
    };
    let listed = rows.into_iter().map(set).collect::<Result<_, ReadError>>()?;
    Ok(NamedGame { notes: table.notes, ..sets::game(kind, names.list, listed, |set| places[set])? })
}

/// The table, its rows, and the column of worths.
fn read<'a>(
    grid: &'a Grid,
    options: &'a ReadOptions,
) -> Result<(Table<'a>, Listing, usize), ReadError> {
    let is_number_heading = |cell: Cell<'_>| {
        is_known_heading(cell.text)
            && [VALUE, COST, WEIGHT].iter().any(|words| words.contains(&&*key(cell.text)))
    };
    // A title in a space-separated file has many fields too, but more or fewer than the data.
    let is_known = |row: Row<'_>| {
        let fits = grid.delimiter != Some(Delimiter::Space)
            || row.cells().all(|cell| is_known_heading(cell.text))
            || grid.rows().next_back().is_some_and(|last| last.width == row.width);
        row.cells().count() > 1 && row.cells().any(is_number_heading) && fits
    };
    let table = Table::new(grid, options, is_known, |first, rest| {
        Some(has_words_above_numbers(first, rest))
    })?;

    // A column of zeros and ones is a player, even one called C or V.
    let is_player = |column: usize| {
        let is_set = |row: Row<'_>| flag(row.cell(column).text) == Some(true);
        let is_named = is_known_heading(table.heading(column));
        table.header.is_some()
            && !is_named
            && table.is_mostly(column, |text| flag(text).is_some())
            && table.rows().any(is_set)
    };
    let chosen = table.chosen_column()?;
    let members = table.find(COALITION).into_iter().find(|&column| !is_player(column));
    let has_flags = members.is_none() && table.columns.len() > 2;
    let mut players: Vec<_> = table
        .columns
        .iter()
        .copied()
        .filter(|&column| has_flags && Some(column) != chosen && is_player(column))
        .collect();
    let find = |words| {
        table.find(words).into_iter().filter(|column| !players.contains(column)).collect::<Vec<_>>()
    };
    let named = match [find(COST), find(VALUE), find(WEIGHT)] {
        [costs, ..] if options.sense == Some(Sense::Cost) && !costs.is_empty() => costs,
        [costs, values, weights]
            if options.kind.is_some_and(|kind| kind != GameKind::Table) && !weights.is_empty()
                || costs.is_empty() && values.is_empty() =>
        {
            weights
        }
        [costs, values, _] => [costs, values].concat(),
    };
    if named.is_empty() && players.len() == table.columns.len() {
        players.pop();
    }
    let members = members.unwrap_or_else(|| {
        table.columns.iter().copied().find(|column| !named.contains(column)).unwrap_or(0)
    });
    let worths = match table.header {
        None if table.is_two_columns() && table.columns.len() > 1 => table.columns[1],
        None => return Err(grid.row(0).cell(0).error("a table needs a header such as coalition,value, and an edge list or player list needs --type")),
        Some(_) => table.number_column(named, |column| if players.is_empty() { column == members } else { players.contains(&column) })?,
    };

    let pairs =
        table.rows().map(|row| table.pair(row, members, worths)).collect::<Result<Vec<_>, _>>()?;
    let numerals = table.numerals(pairs.iter().map(|pair| pair.1))?;
    let notation =
        Notation::detect(pairs.iter().map(|pair| &*pair.0).filter(|_| players.is_empty()));
    let mut names = Names::default();
    for cell in players.iter().filter_map(|&column| Some(table.header?.cell(column))) {
        names
            .insert(&tidy(cell.text))
            .then_some(())
            .ok_or_else(|| cell.error(format!("there are two columns for {:?}", cell.text)))?;
    }
    let mut rows = Vec::with_capacity(pairs.len());
    for (row, (text, cell)) in table.rows().zip(&pairs) {
        let place = Place { column: players.first().unwrap_or(&members) + 1, ..cell.place };
        let members = if players.is_empty() {
            by_name(&notation, text, &mut names).map_err(|error| error.at(place))?
        } else {
            by_flag(row, &players)?
        };
        rows.push(Listed {
            members,
            worth: (!cell.text.is_empty()).then(|| numerals.parse(*cell)).transpose()?,
            place,
            worth_column: cell.place.column,
        });
    }
    let end = Place { line: grid.row(grid.len() - 1).line + 1, column: 1 };
    Ok((table, Listing { names, rows, end, has_header_names: !players.is_empty() }, worths))
}

fn by_name(notation: &Notation, text: &str, names: &mut Names) -> Result<Vec<usize>, ReadError> {
    let members = notation.members(text);
    let numbers: Vec<_> = members.iter().map(|name| names.number(name)).collect();
    let mut sorted = numbers.clone();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        _ if members.iter().any(String::is_empty) => {
            Err(ReadError::invalid(format!("a name is missing in {text:?}")))
        }
        Some(pair) => {
            Err(ReadError::invalid(format!("{:?} is in this coalition twice", names.list[pair[0]])))
        }
        None => Ok(numbers),
    }
}

fn by_flag(row: Row<'_>, columns: &[usize]) -> Result<Vec<usize>, ReadError> {
    let is_member = |cell: Cell<'_>| {
        flag(cell.text)
            .ok_or_else(|| cell.error(format!("expected 0 or 1, but found {:?}", cell.text)))
    };
    let flags =
        columns.iter().map(|&column| is_member(row.cell(column))).collect::<Result<Vec<_>, _>>()?;
    Ok((0..flags.len()).filter(|&player| flags[player]).collect())
}
