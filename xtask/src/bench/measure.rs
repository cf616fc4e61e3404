//! Timing one command.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

pub(super) struct Measurement {
    /// The median wall-clock time of the whole process.
    pub(super) seconds: f64,
    /// The greatest resident memory.
    pub(super) megabytes: f64,
    pub(super) output: String,
}

/// Runs `command` the given number of times, or only once if that takes over five seconds.
pub(super) fn measure(command: &mut Command, runs: usize) -> Result<Measurement> {
    let (mut times, mut megabytes, mut output) = (Vec::new(), 0.0f64, String::new());
    while times.len() < runs && times.first().is_none_or(|&first| first < 5.0) {
        output.clear();
        let start = Instant::now();
        let mut child =
            command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        child.stdout.take().map(|mut pipe| pipe.read_to_string(&mut output)).transpose()?;
        let end = child.wait4()?;
        times.push(start.elapsed().as_secs_f64());
        ensure!(end.status.success(), "{command:?} failed ({})", end.status);
        megabytes = megabytes.max(end.rusage.maxrss as f64 / 1e6);
    }
    times.sort_by(f64::total_cmp);
    Ok(Measurement { seconds: times[times.len() / 2], megabytes, output })
}
