//! Systems of linear equations.

use crate::{Fraction, SparseVector, Subspace};

/// The only x ∈ ℚⁿ with `row · x = value` for every `(row, value)` in `equations`. The answer is
/// `None` if there is no such x, if there are several, or if a row has an index of `n` or more.
///
/// The method and its cost are those of [`Subspace`].
///
/// ```
/// use nucleolus_exact::{Coalition, Fraction, solve_linear};
///
/// let pairs = [[0, 1], [1, 2], [0, 2]].map(|pair| ((&Coalition::from(pair)).into(), Fraction::ONE));
/// assert_eq!(solve_linear(3, pairs).unwrap()[0].to_string(), "1/2");
/// ```
pub fn solve_linear(
    n: usize,
    equations: impl IntoIterator<Item = (SparseVector, Fraction)>,
) -> Option<Vec<Fraction>> {
    let mut rows = Vec::new();
    for (mut row, value) in equations {
        if row.entries.last().is_some_and(|entry| entry.0 >= n) {
            return None;
        }
        if !value.is_zero() {
            row.entries.push((n, -&value));
        }
        rows.push(row);
    }
    let mut span = Subspace::new(n + 1);
    span.insert_in_range(rows);
    if span.dimension() != n || span.image(n).is_some() {
        return None;
    }
    let constant =
        |mut image: Vec<(usize, Fraction)>| image.pop().map_or(Fraction::ZERO, |entry| entry.1);
    Some(span.images.into_iter().flatten().map(constant).collect())
}
