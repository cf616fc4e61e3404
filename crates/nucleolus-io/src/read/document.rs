//! Telling the formats apart.

use std::borrow::Cow;

use super::grid::Grid;
use super::{decode, text, workbook};
use crate::{ReadError, ReadErrorKind, ReadOptions};

pub(super) enum Document<'a> {
    Json(Cow<'a, str>),
    Dimacs(Cow<'a, str>),
    /// The sheets of a workbook, or the one grid of a text file.
    Sheets(Vec<Grid>),
}

impl<'a> Document<'a> {
    pub(super) fn open(
        bytes: &'a [u8],
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        if bytes.starts_with(b"PK\x03\x04") {
            return workbook::read(bytes, options.sheet.as_deref()).map(Self::Sheets);
        }
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(ReadError::invalid(
                "this is an old or password-protected Excel file; save it as plain xlsx or as CSV",
            ));
        }
        let text = decode(bytes, options.encoding.as_deref(), notes)?;
        // A coalition table may open with a brace too, but then no key follows.
        let first = text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty() && !line.starts_with(['#', '/']))
            .unwrap_or_default();
        let is_json = first.strip_prefix('{').is_some_and(|rest| {
            rest.trim_start().is_empty()
                || rest.trim() == "}"
                || rest.contains(':')
                || rest.trim_start().starts_with('"') && !rest.contains('}')
        });
        Ok(if is_json {
            Self::Json(text)
        } else if text::is_dimacs(&text) {
            Self::Dimacs(text)
        } else {
            Self::Sheets(vec![
                text::read_literal(&text)
                    .unwrap_or_else(|| text::read_delimited(&text, options))?,
            ])
        })
    }
}

/// The content of the one sheet that `read` accepts.
pub(super) fn only_readable<T>(
    sheets: &[Grid],
    notes: &mut Vec<String>,
    read: impl Fn(&Grid) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let name = |sheet: &Grid| format!("{:?}", sheet.name.as_deref().unwrap_or_default());
    if let [sheet] = sheets {
        return read(sheet);
    }
    let (good, bad): (Vec<_>, Vec<_>) =
        sheets.iter().map(|sheet| (sheet, read(sheet))).partition(|entry| entry.1.is_ok());
    let largest = sheets.iter().map(Grid::len).max();
    let is_open = bad
        .iter()
        .any(|entry| entry.1.as_ref().is_err_and(|error| error.kind() != ReadErrorKind::Invalid));
    match <[_; 1]>::try_from(good) {
        // A small sheet that happens to be readable must not hide a mistake on the main one.
        Ok([(sheet, content)]) if Some(sheet.len()) == largest && !is_open => {
            notes.push(format!("read the sheet {}; --sheet picks another", name(sheet)));
            content
        }
        Err(good) if good.is_empty() => match bad.into_iter().max_by_key(|entry| entry.0.len()) {
            Some((sheet, content)) => {
                content.map_err(|error| error.within(format!("on the sheet {}", name(sheet))))
            }
            None => Err(ReadError::invalid("there is no game here: every sheet is empty")),
        },
        _ => Err(ReadError::ambiguous(format!(
            "pick one of the sheets {} with --sheet",
            sheets.iter().map(name).collect::<Vec<_>>().join(", ")
        ))),
    }
}
