//! Graphs in the DIMACS format.

use nucleolus_exact::parse_rational;
use rustc_hash::FxHashMap;

use super::delimited::is_comment;
use crate::limits::{self, MAX_PLAYERS};
use crate::read::network::Network;
use crate::{NamedGame, Place, ReadError, ReadOptions};

fn records(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line));
    let records =
        lines.map(|(number, line)| (number, line.split_whitespace().take(6).collect::<Vec<_>>()));
    records.filter(|(_, words)| words.first().is_some_and(|word| !word.eq_ignore_ascii_case("c")))
}

pub(in crate::read) fn is_dimacs(text: &str) -> bool {
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    records(text).next().is_some_and(|(_, words)| matches!(words[..], ["p" | "P", _, vertices, edges] if is_count(vertices) && is_count(edges)))
}

pub(in crate::read) fn read_dimacs(
    text: &str,
    options: &ReadOptions,
) -> Result<NamedGame, ReadError> {
    let Some(kind) = options.kind.filter(|kind| kind.is_network()) else {
        return Err(Network::needs_type());
    };
    let mut records = records(text);
    let (first_line, problem) = records.next().unwrap_or_default();
    let [vertices, declared] = [2, 3]
        .map(|index| problem.get(index).and_then(|count| count.parse().ok()).unwrap_or(usize::MAX));
    limits::check("the number of vertices", vertices, MAX_PLAYERS)
        .map_err(|error| error.at(Place { line: first_line, column: 3 }))?;
    let mut network = Network::default();
    (1..=vertices).for_each(|vertex| _ = network.vertices.insert(&vertex.to_string()));

    let (mut count, mut unanswered) = (0, FxHashMap::<_, usize>::default());
    for (line, words) in records {
        let at = |column| Place { line, column };
        let (["e" | "E" | "a" | "A", _, _] | ["e" | "E" | "a" | "A", _, _, _]) = words[..] else {
            return Err(ReadError::invalid(
                "expected an edge: e, two vertices, and perhaps a weight",
            )
            .at(at(1)));
        };
        let vertex = |index: usize| {
            let number = words[index].parse().ok().filter(|number| (1..=vertices).contains(number));
            number.ok_or_else(|| {
                ReadError::invalid(format!(
                    "{:?} is not a vertex from 1 to {vertices}",
                    words[index]
                ))
                .at(at(index + 1))
            })
        };
        let (u, v): (usize, usize) = (vertex(1)?, vertex(2)?);
        let weight = parse_rational(words.get(3).unwrap_or(&"1"))
            .map_err(|error| ReadError::from(error).at(at(4)))?;
        count += 1;
        // An arc and its reverse are one edge.
        if words[0].eq_ignore_ascii_case("a") {
            if let Some(waiting) =
                unanswered.get_mut(&(v, u, weight.clone())).filter(|waiting| **waiting > 0)
            {
                *waiting -= 1;
                continue;
            }
            *unanswered.entry((u, v, weight.clone())).or_default() += 1;
        }
        network.add_edge(&u.to_string(), &v.to_string(), weight, at(1))?;
    }
    if count != declared {
        return Err(ReadError::invalid(format!(
            "this line promises {} edges, but there are {count}",
            problem[3]
        ))
        .at(Place { line: first_line, column: 4 }));
    }
    network.game(kind, options.capacity, &options.capacities)
}
