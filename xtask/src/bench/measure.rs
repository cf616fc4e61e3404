//! Timing one command.

use std::fs;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use tempfile::NamedTempFile;
use wait4::Wait4;

/// A command that takes longer than this many seconds is run only once.
const LONG: f64 = 3.0;

pub(super) struct Measurement {
    /// The wall-clock time of the whole process.
    pub(super) seconds: f64,
    /// The greatest resident memory.
    pub(super) megabytes: f64,
    pub(super) status: ExitStatus,
    pub(super) output: String,
    pub(super) log: String,
}

/// Runs `command`, which may fail.
pub(super) fn once(command: &mut Command) -> Result<Measurement> {
    let (output, log) = (NamedTempFile::new()?, NamedTempFile::new()?);
    command.stdin(Stdio::null()).stdout(output.reopen()?).stderr(log.reopen()?);
    let start = Instant::now();
    let end = command.spawn()?.wait4()?;
    Ok(Measurement {
        seconds: start.elapsed().as_secs_f64(),
        megabytes: end.rusage.maxrss as f64 / 1e6,
        status: end.status,
        output: fs::read_to_string(output)?,
        log: fs::read_to_string(log)?,
    })
}

/// Each command's run of median time. The commands take turns, so that a busy spell of the machine
/// hits them alike. Each runs fifteen times if it is short, once if it is long or `quick`, and
/// otherwise three times. `adjust` may put a time that a program reports in place of the measured
/// one.
pub(super) fn medians<const N: usize>(
    mut commands: [&mut Command; N],
    quick: bool,
    adjust: impl Fn(&mut Measurement) -> Result<()>,
) -> Result<[Measurement; N]> {
    let mut series = [(); N].map(|()| (Vec::new(), None));
    while series.iter().any(|(runs, wanted)| *wanted != Some(runs.len())) {
        for (command, (runs, wanted)) in commands.iter_mut().zip(&mut series) {
            if *wanted == Some(runs.len()) {
                continue;
            }
            let mut run = once(command)?;
            ensure!(run.status.success(), "{command:?} failed ({}): {}", run.status, run.log);
            wanted.get_or_insert(match run.seconds {
                seconds if quick || seconds > LONG => 1,
                ..0.1 => 15,
                _ => 3,
            });
            adjust(&mut run)?;
            runs.push(run);
        }
    }
    let median = |(mut runs, _): (Vec<Measurement>, _)| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        runs.swap_remove(runs.len() / 2)
    };
    Ok(series.map(median))
}
