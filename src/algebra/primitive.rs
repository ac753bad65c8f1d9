//! Irreducible and primitive polynomials: tests and a search.

use super::integer::{power_within, prime_factors};
use super::{AlgebraError, Field, Polynomial, all_words};

/// The most residues that a polynomial under test may have, so that their count factors quickly.
const MAX_RESIDUES: u64 = 1 << 48;

impl Polynomial {
    /// Whether the polynomial has positive degree and no factor of lower positive degree.
    ///
    /// # Errors
    /// If q^degree passes 2⁴⁸.
    pub fn is_irreducible(&self) -> Result<bool, AlgebraError> {
        let Some(degree @ 1..) = self.degree() else { return Ok(false) };
        residues(self.field(), degree)?;
        // x^(q^i) − x is the product of the irreducible polynomials whose degree divides i.
        let x = Self::trimmed(self.field(), vec![0, 1]);
        let mut power = x.clone();
        for _ in 0..degree / 2 {
            power = power.pow_mod(self.field().order().into(), self)?;
            if power.minus(&x)?.gcd(self)?.degree() != Some(0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The order of a root: the least e > 0 with x^e = 1 modulo this polynomial. It is `None` if
    /// the polynomial is reducible, or is a multiple of x.
    ///
    /// # Errors
    /// If q^degree passes 2⁴⁸.
    ///
    /// # Examples
    /// ```
    /// use fugou::algebra::{Field, Polynomial};
    /// assert_eq!(Polynomial::new(&Field::binary(), &[1, 1, 1, 1, 1])?.root_order()?, Some(5));
    /// # Ok::<(), fugou::algebra::AlgebraError>(())
    /// ```
    pub fn root_order(&self) -> Result<Option<u64>, AlgebraError> {
        if !self.is_irreducible()? || self.coefficients()[0] == 0 {
            return Ok(None);
        }
        let x = Self::trimmed(self.field(), vec![0, 1]);
        let mut order = residues(self.field(), self.coefficients().len() - 1)? - 1;
        for prime in prime_factors(order) {
            while order.is_multiple_of(prime)
                && x.pow_mod(order / prime, self)?.coefficients() == [1]
            {
                order /= prime;
            }
        }
        Ok(Some(order))
    }

    /// Whether the powers of x run through all the non-zero residues modulo this polynomial.
    ///
    /// # Errors
    /// If q^degree passes 2⁴⁸.
    pub fn is_primitive(&self) -> Result<bool, AlgebraError> {
        Ok(self.root_order()? == Some(residues(self.field(), self.degree().unwrap_or(0))? - 1))
    }
}

/// The monic primitive polynomials of one degree, least first when their coefficients are read
/// as the digits of a number.
///
/// # Errors
/// If q^`degree` passes 2⁴⁸.
///
/// # Examples
/// ```
/// use fugou::algebra::{Field, primitive_polynomials};
/// let found: Vec<_> = primitive_polynomials(&Field::binary(), 3)?.map(|f| f.to_string()).collect();
/// assert_eq!(found, ["1 + x + x^3", "1 + x^2 + x^3"]);
/// # Ok::<(), fugou::algebra::AlgebraError>(())
/// ```
pub fn primitive_polynomials(
    field: &Field,
    degree: usize,
) -> Result<impl Iterator<Item = Polynomial> + use<>, AlgebraError> {
    residues(field, degree)?;
    let (tails, field) = (all_words(field, degree), field.clone());
    let monic = tails
        .map(move |tail| Polynomial::trimmed(&field, tail.into_iter().rev().chain([1]).collect()));
    Ok(monic.filter(|candidate| candidate.is_primitive() == Ok(true)))
}

fn residues(field: &Field, degree: usize) -> Result<u64, AlgebraError> {
    power_within(field.order(), degree, MAX_RESIDUES).ok_or(AlgebraError::DegreeTooLarge(degree))
}
