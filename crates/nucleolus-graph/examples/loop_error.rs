//! The graph crate alone: the shortest loop of a survey whose height differences add up to an odd
//! number. Around any loop they should cancel, so this one must be measured again.

use nucleolus_graph::{Cyclic, Error, Strategy, shortest_non_zero_cycle};
use petgraph::graph::UnGraph;

fn main() -> Result<(), Error> {
    // Each leg has a length in metres, and a height difference in centimetres.
    let survey = UnGraph::<(), (i64, i64)>::from_edges([
        (0, 1, (120, 14)),
        (1, 2, (80, 7)),
        (0, 2, (150, 21)),
        (2, 3, (60, 5)),
        (3, 4, (90, 8)),
        (2, 4, (70, 12)),
        (0, 4, (300, 33)),
    ]);
    let parity = |centimetres| Cyclic::<2>::new(centimetres);
    let found = shortest_non_zero_cycle(
        &survey,
        |leg| leg.weight().0,
        |leg| parity(leg.weight().1),
        Strategy::Auto,
    )?;
    let found = found.expect("one measurement is off by a centimetre");
    let legs: Vec<_> = found.edges.iter().map(|leg| leg.index()).collect();
    println!("Measure legs {legs:?} again: {} m in all.", found.weight);
    assert_eq!(found.weight, 220);
    Ok(())
}
