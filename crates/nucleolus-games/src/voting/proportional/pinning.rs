//! A proof that some linear functions are never all non-negative, except at zero.
//!
//! If they are all non-negative at d, the square of their sum is at least the sum of their squares.
//! So it is enough that the sum of the squares, less the square of the sum, is a positive definite
//! form. Floats propose its Cholesky factor, and integers check it.

use multiversion::multiversion;
use nucleolus_exact::{Cancel, Cancelled};

/// The form's entries stay below this, so that floats hold them exactly.
const LARGEST_ENTRY: i128 = 1 << 52;

/// The factor is rounded to multiples of one over this.
const RESOLUTION: i128 = 1 << 30;

/// Whether zero is proved to be the only point at which no function is negative. Entry j of
/// `columns[i]` is the coefficient of variable i in function j.
pub(super) fn pins_zero(columns: &[Vec<i64>]) -> Result<bool, Cancelled> {
    let Some(form) = form(columns)? else { return Ok(false) };
    let Some(factor) = rounded_factor(&form)? else { return Ok(false) };
    shows_definite(&factor, &form)
}

/// Whether the form is the factor's square plus a remainder with a dominant diagonal.
fn shows_definite(factor: &[Vec<i64>], form: &[Vec<i64>]) -> Result<bool, Cancelled> {
    let mut dominance = vec![0; form.len()];
    for (i, row) in form.iter().enumerate() {
        Cancel::poll()?;
        for (j, &entry) in row.iter().enumerate() {
            let products = factor[i].iter().zip(&factor[j]);
            let square: i128 = products.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
            let remainder = i128::from(entry) * RESOLUTION * RESOLUTION - square;
            if i == j {
                dominance[i] += remainder;
            } else {
                dominance[i] -= remainder.abs();
                dominance[j] -= remainder.abs();
            }
        }
    }
    Ok(dominance.iter().all(|&margin| margin > 0))
}

/// The lower triangle of the form, unless its entries could be too large.
fn form(columns: &[Vec<i64>]) -> Result<Option<Vec<Vec<i64>>>, Cancelled> {
    let size = |column: &Vec<i64>| column.iter().map(|&x| i128::from(x).abs()).sum::<i128>();
    if columns.iter().any(|column| size(column).saturating_pow(2) >= LARGEST_ENTRY / 2) {
        return Ok(None);
    }
    let sums: Vec<i64> = columns.iter().map(|column| column.iter().sum()).collect();
    let narrowed = |column: &Vec<i64>| column.iter().map(|&x| x as i32).collect();
    let columns: Vec<Vec<i32>> = columns.iter().map(narrowed).collect();
    let mut form = Vec::new();
    for (i, column) in columns.iter().enumerate() {
        Cancel::poll()?;
        form.push(
            (0..=i).map(|j| inner_product(column, &columns[j]) - sums[i] * sums[j]).collect(),
        );
    }
    Ok(Some(form))
}

/// The caller has ruled out overflow, and a check for it would keep the loop from being vectorised.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn inner_product(first: &[i32], second: &[i32]) -> i64 {
    let products = first.iter().zip(second).map(|(&a, &b)| i64::from(a).wrapping_mul(b.into()));
    products.fold(0, i64::wrapping_add)
}

/// The Cholesky factor of the form with its diagonal lowered, times the resolution. No row's
/// squares add up to more than the form's diagonal, which keeps the check from overflowing.
fn rounded_factor(form: &[Vec<i64>]) -> Result<Option<Vec<Vec<i64>>>, Cancelled> {
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for (i, entries) in form.iter().enumerate() {
        Cancel::poll()?;
        let mut row: Vec<f64> = Vec::with_capacity(i + 1);
        for (earlier, &entry) in factor.iter().zip(entries) {
            let known: f64 = row.iter().zip(earlier).map(|(a, b)| a * b).sum();
            row.push((entry as f64 - known) / earlier[row.len()]);
        }
        let square = entries[i] as f64 - 0.25 - row.iter().map(|x| x * x).sum::<f64>();
        if square.is_nan() || square <= 0.0 {
            return Ok(None);
        }
        row.push(square.sqrt());
        factor.push(row);
    }
    let rounded =
        |row: &Vec<f64>| row.iter().map(|x| (x * RESOLUTION as f64).round() as i64).collect();
    Ok(Some(factor.iter().map(rounded).collect()))
}

#[cfg(test)]
mod tests {
    use super::{RESOLUTION, pins_zero, shows_definite};

    #[test]
    fn no_factor_passes_for_a_form_that_is_not_definite() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut shown = 0;
        for _ in 0..20_000 {
            let [a, b, c] = [(); 3].map(|()| rng.i64(-3..6));
            let [x, y, z] = [(); 3].map(|()| rng.i64(-4..5) * RESOLUTION as i64 / 2);
            if shows_definite(&[vec![x], vec![y, z]], &[vec![a], vec![b, c]]).unwrap() {
                shown += 1;
                assert!(a > 0 && a * c > b * b, "{a} {b} {c}");
            }
        }
        assert!(shown > 100, "{shown}");
    }

    /// With coefficients up to 2 in two variables, a cone other than zero holds a point this small.
    #[test]
    fn what_is_proved_holds_on_a_grid() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut proved = 0;
        for _ in 0..3000 {
            let functions = rng.usize(0..8);
            let columns =
                [(); 2].map(|()| (0..functions).map(|_| rng.i64(-2..3)).collect::<Vec<_>>());
            if pins_zero(&columns).unwrap() {
                proved += 1;
                for (x, y) in (0..25).map(|i| (i / 5 - 2, i % 5 - 2)).filter(|&d| d != (0, 0)) {
                    assert!((0..functions).any(|j| x * columns[0][j] + y * columns[1][j] < 0));
                }
            }
        }
        assert!(proved > 100, "{proved}");
    }
}
