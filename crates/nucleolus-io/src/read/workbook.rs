//! Workbooks in the xlsx format.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::Grid;
use crate::ReadError;
use crate::limits::{self, MAX_UNPACKED_BYTES};

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::invalid(format!(
        "this is not a readable xlsx workbook ({cause}); save it again as xlsx or as CSV"
    ))
}

/// The sheet that is `wanted`, or else every visible one that is not empty.
pub(super) fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Grid>, ReadError> {
    check_unpacked_size(bytes)?;
    // The parser indexes by numbers that it finds in the file.
    std::panic::catch_unwind(|| sheets(bytes, wanted))
        .unwrap_or_else(|_| Err(damaged("its parts do not fit together")))
}

/// The sizes that an archive states can lie, so its parts are also unpacked into a counter.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ReadError> {
    let check = |size: u128| {
        limits::check(
            "the unpacked size of the workbook in bytes",
            size.try_into().unwrap_or(usize::MAX),
            MAX_UNPACKED_BYTES,
        )
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut size = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        check(u128::from(size) + u128::from(part.size()))?;
        size += io::copy(&mut part.take(MAX_UNPACKED_BYTES as u64 + 1), &mut io::sink())
            .map_err(damaged)?;
        check(size.into())?;
    }
    Ok(())
}

fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Grid>, ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_chosen = |sheet: &&calamine::Sheet| match wanted {
        Some(wanted) => sheet.name.to_lowercase() == wanted.to_lowercase(),
        None => sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
    };
    let names: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(is_chosen)
        .map(|sheet| sheet.name.clone())
        .collect();
    if let Some(wanted) = wanted.filter(|_| names.is_empty()) {
        return Err(ReadError::invalid(format!(
            "there is no sheet {wanted:?}; the sheets are {:?}",
            workbook.sheet_names()
        )));
    }
    let (mut grids, mut cells_so_far) = (Vec::new(), 0usize);
    for name in names {
        let (mut grid, mut last) = (Grid::default(), None);
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut is_comment = None;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            if last >= Some((row, column)) {
                return Err(damaged("its cells are out of order"));
            }
            if let Some((before, width)) = last.replace((row, column)).filter(|last| last.0 != row)
            {
                grid.end_row(before as usize + 1);
                (is_comment, cells_so_far) = (None, cells_so_far + width as usize);
                limits::check("the number of cells", cells_so_far, limits::MAX_CELLS)?;
            }
            let (text, is_number) = content(cell.get_value());
            if !text.trim().is_empty() && !*is_comment.get_or_insert_with(|| text.starts_with("# "))
            {
                grid.put(column as usize, &text, is_number)?;
            }
        }
        grid.end_row(last.map_or(0, |last| last.0 as usize + 1));
        grid.name = Some(name);
        grids.extend((grid.len() > 0).then_some(grid));
    }
    Ok(grids)
}

/// A cell as text, and whether it is a number. A number is the shortest decimal that gives its
/// float, which is what was typed.
fn content<'a>(value: &'a DataRef<'_>) -> (Cow<'a, str>, bool) {
    match value {
        DataRef::Int(number) => (number.to_string().into(), true),
        DataRef::Float(number) => (number.to_string().into(), true),
        DataRef::String(text) => (text.into(), false),
        DataRef::SharedString(text) => ((*text).into(), false),
        DataRef::Bool(flag) => (flag.to_string().into(), false),
        DataRef::DateTime(date) => (format!("the date or time {date}").into(), false),
        DataRef::DateTimeIso(date) | DataRef::DurationIso(date) => {
            (format!("the date or time {date}").into(), false)
        }
        DataRef::Error(error) => (error.to_string().into(), false),
        DataRef::Empty => ("".into(), false),
    }
}
