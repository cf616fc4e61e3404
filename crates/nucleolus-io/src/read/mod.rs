//! From bytes to a game.

mod amounts;
mod json;
mod names;
mod network;
mod options;
mod plain;
mod sets;
mod vector;

use std::io::{Cursor, Read, Seek};

pub use options::ReadOptions;

use crate::{GameKind, NamedGame, Place, ReadError};

/// Reads a game, working out the format from the content.
pub fn read_game(
    mut source: impl Read + Seek + Send,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    let start = source.stream_position()?;
    if options.kind.is_none_or(|kind| kind == GameKind::Table)
        && let Some(worths) = plain::read_numbers(&mut source, b'\n')?
    {
        return vector::table(worths, options.order, options.sense.unwrap_or_default());
    }
    source.seek(std::io::SeekFrom::Start(start))?;
    let mut text = String::new();
    source.read_to_string(&mut text)?;
    if text.trim_start().starts_with('{') {
        return json::read(&text, options);
    }
    match options.kind {
        None | Some(GameKind::Table) => {
            let mut values = Vec::new();
            for (line, row) in (1..).zip(text.lines()) {
                for (column, word) in (1..).zip(row.split_whitespace()) {
                    let value = nucleolus_exact::parse_rational(word);
                    values.push(
                        value.map_err(|error| ReadError::from(error).at(Place { line, column }))?,
                    );
                }
            }
            let worths = nucleolus_games::Worths::from_rationals(values);
            vector::table(worths, options.order, options.sense.unwrap_or_default())
        }
        Some(kind) => {
            let mut network = network::Network::default();
            for (line, record) in (2..).zip(csv::Reader::from_reader(text.as_bytes()).records()) {
                let (record, place) =
                    (record.map_err(ReadError::invalid)?, Place { line, column: 1 });
                let ends = record.get(0).zip(record.get(1));
                let (u, v) =
                    ends.ok_or_else(|| ReadError::invalid("an edge needs two ends").at(place))?;
                let weight = nucleolus_exact::parse_rational(record.get(2).unwrap_or("1"));
                network.add_edge(
                    u,
                    v,
                    weight.map_err(|error| ReadError::from(error).at(Place { line, column: 3 }))?,
                );
            }
            let place = |edge| Place { line: edge + 2, column: 1 };
            if kind != GameKind::Matching {
                return network.forest_game(kind, place);
            }
            let exceptions = options
                .capacities
                .iter()
                .map(|(name, capacity)| Ok((network.vertex(name)?, *capacity)));
            let exceptions = exceptions.collect::<Result<_, ReadError>>()?;
            network.matching_game(options.capacity, exceptions, place)
        }
    }
}

/// [`read_game`] for a file that is already in memory.
pub fn read_game_bytes(bytes: &[u8], options: &ReadOptions) -> Result<NamedGame, ReadError> {
    read_game(Cursor::new(bytes), options)
}
