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

use std::io::{Cursor, Read, Seek, SeekFrom};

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
    let streamed = if options.allows_plain_numbers() {
        plain::read_numbers(&mut source, b'\n')?
    } else {
        None
    };
    let game = match streamed {
        Some(worths) => vector::table(worths, options.order, options.sense.unwrap_or_default())?,
        None => {
            let size = source.seek(SeekFrom::End(0))?.saturating_sub(start);
            limits::check(
                "the size of the file in bytes",
                size.try_into().unwrap_or(usize::MAX),
                MAX_BYTES,
            )?;
            source.seek(SeekFrom::Start(start))?;
            let mut bytes = Vec::with_capacity(size as usize);
            source.take(size).read_to_end(&mut bytes)?;
            interpret(&bytes, options)?
        }
    };
    options.check_against(game.kind.unwrap_or(GameKind::Table), game.game.sense())?;
    Ok(game)
}

/// [`read_game`] for a file that is already in memory.
pub fn read_game_bytes(bytes: &[u8], options: &ReadOptions) -> Result<NamedGame, ReadError> {
    read_game(Cursor::new(bytes), options)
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
    Ok(game)
}
