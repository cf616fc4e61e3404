//! Working out what separates the fields.

use std::borrow::Cow;

use super::delimited::{is_comment, split_record};
use crate::read::Delimiter::{self, Bar, Comma, Line, Semicolon, Space, Tab};
use crate::read::numerals::is_numeric;
use crate::read::tables::is_known_heading;
use crate::{GameKind, Place, ReadError, ReadOptions};

/// How many lines are looked at.
const SAMPLE: usize = 300;

fn fields(line: &str, delimiter: Delimiter) -> Vec<Cow<'_, str>> {
    let mut fields = Vec::new();
    split_record(line, delimiter, &mut fields);
    fields.retain(|field| !field.trim().is_empty());
    fields
}

fn content(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let is_blank =
        |line: &str| line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
    (1..).zip(text.lines()).filter(move |(_, line)| !is_blank(line) && !is_comment(line))
}

pub(super) fn detect(text: &str, options: &ReadOptions) -> Result<Delimiter, ReadError> {
    let sample: Vec<_> = content(text).take(SAMPLE).collect();
    let is_header = |line: &str, delimiter| {
        let fields = fields(line, delimiter);
        let known = fields.iter().filter(|field| is_known_heading(field)).count();
        known >= 2 && (delimiter != Space || known == fields.len())
    };
    for (_, line) in sample.iter().take(30) {
        if let Some(delimiter) = [Tab, Semicolon, Comma, Bar, Space]
            .into_iter()
            .find(|&delimiter| is_header(line, delimiter))
        {
            return Ok(delimiter);
        }
    }
    if options.kind.is_none_or(|kind| !kind.is_network())
        && let Some(delimiter) = of_bare_numbers(text, &sample, options)?
    {
        return Ok(delimiter);
    }

    // Titles and footers may lack the delimiter, but the lines between them all have it.
    let fits = |delimiter: &Delimiter| {
        let has = |(_, line): &&(usize, &str)| fields(line, *delimiter).len() > 1;
        let (count, block) = (
            sample.iter().filter(has).count(),
            sample.iter().skip_while(|line| !has(line)).take_while(has).count(),
        );
        count > 0
            && (10 * count >= 7 * sample.len()
                || count == block
                    && 2 * count >= sample.len()
                    && sample.last().is_some_and(|line| has(&line)))
    };
    let Some(delimiter) = [Tab, Semicolon, Comma, Bar, Space].into_iter().find(fits) else {
        return Ok(Comma);
    };
    // In `Plant 1,5` the comma may be a delimiter or a decimal mark.
    let ends_in_decimal = |line: &str| {
        line.trim()
            .rsplit_once(' ')
            .is_some_and(|(start, last)| !start.contains(',') && is_numeric(last))
    };
    let mut with_commas = sample.iter().filter(|(_, line)| line.contains(','));
    match with_commas.clone().next() {
        Some(&(line, _))
            if delimiter == Comma && with_commas.all(|(_, line)| ends_in_decimal(line)) =>
        {
            let message = "the fields may be separated by commas or by spaces; say which with --delimiter comma or --delimiter space";
            Err(ReadError::ambiguous(message).at(Place { line, column: 1 }))
        }
        _ => Ok(delimiter),
    }
}

/// The delimiter of a file that holds only numbers, below any headings. In such a file a comma or a
/// space may also be part of a number.
fn of_bare_numbers(
    text: &str,
    sample: &[(usize, &str)],
    options: &ReadOptions,
) -> Result<Option<Delimiter>, ReadError> {
    let is_heading = |line: &str| {
        [Tab, Semicolon, Comma, Space]
            .into_iter()
            .all(|mark| !fields(line, mark).iter().all(|field| is_numeric(field.trim())))
    };
    let headings = sample
        .iter()
        .take(5)
        .take_while(|(_, line)| is_heading(line) && !is_numeric(line.trim()))
        .count();
    let rows = &sample[headings..];
    let is_numbers = |delimiter: &Delimiter| {
        rows.iter()
            .all(|(_, line)| fields(line, *delimiter).iter().all(|field| is_numeric(field.trim())))
    };
    let has_columns = |delimiter: Delimiter| {
        sample[..headings].last().zip(rows.first()).is_some_and(|(heading, row)| {
            let width = fields(row.1, delimiter).len();
            width > 1 && fields(heading.1, delimiter).len() == width
        })
    };
    let readings: Vec<_> =
        [Line, Tab, Semicolon, Comma, Space].into_iter().filter(is_numbers).collect();
    if rows.is_empty() || readings.len() < 2 {
        return Ok(readings.first().copied().filter(|_| !rows.is_empty()));
    }
    let has_tabs = rows.iter().any(|(_, line)| line.trim().contains('\t'));
    if let Some(&delimiter) =
        readings.iter().find(|&&mark| mark != Space && has_columns(mark) || mark == Tab && has_tabs)
    {
        return Ok(Some(delimiter));
    }

    // Readings that give the same count are the same. Of the others, those that fit a game remain.
    let is_table = options.kind.is_none_or(|kind| kind == GameKind::Table);
    let count = |delimiter| {
        content(text).skip(headings).map(|(_, line)| fields(line, delimiter).len()).sum::<usize>()
    };
    let splits = |delimiter: &Delimiter| {
        *delimiter == Line
            || content(text)
                .skip(headings)
                .any(|(_, line)| line.trim().contains(|c| delimiter.matches(c)))
    };
    let mut counts: Vec<_> = readings
        .iter()
        .copied()
        .filter(splits)
        .map(|delimiter| (count(delimiter), delimiter))
        .collect();
    counts.dedup_by_key(|entry| entry.0);
    // A list that wraps has a comma on every line but the last, and no heading for a single column.
    let is_column = readings[0] == Line
        && rows.len() > 1
        && (headings > 0 || rows[..rows.len() - 1].iter().any(|row| !row.1.contains(',')));
    counts.retain(|entry| entry.1 != Comma || !is_column);
    let plausible: Vec<_> = counts
        .iter()
        .filter(|entry| entry.0 > 1 && (!is_table || (entry.0 + 1).is_power_of_two()))
        .map(|entry| entry.1)
        .collect();
    // `1,5`, `2,7`, … may be numbered rows, with a delimiter that only looks like a decimal comma.
    let is_numbered = !is_column
        && readings.contains(&Comma)
        && rows.len() > 2
        && (1..)
            .zip(&rows[..2])
            .all(|(number, row)| row.1.trim().starts_with(&format!("{number},")))
        && rows.iter().all(|row| row.1.contains(','));
    match plausible[..] {
        [Line, ..] if options.decimal.is_some() && !plausible.contains(&Space) => Ok(Some(Line)),
        [] => Ok(counts.first().map(|entry| entry.1).or(readings.first().copied())),
        [delimiter] if !is_numbered => Ok(Some(delimiter)),
        _ => {
            let other = if plausible.contains(&Space) { "space" } else { "comma" };
            let message = format!(
                "each line may be one number or several; say which with --delimiter line or --delimiter {other}"
            );
            Err(ReadError::ambiguous(message).at(Place { line: rows[0].0, column: 1 }))
        }
    }
}
