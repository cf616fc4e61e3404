//! How the command behaves as a process.

use std::io::{BufRead, BufReader, Write};

use crate::harness::{command, run, run_with};

fn family(name: &str, players: usize) -> String {
    nucleolus_testkit::family(name, players, 1).unwrap().to_string()
}

#[test]
fn the_default_output_explains_the_answer() {
    let expected = "\
The nucleolus of this table game: 3 players share a value of 90000.

player    alone      gets  exactly
A       46125.0  52687.50  105375/2
B       17437.5  24468.75  97875/4
C        5812.5  12843.75  51375/4

The core is not empty: with these shares, no coalition would do better alone.
Unhappiest coalitions that decide the shares (excess is what a coalition gains by staying):
   6562.5  A
   6562.5  B, C
  7031.25  B
  7031.25  C
";
    let outcome = run("solve data/investors.csv", "");
    assert_eq!((&*outcome.stdout, &*outcome.stderr), (expected, ""));
    assert!(
        run("solve data/electoral-college.csv --type voting --quota 270", "")
            .stdout
            .contains("The core is empty")
    );
}

#[test]
fn a_time_limit_stops_inside_an_oracle_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let report = folder.path().join("report.html");
    std::fs::write(&report, "the old report").unwrap();
    // One oracle call on this game would take longer than any test.
    let arguments = ["solve", "-", "--time-limit", "1", "--report", report.to_str().unwrap()];
    let outcome = run_with(&arguments, family("packing", 600));
    outcome.assert_fails(3, &["time limit", "no answer", "dimensions settled"]);
    assert_eq!(outcome.stderr.lines().count(), 1, "a pipe gets no progress bar");
    assert_eq!(std::fs::read_to_string(&report).unwrap(), "the old report");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_time_limit_also_ends_a_wait_for_input() {
    let mut child = command().args(["solve", "-", "--time-limit", "0.1"]).spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_without_an_answer() {
    let mut child = command().args(["solve", "-", "-v"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(family("packing", 600).as_bytes()).unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(log.next().unwrap().contains("read the game"));
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert!(log.next().unwrap().contains("interrupted, so there is no answer"));
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command().args(["solve", "-"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(family("airport", 50).as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn output_and_proof_are_the_same_for_any_number_of_threads() {
    let table: String =
        nucleolus_testkit::table(2, 17, 1).map(|worth| format!("{worth}\n")).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    for game in [table, family("coverage", 40), family("matching:b2", 20), family("matching", 101)]
    {
        let [one, two, seven] = ["1", "2", "7"].map(|threads| {
            let outcome = run_with(
                &[
                    "solve",
                    "-",
                    "--order",
                    "binary",
                    "--threads",
                    threads,
                    "--certificate",
                    file.path().to_str().unwrap(),
                ],
                &game,
            );
            (outcome.status, outcome.stdout, std::fs::read(&file).unwrap())
        });
        assert!(one.0 == 0 && one == two && one == seven);
    }
}

#[test]
fn a_file_that_cannot_be_written_is_refused_before_the_work() {
    run("solve - --report no/such/folder.html", family("packing", 600))
        .assert_fails(2, &["cannot write no/such/folder.html"]);
    let game = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&game, "1").unwrap();
    let path = game.path().to_str().unwrap();
    run_with(&["solve", path, "--certificate", path], "").assert_fails(2, &["already uses"]);
    assert_eq!(std::fs::read_to_string(&game).unwrap(), "1");
}

#[test]
fn limits_have_their_own_exit_status() {
    run("solve -", "1e999999999").assert_fails(3, &["exponent"]);
    run("solve data/investors.csv --total 1e999999999", "")
        .assert_fails(3, &["--total", "exponent"]);
    run("solve data/investors.csv --total lots", "").assert_fails(2, &["--total"]);
}

#[test]
fn help_has_examples_and_completions_know_the_options() {
    for line in ["--help", "solve --help", "verify --help", "check --help"] {
        assert!(run(line, "").stdout.contains("Example"), "{line}");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}"), "").stdout.contains("time-limit"));
    }
}
