//! Both minimisations against enumeration.

use fastrand::Rng;
use nucleolus_submodular::*;

/// A sum of capped weights, less a modular part. Some have many ties, and some hide a difference
/// that floats cannot see.
fn table(rng: &mut Rng, n: usize, style: usize) -> Vec<Rational> {
    let range = [2, 3, 50, 3][style];
    let draw = |rng: &mut Rng| (0..n).map(|_| rng.i64(0..range)).collect::<Vec<_>>();
    let caps: Vec<_> = (0..rng.usize(1..6)).map(|_| (draw(rng), rng.i64(1..2 * range))).collect();
    let (modular, dust) = (draw(rng), draw(rng));
    let value = |set: Coalition| {
        let capped: i64 =
            caps.iter().map(|(weights, cap)| i64::sum_over(weights, &set).min(*cap)).sum();
        let dust = Rational::from(if style == 3 {
            i64::sum_over(&dust, &set) - set.len() as i64
        } else {
            0
        }) >> 90;
        dust + capped - i64::sum_over(&modular, &set)
    };
    (0..1 << n).map(Coalition::from_mask).map(value).collect()
}

fn check(function: &dyn Submodular, table: &[Rational], rng: &mut Rng) {
    let all = || (0..).map(Coalition::from_mask).zip(table);
    let (set, value) = all().min_by_key(|(set, value)| (*value, set.len())).unwrap();
    assert_eq!(minimize(function).unwrap(), Minimum::new(set.clone(), value.clone()));

    let mut search = NonZeroSearch::new();
    for _ in 0..4 {
        let mut labels: Vec<i64> = (0..function.elements()).map(|_| rng.i64(-1..2)).collect();
        if let Some(member) = set.last() {
            labels[member] -= i64::sum_over(&labels, &set);
        }
        let best =
            all().filter(|(set, _)| i64::sum_over(&labels, set) != 0).map(|(_, value)| value).min();
        let found = minimize_non_zero(function, &labels).unwrap();
        assert_eq!(found.as_ref().map(|found| &found.value), best);
        assert!(found.is_none_or(|found| i64::sum_over(&labels, &found.set) != 0
            && function.value(&found.set) == Ok(found.value)));

        let below = value.clone() + rng.i32(0..4);
        let found = search.run(function, &labels, Some(&below)).unwrap();
        assert_eq!(found.first().map(|found| &found.value), best.filter(|&best| *best < below));
        let odd: Vec<_> = labels.iter().map(|&label| Cyclic::<2>::new(label)).collect();
        let best = all()
            .filter(|(set, _)| i64::sum_over(&labels, set) % 2 != 0)
            .map(|(_, value)| value)
            .min();
        assert_eq!(
            search.run(function, &odd, None).unwrap().first().map(|found| &found.value),
            best
        );
    }
}

#[test]
fn minima_agree_with_enumeration() {
    let mut rng = Rng::with_seed(1);
    for case in 0..600 {
        let n = rng.usize(0..9);
        let table = table(&mut rng, n, case % 4);
        let at = |set: &Coalition| &table[set.to_mask().unwrap() as usize];
        check(&FromFn::new(n, |set| at(set).clone()), &table, &mut rng);
        if case % 4 < 3 {
            check(&FromFn::new(n, |set| at(set).numer().clone()), &table, &mut rng);
        }
    }
}

#[test]
fn values_beyond_the_range_of_floats_are_minimised_exactly() {
    let mut rng = Rng::with_seed(2);
    for shift in [-3000i32, 3000] {
        let table: Vec<_> = table(&mut rng, 6, 2).into_iter().map(|value| value << shift).collect();
        check(
            &FromFn::new(6, |set| table[set.to_mask().unwrap() as usize].clone()),
            &table,
            &mut rng,
        );
    }
}

#[test]
fn a_function_that_is_not_submodular_is_caught_with_a_witness() {
    let mut rng = Rng::with_seed(3);
    let mut caught = 0;
    for _ in 0..200 {
        let table: Vec<_> = (0..1 << 7).map(|_| rng.i32(-20..20)).collect();
        let at = |set: &Coalition| table[set.to_mask().unwrap() as usize];
        match minimize(&FromFn::new(7, at)) {
            Err(Error::NotSubmodular { first, second, .. }) => {
                assert!(
                    at(&first) + at(&second) < at(&(&first | &second)) + at(&(&first & &second))
                );
                caught += 1;
            }
            other => assert!(other.is_ok()),
        }
    }
    assert!(caught > 180, "{caught}");
}
