//! The two kinds of number in which the algorithm runs.

use nucleolus_exact::{Fraction, solve_linear};

pub(super) trait Scalar: Clone + PartialOrd + Default {
    /// A relative gain below this is taken for rounding.
    fn noise() -> Self;
    fn from_exact(value: &Fraction) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;

    /// The x with `matrix`·x = 1, for a positive definite matrix given by its lower triangle.
    fn solve_for_ones(matrix: Vec<Vec<Self>>) -> Option<Vec<Self>>;

    fn dot(left: &[Self], right: &[Self]) -> Self {
        left.iter().zip(right).fold(Self::default(), |sum, (a, b)| sum.plus(&a.times(b)))
    }
}

macro_rules! arithmetic {
    ($($name:ident $operator:tt),*) => {$(
        #[inline]
        fn $name(&self, other: &Self) -> Self {
            self $operator other
        }
    )*};
}

impl Scalar for f64 {
    arithmetic!(plus +, minus -, times *, over /);

    fn noise() -> Self {
        1e-14
    }

    fn from_exact(value: &Fraction) -> Self {
        value.approximate()
    }

    /// By Cholesky's factorisation.
    fn solve_for_ones(mut matrix: Vec<Vec<Self>>) -> Option<Vec<Self>> {
        let mut x = Vec::new();
        for i in 0..matrix.len() {
            let (done, [row, ..]) = matrix.split_at_mut(i) else { break };
            for (j, earlier) in done.iter().enumerate() {
                row[j] = (row[j] - Self::dot(&row[..j], earlier)) / earlier[j];
            }
            row[i] = Some(row[i] - Self::dot(&row[..i], row))
                .filter(|&rest| rest > Self::noise() * row[i])?
                .sqrt();
            x.push((1.0 - Self::dot(&x, row)) / row[i]);
        }
        for (i, row) in matrix.iter().enumerate().rev() {
            x[i] /= row[i];
            (0..i).for_each(|j| x[j] -= row[j] * x[i]);
        }
        Some(x)
    }
}

impl Scalar for Fraction {
    arithmetic!(plus +, minus -, times *, over /);

    fn noise() -> Self {
        Self::ZERO
    }

    fn from_exact(value: &Fraction) -> Self {
        value.clone()
    }

    fn solve_for_ones(matrix: Vec<Vec<Self>>) -> Option<Vec<Self>> {
        let row =
            |i: usize| (0..matrix.len()).map(|j| (j, matrix[i.max(j)][i.min(j)].clone())).collect();
        solve_linear(matrix.len(), (0..matrix.len()).map(|i| (row(i), Self::ONE)))
    }
}
