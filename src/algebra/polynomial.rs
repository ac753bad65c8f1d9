//! Polynomials over a finite field.

use std::fmt;

use super::{AlgebraError, Field, Symbol};

/// The greatest exponent that [`Polynomial::parse`] accepts.
const MAX_EXPONENT: usize = 1 << 20;

/// A polynomial over a [`Field`].
///
/// # Examples
/// ```
/// use fugou::algebra::{Field, Polynomial};
///
/// let field = Field::binary();
/// let g = Polynomial::parse(&field, "x^3 + x + 1")?;
/// let (quotient, remainder) = Polynomial::parse(&field, "x^7 - 1")?.div_rem(&g)?;
/// assert_eq!(quotient.to_string(), "1 + x + x^2 + x^4");
/// assert_eq!(remainder.degree(), None);
/// # Ok::<(), fugou::algebra::AlgebraError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    field: Field,
    /// Constant term first, with no zeros at the end.
    coefficients: Vec<Symbol>,
}

impl Polynomial {
    /// The polynomial with these coefficients, constant term first.
    ///
    /// # Errors
    /// If one is outside the field.
    pub fn new(field: &Field, coefficients: &[Symbol]) -> Result<Self, AlgebraError> {
        field.check(coefficients)?;
        Ok(Self::trimmed(field, coefficients.to_vec()))
    }

    pub(crate) fn trimmed(field: &Field, mut coefficients: Vec<Symbol>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        Self { field: field.clone(), coefficients }
    }

    /// The product of x − root over all `roots`.
    ///
    /// # Errors
    /// If a root is outside the field.
    pub fn from_roots(field: &Field, roots: &[Symbol]) -> Result<Self, AlgebraError> {
        field.check(roots)?;
        let times_factor =
            |product: Vec<_>, &root| convolve(field, &[field.neg(root), 1], &product);
        Ok(Self::trimmed(field, roots.iter().fold(vec![1], times_factor)))
    }

    /// Reads a sum of terms such as `2 - x + 3x^2`, in any order. Coefficients are symbols.
    ///
    /// # Errors
    /// For a term of any other shape, or a coefficient outside the field.
    pub fn parse(field: &Field, text: &str) -> Result<Self, AlgebraError> {
        let text: String = text.replace('−', "-").split_whitespace().collect();
        let signed = text.replace('-', "+-");
        let mut coefficients = Vec::new();
        for term in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
            let unsigned = term.strip_prefix('-').unwrap_or(term);
            let (size, exponent) =
                read_term(unsigned).ok_or_else(|| AlgebraError::BadTerm(term.into()))?;
            field.check(&[size])?;
            coefficients.resize(coefficients.len().max(exponent + 1), 0);
            let value = if term == unsigned { size } else { field.neg(size) };
            coefficients[exponent] = field.add(coefficients[exponent], value);
        }
        Ok(Self::trimmed(field, coefficients))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients, constant term first, up to the last that is not zero.
    pub fn coefficients(&self) -> &[Symbol] {
        &self.coefficients
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// If `x` is outside the field.
    pub fn evaluate(&self, x: Symbol) -> Result<Symbol, AlgebraError> {
        self.field.check(&[x])?;
        Ok(horner(&self.field, &self.coefficients, x))
    }

    /// The sum.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn plus(&self, other: &Self) -> Result<Self, AlgebraError> {
        self.termwise(other, Field::add)
    }

    /// The difference.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn minus(&self, other: &Self) -> Result<Self, AlgebraError> {
        self.termwise(other, Field::sub)
    }

    fn termwise(
        &self,
        other: &Self,
        combine: fn(&Field, Symbol, Symbol) -> Symbol,
    ) -> Result<Self, AlgebraError> {
        self.expect_same_field(other)?;
        let term = |of: &Self, i: usize| of.coefficients.get(i).copied().unwrap_or(0);
        let terms = 0..self.coefficients.len().max(other.coefficients.len());
        let combined = terms.map(|i| combine(&self.field, term(self, i), term(other, i)));
        Ok(Self::trimmed(&self.field, combined.collect()))
    }

    /// The product.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn times(&self, other: &Self) -> Result<Self, AlgebraError> {
        self.expect_same_field(other)?;
        Ok(Self::trimmed(
            &self.field,
            convolve(&self.field, &self.coefficients, &other.coefficients),
        ))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// If the fields differ, or the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), AlgebraError> {
        self.expect_same_field(divisor)?;
        let (field, degree) = (&self.field, divisor.degree().ok_or(AlgebraError::DivisionByZero)?);
        let scale = field.inv(divisor.coefficients[degree]).ok_or(AlgebraError::DivisionByZero)?;
        let mut remainder = self.coefficients.clone();
        let mut quotient = vec![0; remainder.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = field.mul(remainder[shift + degree], scale);
            let factor = field.neg(quotient[shift]);
            field.add_multiple(&mut remainder[shift..], factor, &divisor.coefficients);
        }
        Ok((Self::trimmed(field, quotient), Self::trimmed(field, remainder)))
    }

    /// This polynomial divided by its leading coefficient. Zero stays zero.
    pub fn monic(&self) -> Self {
        let scale = self.coefficients.last().and_then(|&top| self.field.inv(top)).unwrap_or(0);
        Self::trimmed(&self.field, convolve(&self.field, &[scale], &self.coefficients))
    }

    /// The monic greatest common divisor.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn gcd(&self, other: &Self) -> Result<Self, AlgebraError> {
        self.expect_same_field(other)?;
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree().is_some() {
            let remainder = a.div_rem(&b)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(a.monic())
    }

    /// This polynomial to the power `exponent`, modulo `modulus`.
    ///
    /// # Errors
    /// If the fields differ, or the modulus is zero.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, AlgebraError> {
        let mut power = Self::trimmed(&self.field, vec![1]).div_rem(modulus)?.1;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power)?.div_rem(modulus)?.1;
            if exponent >> bit & 1 == 1 {
                power = power.times(self)?.div_rem(modulus)?.1;
            }
        }
        Ok(power)
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Self {
        Self::trimmed(&self.field, differentiate(&self.field, &self.coefficients))
    }

    fn expect_same_field(&self, other: &Self) -> Result<(), AlgebraError> {
        if self.field == other.field { Ok(()) } else { Err(AlgebraError::DifferentFields) }
    }
}

/// The coefficient and exponent of a term without a sign.
fn read_term(term: &str) -> Option<(Symbol, usize)> {
    let Some((factor, power)) = term.split_once('x') else { return Some((term.parse().ok()?, 0)) };
    let factor = if factor.is_empty() { 1 } else { factor.trim_end_matches('*').parse().ok()? };
    let exponent = if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse().ok()? };
    (exponent <= MAX_EXPONENT).then_some((factor, exponent))
}

pub(crate) fn convolve(field: &Field, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
    for (shift, &factor) in a.iter().enumerate() {
        field.add_multiple(&mut product[shift..], factor, b);
    }
    product
}

/// Decoders use this on bare coefficients: a [`Polynomial`] clones its field, and threads would
/// contend for the reference count.
pub(crate) fn differentiate(field: &Field, coefficients: &[Symbol]) -> Vec<Symbol> {
    let p = field.characteristic() as usize;
    coefficients.iter().enumerate().skip(1).map(|(i, &c)| field.mul((i % p) as Symbol, c)).collect()
}

pub(crate) fn horner(field: &Field, coefficients: &[Symbol], x: Symbol) -> Symbol {
    coefficients.iter().rev().fold(0, |sum, &c| field.add(field.mul(sum, x), c))
}

/// Constant term first, in the form that [`Polynomial::parse`] reads.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(exponent, &c): (usize, &Symbol)| {
            let factor = if c == 1 { String::new() } else { c.to_string() };
            match exponent {
                0 => c.to_string(),
                1 => format!("{factor}x"),
                _ => format!("{factor}x^{exponent}"),
            }
        };
        let terms: Vec<_> =
            self.coefficients.iter().enumerate().filter(|(_, c)| **c != 0).map(term).collect();
        f.write_str(&if terms.is_empty() { "0".into() } else { terms.join(" + ") })
    }
}
