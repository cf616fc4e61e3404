//! The bounds of Lemma 2, Theorem 4.2 and Remark 1, with an oracle that is as bad as α allows.

use fastrand::Rng;
use nucleolus_exact::{Coalition, Rational, Subspace};
use nucleolus_mps::approximate::*;
use nucleolus_mps::{Error, Sense};

struct Spiteful {
    sense: Sense,
    factor: Rational,
    worths: Vec<Rational>,
}

impl Spiteful {
    fn new(rng: &mut Rng, n: usize) -> Self {
        let mut worths = vec![Rational::new()];
        for mask in 1..1usize << n {
            let below = (0..n)
                .filter(|i| mask >> i & 1 == 1)
                .map(|i| &worths[mask ^ 1 << i])
                .max()
                .unwrap();
            worths.push(below.clone() + rng.u32(..12) * rng.u32(..2));
        }
        Self {
            sense: if rng.bool() { Sense::Value } else { Sense::Cost },
            factor: (rng.u32(4..9), 4).into(),
            worths,
        }
    }

    fn exact(&self) -> impl Iterator<Item = Approximation<()>> {
        (0..)
            .zip(&self.worths)
            .map(|(mask, worth)| Approximation::new(Coalition::from_mask(mask), worth.clone(), ()))
    }

    /// The strongest bound that `factor` promises against the allowed coalitions.
    fn promise(
        &self,
        factor: &Rational,
        payoffs: &[Rational],
        allowed: impl Fn(&Coalition) -> bool,
    ) -> Option<Rational> {
        let inflated: Vec<_> = payoffs.iter().map(|y| y.clone() * factor).collect();
        let bound = |exact: Approximation<()>| match self.sense {
            Sense::Value => exact.objective(self.sense, &inflated),
            Sense::Cost => exact.objective(self.sense, payoffs) * factor,
        };
        self.exact().filter(|exact| allowed(&exact.coalition)).map(bound).min()
    }

    fn assert_attainable(&self, answer: &Approximation<()>) {
        let worth = &self.worths[answer.coalition.to_mask().unwrap() as usize];
        assert!(!self.sense.excess(answer.bound.clone(), worth).is_positive());
    }
}

impl ApproximateMinExcess for Spiteful {
    type Plan = ();

    fn players(&self) -> usize {
        self.worths.len().ilog2() as usize
    }
    fn sense(&self) -> Sense {
        self.sense
    }
    fn factor(&self) -> Rational {
        self.factor.clone()
    }
    fn ceiling(&self) -> Rational {
        self.worths.last().unwrap().clone()
    }

    /// The worst coalition allowed, with its bound weakened until the promise is only just kept.
    fn approximate(&self, payoffs: &[Rational]) -> Result<Approximation<()>, Error> {
        let promise = self.promise(&self.factor, payoffs, |_| true).unwrap();
        let objective = |answer: &Approximation<()>| answer.objective(self.sense, payoffs);
        let worst = self
            .exact()
            .filter(|answer| objective(answer) <= promise)
            .max_by_key(objective)
            .unwrap();
        let spare = self.sense.excess(promise - objective(&worst), &Rational::new());
        Ok(Approximation::new(worst.coalition, worst.bound - spare, ()))
    }
}

#[test]
fn the_stated_bounds_hold() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1200 {
        let n = rng.usize(1..7);
        let oracle = Spiteful::new(&mut rng, n);
        let payoffs: Vec<Rational> = (0..n).map(|_| (rng.u32(..20), 2).into()).collect();
        let mut draw = || Coalition::from_mask(rng.u64(..1 << n));
        let required = &draw() & &draw();
        let excluded = &(&draw() & &draw()) - &required;
        let fits = |s: &Coalition| required.is_subset(s) && excluded.is_disjoint(s);
        let answer = approximate_restricted(&oracle, &payoffs, &required, &excluded).unwrap();
        oracle.assert_attainable(&answer);
        assert!(fits(&answer.coalition));
        assert!(
            Some(answer.objective(oracle.sense, &payoffs))
                <= oracle.promise(&oracle.factor, &payoffs, fits)
        );

        // The subspace swallows the best few coalitions.
        let mut ranked: Vec<_> = oracle.exact().collect();
        ranked.sort_by_key(|exact| exact.objective(oracle.sense, &payoffs));
        let mut subspace = Subspace::new(n);
        subspace
            .insert_coalitions(
                ranked.iter().take(rng.usize(..=n + 1)).map(|exact| &exact.coalition),
            )
            .unwrap();
        let is_outside = |s: &Coalition| !subspace.contains(&s.into());
        let epsilon = Rational::from((2, rng.u32(1..9)));
        let answer = approximate_avoiding(&oracle, &payoffs, &subspace, &epsilon).unwrap();
        let promise = oracle.promise(&(epsilon + &oracle.factor), &payoffs, is_outside);
        assert_eq!(answer.is_some(), promise.is_some());
        if let Some(answer) = answer {
            oracle.assert_attainable(&answer);
            assert!(
                is_outside(&answer.coalition)
                    && Some(answer.objective(oracle.sense, &payoffs)) <= promise
            );
        }
    }
}

#[test]
fn bad_arguments_are_refused() {
    let (oracle, none) = (Spiteful::new(&mut Rng::with_seed(2), 1), Coalition::new());
    let cause = |error: Error| match error {
        Error::Game(cause) => *cause.downcast::<ApproximationError>().unwrap(),
        other => panic!("{other}"),
    };
    assert!(matches!(
        cause(approximate_restricted(&oracle, &[(-1).into()], &none, &none).unwrap_err()),
        ApproximationError::NegativePayoff { player: 0, .. }
    ));
    assert!(matches!(
        cause(approximate_restricted(&oracle, &[1.into()], &[0].into(), &[0].into()).unwrap_err()),
        ApproximationError::Contradictory { player: 0, .. }
    ));
    assert_eq!(
        cause(
            approximate_avoiding(&oracle, &[1.into()], &Subspace::new(1), &0.into()).unwrap_err()
        ),
        ApproximationError::EpsilonNotPositive
    );
}
