//! Placing a graph's vertices so that distances on the page follow distances in the graph, by
//! stochastic gradient descent on the stress (Zheng, Pawar and Goodman).

/// Distances are measured from at most this many vertices, which keeps the time linear.
const PIVOTS: usize = 120;

const EPOCHS: i32 = 30;

/// A position in the unit square for each vertex. The same graph always gets the same ones.
pub(super) fn positions(vertices: usize, edges: &[(usize, usize)]) -> Vec<[f64; 2]> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut neighbours = vec![Vec::new(); vertices];
    edges.iter().for_each(|&(u, v)| {
        [(u, v), (v, u)].into_iter().for_each(|(from, to)| neighbours[from].push(to))
    });
    let mut pairs: Vec<_> = edges.iter().map(|&(u, v)| (u as u32, v as u32, 1.0f32)).collect();
    for pivot in random.choose_multiple(0..vertices, PIVOTS.min(1_000_000 / vertices.max(1))) {
        let distances = distances(&neighbours, pivot);
        let apart = 1 + distances.iter().flatten().max().map_or(0, |&farthest| farthest.max(2));
        let others = distances.iter().enumerate().filter(|entry| entry.0 != pivot);
        pairs.extend(others.map(|(vertex, distance)| {
            (pivot as u32, vertex as u32, distance.unwrap_or(apart) as f32)
        }));
    }

    let mut points: Vec<_> = (0..vertices).map(|_| [random.f64(), random.f64()]).collect();
    let longest = f64::from(pairs.iter().map(|pair| pair.2).fold(1.0, f32::max));
    for epoch in 0..EPOCHS {
        let rate = longest
            * longest
            * (0.05 / (longest * longest)).powf(f64::from(epoch) / f64::from(EPOCHS - 1));
        random.shuffle(&mut pairs);
        for (u, v, wanted) in
            pairs.iter().map(|&(u, v, wanted)| (u as usize, v as usize, f64::from(wanted)))
        {
            let offset = [0, 1].map(|axis| points[u][axis] - points[v][axis]);
            let length = (offset[0] * offset[0] + offset[1] * offset[1]).sqrt().max(1e-9);
            let pull = (rate / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length);
            for axis in 0..2 {
                // A pivot is in many more pairs than other vertices, and would be flung outward.
                if wanted == 1.0 || vertices <= PIVOTS {
                    points[u][axis] -= pull * offset[axis];
                }
                points[v][axis] += pull * offset[axis];
            }
        }
    }
    for axis in 0..2 {
        let (low, high) = points.iter().fold((f64::MAX, f64::MIN), |(low, high), point| {
            (low.min(point[axis]), high.max(point[axis]))
        });
        points.iter_mut().for_each(|point| {
            point[axis] = if high > low { (point[axis] - low) / (high - low) } else { 0.5 }
        });
    }
    points
}

fn distances(neighbours: &[Vec<usize>], source: usize) -> Vec<Option<usize>> {
    let (mut distances, mut queue) =
        (vec![None; neighbours.len()], std::collections::VecDeque::from([(source, 0)]));
    distances[source] = Some(0);
    while let Some((vertex, distance)) = queue.pop_front() {
        for &next in &neighbours[vertex] {
            distances[next].get_or_insert_with(|| {
                queue.push_back((next, distance + 1));
                distance + 1
            });
        }
    }
    distances
}
