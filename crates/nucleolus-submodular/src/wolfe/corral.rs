//! Wolfe's corral: affinely independent vertices whose hull holds the shortest point of their span.

use nucleolus_exact::Fraction;

use super::problem::Vertex;
use super::scalar::Scalar;

pub(super) struct Corral<S> {
    pub(super) vertices: Vec<Vertex>,
    pub(super) weights: Vec<S>,
    pub(super) point: Vec<S>,
    coordinates: Vec<Vec<S>>,
    /// The lower triangle of the vertices' products with each other.
    gram: Vec<Vec<S>>,
}

impl<S: Scalar> Corral<S> {
    pub(super) fn new(vertex: Vertex) -> Self {
        Self::resume(vec![vertex], vec![S::from_exact(&Fraction::ONE)])
    }

    /// Starts from a convex combination, or from its first vertex if its vertices are dependent.
    pub(super) fn resume(vertices: Vec<Vertex>, weights: Vec<S>) -> Self {
        let first = vertices[0].clone();
        let (point, coordinates, gram) = Default::default();
        let mut corral =
            Self { vertices: Vec::new(), weights: Vec::new(), point, coordinates, gram };
        vertices.into_iter().zip(weights).for_each(|(vertex, weight)| corral.push(vertex, weight));
        if corral.vertices.len() > 1 && !corral.settle() {
            return Self::new(first);
        }
        corral.locate();
        corral
    }

    /// The elements by increasing coordinate, which is the order of the vertex most opposed to the
    /// point.
    pub(super) fn order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.point.len()).collect();
        if self.point.iter().all(|x| x.partial_cmp(x).is_some()) {
            order.sort_by(|&a, &b| self.point[a].partial_cmp(&self.point[b]).unwrap_or(a.cmp(&b)));
        }
        order
    }

    /// Moves to a shorter point with the help of `vertex`, and says whether it could.
    pub(super) fn add(&mut self, vertex: Vertex) -> bool {
        let coordinates: Vec<_> = vertex.coordinates.iter().map(S::from_exact).collect();
        let gain = S::dot(&self.point, &self.point).minus(&S::dot(&self.point, &coordinates));
        let helps = gain > S::noise().times(&S::dot(&coordinates, &coordinates));
        if helps {
            self.push(vertex, S::default());
        }
        let moved = helps && self.settle();
        self.locate();
        moved
    }

    fn push(&mut self, vertex: Vertex, weight: S) {
        self.coordinates.push(vertex.coordinates.iter().map(S::from_exact).collect());
        let new = &self.coordinates[self.vertices.len()];
        self.gram.push(self.coordinates.iter().map(|old| S::dot(old, new)).collect());
        self.vertices.push(vertex);
        self.weights.push(weight);
    }

    fn locate(&mut self) {
        self.point = vec![S::default(); self.coordinates[0].len()];
        for (vertex, weight) in self.coordinates.iter().zip(&self.weights) {
            self.point.iter_mut().zip(vertex).for_each(|(x, q)| *x = x.plus(&weight.times(q)));
        }
    }

    /// Walks towards the shortest point of the affine hull, dropping each vertex whose weight runs
    /// out on the way.
    fn settle(&mut self) -> bool {
        let zero = S::default();
        loop {
            // A constant added to every product leaves the solution's direction as it is, and makes
            // the matrix regular even if the hull passes through the origin.
            let lengths = self.gram.iter().filter_map(|row| row.last());
            let lift = lengths
                .into_iter()
                .find(|&length| *length > zero)
                .cloned()
                .unwrap_or(S::from_exact(&Fraction::ONE));
            let lifted =
                self.gram.iter().map(|row| row.iter().map(|x| x.plus(&lift)).collect()).collect();
            let Some(direction) = S::solve_for_ones(lifted) else { return false };
            let sum = direction.iter().fold(S::default(), |sum, x| sum.plus(x));
            let target: Vec<_> = direction.iter().map(|x| x.over(&sum)).collect();

            let falling = (0..target.len()).filter(|&k| target[k] < zero);
            let steps =
                falling.map(|k| (self.weights[k].over(&self.weights[k].minus(&target[k])), k));
            let Some((step, spent)) = steps.reduce(|a, b| if b.0 < a.0 { b } else { a }) else {
                self.weights = target;
                return true;
            };
            self.weights
                .iter_mut()
                .zip(&target)
                .for_each(|(weight, goal)| *weight = weight.plus(&step.times(&goal.minus(weight))));
            self.vertices.remove(spent);
            self.weights.remove(spent);
            self.coordinates.remove(spent);
            self.gram.remove(spent);
            self.gram[spent..].iter_mut().for_each(|row| _ = row.remove(spent));
        }
    }
}

impl Corral<f64> {
    /// Nearby weights that are exactly non-negative and add up to 1.
    pub(super) fn exact_weights(&self) -> Vec<Fraction> {
        let mut parts: Vec<_> = self
            .weights
            .iter()
            .map(|weight| (weight.clamp(0.0, 1.0) * 2f64.powi(44)) as i64)
            .collect();
        parts[0] += i64::from(parts.iter().all(|&part| part == 0));
        let whole = Fraction::from(parts.iter().sum::<i64>());
        parts.into_iter().map(|part| &Fraction::from(part) / &whole).collect()
    }
}
