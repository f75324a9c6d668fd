//! Exact numbers.

use super::{RuleErrorKind, Type};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// Of the numerator and of the denominator. That is nearly 10,000 digits.
const MAX_BITS: u64 = 32_768;
/// A numeral of this many digits always fits.
const MAX_DIGITS: usize = 9_800;

/// A fraction in lowest terms. It prints as a decimal where that ends, and else as p/q.
#[derive(Clone, Debug)]
pub(crate) struct Number(Arc<BigRational>);

type Outcome = Result<Number, RuleErrorKind>;

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self(Arc::new(BigInt::from(whole).into()))
    }
}

impl Number {
    /// Reads `12`, `1.25` or `-3`. None for anything else, and for a numeral that is too long to hold.
    pub fn of_numeral(numeral: &str) -> Option<Self> {
        let unsigned = numeral.strip_prefix(['-', '+']).unwrap_or(numeral);
        let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, decimals].concat();
        if digits.len() > MAX_DIGITS || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }

        let mut numerator: BigInt = digits.parse().ok()?;
        if numeral.starts_with('-') {
            numerator = -numerator;
        }
        if decimals.is_empty() {
            return Self::checked(numerator.into()).ok();
        }
        let denominator = BigInt::from(10).pow(decimals.len() as u32);
        Self::checked(BigRational::new(numerator, denominator)).ok()
    }

    fn checked(fraction: BigRational) -> Outcome {
        let number = Self(Arc::new(fraction));
        if number.bits() > MAX_BITS {
            return Err(RuleErrorKind::TooLarge(Type::Number));
        }
        Ok(number)
    }

    /// Those of the numerator or the denominator, whichever has more.
    pub(super) fn bits(&self) -> u64 {
        self.0.numer().bits().max(self.0.denom().bits())
    }

    pub fn is_whole(&self) -> bool {
        self.0.is_integer()
    }

    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub fn negated(&self) -> Self {
        Self(Arc::new(-&*self.0))
    }

    // Whole numbers go round the fractions' arithmetic, which looks for a common divisor in quadratic time.
    pub fn plus(&self, other: &Self) -> Outcome {
        if self.is_whole() && other.is_whole() {
            return Self::checked((self.0.numer() + other.0.numer()).into());
        }
        Self::checked(&*self.0 + &*other.0)
    }

    pub fn minus(&self, other: &Self) -> Outcome {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Outcome {
        if self.is_whole() && other.is_whole() {
            return Self::checked((self.0.numer() * other.0.numer()).into());
        }
        Self::checked(&*self.0 * &*other.0)
    }

    pub fn divided_by(&self, other: &Self) -> Outcome {
        if other.0.is_zero() {
            return Err(RuleErrorKind::DivisionByZero);
        }
        Self::checked(&*self.0 / &*other.0)
    }

    /// The remainder has the divisor's sign, so -1 mod 3 is 2.
    pub fn modulo(&self, other: &Self) -> Outcome {
        if other.0.is_zero() {
            return Err(RuleErrorKind::DivisionByZero);
        }
        let remainder = if self.is_whole() && other.is_whole() {
            Self::checked((self.0.numer() % other.0.numer()).into())?
        } else {
            Self::checked(&*self.0 % &*other.0)?
        };
        if !remainder.0.is_zero() && remainder.is_negative() != other.is_negative() {
            return remainder.plus(other);
        }
        Ok(remainder)
    }

    pub fn to_the(&self, exponent: &Self) -> Outcome {
        if !exponent.is_whole() {
            return Err(RuleErrorKind::FractionalExponent);
        }
        let exponent = exponent.0.numer();
        if exponent.is_zero() {
            return Ok(Self::from(1));
        }
        if self.0.is_zero() && exponent.is_negative() {
            return Err(RuleErrorKind::DivisionByZero);
        }

        // The powers of 0, 1 and -1 stay small, whatever the exponent.
        if self.bits() == 1 {
            let is_odd = exponent.bit(0);
            return if is_odd {
                Ok(self.clone())
            } else {
                self.times(self)
            };
        }

        // Any other power is measured before it is made.
        let too_large = RuleErrorKind::TooLarge(Type::Number);
        let Some(exponent) = exponent.to_i32() else {
            return Err(too_large);
        };
        if (self.bits() - 1) * u64::from(exponent.unsigned_abs()) > MAX_BITS {
            return Err(too_large);
        }
        Self::checked(self.0.pow(exponent))
    }

    /// How many digits follow the point. None if they never end.
    fn decimal_places(&self) -> Option<usize> {
        let twos = self.0.denom().trailing_zeros().unwrap_or(0) as usize;
        let mut rest = self.0.denom() >> twos;
        let mut fives = 0;
        while (&rest % 5_u32).is_zero() {
            rest /= 5_u32;
            fives += 1;
        }
        rest.is_one().then_some(twos.max(fives))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.numer() == other.0.numer() && self.0.denom() == other.0.denom()
    }
}

impl Eq for Number {}

impl Ord for Number {
    /// It multiplies across, since the fractions' own comparison recurses as deep as they are long.
    fn cmp(&self, other: &Self) -> Ordering {
        let left = self.0.numer() * other.0.denom();
        let right = other.0.numer() * self.0.denom();
        left.cmp(&right)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = self.decimal_places() else {
            return write!(formatter, "{}/{}", self.0.numer(), self.0.denom());
        };
        if places == 0 {
            return write!(formatter, "{}", self.0.numer());
        }
        let scaled = self.0.numer().abs() * BigInt::from(10).pow(places as u32) / self.0.denom();
        let digits = format!("{:0>width$}", scaled.to_string(), width = places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        let sign = if self.is_negative() { "-" } else { "" };
        write!(formatter, "{sign}{whole}.{decimals}")
    }
}
