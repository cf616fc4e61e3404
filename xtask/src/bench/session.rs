//! The two programs, the game files, and one row of the table.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::measure::{Measurement, measure};
use super::workloads::{Source, Target, Workload};
use crate::shell::{build_command, cargo, program, run, target};

pub(super) struct Session {
    ours: PathBuf,
    peer: PathBuf,
    folder: PathBuf,
    quick: bool,
    /// Y, in seconds.
    pub(super) yardstick: f64,
}

impl Session {
    pub(super) fn start(quick: bool) -> Result<Self> {
        let folder = target()?.join("bench");
        let peer = program(&folder.join("bin"), "coopgame");
        if !peer.is_file() {
            run(cargo("install coopgame@0.3.1 --features cli --root").arg(&folder))?;
        }
        let mut session = Self { ours: build_command()?, peer, folder, quick, yardstick: 0.0 };
        session.yardstick =
            session.run_peer(&session.write_game(&Source::Table(1), 20, 12345)?)?.seconds;
        Ok(session)
    }

    fn runs(&self) -> usize {
        if self.quick { 1 } else { 3 }
    }

    fn write_game(&self, source: &Source, players: usize, seed: u32) -> Result<PathBuf> {
        let path = self.folder.join(if matches!(source, Source::Table(_)) {
            "game.txt"
        } else {
            "game.json"
        });
        match source {
            Source::Family(name) => {
                fs::write(
                    &path,
                    nucleolus_testkit::family(name, players, seed)
                        .context("no such family")?
                        .to_string(),
                )?;
            }
            Source::Table(kind) => {
                let mut file = BufWriter::new(File::create(&path)?);
                nucleolus_testkit::table(*kind, players as u32, seed)
                    .try_for_each(|worth| writeln!(file, "{worth}"))?;
                file.flush()?;
            }
        }
        Ok(path)
    }

    fn run_peer(&self, game: &Path) -> Result<Measurement> {
        measure(Command::new(&self.peer).arg("nucleolus").arg(game), self.runs())
    }

    fn run_ours(&self, game: &Path, options: &str) -> Result<Measurement> {
        let mut command = Command::new(&self.ours);
        measure(
            command
                .arg("solve")
                .arg(game)
                .args(["--format", "json"])
                .args(options.split_whitespace()),
            self.runs(),
        )
    }

    /// The cells after the name, for the seed that does worst against the target.
    pub(super) fn row(&self, workload: &Workload) -> Result<Vec<String>> {
        let mut rows = Vec::new();
        for seed in 1..=self.runs() as u32 {
            let game = self.write_game(&workload.source, workload.players, seed)?;
            let is_table = matches!(workload.source, Source::Table(_));
            let ours =
                self.run_ours(&game, if is_table { "--order binary" } else { workload.options })?;
            let peer = is_table.then(|| self.run_peer(&game)).transpose()?;
            let answer: serde_json::Value = serde_json::from_str(&ours.output)?;
            let check = if let Some(peer) = &peer {
                let theirs: Vec<f64> =
                    peer.output.lines().map(str::parse).collect::<Result<_, _>>()?;
                let mine: Vec<f64> = serde_json::from_value(answer["decimal"].clone())?;
                let same = mine.len() == theirs.len()
                    && mine.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-6);
                ensure!(same, "{}, seed {seed}: the peer's answer differs", workload.name());
                "same as the peer's"
            } else if workload.options == "--method mps" {
                let shortcut: serde_json::Value =
                    serde_json::from_str(&self.run_ours(&game, "")?.output)?;
                ensure!(
                    shortcut["allocation"] == answer["allocation"],
                    "{}, seed {seed}: the methods differ",
                    workload.name()
                );
                "same as the shortcut's"
            } else {
                "not compared"
            };
            let speedup = peer.as_ref().map(|peer| peer.seconds / ours.seconds);
            let (use_of_target, target) = match workload.target {
                Target::Faster(times) => {
                    (times / speedup.unwrap_or(0.0), format!("{times}× faster"))
                }
                Target::Within(times) => {
                    (ours.seconds / self.yardstick / times, format!("{times} Y"))
                }
            };
            let peer = peer.zip(speedup).map(|(peer, times)| {
                format!("{:.2} s, {:.0} MB: {times:.0}×", peer.seconds, peer.megabytes)
            });
            rows.push((
                use_of_target,
                vec![
                    format!("{:.3} s", ours.seconds),
                    format!("{:.2}", ours.seconds / self.yardstick),
                    format!("{:.0} MB", ours.megabytes),
                    peer.unwrap_or_default(),
                    format!("{target}: {}", if use_of_target <= 1.0 { "met" } else { "MISSED" }),
                    check.to_owned(),
                ],
            ));
        }
        Ok(rows.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).context("no seeds")?.1)
    }
}
