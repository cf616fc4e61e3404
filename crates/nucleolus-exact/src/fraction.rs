//! A rational type for elimination, where nearly all entries are tiny.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Rational;

/// An exact rational that lives in two machine words while it fits, and in a [`Rational`] after.
///
/// ```
/// use nucleolus_exact::Fraction;
///
/// let third = &Fraction::from(1) / &Fraction::from(3);
/// assert_eq!((&third + &third).to_string(), "2/3");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fraction(Repr);

/// Always in lowest terms with a positive denominator, and `Small` whenever that can hold the
/// value, so that equal numbers have equal representations. No numerator is `i64::MIN`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, i64),
    Big(Box<Rational>),
}

impl Fraction {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small(0, 1));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small(1, 1));

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    /// How it compares with 0.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small(above, _) => above.cmp(&0),
            Repr::Big(value) => value.cmp0(),
        }
    }

    /// A nearby float.
    pub fn approximate(&self) -> f64 {
        match &self.0 {
            Repr::Small(above, below) => *above as f64 / *below as f64,
            Repr::Big(value) => value.to_f64(),
        }
    }

    /// The numerator and denominator, if both fit a machine word.
    #[inline]
    pub(crate) fn small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(above, below) => Some((above, below)),
            Repr::Big(_) => None,
        }
    }

    /// Lends the value as a [`Rational`] without allocating.
    pub(crate) fn with_rational<T>(&self, reader: impl FnOnce(&Rational) -> T) -> T {
        match &self.0 {
            Repr::Small(above, 1) => reader(&rug::rational::MiniRational::from(*above).borrow()),
            Repr::Small(a, b) => reader(&rug::rational::MiniRational::from((*a, *b)).borrow()),
            Repr::Big(value) => reader(value),
        }
    }

    /// From a numerator and a positive denominator with no common factor.
    #[inline]
    fn from_coprime(above: i128, below: i128) -> Self {
        match (i64::try_from(above), i64::try_from(below)) {
            (Ok(above), Ok(below)) if above != i64::MIN => Self(Repr::Small(above, below)),
            _ => Self(Repr::Big(Box::new((above, below).into()))),
        }
    }

    #[cold]
    fn big(&self, other: &Self, operation: impl FnOnce(&Rational, &Rational) -> Rational) -> Self {
        self.with_rational(|a| other.with_rational(|b| operation(a, b))).into()
    }
}

/// The greatest common divisor of any `a` and a positive `b`.
#[inline]
fn gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a as i64 }
}

impl Add for &Fraction {
    type Output = Fraction;

    #[inline]
    fn add(self, other: Self) -> Fraction {
        let wide = i128::from;
        match (self.small(), other.small()) {
            (Some((0, _)), _) => other.clone(),
            (Some((a, 1)), Some((c, d))) | (Some((c, d)), Some((a, 1))) => {
                Fraction::from_coprime(wide(a) * wide(d) + wide(c), wide(d))
            }
            (Some((a, b)), Some((c, d))) => {
                // Only a factor that the denominators share can cancel.
                let shared = gcd(b, d);
                let above = wide(a) * wide(d / shared) + wide(c) * wide(b / shared);
                let cancel = gcd((above % wide(shared)) as i64, shared);
                Fraction::from_coprime(above / wide(cancel), wide(b / shared) * wide(d / cancel))
            }
            _ => self.big(other, |a, b| (a + b).into()),
        }
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    #[inline]
    fn mul(self, other: Self) -> Fraction {
        let wide = i128::from;
        match (self.small(), other.small()) {
            (Some((1, 1)), _) => other.clone(),
            (Some((a, 1)), Some((c, 1))) => Fraction::from_coprime(wide(a) * wide(c), 1),
            (Some((a, b)), Some((c, d))) => {
                let (left, right) = (gcd(a, d), gcd(c, b));
                let above = wide(a / left) * wide(c / right);
                Fraction::from_coprime(above, wide(b / right) * wide(d / left))
            }
            _ => self.big(other, |a, b| (a * b).into()),
        }
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    #[inline]
    fn neg(self) -> Fraction {
        match &self.0 {
            Repr::Small(above, below) => Fraction(Repr::Small(-above, *below)),
            Repr::Big(value) => Rational::from(-&**value).into(),
        }
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    #[inline]
    fn sub(self, other: Self) -> Fraction {
        self.add(&other.neg())
    }
}

/// Panics on division by zero, like every integer type.
impl Div for &Fraction {
    type Output = Fraction;

    fn div(self, other: Self) -> Fraction {
        match other.small() {
            Some((c, d)) if c != 0 => self * &Fraction(Repr::Small(d * c.signum(), c.abs())),
            _ => self.big(other, |a, b| (a / b).into()),
        }
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some((a, b)), Some((c, d))) => (a as i128 * d as i128).cmp(&(c as i128 * b as i128)),
            _ => self.with_rational(|a| other.with_rational(|b| a.cmp(b))),
        }
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Fraction {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Fraction {
    fn from(value: i64) -> Self {
        Self::from_coprime(value.into(), 1)
    }
}

fn shrink(value: &Rational) -> Option<Fraction> {
    let above = value.numer().to_i64().filter(|&above| above != i64::MIN)?;
    Some(Fraction(Repr::Small(above, value.denom().to_i64()?)))
}

impl From<Rational> for Fraction {
    fn from(value: Rational) -> Self {
        shrink(&value).unwrap_or_else(|| Self(Repr::Big(Box::new(value))))
    }
}

impl From<&Rational> for Fraction {
    fn from(value: &Rational) -> Self {
        shrink(value).unwrap_or_else(|| Self(Repr::Big(Box::new(value.clone()))))
    }
}

impl From<&Fraction> for Rational {
    fn from(value: &Fraction) -> Self {
        value.with_rational(Self::clone)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_rational(|value| fmt::Display::fmt(value, f))
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
