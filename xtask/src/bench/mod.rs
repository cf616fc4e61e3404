//! Whole-process timings beside the peer, the `coopgame` crate.

mod measure;
mod session;
mod workloads;

use anyhow::{Result, ensure};

use session::Session;

#[derive(clap::Args)]
pub(crate) struct Settings {
    /// Run only the workloads whose name contains one of these texts
    filters: Vec<String>,
    /// One seed, one run, and none of the largest games
    #[arg(long)]
    quick: bool,
    /// Run the criterion benchmarks instead
    #[arg(long)]
    criterion: bool,
}

pub(crate) fn run(settings: &Settings) -> Result<()> {
    if settings.criterion {
        return crate::shell::run(
            crate::shell::cargo("bench --workspace --bench engine --").args(&settings.filters),
        );
    }
    let mut chosen = workloads::all();
    chosen.retain(|workload| {
        settings.filters.is_empty()
            || settings.filters.iter().any(|text| workload.name().contains(text))
    });
    chosen.retain(|workload| !(settings.quick && workload.is_large));
    ensure!(!chosen.is_empty(), "no workload matches");

    let session = Session::start(settings.quick)?;
    println!(
        "Y = {:.3} s, the peer's time on table type 1, 20 players, seed 12345.\n",
        session.yardstick
    );
    println!("| workload | time | in Y | peak memory | peer | target | answer |");
    println!("| --- | ---: | ---: | ---: | ---: | --- | --- |");
    for workload in &chosen {
        println!("| {} | {} |", workload.name(), session.row(workload)?.join(" | "));
    }
    Ok(())
}
