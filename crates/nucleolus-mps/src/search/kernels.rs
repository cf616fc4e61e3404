//! The dense loops of the search, compiled for each vector instruction set.

use multiversion::multiversion;

/// Rows are padded with zeros to a multiple of this.
pub(super) const LANES: usize = 8;

/// Sets `products` to the product of each row of `matrix` with `vector`.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn multiply(matrix: &[f64], vector: &[f64], products: &mut Vec<f64>) {
    products.clear();
    let (blocks, _) = vector.as_chunks::<LANES>();
    for row in matrix.chunks_exact(vector.len()) {
        let mut sums = [0.0; LANES];
        for (left, right) in row.as_chunks::<LANES>().0.iter().zip(blocks) {
            for lane in 0..LANES {
                sums[lane] += left[lane] * right[lane];
            }
        }
        products.push(sums.iter().sum());
    }
}

/// Subtracts `factors[i]` × `vector` from each row i of `matrix`.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn subtract_multiples(matrix: &mut [f64], factors: &[f64], vector: &[f64]) {
    for (row, &factor) in matrix.chunks_exact_mut(vector.len()).zip(factors) {
        if factor.abs() > 1e-14 {
            row.iter_mut().zip(vector).for_each(|(entry, value)| *entry -= factor * value);
        }
    }
}

/// Subtracts `factors[i]` × row i of `matrix` from `vector`, for each i.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn subtract_combination(vector: &mut [f64], factors: &[f64], matrix: &[f64]) {
    for (row, &factor) in matrix.chunks_exact(vector.len()).zip(factors) {
        vector.iter_mut().zip(row).for_each(|(entry, value)| *entry -= factor * value);
    }
}

/// Applies the plane rotation with this cosine and sine to two rows.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn rotate(first: &mut [f64], second: &mut [f64], cosine: f64, sine: f64) {
    for (a, b) in first.iter_mut().zip(second) {
        (*a, *b) = (cosine * *a + sine * *b, cosine * *b - sine * *a);
    }
}
