//! Algebraic decoding of BCH and Reed-Solomon codes, with errors and erasures.

use super::{Bch, Solver};
use crate::algebra::{Polynomial, Symbol, convolve, horner};
use crate::code::decode::{unerased, zero_filled};
use crate::code::{Code, CodeError, Decoded, Decoder, Failure};

/// Returns the codeword with 2 · errors + erasures < δ if there is one, and otherwise gives up.
///
/// # Examples
/// ```
/// use fugou::algebra::Field;
/// use fugou::code::{Bch, BchDecoder, Decoder};
///
/// let decoder = BchDecoder::new(&Bch::reed_solomon(&Field::new(7)?, 6, 2, 1)?);
/// assert_eq!(decoder.decode(&[1, 1, 1, 1, 0, 0])?.word(), [1; 6]);
/// assert_eq!(decoder.decode(&[None, None, None, None, Some(2), Some(5)])?.word(), [0, 6, 3, 1, 2, 5]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BchDecoder {
    code: Bch,
    solver: Solver,
}

/// The decoder's working, with all values in the field of the roots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The received polynomial at each root, with erasures read as zeros.
    pub syndromes: Vec<Symbol>,
    /// The product of 1 − βⁱx over the wrong and erased positions i, if a short enough one fits.
    pub locator: Option<Polynomial>,
    /// Each such position with the amount to subtract there, if the locator's roots make sense.
    pub errors: Option<Vec<(usize, Symbol)>>,
}

impl BchDecoder {
    /// The Berlekamp-Massey decoder.
    pub fn new(code: &Bch) -> Self {
        Self::with_solver(code, Solver::BerlekampMassey)
    }

    /// The decoder that finds its locator in the given way.
    pub fn with_solver(code: &Bch, solver: Solver) -> Self {
        Self { code: code.clone(), solver }
    }

    /// The steps of decoding one word, in which `None` is an erasure.
    ///
    /// # Errors
    /// Unless `received` is n symbols of the field.
    pub fn diagnose(&self, received: &[Option<Symbol>]) -> Result<Diagnosis, CodeError> {
        let syndromes = self.syndromes(&zero_filled(received))?;
        let erased: Vec<_> = (0..received.len()).filter(|&i| received[i].is_none()).collect();
        let locator = self.locator(&syndromes, &erased);
        let errors = locator.as_ref().and_then(|locator| self.errors(&syndromes, locator));
        let field = self.code.extension.field();
        Ok(Diagnosis { syndromes, locator: locator.map(|c| Polynomial::trimmed(field, c)), errors })
    }

    /// A word and its remainder modulo the generator agree at the roots, and the remainder is short.
    fn syndromes(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        let (code, extension) = (&self.code, &self.code.extension);
        code.cyclic().expect_word(word)?;
        let word = Polynomial::trimmed(extension.base(), word.to_vec());
        let remainder = word.div_rem(code.cyclic().generator_polynomial())?.1;
        let lifted: Vec<_> =
            remainder.coefficients().iter().filter_map(|&c| extension.embed(c)).collect();
        let roots = (code.first_root..).take(code.designed_distance() - 1);
        Ok(roots.map(|j| horner(extension.field(), &lifted, code.beta_power(j as i64))).collect())
    }

    /// Multiplying the syndromes by the erasures' locator leaves a sequence that sees only errors.
    fn locator(&self, syndromes: &[Symbol], erased: &[usize]) -> Option<Vec<Symbol>> {
        let field = self.code.extension.field();
        if erased.len() > syndromes.len() {
            return None;
        }
        let factor = |i: usize| [1, field.neg(self.code.beta_power(i as i64))];
        let of_erasures =
            erased.iter().fold(vec![1], |product, &i| convolve(field, &factor(i), &product));
        let filtered = &convolve(field, &of_erasures, syndromes)[erased.len()..syndromes.len()];
        Some(convolve(field, &self.solver.locator(field, filtered)?, &of_erasures))
    }

    /// Tries every position for a root of the locator, and finds each value by Forney's formula.
    fn errors(&self, syndromes: &[Symbol], locator: &[Symbol]) -> Option<Vec<(usize, Symbol)>> {
        let (code, field, count) = (&self.code, self.code.extension.field(), locator.len() - 1);
        let (step, mut x) = (code.beta_power(-1), code.beta_power(1));
        let is_root = |_: &usize| {
            x = field.mul(x, step);
            horner(field, locator, x) == 0
        };
        let positions: Vec<_> = (0..code.n()).filter(is_root).take(count).collect();
        if positions.len() < count {
            return None;
        }
        let evaluator = &convolve(field, locator, syndromes)[..count];
        let slope = Polynomial::trimmed(field, locator.to_vec()).derivative();
        let value = |i: usize| {
            let x = code.beta_power(-(i as i64));
            let ratio =
                field.div(horner(field, evaluator, x), horner(field, slope.coefficients(), x))?;
            Some((
                i,
                field.neg(
                    field.mul(ratio, code.beta_power(i as i64 * (1 - code.first_root as i64))),
                ),
            ))
        };
        positions.into_iter().map(value).collect()
    }
}

impl Decoder for BchDecoder {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        self.decode(&unerased(received))
    }
}

impl Decoder<Option<Symbol>> for BchDecoder {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        let extension = &self.code.extension;
        let repair = |errors: Vec<(usize, Symbol)>| {
            let mut word = zero_filled(received);
            for (position, value) in errors {
                word[position] = extension.base().sub(word[position], extension.restrict(value)?);
            }
            Some(word)
        };
        Ok(match self.diagnose(received)?.errors.and_then(repair) {
            Some(codeword) => Decoded::corrected(received, codeword),
            None => {
                let known = received.iter().flatten().count();
                let reason =
                    if known < self.code.k() { Failure::TooManyErasures } else { Failure::TooFar };
                Decoded::Failed { guess: zero_filled(received), reason }
            }
        })
    }
}
