//! The `nucleolus` command.

mod args;
mod failure;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use clap::Parser;
use nucleolus::io::{NamedGame, read_game, read_game_bytes, write_csv, write_json, write_table};
use nucleolus::prelude::*;

use args::{Cli, Command, Format, GameArgs, SolveArgs};
use failure::Failure;

fn main() -> ExitCode {
    let cli = Cli::parse();
    if cli.verbose > 0 {
        let level = [tracing::Level::INFO, tracing::Level::DEBUG, tracing::Level::TRACE]
            [usize::from(cli.verbose.min(3)) - 1];
        let timer = tracing_subscriber::fmt::time::uptime();
        tracing_subscriber::fmt()
            .with_max_level(level)
            .with_timer(timer)
            .with_target(false)
            .with_writer(io::stderr)
            .init();
    }
    if let Some(threads) = cli.threads {
        // This fails only if the pool exists already, and nothing has used it yet.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
    let Command::Solve(args) = cli.command;
    run_solve(&args).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn load(args: &GameArgs) -> Result<NamedGame, Failure> {
    let read = || {
        if args.game.as_os_str() != "-" {
            return read_game(File::open(&args.game)?, &args.options());
        }
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        read_game_bytes(&bytes, &args.options())
    };
    read().map_err(|error| Failure::reading(&args.game, &error))
}

fn run_solve(args: &SolveArgs) -> Result<(), Failure> {
    let game = load(&args.game)?;
    tracing::info!(players = game.players().len(), "read the game");
    let solution = solve(game.game(), &args.goal.options())?;
    tracing::info!("{:?}", solution.counters());
    let mut out = BufWriter::new(io::stdout().lock());
    match args.format {
        Format::Table => write_table(&mut out, &game, &solution),
        Format::Json => write_json(&mut out, &game, &solution),
        Format::Csv => write_csv(&mut out, &game, &solution),
    }?;
    Ok(out.flush()?)
}
