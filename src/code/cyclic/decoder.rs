//! Algebraic decoding of BCH and Reed-Solomon codes, with errors and erasures.

use fearless_simd::dispatch;

use super::{Bch, Solver};
use crate::algebra::{Lazy, Polynomial, Prepared, Symbol, convolve, differentiate, horner};
use crate::code::{Code, CodeError, Decoded, Decoder, Failure};
use crate::simd::level;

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
    /// Over GF(2^m), evaluating at many points is a product with a matrix of powers. These are the
    /// matrices for the syndromes, and for the search for roots.
    at_roots: Lazy,
    at_positions: Lazy,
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
        Self {
            code: code.clone(),
            solver,
            at_roots: Lazy::default(),
            at_positions: Lazy::default(),
        }
    }

    /// The steps of decoding one word, in which `None` is an erasure.
    ///
    /// # Errors
    /// Unless `received` is n symbols of the field.
    pub fn diagnose(&self, received: &[Option<Symbol>]) -> Result<Diagnosis, CodeError> {
        let (word, erased) = split_erasures(received);
        let syndromes = self.syndromes(&word)?;
        let locator = self.locator(&syndromes, &erased);
        let errors = locator.as_ref().and_then(|locator| self.errors(&syndromes, locator));
        let field = self.code.extension.field();
        Ok(Diagnosis { syndromes, locator: locator.map(|c| Polynomial::trimmed(field, c)), errors })
    }

    fn syndromes(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        let (code, extension) = (&self.code, &self.code.extension);
        code.cyclic().expect_word(word)?;
        let (field, count) = (extension.field(), code.designed_distance() - 1);
        let roots = (code.first_root as i64..).take(count);
        let lifted =
            |word: &[Symbol]| Vec::from_iter(word.iter().filter_map(|&c| extension.embed(c)));
        let order = if code.q() == 2 { 2 } else { field.order() };
        let powers = |i: usize| roots.clone().map(|j| code.beta_power(i as i64 * j)).collect();
        match self.at_roots.get(|| Prepared::new(field, order, count, (0..code.n()).map(powers))) {
            Some(matrix) if code.q() == order && (order == 2 || extension.base() == field) => {
                Ok(matrix.combine_rows(word))
            }
            Some(matrix) => Ok(matrix.combine_rows(&lifted(word))),
            None => {
                // A word and its remainder modulo the generator agree at the roots.
                let word = Polynomial::trimmed(extension.base(), word.to_vec());
                let remainder =
                    lifted(word.div_rem(code.cyclic().generator_polynomial())?.1.coefficients());
                Ok(roots.map(|j| horner(field, &remainder, code.beta_power(j))).collect())
            }
        }
    }

    /// Multiplying the syndromes by the erasures' locator leaves a sequence that sees only errors.
    fn locator(&self, syndromes: &[Symbol], erased: &[usize]) -> Option<Vec<Symbol>> {
        let field = self.code.extension.field();
        if erased.is_empty() {
            return self.solver.locator(field, syndromes);
        }
        if erased.len() > syndromes.len() {
            return None;
        }
        let factor = |i: usize| [1, field.neg(self.code.beta_power(i as i64))];
        let of_erasures =
            erased.iter().fold(vec![1], |product, &i| convolve(field, &factor(i), &product));
        let filtered = &convolve(field, &of_erasures, syndromes)[erased.len()..syndromes.len()];
        Some(convolve(field, &self.solver.locator(field, filtered)?, &of_erasures))
    }

    /// The positions i at which β⁻ⁱ is a root of the locator.
    fn positions(&self, locator: &[Symbol]) -> Vec<usize> {
        let (code, field) = (&self.code, self.code.extension.field());
        let powers =
            |j: usize| (0..code.n() as i64).map(|i| code.beta_power(-i * j as i64)).collect();
        let rows = (0..code.designed_distance()).map(powers);
        if let Some(matrix) =
            self.at_positions.get(|| Prepared::new(field, field.order(), code.n(), rows))
        {
            return matrix.zeros_of_combination(locator);
        }
        // Horner's rule takes each step at all the points before the next, so that no step waits for the last.
        let step = code.beta_power(-1);
        let points = std::iter::successors(Some(1), |&x| Some(field.mul(x, step)));
        let mut sums = Vec::from_iter(points.take(code.n()).map(|x| (x, 0)));
        for &coefficient in locator.iter().rev() {
            sums.iter_mut().for_each(|(x, sum)| *sum = field.add(field.mul(*sum, *x), coefficient));
        }
        (0..code.n()).filter(|&i| sums[i].1 == 0).collect()
    }

    /// Finds the locator's positions, and the value at each by Forney's formula.
    fn errors(&self, syndromes: &[Symbol], locator: &[Symbol]) -> Option<Vec<(usize, Symbol)>> {
        let (code, field, count) = (&self.code, self.code.extension.field(), locator.len() - 1);
        if count == 0 {
            return Some(Vec::new());
        }
        let positions = self.positions(locator);
        if positions.len() < count {
            return None;
        }
        let evaluator = &convolve(field, &locator[..count], &syndromes[..count])[..count];
        let slope = differentiate(field, locator);
        let value = |i: usize| {
            let x = code.beta_power(-(i as i64));
            let ratio = field.div(horner(field, evaluator, x), horner(field, &slope, x))?;
            Some((
                i,
                field.neg(
                    field.mul(ratio, code.beta_power(i as i64 * (1 - code.first_root as i64))),
                ),
            ))
        };
        positions.into_iter().map(value).collect()
    }

    fn correct(&self, mut word: Vec<Symbol>, erased: &[usize]) -> Result<Decoded, CodeError> {
        let (syndromes, extension) = (self.syndromes(&word)?, &self.code.extension);
        if erased.is_empty() && syndromes.iter().all(|&syndrome| syndrome == 0) {
            return Ok(Decoded::Corrected { codeword: word, changed: Vec::new() });
        }
        let locator = self.locator(&syndromes, erased);
        // For bits, syndrome 2j is the square of syndrome j. So each value that Forney would find is its own square, and is 1.
        if self.code.q() == 2 && self.code.first_root == 1 && erased.is_empty() {
            let roots = locator.map(|locator| (self.positions(&locator), locator.len() - 1));
            let Some((changed, _)) = roots.filter(|(found, degree)| found.len() == *degree) else {
                return Ok(Decoded::Failed { guess: word, reason: Failure::TooFar });
            };
            changed.iter().for_each(|&i| word[i] ^= 1);
            return Ok(Decoded::Corrected { codeword: word, changed });
        }
        let errors = locator.and_then(|found| self.errors(&syndromes, &found));
        let is_in_base = |&(_, value): &(usize, Symbol)| extension.restrict(value).is_some();
        let Some(errors) = errors.filter(|errors| errors.iter().all(is_in_base)) else {
            let is_short = word.len() - erased.len() < self.code.k();
            let reason = if is_short { Failure::TooManyErasures } else { Failure::TooFar };
            return Ok(Decoded::Failed { guess: word, reason });
        };
        for &(i, value) in &errors {
            word[i] = extension.base().sub(word[i], extension.restrict(value).unwrap_or(0));
        }
        Ok(Decoded::Corrected {
            codeword: word,
            changed: errors.into_iter().map(|(i, _)| i).collect(),
        })
    }
}

/// The word with its erasures read as zeros, and their positions. Most words have none, and take one pass in vectors.
fn split_erasures(received: &[Option<Symbol>]) -> (Vec<Symbol>, Vec<usize>) {
    let mut word = vec![0; received.len()];
    let has_erasures = dispatch!(level(), _ => {
        let mut has_erasures = false;
        for (symbol, heard) in word.iter_mut().zip(received) {
            (*symbol, has_erasures) = (heard.unwrap_or(0), has_erasures | heard.is_none());
        }
        has_erasures
    });
    let searched = if has_erasures { received.len() } else { 0 };
    (word, (0..searched).filter(|&i| received[i].is_none()).collect())
}

impl Decoder for BchDecoder {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        self.correct(received.to_vec(), &[])
    }
}

impl Decoder<Option<Symbol>> for BchDecoder {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        let (word, erased) = split_erasures(received);
        self.correct(word, &erased)
    }
}
