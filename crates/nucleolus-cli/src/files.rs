//! Opening inputs, and writing outputs whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use nucleolus::io::limits::MAX_BYTES;
use nucleolus::io::{NamedGame, ReadError, read_game, read_game_bytes};

use crate::args::GameArgs;
use crate::failure::{Failure, Status, tell};

/// The content of a file or pipe, or for `-` of standard input.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let failure = |error: io::Error| Failure::reading(path, &error.into());
    let source: Box<dyn Read> = if path.as_os_str() == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(failure)?)
    };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() > MAX_BYTES {
        return Err(Failure::new(
            Status::Limit,
            format!("{}: the input is past the limit of {MAX_BYTES} bytes", path.display()),
        ));
    }
    Ok(bytes)
}

/// Reads the game, and passes on what the reader assumed.
pub(crate) fn load_game(args: &GameArgs) -> Result<NamedGame, Failure> {
    let (path, options) = (&args.game, args.options()?);
    let game = match path.is_file() && path.as_os_str() != "-" {
        true => {
            File::open(path).map_err(ReadError::from).and_then(|file| read_game(file, &options))
        }
        false => read_game_bytes(&read_bytes(path)?, &options),
    };
    let game = game.map_err(|error| Failure::reading(path, &error))?;
    game.notes().iter().for_each(|note| tell("note", note));
    tracing::info!(players = game.names().len(), "read the game");
    Ok(game)
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(Status::BadInput, format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// A file to be written, checked before the work that fills it begins.
pub(crate) struct Destination {
    /// With links followed.
    pub(crate) path: PathBuf,
}

impl Destination {
    /// Fails if `path` cannot be written, or is one of the files that are `taken`.
    pub(crate) fn new(path: &Path, taken: &[&Path]) -> Result<Self, Failure> {
        let failure = |cause: &dyn std::fmt::Display| {
            Failure::new(Status::BadInput, format!("cannot write {}: {cause}", path.display()))
        };
        if path.is_dir() || path.as_os_str() == "-" {
            return Err(failure(&"give the name of a file"));
        }
        let in_folder = || {
            Ok(fs::canonicalize(Path::new(".").join(path).parent().unwrap_or(path))?
                .join(path.file_name().unwrap_or_default()))
        };
        let destination = Self {
            path: if path.exists() && !path.is_file() {
                path.to_owned()
            } else {
                fs::canonicalize(path)
                    .or_else(|_| in_folder())
                    .map_err(|error: io::Error| failure(&error))?
            },
        };
        if taken.iter().any(|&other| {
            other == destination.path
                || fs::canonicalize(other).is_ok_and(|other| other == destination.path)
        }) {
            return Err(failure(&"the command already uses that file"));
        }
        if !destination.is_device() {
            destination.temporary().map_err(|error| failure(&error.kind()))?;
        }
        Ok(destination)
    }

    /// Whether it is a device or a pipe, which must not be replaced.
    fn is_device(&self) -> bool {
        self.path.exists() && !self.path.is_file()
    }

    fn temporary(&self) -> io::Result<tempfile::NamedTempFile> {
        // Opening it here gives it the permissions of any new file, not the private ones of a
        // temporary file.
        tempfile::Builder::new()
            .make_in(self.path.parent().unwrap_or(&self.path), |path| File::create_new(path))
    }

    /// Writes beside the destination and then renames, so that no reader sees half a file.
    pub(crate) fn write(&self, content: &[u8]) -> Result<(), Failure> {
        let replace = || {
            let mut file = self.temporary()?;
            file.write_all(content)?;
            if let Ok(old) = fs::metadata(&self.path) {
                file.as_file().set_permissions(old.permissions())?;
            }
            file.as_file().sync_all()?;
            file.persist(&self.path).map(drop).map_err(|error| error.error)
        };
        let written = if self.is_device() { fs::write(&self.path, content) } else { replace() };
        written.map_err(|error| {
            Failure::new(Status::BadInput, format!("cannot write {}: {error}", self.path.display()))
        })
    }
}
