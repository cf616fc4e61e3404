//! Rows of cells, whatever file they came from.

use super::Delimiter;
use crate::limits::{self, MAX_BYTES, MAX_CELLS};
use crate::{Place, ReadError};

/// The rows that are not empty. All cells share one buffer.
#[derive(Default)]
pub(super) struct Grid {
    /// The name of the sheet.
    pub(super) name: Option<String>,
    /// What separated the fields, in a text file.
    pub(super) delimiter: Option<Delimiter>,
    /// Whether the file says that it is just a list of numbers.
    pub(super) is_list: bool,
    text: String,
    /// Where each cell ends in `text`, and whether it is a number in standard notation for sure.
    cells: Vec<(u32, bool)>,
    /// The line of each row, and where its cells end.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    grid: &'a Grid,
    first: usize,
    /// The number of cells up to the last one that is not empty.
    pub(super) width: usize,
    pub(super) line: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) text: &'a str,
    pub(super) is_standard: bool,
    pub(super) place: Place,
}

impl Grid {
    /// Sets a cell of the row being built. Columns count from 0 and must increase.
    pub(super) fn put(
        &mut self,
        column: usize,
        text: &str,
        is_standard: bool,
    ) -> Result<(), ReadError> {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
        let position = self.rows.last().map_or(0, |row| row.1 as usize).saturating_add(column);
        if !text.is_empty() && position >= self.cells.len() {
            limits::check("the number of cells", position, MAX_CELLS)?;
            limits::check(
                "the size of the text in bytes",
                self.text.len() + text.len(),
                MAX_BYTES,
            )?;
            self.cells.resize(position, (self.text.len() as u32, false));
            self.text.push_str(text);
            self.cells.push((self.text.len() as u32, is_standard));
        }
        Ok(())
    }

    pub(super) fn end_row(&mut self, line: usize) {
        if self.cells.len() > self.rows.last().map_or(0, |row| row.1 as usize) {
            self.rows.push((line as u32, self.cells.len() as u32));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1 as usize);
        Row {
            grid: self,
            first,
            width: self.rows[index].1 as usize - first,
            line: self.rows[index].0 as usize,
        }
    }

    pub(super) fn rows(
        &self,
    ) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
    /// The cell in a column, which is empty beyond the end of the row.
    pub(super) fn cell(self, column: usize) -> Cell<'a> {
        let place = Place { line: self.line, column: column + 1 };
        if column >= self.width {
            return Cell { text: "", is_standard: false, place };
        }
        let (end, is_standard) = self.grid.cells[self.first + column];
        let start =
            (self.first + column).checked_sub(1).map_or(0, |before| self.grid.cells[before].0);
        Cell { text: &self.grid.text[start as usize..end as usize], is_standard, place }
    }

    /// The cells that are not empty.
    pub(super) fn cells(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.width).map(move |column| self.cell(column)).filter(|cell| !cell.text.is_empty())
    }
}

impl Cell<'_> {
    /// The column, counted from 0.
    pub(super) fn column(self) -> usize {
        self.place.column - 1
    }

    pub(super) fn error(self, message: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(message).at(self.place)
    }
}
