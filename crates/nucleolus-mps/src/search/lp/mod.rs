//! Floating-point linear programs that gain and lose rows between solves.

mod dense;
mod sparse;

/// Maximise the last of some free variables, subject to rows `terms`·x ≥ `floor`.
///
/// The first rows added, as many as there are variables, form a dual feasible basis.
pub(super) trait Program {
    fn add_row(&mut self, terms: &[(usize, f64)], floor: f64);

    /// Drops the rows that are not marked. None of them is in the basis.
    fn retain_rows(&mut self, keep: &[bool]);

    /// Suggests rows that meet near the optimum.
    fn start_from(&mut self, _rows: &[usize]) {}

    /// An optimal point, starting from the last basis; `None` on numerical trouble.
    fn solve(&mut self) -> Option<&[f64]>;

    /// The rows that meet at the last optimum, each with its multiplier.
    fn basis(&self) -> Vec<(usize, f64)>;
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Solver {
    Highs,
    Dense,
}

impl Solver {
    pub(super) fn program(self, variables: usize) -> Option<Box<dyn Program>> {
        Some(match self {
            Self::Highs => Box::new(sparse::Sparse::new(variables)?),
            Self::Dense => Box::new(dense::Dense::new(variables)),
        })
    }
}

/// The solver for the given attempt at a round with this many free players. Attempts alternate.
/// The program is `jittered` if its rows were relaxed to pull a degenerate vertex apart.
pub(super) fn solver(free: usize, jittered: bool, attempt: usize) -> Solver {
    let prefers_dense = free <= 100 || jittered;
    if free <= 1000 && prefers_dense == attempt.is_multiple_of(2) {
        Solver::Dense
    } else {
        Solver::Highs
    }
}
