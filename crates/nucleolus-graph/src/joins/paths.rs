//! Dijkstra's algorithm. petgraph's needs `Copy` costs and returns no paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nucleolus_exact::Weight;

use crate::input::{Half, Shape};

pub(crate) struct ShortestPaths<W> {
    pub(crate) distances: Vec<Option<W>>,
    arrivals: Vec<Option<Half>>,
}

impl<W: Weight> ShortestPaths<W> {
    /// An edge without a length cannot be used. No length may be negative.
    pub(crate) fn new(shape: &Shape, lengths: &[Option<W>], source: usize) -> Self {
        let mut paths = Self {
            distances: vec![None; shape.vertices()],
            arrivals: vec![None; shape.vertices()],
        };
        paths.distances[source] = Some(W::zero());
        let mut heap = BinaryHeap::from([Reverse((W::zero(), source))]);
        while let Some(Reverse((distance, vertex))) = heap.pop() {
            if paths.distances[vertex].as_ref() != Some(&distance) {
                continue;
            }
            for &half in shape.leaving(vertex) {
                let Some(length) = &lengths[half / 2] else { continue };
                let (next, further) = (shape.head(half), distance.plus(length));
                if paths.distances[next].as_ref().is_none_or(|known| further < *known) {
                    (paths.distances[next], paths.arrivals[next]) =
                        (Some(further.clone()), Some(half));
                    heap.push(Reverse((further, next)));
                }
            }
        }
        paths
    }

    /// The edges from `target` back to the source.
    pub(crate) fn edges_from<'a>(
        &'a self,
        shape: &'a Shape,
        target: usize,
    ) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(self.arrivals[target], |&half| self.arrivals[shape.tail(half)])
            .map(|half| half / 2)
    }
}
