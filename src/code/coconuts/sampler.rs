//! The constrained random number generator, exact for a small number of constraints.

use crate::algebra::{Field, Matrix, Symbol, expect_size};
use crate::channel::distribution;
use crate::code::{CodeError, count_within, require};
use crate::random::Random;

/// Branches of the trellis that a table may cover.
const MAX_BRANCHES: u64 = 1 << 24;

/// Draws a word with independent symbols from a given law, conditioned on U xᵀ = v.
///
/// It tabulates, for each position and each value of the constraints, the probability that the
/// positions before it give that value. Time and memory grow as n · q^rows, and not as qⁿ.
///
/// # Examples
/// ```
/// use fugou::{algebra::Matrix, code::ConstrainedSampler, random::Random};
///
/// let sampler = ConstrainedSampler::new(&Matrix::binary(&["11"])?, &[0.75, 0.25])?;
/// assert_eq!(sampler.probability(&[0, 0])?, 0.9); // 9/16 against 1/16 for 11
/// let word = sampler.draw(&[1], &mut Random::new(0))?;
/// assert_ne!(word[0], word[1]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConstrainedSampler {
    constraints: Matrix,
    pub(super) law: Vec<f64>,
    /// By position and symbol: what it adds to the constraints, as a base-q number.
    steps: Vec<Vec<usize>>,
    /// By number of positions and value of the constraints: the probability of that value.
    reach: Vec<Vec<f64>>,
}

impl ConstrainedSampler {
    /// Prepares the tables for the matrix U and the probability `law[x]` of each symbol x.
    ///
    /// # Errors
    /// Unless `law` is a distribution on the field, and n · q^(rows + 1) is at most 2²⁴.
    pub fn new(constraints: &Matrix, law: &[f64]) -> Result<Self, CodeError> {
        let (field, n) = (constraints.field(), constraints.column_count());
        let (q, law) = (field.order(), distribution(law, field.order() as usize)?);
        let limit = MAX_BRANCHES / (n.max(1) as u64 * u64::from(q));
        let values =
            count_within("values of the constraints", q, constraints.row_count(), limit)? as usize;
        let multiples = |column: Vec<Symbol>| {
            (0..q).map(|x| number(field, column.iter().map(|&u| field.mul(u, x)))).collect()
        };
        let steps = constraints.columns().map(multiples).collect();
        let start = (0..values).map(|value| f64::from(value == 0)).collect();
        let mut sampler = Self { constraints: constraints.clone(), law, steps, reach: vec![start] };
        for position in 0..n {
            let mut next = vec![0.0; values];
            for (value, chance) in sampler.reach[position].iter().enumerate() {
                for (symbol, p) in (0..).zip(&sampler.law) {
                    next[sampler.placing(position, symbol)(value)] += chance * p;
                }
            }
            sampler.reach.push(next);
        }
        Ok(sampler)
    }

    /// The matrix U.
    pub fn constraints(&self) -> &Matrix {
        &self.constraints
    }

    /// The probability that an unconstrained word happens to meet U xᵀ = `target`.
    ///
    /// # Errors
    /// Unless `target` has one symbol for each constraint.
    pub fn chance_of(&self, target: &[Symbol]) -> Result<f64, CodeError> {
        Ok(self.totals()[self.value_of(target)?])
    }

    /// The probability of drawing `word` when the target is the one that it meets.
    ///
    /// # Errors
    /// Unless `word` is n symbols of the field.
    pub fn probability(&self, word: &[Symbol]) -> Result<f64, CodeError> {
        let total = self.chance_of(&self.constraints.times_column(word)?)?;
        let own: f64 = word.iter().map(|&symbol| self.law[symbol as usize]).product();
        Ok(if own == 0.0 { 0.0 } else { own / total })
    }

    /// Draws a word that meets U xᵀ = `target`, from the last symbol back to the first.
    ///
    /// # Errors
    /// If `target` has the wrong size, or no word of positive probability meets it.
    pub fn draw(&self, target: &[Symbol], random: &mut Random) -> Result<Vec<Symbol>, CodeError> {
        let mut owed = self.value_of(target)?;
        require(self.totals()[owed] > 0.0, || {
            format!("no possible word meets the constraints {target:?}")
        })?;
        let (mut word, mut weights) = (vec![0; self.steps.len()], self.law.clone());
        for position in (0..word.len()).rev() {
            for ((symbol, weight), p) in (0..).zip(&mut weights).zip(&self.law) {
                *weight = p * self.reach[position][self.before(owed, position, symbol)];
            }
            word[position] = random.weighted(&weights) as Symbol;
            owed = self.before(owed, position, word[position]);
        }
        Ok(word)
    }

    /// The probability of each value of the constraints.
    pub(super) fn totals(&self) -> &[f64] {
        &self.reach[self.steps.len()]
    }

    pub(super) fn value_of(&self, target: &[Symbol]) -> Result<usize, CodeError> {
        expect_size("symbols", self.constraints.row_count(), target.len())?;
        self.constraints.field().check(target)?;
        Ok(number(self.constraints.field(), target.iter().copied()))
    }

    /// How placing `symbol` at `position` changes the value of the constraints.
    #[inline]
    pub(super) fn placing(&self, position: usize, symbol: Symbol) -> impl Fn(usize) -> usize + '_ {
        let (field, step) = (self.constraints.field(), self.steps[position][symbol as usize]);
        let is_binary = field.characteristic() == 2;
        move |value| if is_binary { value ^ step } else { self.add_digits(value, step) }
    }

    #[inline(never)]
    fn add_digits(&self, a: usize, b: usize) -> usize {
        let (field, q) = (self.constraints.field(), self.law.len());
        let digit = |number: usize, place: usize| (number / place % q) as Symbol;
        let places = (0..self.constraints.row_count() as u32).map(|i| q.pow(i));
        places.map(|place| place * field.add(digit(a, place), digit(b, place)) as usize).sum()
    }

    /// The value of the constraints before `symbol` was placed at `position`.
    #[inline]
    pub(super) fn before(&self, value: usize, position: usize, symbol: Symbol) -> usize {
        self.placing(position, self.constraints.field().neg(symbol))(value)
    }
}

fn number(field: &Field, digits: impl Iterator<Item = Symbol>) -> usize {
    digits.fold(0, |number, digit| number * field.order() as usize + digit as usize)
}
