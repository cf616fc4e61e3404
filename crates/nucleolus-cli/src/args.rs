//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};
use nucleolus::exact::{NumberError, parse_rational};
use nucleolus::io::{GameKind, ReadOptions};
use nucleolus::prelude::*;

/// Split a joint gain or cost by the nucleolus, in exact fractions and with a proof.
#[derive(Parser)]
#[command(name = "nucleolus", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Use this many threads [default: one per core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Log timings to standard error; twice, log every round
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub(crate) verbose: u8,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Compute the allocation
    Solve(SolveArgs),
}

#[derive(Args)]
pub(crate) struct SolveArgs {
    #[command(flatten)]
    pub(crate) game: GameArgs,
    #[command(flatten)]
    pub(crate) goal: GoalArgs,
    /// How to print the result
    #[arg(long, value_enum, default_value = "table")]
    pub(crate) format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Table,
    Json,
    Csv,
}

/// A parser that accepts the given words and lists them in the help.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(move |word| {
        choices
            .iter()
            .find(|choice| choice.0 == word)
            .map(|choice| choice.1)
            .ok_or("not a listed value")
    })
}

#[derive(Args)]
pub(crate) struct GameArgs {
    /// The game file, or - for standard input
    pub(crate) game: PathBuf,
    /// The type of game, for an edge list or a player list
    #[arg(long = "type", value_name = "TYPE", value_parser = one_of(GameKind::ALL.iter().map(|&kind| (kind.name(), kind))))]
    kind: Option<GameKind>,
    /// The table holds costs, not values
    #[arg(long)]
    cost: bool,
    /// The order of a bare vector: binary is 1, 2, 12, 3, …; lex is 1, 2, 3, 12, …
    #[arg(long, value_parser = one_of([("binary", Order::Binary), ("lex", Order::Lex)]))]
    order: Option<Order>,
    /// The weight that wins a voting game
    #[arg(long, value_name = "Q", value_parser = parse_rational)]
    quota: Option<Rational>,
    /// What there is to share in a bankruptcy game
    #[arg(long, value_name = "E", value_parser = parse_rational)]
    estate: Option<Rational>,
    /// How many partners each vertex of a matching game may take [default: 1]
    #[arg(long, value_name = "B")]
    capacity: Option<usize>,
    /// The vertices with another capacity, as in Ann=2,Bob=0
    #[arg(long, value_name = "NAME=B", value_delimiter = ',', value_parser = named_capacity)]
    capacities: Vec<(String, usize)>,
}

fn named_capacity(text: &str) -> Result<(String, usize), &'static str> {
    let pair = text
        .rsplit_once('=')
        .and_then(|(name, number)| Some((name.trim().to_owned(), number.trim().parse().ok()?)));
    pair.ok_or("write a name, = and a whole number")
}

impl GameArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        options.kind = self.kind;
        options.sense = self.cost.then_some(Sense::Cost);
        options.order = self.order;
        options.quota = self.quota.clone();
        options.estate = self.estate.clone();
        options.capacity = self.capacity;
        options.capacities = self.capacities.clone();
        options
    }
}

const CONCEPTS: [(&str, Concept); 3] = [
    ("nucleolus", Concept::Nucleolus),
    ("prenucleolus", Concept::Prenucleolus),
    ("per-capita", Concept::PerCapita),
];

#[derive(Args)]
pub(crate) struct GoalArgs {
    /// Which allocation; only the prenucleolus may leave a player worse off than alone
    #[arg(long, default_value = "nucleolus", value_parser = one_of(CONCEPTS))]
    concept: Concept,
    /// Share this amount, or "happy" for the best total that leaves no coalition unhappy
    #[arg(long, value_name = "X", value_parser = total, allow_hyphen_values = true)]
    total: Option<Total>,
    /// "mps" switches off every game-specific shortcut
    #[arg(long, default_value = "auto", value_parser = one_of([("auto", Method::Auto), ("mps", Method::Mps)]))]
    method: Method,
}

fn total(text: &str) -> Result<Total, NumberError> {
    if text == "happy" { Ok(Total::Happy) } else { parse_rational(text).map(Total::Fixed) }
}

impl GoalArgs {
    pub(crate) fn options(&self) -> Options {
        Options::new()
            .concept(self.concept)
            .total(self.total.clone().unwrap_or_default())
            .method(self.method)
    }
}
