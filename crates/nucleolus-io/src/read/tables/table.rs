//! A grid cut into titles, a header and rows of data.

use std::borrow::Cow;

use super::headings::key;
use crate::error::suggestion;
use crate::read::Delimiter;
use crate::read::grid::{Cell, Grid, Row};
use crate::read::numerals::{Numerals, is_meant_as_number, is_numeric};
use crate::{ReadError, ReadOptions};

/// How far down a header may be.
const MOST_TITLES: usize = 30;

pub(super) struct Table<'a> {
    grid: &'a Grid,
    options: &'a ReadOptions,
    pub(super) header: Option<Row<'a>>,
    start: usize,
    /// The columns that have a heading or, without a header, any data.
    pub(super) columns: Vec<usize>,
    pub(super) notes: Vec<String>,
}

impl<'a> Table<'a> {
    /// The header is the first row that `is_known`. Failing that, rows with a single cell are titles,
    /// and `looks_like_header` judges the next one, or says that it cannot.
    pub(super) fn new(
        grid: &'a Grid,
        options: &'a ReadOptions,
        is_known: impl Fn(Row<'_>) -> bool,
        looks_like_header: impl FnOnce(Row<'a>, &mut dyn Iterator<Item = Row<'a>>) -> Option<bool>,
    ) -> Result<Self, ReadError> {
        let known = grid
            .rows()
            .take(MOST_TITLES)
            .position(&is_known)
            .filter(|_| options.header != Some(false));
        // Of a header in two rows, the lower one is over the columns.
        let known =
            known.map(|top| top + usize::from(top + 1 < grid.len() && is_known(grid.row(top + 1))));
        let is_title = |row: &Row<'_>| {
            row.cells().count() == 1 && !row.cells().all(|cell| is_meant_as_number(cell.text))
        };
        let top = known.unwrap_or_else(|| {
            grid.rows().take(MOST_TITLES.min(grid.len() - 1)).take_while(is_title).count()
        });
        let first = grid.row(top);
        let has_header = options
            .header
            .or(known.map(|_| true))
            .or_else(|| looks_like_header(first, &mut grid.rows().skip(top + 1)));
        let unsure = || {
            ReadError::ambiguous(
                "this row may be a header or data; say which with --header yes or --header no",
            )
            .at(first.cell(0).place)
        };
        let has_header = has_header.ok_or_else(unsure)?;

        let mut table = Self {
            grid,
            options,
            header: has_header.then_some(first),
            start: top + usize::from(has_header),
            columns: Vec::new(),
            notes: Vec::new(),
        };
        table.notes.extend(
            (top > 0).then(|| format!("the text above line {} was taken as a title", first.line)),
        );
        table.notes.extend(
            (has_header && known.is_none() && options.header.is_none())
                .then(|| format!("line {} was taken as a header", first.line)),
        );
        table.columns = match table.header {
            Some(header) => header.cells().map(Cell::column).collect(),
            None => table
                .rows()
                .flat_map(Row::cells)
                .map(Cell::column)
                .collect::<std::collections::BTreeSet<_>>()
                .into_iter()
                .collect(),
        };
        if table.rows().next().is_none() {
            return Err(first.cell(0).error("there is no game here: nothing follows the header"));
        }
        Ok(table)
    }

    /// The rows of data. A header that is repeated, as when files are joined, is left out.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let header = self.header;
        let texts = |row: Row<'a>| row.cells().map(|cell| cell.text);
        self.grid
            .rows()
            .skip(self.start)
            .filter(move |&row| header.is_none_or(|header| !texts(row).eq(texts(header))))
    }

    /// Whether spaces within names have cut them into several fields.
    fn has_spilled_names(&self) -> bool {
        self.grid.delimiter == Some(Delimiter::Space)
            && self.header.is_none_or(|_| self.columns.len() == 2)
    }

    /// Whether there is just a column of names and a column of numbers.
    pub(super) fn is_two_columns(&self) -> bool {
        self.columns.len() == 2 || self.has_spilled_names()
    }

    /// Fails on a row that goes on beyond the header, since an unquoted delimiter has then moved its
    /// cells.
    pub(super) fn check_width(&self, row: Row<'_>) -> Result<(), ReadError> {
        match self.header.filter(|header| row.width > header.width && self.grid.delimiter.is_some()) {
            Some(header) => Err(row.cell(header.width).error("this row has more fields than the header; put quotes round any name or number that holds the delimiter")),
            None => Ok(()),
        }
    }

    /// The name and the number of a row, given their columns.
    pub(super) fn pair(
        &self,
        row: Row<'a>,
        name: usize,
        number: usize,
    ) -> Result<(Cow<'a, str>, Cell<'a>), ReadError> {
        if !self.has_spilled_names() || name > number || row.width <= 2 {
            self.check_width(row)?;
            return Ok((
                row.cell(name).text.into(),
                row.cell(if self.has_spilled_names() && name < number { 1 } else { number }),
            ));
        }
        let words: Vec<_> = row.cells().map(|cell| cell.text).collect();
        if is_numeric(&words[words.len().saturating_sub(2)..].join(" ")) {
            return Err(row.cell(row.width - 1).error("the field before this may belong to the name or to the number; put the name or the number in quotes"));
        }
        Ok((words[..words.len() - 1].join(" ").into(), row.cell(row.width - 1)))
    }

    pub(super) fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| header.cell(column).text)
    }

    /// The columns whose headings are among `words`, in the order of the words.
    pub(super) fn find(&self, words: &[&str]) -> Vec<usize> {
        let keys: Vec<_> =
            self.columns.iter().map(|&column| (key(self.heading(column)), column)).collect();
        words
            .iter()
            .flat_map(|word| keys.iter().filter(move |entry| entry.0 == *word))
            .map(|entry| entry.1)
            .collect()
    }

    /// Whether most of a column's cells pass `test`. Only the first rows are looked at.
    pub(super) fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let cells =
            self.rows().take(200).map(|row| row.cell(column).text).filter(|text| !text.is_empty());
        2 * cells.clone().filter(|text| test(text)).count() > cells.count()
    }

    /// The column that the option names, if it names one.
    pub(super) fn chosen_column(&self) -> Result<Option<usize>, ReadError> {
        let Some(wanted) = &self.options.column else { return Ok(None) };
        let headings = || self.columns.iter().map(|&column| self.heading(column));
        let named =
            self.columns.iter().copied().find(|&column| {
                self.heading(column).to_lowercase() == wanted.trim().to_lowercase()
            });
        let numbered = || {
            wanted
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|column| self.columns.contains(column))
        };
        let unknown = || {
            ReadError::invalid(format!(
                "--column {wanted} is none of the headings {:?}{}",
                headings().collect::<Vec<_>>(),
                suggestion(wanted, headings())
            ))
        };
        named.or_else(numbered).map(Some).ok_or_else(unknown)
    }

    /// The column of numbers: the chosen one, else the only one of those `named`, else the only
    /// numeric one that is not `taken`.
    pub(super) fn number_column(
        &self,
        named: Vec<usize>,
        taken: impl Fn(usize) -> bool,
    ) -> Result<usize, ReadError> {
        let others: Vec<_> =
            self.columns.iter().copied().filter(|&column| !taken(column)).collect();
        let numeric = || {
            others
                .iter()
                .copied()
                .filter(|&column| others.len() == 1 || self.is_mostly(column, is_numeric))
                .collect()
        };
        let candidates = self.chosen_column()?.map_or_else(
            || if named.is_empty() { numeric() } else { named },
            |chosen| vec![chosen],
        );
        match candidates[..] {
            [column] => Ok(column),
            [] => Err(self.grid.row(self.start).cell(0).error("there is no column of numbers")),
            _ => Err(self.which_column(&candidates, "")),
        }
    }

    pub(super) fn which_column(&self, candidates: &[usize], alternative: &str) -> ReadError {
        let name = |&column: &usize| {
            if self.header.is_some() {
                format!("--column {:?}", self.heading(column))
            } else {
                format!("--column {}", column + 1)
            }
        };
        let choices = candidates.iter().take(8).map(name).collect::<Vec<_>>().join(" or ");
        let place = self.header.unwrap_or(self.grid.row(self.start)).cell(candidates[0]).place;
        ReadError::ambiguous(format!(
            "it is not clear which column holds the numbers; say {choices}{alternative}"
        ))
        .at(place)
    }

    pub(super) fn numerals(
        &self,
        cells: impl Iterator<Item = Cell<'a>>,
    ) -> Result<Numerals, ReadError> {
        Numerals::detect(cells, self.options.decimal, self.grid.delimiter)
    }
}

/// A row is a header if it has words in a column where the next has a number.
pub(super) fn has_words_above_numbers<'a>(
    first: Row<'a>,
    rest: &mut dyn Iterator<Item = Row<'a>>,
) -> bool {
    let Some(second) = rest.next() else { return false };
    let last = |row: Row<'a>| row.cell(row.width - 1);
    let is_heading = |above: Cell<'_>, below: Cell<'_>| {
        !is_meant_as_number(above.text) && is_numeric(below.text)
    };
    is_heading(last(first), last(second))
        || !first.cells().any(|cell| is_meant_as_number(cell.text))
            && first.cells().any(|cell| is_heading(cell, second.cell(cell.column())))
}
