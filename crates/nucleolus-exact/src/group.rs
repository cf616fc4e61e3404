//! Abelian groups, in which labels are summed.

use std::fmt::Debug;
use std::hash::Hash;

use rug::{Integer, Rational};

/// An abelian group, written additively. A non-zero constraint asks that the labels of a
/// solution, which are elements of one such group, do not sum to zero.
///
/// Integers, rationals, [`Cyclic`] groups, and pairs and arrays of groups are provided.
pub trait Group: Clone + Eq + Hash + Debug + Send + Sync + 'static {
    /// The neutral element.
    fn zero() -> Self;

    /// `self + other`.
    fn plus(&self, other: &Self) -> Self;

    /// `-self`.
    fn negated(&self) -> Self;

    /// `self - other`.
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// `self += other`.
    #[inline]
    fn increase(&mut self, other: &Self) {
        *self = self.plus(other);
    }

    /// `self -= other`.
    #[inline]
    fn decrease(&mut self, other: &Self) {
        *self = self.minus(other);
    }

    /// Whether this is the neutral element.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// The sum of `values[i]` over `indices`.
    ///
    /// # Panics
    /// If an index is out of range.
    #[inline]
    fn sum_over(values: &[Self], indices: impl IntoIterator<Item = usize>) -> Self {
        let mut sum = Self::zero();
        for index in indices {
            sum.increase(&values[index]);
        }
        sum
    }

    /// Whether the type can hold 16 times the sum of the magnitudes of `values`, which is more
    /// than any algorithm in these crates forms. Only machine integers ever say no.
    fn has_room<'a>(values: impl IntoIterator<Item = &'a Self>) -> bool {
        let _ = values;
        true
    }
}

// Algorithms check `has_room` on entry, so these operations never wrap; leaving out the overflow
// test lets their inner loops vectorise.
macro_rules! machine_group {
    ($($kind:ty),*) => {$(
        impl Group for $kind {
            #[inline]
            fn zero() -> Self {
                0
            }
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }
            #[inline]
            fn negated(&self) -> Self {
                self.wrapping_neg()
            }
            fn has_room<'a>(values: impl IntoIterator<Item = &'a Self>) -> bool {
                let add = |sum: Self, value: &Self| sum.checked_add(value.checked_abs()?);
                values.into_iter().try_fold(0, add).is_some_and(|sum| sum <= Self::MAX / 16)
            }
        }
    )*};
}
machine_group!(i32, i64, i128);

macro_rules! big_group {
    ($($kind:ty),*) => {$(
        impl Group for $kind {
            fn zero() -> Self {
                Self::new()
            }
            fn plus(&self, other: &Self) -> Self {
                Self::from(self + other)
            }
            fn negated(&self) -> Self {
                Self::from(-self)
            }
            fn minus(&self, other: &Self) -> Self {
                Self::from(self - other)
            }
            fn increase(&mut self, other: &Self) {
                *self += other;
            }
            fn decrease(&mut self, other: &Self) {
                *self -= other;
            }
            fn is_zero(&self) -> bool {
                self.cmp0().is_eq()
            }
        }
    )*};
}
big_group!(Integer, Rational);

/// The integers modulo `N`. With `Cyclic<2>`, "non-zero" means "odd".
///
/// ```
/// use nucleolus_exact::{Cyclic, Group};
///
/// assert!(Cyclic::<3>::new(-1).plus(&Cyclic::new(4)).is_zero());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cyclic<const N: u64>(u64);

impl<const N: u64> Cyclic<N> {
    /// The class of `value`. A modulus of 0, or of 2⁶³ or more, does not compile.
    pub fn new(value: i64) -> Self {
        const { assert!(N > 0 && N < 1 << 63) };
        Self(value.rem_euclid(N as i64) as u64)
    }

    /// The representative in `0..N`.
    pub fn value(self) -> u64 {
        self.0
    }
}

impl<const N: u64> Group for Cyclic<N> {
    #[inline]
    fn zero() -> Self {
        Self(0)
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let sum = self.0.wrapping_add(other.0);
        Self(sum.min(sum.wrapping_sub(N)))
    }
    #[inline]
    fn negated(&self) -> Self {
        Self(if self.0 == 0 { 0 } else { N - self.0 })
    }
}

impl<A: Group, B: Group> Group for (A, B) {
    fn zero() -> Self {
        (A::zero(), B::zero())
    }
    fn plus(&self, other: &Self) -> Self {
        (self.0.plus(&other.0), self.1.plus(&other.1))
    }
    fn negated(&self) -> Self {
        (self.0.negated(), self.1.negated())
    }
    fn has_room<'a>(values: impl IntoIterator<Item = &'a Self>) -> bool {
        let (left, right): (Vec<_>, Vec<_>) = values.into_iter().map(|(a, b)| (a, b)).unzip();
        A::has_room(left) && B::has_room(right)
    }
}

impl<G: Group, const N: usize> Group for [G; N] {
    fn zero() -> Self {
        std::array::from_fn(|_| G::zero())
    }
    fn plus(&self, other: &Self) -> Self {
        std::array::from_fn(|i| self[i].plus(&other[i]))
    }
    fn negated(&self) -> Self {
        std::array::from_fn(|i| self[i].negated())
    }
    fn has_room<'a>(values: impl IntoIterator<Item = &'a Self>) -> bool {
        G::has_room(values.into_iter().flatten())
    }
}
