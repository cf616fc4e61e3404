//! Errors as a message and an exit status.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use nucleolus::io::{ReadError, ReadErrorKind};
use nucleolus::prelude::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    BadInput = 2,
    Limit = 3,
}

pub(crate) struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub(crate) fn reading(path: &Path, error: &ReadError) -> Self {
        let status =
            if error.kind() == ReadErrorKind::Limit { Status::Limit } else { Status::BadInput };
        Self { status, message: format!("{}: {error}", path.display()) }
    }

    pub(crate) fn report(self) -> ExitCode {
        if self.status != Status::Done {
            // With standard error closed there is nobody left to tell.
            let _ = writeln!(io::stderr(), "error: {}", self.message);
        }
        ExitCode::from(self.status as u8)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (status, advice) = match error {
            Error::Limit(_) | Error::Cancelled { .. } => (Status::Limit, ""),
            Error::NoImputation { .. } => (Status::BadInput, " (--concept prenucleolus)"),
            _ => (Status::BadInput, ""),
        };
        Self { status, message: format!("{error}{advice}") }
    }
}

/// A failure to write the result. A reader that has seen enough and closed the pipe is no error.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let status =
            if error.kind() == io::ErrorKind::BrokenPipe { Status::Done } else { Status::BadInput };
        Self { status, message: format!("cannot write the result: {error}") }
    }
}
