//! Vectors as R, MATLAB and JSON write them: `v <- c(0, 0, 4)` and `v = [0 0 4];`.

use crate::read::grid::Grid;
use crate::{Place, ReadError};

/// A line without its comment or continuation mark.
fn code(line: &str) -> &str {
    let end = [line.find(['#', '%']), line.find("...")].into_iter().flatten().min();
    line[..end.unwrap_or(line.len())].trim()
}

/// What follows the opening bracket, and the bracket that closes it.
fn opening(line: &str) -> Option<(&str, char)> {
    let line = line.trim_start_matches(['>', ' ']);
    let is_variable =
        |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
    let value = line
        .split_once("<-")
        .or(line.split_once('='))
        .filter(|parts| is_variable(parts.0))
        .map_or(line, |parts| parts.1)
        .trim_start();
    value
        .strip_prefix("c(")
        .map(|rest| (rest, ')'))
        .or(value.strip_prefix('[').map(|rest| (rest, ']')))
}

/// The numbers of a vector, or `None` if `text` is not one.
pub(in crate::read) fn read_literal(text: &str) -> Option<Result<Grid, ReadError>> {
    let mut lines = (1..).zip(text.lines().map(code)).filter(|(_, line)| !line.is_empty());
    let (number, line) = lines.next()?;
    // R prints a vector with the index of each line's first entry in brackets.
    if line
        .strip_prefix("[1] ")
        .is_some_and(|rest| rest.contains(' ') && !rest.contains(['[', ',']))
    {
        let rows = [(number, line)]
            .into_iter()
            .chain(lines)
            .map(|(number, line)| (number, line.split_once(']').map_or(line, |parts| parts.1)));
        return Some(grid(rows));
    }
    let (start, closing) = opening(line)?;
    let mut rows: Vec<_> = [(number, start)].into_iter().chain(lines).collect();
    let Some((last, (inside, after))) =
        rows.iter().enumerate().find_map(|(index, row)| Some((index, row.1.split_once(closing)?)))
    else {
        return Some(Err(ReadError::invalid(format!("this vector has no closing {closing}"))
            .at(Place { line: number, column: 1 })));
    };
    if last + 1 < rows.len() || !after.trim_matches([';', '\'', '.', ' ']).is_empty() {
        // Without an assignment, the brackets may just be those of a table's first coalition.
        let place = Place { line: rows.get(last + 1).unwrap_or(&rows[last]).0, column: 1 };
        return (!line.starts_with('[')).then(|| {
            Err(ReadError::invalid("only the vector may be in the file, but something follows it")
                .at(place))
        });
    }
    rows[last].1 = inside;
    Some(grid(rows.into_iter()))
}

fn grid<'a>(rows: impl Iterator<Item = (usize, &'a str)>) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    grid.is_list = true;
    for (line, row) in rows {
        // R's console starts a continued line with a plus sign.
        let row = row.strip_prefix("+ ").unwrap_or(row).replace(" / ", "/");
        let words = row
            .split(|c: char| c.is_whitespace() || matches!(c, ',' | ';'))
            .filter(|word| !word.is_empty());
        for (column, word) in words.enumerate() {
            grid.put(
                column,
                word.strip_suffix('L')
                    .filter(|digits| digits.parse::<i64>().is_ok())
                    .unwrap_or(word)
                    .trim_matches('"'),
                true,
            )?;
        }
        grid.end_row(line);
    }
    Ok(grid)
}
