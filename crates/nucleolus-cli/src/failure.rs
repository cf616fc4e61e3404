//! Errors as a message and an exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use nucleolus::io::{ReadError, ReadErrorKind};
use nucleolus::prelude::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    Wrong = 1,
    BadInput = 2,
    Limit = 3,
    /// What shells report for a command that Ctrl-C ended.
    Interrupted = 130,
}

pub(crate) struct Failure {
    pub(crate) status: Status,
    message: String,
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn tell(label: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{label}: {message}");
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string() }
    }

    pub(crate) fn reading(path: &Path, error: &ReadError) -> Self {
        let status =
            if error.kind() == ReadErrorKind::Limit { Status::Limit } else { Status::BadInput };
        let name = if path.as_os_str() == "-" {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        Self::new(status, format!("{name}: {error}"))
    }

    pub(crate) fn report(self) -> Status {
        tell("error", self.message);
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(_) | Error::Cancelled { .. } => Self::new(Status::Limit, error),
            Error::NoImputation { .. } => {
                Self::new(Status::BadInput, format!("{error} (--concept prenucleolus)"))
            }
            _ => Self::new(Status::BadInput, error),
        }
    }
}
