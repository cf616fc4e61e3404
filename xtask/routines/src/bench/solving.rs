//! Timing the command on one game, and checking its answer.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::programs::Programs;
use super::row::{Row, Target, duration, ensure_close};
use super::workloads::{Source, Speed, Workload};

/// Y, in seconds.
pub(super) fn yardstick(programs: &Programs) -> Result<f64> {
    let game = programs.write_game(&Source::Table(1), 20, 12345)?;
    Ok(programs.measure([&peer(programs, &game)])?[0].seconds)
}

fn peer(programs: &Programs, game: &Path) -> Command {
    let mut command = Command::new(&programs.peer);
    command.arg("nucleolus").arg(game);
    command
}

pub(super) fn row(
    programs: &Programs,
    workload: &Workload,
    seed: u32,
    yardstick: f64,
) -> Result<Row> {
    let game = programs.write_game(&workload.source, workload.players, seed)?;
    let proof = programs.scratch("proof.json");
    let [plain, mut solve] = [(); 2].map(|()| {
        let mut command = programs.ours("solve", &game);
        command.args(["-v", "--format", "json"]).args(workload.options.split_whitespace());
        command
    });
    let (mut verify, peer) = (programs.ours("verify", &game), peer(programs, &game));
    let mut parse = Command::new(&programs.parse);
    solve.arg("--certificate").arg(&proof);
    verify.arg(&proof);
    let (proved, verified, contest) = match workload.speed {
        Speed::Within(_) => {
            let [proved, verified] = programs.measure([&solve, &verify])?;
            (proved, verified, None)
        }
        Speed::BeyondPeer(_) => {
            let [proved, verified, contest @ ..] =
                programs.measure([&solve, &verify, &plain, parse.arg(&game), &peer])?;
            (proved, verified, Some(contest))
        }
    };
    // The peer writes no proof, so beside it ours is timed without saving one.
    let ours = contest.as_ref().map_or(&proved, |[plain, ..]| plain);
    let answer: Value = serde_json::from_str(&ours.output)?;
    let saved: Value = serde_json::from_slice(&std::fs::read(&proof)?)?;
    ensure!(
        saved["proof"]["allocation"] == answer["allocation"],
        "the proof is for another allocation"
    );
    let mut row = Row {
        seconds: ours.seconds,
        megabytes: ours.megabytes,
        split: split(&ours.log, ours.seconds).context("the log has no timings")?,
        verify: duration(verified.seconds),
        answer: "verified",
        ..Row::default()
    };
    let mut require = |text, used| row.targets.push(Target { text, used });
    let (Speed::Within(times) | Speed::BeyondPeer(times)) = workload.speed;
    match &contest {
        None => {
            row.versus = format!("{:.2} Y", ours.seconds / yardstick);
            require(format!("{times} Y"), ours.seconds / yardstick / times);
        }
        Some([_, parse, peer]) => {
            let theirs: Vec<f64> = peer.output.lines().map(str::parse).collect::<Result<_, _>>()?;
            ensure_close(&serde_json::from_value::<Vec<_>>(answer["decimal"].clone())?, &theirs)
                .context("the peer disagrees")?;
            let (faster, overhead) = (peer.seconds / ours.seconds, ours.seconds / parse.seconds);
            row.versus =
                format!("peer {}: {faster:.0}×; {overhead:.1} parses", duration(peer.seconds));
            row.answer = "verified, same";
            require(format!("{times}×"), times / faster);
            if matches!(workload.source, Source::Table(_)) {
                require("3 parses".into(), overhead / 3.0);
            }
        }
    }
    require(format!("{} MB", workload.megabytes), ours.megabytes / workload.megabytes);
    if !workload.is_mostly_table {
        require("verify".into(), verified.seconds / proved.seconds);
    }
    Ok(row)
}

/// The percentages of the whole time that the log gives for LP, oracle and exact arithmetic.
pub(super) fn split(log: &str, seconds: f64) -> Option<String> {
    let share = |name: &str| {
        let text = log.split_once(name)?.1.split_whitespace().next()?;
        Some(format!("{:.0}", 100.0 * text.parse::<f64>().ok()? / seconds))
    };
    Some([share("lp_seconds=")?, share("oracle_seconds=")?, share("exact_seconds=")?].join("/"))
}
