//! From bytes to a game.
//!
//! `document` finds out what a file is. JSON and DIMACS have their own readers. Spreadsheets,
//! delimited text and pasted vectors become a `grid` of cells, which `tables` interprets. All of
//! them end in the same four builders: `vector`, `network`, `amounts` and `sets`.

mod allocation;
mod amounts;
mod decode;
mod document;
mod grid;
mod json;
mod names;
mod network;
mod numerals;
mod options;
mod plain;
mod sets;
mod tables;
mod text;
mod vector;
mod workbook;

use std::io::{Read, Seek, SeekFrom};

use nucleolus_games::Worths;

pub use allocation::{ProposedAllocation, read_allocation};
pub(crate) use decode::decode;
pub(crate) use json::{check_nesting, outside_strings, syntax_error};
pub(crate) use names::distinguished;
pub use options::{DecimalMark, Delimiter, Missing, ReadOptions};

use crate::limits::{self, MAX_BYTES};
use crate::{GameKind, NamedGame, ReadError};
use document::Document;

/// Reads a game, working out the format from the content. `docs/files.md` lists the formats.
pub fn read_game(
    mut source: impl Read + Seek + Send,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    let start = source.stream_position()?;
    if options.allows_plain_numbers()
        && let Some(worths) = plain::read_numbers(plain::Stream::new(&mut source), b'\n')?
    {
        return plain_table(worths, options);
    }
    let size = source.seek(SeekFrom::End(0))?.saturating_sub(start);
    check_size(size.try_into().unwrap_or(usize::MAX))?;
    source.seek(SeekFrom::Start(start))?;
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(size).read_to_end(&mut bytes)?;
    interpret(&bytes, options)
}

/// [`read_game`] for a file that is already in memory. The [crate documentation](crate) has an
/// example.
pub fn read_game_bytes(bytes: &[u8], options: &ReadOptions) -> Result<NamedGame, ReadError> {
    if options.allows_plain_numbers()
        && let Some(worths) = plain::read_numbers(bytes, b'\n')?
    {
        return plain_table(worths, options);
    }
    check_size(bytes.len())?;
    interpret(bytes, options)
}

fn check_size(bytes: usize) -> Result<(), ReadError> {
    limits::check("the size of the file in bytes", bytes, MAX_BYTES)
}

fn plain_table(worths: Worths, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    checked(vector::table(worths, options.order, options.sense.unwrap_or_default())?, options)
}

fn checked(game: NamedGame, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    options.check_against(game.kind.unwrap_or(GameKind::Table), game.game.sense())?;
    Ok(game)
}

fn interpret(bytes: &[u8], options: &ReadOptions) -> Result<NamedGame, ReadError> {
    let mut notes = Vec::new();
    let mut game = match Document::open(bytes, options, &mut notes)? {
        Document::Json(text) => json::read(&text, options)?,
        Document::Dimacs(text) => text::read_dimacs(&text, options)?,
        Document::Sheets(sheets) => {
            document::only_readable(&sheets, &mut notes, |grid| tables::read(grid, options))?
        }
    };
    game.notes.splice(..0, notes);
    checked(game, options)
}
