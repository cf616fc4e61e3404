//! CSV, TSV and space-separated text.
//!
//! The `csv` crate does not fit: here a quote may follow spaces, braces protect `{1,2}`, and the
//! delimiter may be any run of white space.

use std::borrow::Cow;

use super::delimiter::detect;
use crate::read::Delimiter;
use crate::read::grid::Grid;
use crate::read::numerals::is_numeric;
use crate::{Place, ReadError, ReadOptions};

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//")
}

impl Delimiter {
    pub(super) fn matches(self, c: char) -> bool {
        match self {
            Self::Tab => c == '\t',
            Self::Semicolon => c == ';',
            Self::Comma => c == ',',
            Self::Bar => c == '|',
            Self::Space => c == ' ' || c == '\t',
            Self::Line => false,
        }
    }
}

/// Splits the first record off `text`, and returns what follows it. The record goes on past the end
/// of the line only within quotes. `None` means that a quote is never closed.
pub(super) fn split_record<'a>(
    mut text: &'a str,
    delimiter: Delimiter,
    fields: &mut Vec<Cow<'a, str>>,
) -> Option<&'a str> {
    fields.clear();
    let ends_field = |c: char| c == '\n' || delimiter.matches(c);
    loop {
        text = text.trim_start_matches(|c| c == ' ' || c == '\t' && delimiter != Delimiter::Tab);
        let mut quoted = None;
        if let Some(rest) = text.strip_prefix('"') {
            let mut end = rest.find('"')?;
            while rest[end + 1..].starts_with('"') {
                end += 2 + rest[end + 2..].find('"')?;
            }
            // Anything but spaces after the closing quote shows that the quotes were part of the text.
            let after = &rest[end + 1..];
            if after[..after.find(ends_field).unwrap_or(after.len())].trim().is_empty() {
                (quoted, text) = (Some(rest[..end].replace("\"\"", "\"")), after);
            }
        }
        let closing = text
            .starts_with(['{', '['])
            .then(|| text[1..].find(['}', ']', '{', '[', '\n']))
            .flatten();
        let protected =
            closing.filter(|&end| text[end + 1..].starts_with(['}', ']'])).map_or(0, |end| end + 1);
        let (plain, rest) = text
            .split_at(text[protected..].find(ends_field).map_or(text.len(), |end| protected + end));
        fields.push(quoted.map_or(plain.into(), Cow::Owned));
        match rest.strip_prefix(|c| delimiter.matches(c)) {
            Some(next) => text = next,
            None => return Some(rest.strip_prefix('\n').unwrap_or(rest)),
        }
    }
}

pub(in crate::read) fn read_delimited(
    text: &str,
    options: &ReadOptions,
) -> Result<Grid, ReadError> {
    // Excel can name the delimiter on the first line.
    let first = text.lines().next().unwrap_or_default();
    let marks = [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Bar];
    let named = first
        .trim_matches('"')
        .strip_prefix("sep=")
        .and_then(|rest| marks.into_iter().find(|mark| rest.starts_with(|c| mark.matches(c))));
    let mut rest = if named.is_some() { &text[first.len()..] } else { text };
    let delimiter = options.delimiter.or(named).map_or_else(|| detect(rest, options), Ok)?;

    let (mut grid, mut line, mut fields) = (Grid::default(), 1, Vec::new());
    grid.delimiter = Some(delimiter);
    while !rest.is_empty() {
        let (this_line, others) = rest.split_once('\n').unwrap_or((rest, ""));
        let after = if is_comment(this_line) {
            check_comment(this_line, delimiter, &grid)
                .map_err(|error| error.at(Place { line, column: 1 }))?;
            others
        } else {
            let unclosed = || {
                ReadError::invalid("a quote opens on this line and is never closed")
                    .at(Place { line, column: 1 })
            };
            let after = split_record(rest, delimiter, &mut fields).ok_or_else(unclosed)?;
            fields
                .iter()
                .enumerate()
                .try_for_each(|(column, field)| grid.put(column, field, false))?;
            grid.end_row(line);
            after
        };
        line += rest[..rest.len() - after.len()].bytes().filter(|&byte| byte == b'\n').count();
        rest = after;
    }
    Ok(grid)
}

/// A line such as `#1 plant,5` is as likely to be data as a comment, and `#N/A` is a failed formula.
fn check_comment(line: &str, delimiter: Delimiter, grid: &Grid) -> Result<(), ReadError> {
    let Some(rest) =
        line.trim().strip_prefix('#').filter(|rest| !rest.starts_with([' ', '\t', '#']))
    else {
        return Ok(());
    };
    if ["N/A", "DIV/0!", "REF!", "VALUE!", "NAME?", "NUM!"]
        .iter()
        .any(|error| rest.starts_with(error))
    {
        return Err(ReadError::invalid(format!("#{rest} is the error of a spreadsheet formula")));
    }
    let mut fields = Vec::new();
    let is_row = split_record(rest, delimiter, &mut fields).is_some()
        && fields.len() > 1
        && grid.rows().next_back().is_none_or(|row| row.width == fields.len());
    if is_row
        && (fields[1..].iter().any(|field| is_numeric(field.trim()))
            || grid.len() > 0 && delimiter != Delimiter::Space)
    {
        return Err(ReadError::ambiguous(
            "this may be a comment or a name that starts with #; put a space after the #, or the name in quotes",
        ));
    }
    Ok(())
}
