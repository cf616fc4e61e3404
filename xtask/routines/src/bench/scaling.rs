//! Time against players, for each kind of game, up to the size where it stops being practical.

use anyhow::{Result, ensure};
use plotters::prelude::*;

use super::Settings;
use super::measure::once;
use super::programs::Programs;
use super::row::duration;
use super::workloads::{Source, forests};

/// A run is stopped after this many seconds.
const PATIENCE: f64 = 10.0;

/// The command's exit status at a time limit.
const GAVE_UP: i32 = 3;

/// A kind of game, which is as fast as the worst of its families.
struct Ladder {
    title: &'static str,
    families: Vec<Source>,
    options: &'static str,
    sizes: Vec<usize>,
}

impl Ladder {
    fn new(title: &'static str, families: Vec<Source>, sizes: Vec<usize>) -> Self {
        Self { title, families, options: "", sizes }
    }

    fn with(self, options: &'static str) -> Self {
        Self { options, ..self }
    }

    /// The slowest family at this size, or the first for which the command gave up.
    fn worst(&self, programs: &Programs, size: usize) -> Result<Step> {
        let mut worst = Step::default();
        for family in &self.families {
            let mut solve = programs.ours("solve", &programs.write_game(family, size, 1)?);
            solve.args(["--time-limit", &PATIENCE.to_string()]);
            let run = once(solve.args(self.options.split_whitespace()))?;
            let gave_up = run.status == Some(GAVE_UP);
            ensure!(gave_up || run.status == Some(0), "{family}, {size}: {}", run.log);
            let is_solved = !gave_up && run.seconds <= PATIENCE;
            let step = Step { size, family: family.to_string(), seconds: run.seconds, is_solved };
            if !is_solved {
                return Ok(step);
            }
            if step.seconds > worst.seconds {
                worst = step;
            }
        }
        Ok(worst)
    }
}

#[derive(Default)]
struct Step {
    size: usize,
    family: String,
    seconds: f64,
    is_solved: bool,
}

fn doubling(first: usize, last: usize) -> Vec<usize> {
    let sizes = std::iter::successors(Some(first), |size| Some(2 * size));
    sizes.take_while(|&size| size <= last).collect()
}

fn even(first: usize, last: usize) -> Vec<usize> {
    (first..=last).step_by(2).collect()
}

fn ladders() -> Vec<Ladder> {
    let games = |names: &str| names.split(' ').map(|name| Source::Family(name.into())).collect();
    let models = |names: &'static str| names.split(' ').map(Source::Model).collect();
    let floats =
        vec![Source::Simulated("smooth", "named"), Source::Simulated("meter", "membership")];
    let sparse =
        "matching matching:bipartite matching:unweighted matching:social matching:social-weighted";
    vec![
        Ladder::new(
            "table: a column of integers",
            (1..=4).map(Source::Table).collect(),
            even(12, 28),
        ),
        // At 24 players the slowest seed passes ten seconds, even if seed 1 does not.
        Ladder::new("table: named rows of floats", floats, even(12, 22)),
        Ladder::new(
            "linear model",
            models("community energy production flow"),
            // Not 48: `community` is quick there on seed 1, yet stalls at 50.
            vec![8, 16, 24, 32, 50, 64],
        ),
        Ladder::new("integer model", models("facility"), vec![8, 12, 16, 20, 24, 32]),
        Ladder::new("forest games", forests(), doubling(3125, 200_000)),
        Ladder::new("forests by the plain scheme", forests(), doubling(50, 3200))
            .with("--method mps"),
        Ladder::new("matching, sparse", games(sparse), doubling(3125, 200_000)),
        Ladder::new(
            "assignment, dense",
            games("matching:market matching:horses"),
            doubling(125, 2000),
        ),
        Ladder::new("b-matching", games("matching:b2 matching:few"), doubling(25, 6400)),
        Ladder::new(
            "voting, weights up to 10",
            games("voting voting:two-thirds"),
            doubling(125, 64_000),
        ),
        Ladder::new(
            "voting, large weights",
            games("voting:heavy voting:shares voting:double"),
            doubling(25, 6400),
        ),
        Ladder::new("bankruptcy, airport", games("bankruptcy airport"), doubling(125, 64_000)),
        Ladder::new("coverage", games("coverage"), doubling(25, 3200)),
        Ladder::new("packing", games("packing"), doubling(12, 192)),
        Ladder::new("set cover, happy total", games("set-cover"), doubling(25, 3200))
            .with("--total happy"),
        Ladder::new("tour", games("tour tour:one-way"), even(12, 26)),
        Ladder::new("tour with a fleet", games("tour:fleet"), even(12, 24)),
        Ladder::new("spanning tree", games("spanning-tree"), even(12, 28)),
        Ladder::new("Steiner tree", games("steiner-tree"), even(8, 22)),
        Ladder::new("Steiner tree on a tree", games("steiner-tree:tree"), doubling(3125, 200_000)),
    ]
}

type Curve = (&'static str, Vec<(f64, f64)>);

pub(super) fn run(programs: &Programs, settings: &Settings) -> Result<()> {
    println!("| game | players | time | worst family | too slow at |");
    println!("| --- | ---: | ---: | --- | ---: |");
    let mut curves = Vec::new();
    for ladder in ladders().iter().filter(|ladder| settings.admits(ladder.title)) {
        let (mut points, mut largest, mut too_slow) = (Vec::new(), Step::default(), String::new());
        for &size in &ladder.sizes {
            let step = ladder.worst(programs, size)?;
            if !step.is_solved {
                let remark = if step.seconds < PATIENCE { " (refused)" } else { "" };
                too_slow = format!("{size}{remark}");
                break;
            }
            points.push((size as f64, step.seconds));
            largest = step;
        }
        let Step { size, family, seconds, .. } = largest;
        println!("| {} | {size} | {} | {family} | {too_slow} |", ladder.title, duration(seconds));
        curves.push((ladder.title, points));
    }
    if settings.filters.is_empty() { draw(&curves) } else { Ok(()) }
}

/// One panel per game, all with the same logarithmic axes.
fn draw(curves: &[Curve]) -> Result<()> {
    let path = xtask::shell::root().join("docs/scaling.svg");
    let page = SVGBackend::new(&path, (1000, 900)).into_drawing_area();
    page.fill(&WHITE)?;
    for (panel, (name, points)) in
        page.split_evenly((curves.len().div_ceil(4), 4)).iter().zip(curves)
    {
        let mut chart = ChartBuilder::on(panel)
            .caption(*name, ("sans-serif", 16))
            .margin(8)
            .x_label_area_size(20)
            .y_label_area_size(48)
            .build_cartesian_2d((7.0..3e5).log_scale(), (9e-4..2.0 * PATIENCE).log_scale())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .x_labels(5)
            .y_labels(5)
            .x_label_formatter(&|players| format!("{players:.0}"))
            .y_label_formatter(&|&seconds| duration(seconds * 1.0001).replace(".0 ", " "))
            .draw()?;
        let style = RGBColor(43, 108, 176).filled().stroke_width(2);
        chart.draw_series(LineSeries::new(points.iter().copied(), style).point_size(2))?;
    }
    Ok(page.present()?)
}
