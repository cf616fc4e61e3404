//! Building the command for `cargo xtask solve`, and saying how far that has come.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::shell::{cargo, exit_code, program, run, target};

const BETWEEN_REPORTS: Duration = Duration::from_secs(30);

/// Builds the command, and runs `nucleolus solve` with these arguments.
pub fn solve(arguments: &[OsString]) -> Result<ExitCode> {
    let release = target()?.join("release");
    let command = program(&release, "nucleolus");
    // With `--workspace`, cargo picks the features that the tests need too, so HiGHS is built once.
    let mut build = cargo("build --release --workspace --bin nucleolus");
    if command.exists() {
        run(&mut build)?;
    } else {
        eprintln!(
            "The first run compiles the solver HiGHS, the number library GMP and this project.\n\
             That takes about seven minutes on two cores. Later runs start at once."
        );
        // Cargo's bar would stand still for minutes, and our lines would break it.
        build.env("CARGO_TERM_PROGRESS_WHEN", "never");
        with_reports(&release, || run(&mut build))?;
    }
    Ok(exit_code(Command::new(command).arg("solve").args(arguments).status()?))
}

fn with_reports<T>(release: &Path, work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel::<()>();
    let start = Instant::now();
    thread::scope(|scope| {
        scope.spawn(move || {
            while finished.recv_timeout(BETWEEN_REPORTS) == Err(RecvTimeoutError::Timeout) {
                let seconds = start.elapsed().as_secs();
                eprintln!("{:>9}:{:02} {}", seconds / 60, seconds % 60, stage(release));
            }
        });
        let result = work();
        drop(working);
        result
    })
}

/// How far HiGHS has come, to judge by the files that its build has written.
fn stage(release: &Path) -> String {
    let mut files = Vec::new();
    for build in entries(&release.join("build")) {
        if name(&build).starts_with("highs-sys-") {
            list_files(&build, &mut files);
        }
    }
    if files.iter().any(|file| name(file) == "c_bindings.rs") {
        return "HiGHS is compiled; now the Rust crates".into();
    }
    let count_batches = |endings: &[&str]| {
        let is_batch = |name: &str| {
            name.starts_with("unity_") && endings.iter().any(|ending| name.ends_with(ending))
        };
        files.iter().filter(|file| is_batch(name(file))).count()
    };
    match count_batches(&[".c", ".cxx"]) {
        0 => "compiling the libraries".into(),
        all => format!("compiling HiGHS: {} of {all} parts done", count_batches(&[".o"])),
    }
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

/// A folder that cannot be read counts as empty, since the build is changing it.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    entries.flatten().map(|entry| entry.path()).collect()
}

fn list_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in entries(folder) {
        if path.is_dir() {
            list_files(&path, files);
        } else {
            files.push(path);
        }
    }
}
