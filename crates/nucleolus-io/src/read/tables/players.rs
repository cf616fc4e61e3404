//! Lists with one number per player.

use nucleolus_exact::Rational;

use super::headings::{CLAIM, COST, NAME, SHARE, VALUE, VOTES, WEIGHT, key};
use super::table::{Table, has_words_above_numbers};
use super::{bare, is_known_heading};
use crate::read::amounts;
use crate::read::grid::{Cell, Grid, Row};
use crate::read::names::{Names, numbered, tidy};
use crate::read::numerals::{Numerals, is_numeric};
use crate::{GameKind, NamedGame, ReadError, ReadOptions};

pub(in crate::read) struct Entries<'a> {
    /// There are none in a bare list of numbers.
    pub(in crate::read) names: Option<Vec<String>>,
    pub(in crate::read) cells: Vec<Cell<'a>>,
    pub(in crate::read) numerals: Numerals,
    notes: Vec<String>,
}

/// The names and numbers of a player list, or with no `kind`, of an allocation.
pub(in crate::read) fn entries<'a>(
    grid: &'a Grid,
    kind: Option<GameKind>,
    options: &'a ReadOptions,
) -> Result<Entries<'a>, ReadError> {
    let is_list =
        grid.is_list || grid.len() == 1 || grid.rows().all(|row| row.cells().count() == 1);
    if let Some((titles, cells)) = bare::numbers(grid, options).filter(|_| is_list) {
        let notes = Vec::from_iter(
            titles.last().map(|row| format!("line {} was taken as a heading", row.line)),
        );
        return Ok(Entries {
            names: None,
            numerals: Numerals::detect(cells.clone(), options.decimal, grid.delimiter)?,
            cells: cells.collect(),
            notes,
        });
    }
    let words: &[&[&str]] = match kind {
        Some(GameKind::Voting) => &[VOTES, WEIGHT],
        Some(GameKind::Bankruptcy) => &[CLAIM],
        Some(_) => &[COST],
        None => &[&SHARE[..1], &SHARE[1..4], VALUE],
    };
    let is_known = |row: Row<'_>| {
        row.cells().count() > 1
            && row.cells().any(|cell| {
                is_known_heading(cell.text)
                    && words.iter().any(|words| words.contains(&&*key(cell.text)))
            })
            && (grid.delimiter != Some(crate::Delimiter::Space)
                || row.cells().all(|cell| is_known_heading(cell.text)))
    };
    // In `state,2024` the number may be a heading.
    let looks_like_header = |first: Row<'a>, rest: &mut dyn Iterator<Item = Row<'a>>| {
        let has_words = has_words_above_numbers(first, rest);
        (has_words
            || !first.cells().any(|cell| {
                NAME.contains(&&*cell.text.to_lowercase()) && first.cells().count() == 2
            }))
        .then_some(has_words)
    };
    let table = Table::new(grid, options, is_known, looks_like_header)?;
    let named = words
        .iter()
        .map(|words| table.find(words))
        .find(|found| !found.is_empty())
        .unwrap_or_default();
    let is_text =
        |&column: &usize| !named.contains(&column) && !table.is_mostly(column, is_numeric);
    let name = table.find(NAME).first().copied().or(table.columns.iter().copied().find(is_text));
    let name =
        name.or(table.columns.iter().copied().find(|column| !named.contains(column))).unwrap_or(0);
    let number = if table.header.is_none()
        && table.is_two_columns()
        && name == table.columns[0]
        && table.columns.len() > 1
    {
        table.columns[1]
    } else {
        table.number_column(named, |column| column == name)?
    };

    let pairs =
        table.rows().map(|row| table.pair(row, name, number)).collect::<Result<Vec<_>, _>>()?;
    let numerals = table.numerals(pairs.iter().map(|pair| pair.1))?;
    let (mut names, mut cells, mut notes) =
        (Names::default(), Vec::<Cell<'_>>::new(), table.notes.clone());
    for (text, cell) in pairs {
        let at_name = |message: String| {
            ReadError::invalid(message).at(crate::Place { column: name + 1, ..cell.place })
        };
        if ["total", "totals", "sum", "grandtotal"].contains(&&*key(&text)) {
            let above =
                cells.iter().map(|&cell| numerals.parse(cell)).sum::<Result<Rational, _>>()?;
            if numerals.parse(cell)? != above && kind.is_some() {
                return Err(at_name(format!(
                    "{text:?} looks like a total, but the rows above add up to {above}; remove the row, or rename the player"
                )));
            }
            notes.push(format!("line {} was taken as a total, not as a player", cell.place.line));
        } else if text.is_empty() {
            return Err(at_name("a name is missing here".into()));
        } else if names.insert(&tidy(&text)) {
            cells.push(cell);
        } else {
            let first = names.get(&tidy(&text)).map_or(0, |player| cells[player].place.line);
            return Err(at_name(format!("{text:?} is already on line {first}")));
        }
    }
    Ok(Entries { names: Some(names.list), cells, numerals, notes })
}

pub(super) fn read(
    grid: &Grid,
    kind: GameKind,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    let Entries { names, cells, numerals, notes } = entries(grid, Some(kind), options)?;
    let numbers = cells.iter().map(|&cell| numerals.parse(cell)).collect::<Result<_, _>>()?;
    let threshold = if kind == GameKind::Voting { &options.quota } else { &options.estate };
    let game = amounts::game(
        kind,
        names.unwrap_or_else(|| numbered(cells.len())),
        numbers,
        threshold.clone(),
        |player| cells[player].place,
    )?;
    Ok(NamedGame { notes, ..game })
}
