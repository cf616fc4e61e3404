//! Criterion benchmarks of the library, without process start-up.
#![allow(missing_docs, reason = "criterion's macros make undocumented functions")]

use criterion::{Criterion, criterion_group, criterion_main};
use nucleolus::prelude::*;
use nucleolus_benches::{family, read_table, table_text};

fn tables(criterion: &mut Criterion) {
    for kind in 1..=4 {
        let text = table_text(kind, 20, 1);
        let table = read_table(&text);
        let mut group = criterion.benchmark_group(format!("table type {kind}, 20 players"));
        group.bench_function("parse", |bencher| bencher.iter(|| read_table(&text)));
        group.bench_function("solve", |bencher| {
            bencher.iter(|| solve(table.game(), &Options::new()).unwrap())
        });
    }
}

const FAMILIES: &[(&str, usize, Method)] = &[
    ("arboricity", 2000, Method::Auto),
    ("network-strength:layered", 2000, Method::Auto),
    ("arboricity:layered", 60, Method::Mps),
    ("spanning-connectivity", 200, Method::Mps),
];

fn families(criterion: &mut Criterion) {
    for &(name, players, method) in FAMILIES {
        criterion.bench_function(&format!("{name}, {players} players, {method:?}"), |bencher| {
            // A game caches its shortcuts, so each run gets a fresh one.
            let run = |game: nucleolus::io::NamedGame| {
                solve(game.game(), &Options::new().method(method)).unwrap()
            };
            bencher.iter_batched(
                || family(name, players, 1),
                run,
                criterion::BatchSize::LargeInput,
            );
        });
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = tables, families);
criterion_main!(benches);
