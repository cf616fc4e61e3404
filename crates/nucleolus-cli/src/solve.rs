//! `nucleolus solve`.

use std::io;

use nucleolus::io::{write_certificate, write_csv, write_json, write_report, write_table};
use nucleolus::prelude::{Cancel, solve};

use crate::args::{Format, SolveArgs};
use crate::failure::{Failure, Status};
use crate::files::{Destination, load_game, print};
use crate::watch::Watch;

pub(crate) fn run(args: &SolveArgs, watch: &Watch) -> Result<Status, Failure> {
    let options = watch.attach(args.goal.options()?);
    let certificate = args
        .certificate
        .as_ref()
        .map(|path| Destination::new(path, &[&args.game.game]))
        .transpose()?;
    let taken: Vec<_> =
        certificate.iter().map(|file| &*file.path).chain([&*args.game.game]).collect();
    let report = args.report.as_ref().map(|path| Destination::new(path, &taken)).transpose()?;

    let game = load_game(&args.game)?;
    let solution = solve(game.game(), &options)?;
    watch.finish();
    let counters = solution.counters();
    tracing::info!(
        rounds = counters.rounds,
        oracle_calls = counters.oracle_calls,
        lp_solves = counters.lp_solves,
        lp_seconds = counters.lp_time.as_secs_f64(),
        oracle_seconds = counters.oracle_time.as_secs_f64(),
        exact_seconds = counters.exact_time.as_secs_f64(),
        "solved"
    );

    let save = |destination: Option<Destination>,
                write: &dyn Fn(&mut Vec<u8>) -> io::Result<()>| {
        let (Some(destination), mut content) = (destination, Vec::new()) else { return Ok(()) };
        write(&mut content).map_err(|error| Failure::new(Status::BadInput, error))?;
        watch.uninterrupted(|| destination.write(&content))
    };
    // The writers ask the game for small worths, which a time limit that has just passed must not stop.
    Cancel::new().scope(|| {
        save(certificate, &|out| write_certificate(out, &game, solution.certificate()))?;
        save(report, &|out| write_report(out, &game, &solution))?;
        print(|out| match args.format {
            Format::Table => write_table(out, &game, &solution),
            Format::Json => write_json(out, &game, &solution),
            Format::Csv => write_csv(out, &game, &solution),
        })
    })?;
    Ok(Status::Done)
}
