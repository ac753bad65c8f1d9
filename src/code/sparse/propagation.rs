//! Message passing on the graph of a binary parity-check matrix: sum-product and min-sum.

use super::lanes::{self, Job, MAX_FIXED_WEIGHT};
use super::rule::{Rule, Schedule, heaviest_column, is_settled, verdict};
use crate::algebra::{SparseMatrix, Symbol};
use crate::channel::{Llr, Untyped};
use crate::code::decode::{expect_ratios, expect_scale};
use crate::code::{Attempt, CodeError, Decoded, Decoder, require};
use crate::simd::level;

/// The greatest size of a ratio or message. An infinite ratio is read as this.
const LIMIT: f64 = 1e6;

/// An iterative decoder for log-likelihood ratios. It stops as soon as every bit has a sign and
/// the signs form a codeword.
///
/// [`Decoder::decode`] works in `f64`, and clips at 10⁶. [`Decoder::decode_stream`], which the
/// simulator calls, works on many frames at once in 32 bits, and also clips the messages of
/// sum-product at 80. The two may differ on a frame that is on the verge of failing. With
/// [`Rule::FixedMinSum`] both work in integers, and only [`BeliefPropagation::beliefs`] does not.
///
/// # Examples
/// ```
/// use fugou::algebra::SparseMatrix;
/// use fugou::code::{BeliefPropagation, Decoder};
///
/// let decoder = BeliefPropagation::new(&SparseMatrix::new(3, vec![vec![0, 1, 2]])?);
/// assert_eq!(decoder.decode(&[50.0, -60.0, 70.0])?.word(), [1, 1, 0]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BeliefPropagation {
    check: SparseMatrix,
    rule: Rule,
    schedule: Schedule,
    iterations: u32,
}

impl BeliefPropagation {
    /// Flooding sum-product with at most 100 iterations.
    pub fn new(check: &SparseMatrix) -> Self {
        Self {
            check: check.clone(),
            rule: Rule::SumProduct,
            schedule: Schedule::Flooding,
            iterations: 100,
        }
    }

    /// Sets the rule of the checks.
    ///
    /// # Errors
    /// If the scale of min-sum is not more than 0 and at most 1, or if in fixed point a bit has more
    /// than 64 checks.
    pub fn rule(self, rule: Rule) -> Result<Self, CodeError> {
        let heaviest = heaviest_column(&self.check);
        require(!matches!(rule, Rule::FixedMinSum { .. }) || heaviest <= MAX_FIXED_WEIGHT, || {
            format!("fixed point allows {MAX_FIXED_WEIGHT} checks on a bit, but one has {heaviest}")
        })?;
        if let Rule::MinSum { scale } | Rule::FixedMinSum { scale } = rule {
            expect_scale(scale)?;
        }
        Ok(Self { rule, ..self })
    }

    /// Sets the schedule.
    pub fn schedule(self, schedule: Schedule) -> Self {
        Self { schedule, ..self }
    }

    /// Sets the number of iterations after which it gives up.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// The ratio of every bit after 0, 1, 2, … iterations, without end.
    ///
    /// # Errors
    /// Unless there is one ratio for each bit, and none is NaN.
    pub fn beliefs(
        &self,
        ratios: &[f64],
    ) -> Result<impl Iterator<Item = Vec<f64>> + use<'_>, CodeError> {
        expect_ratios(self.check.columns().len(), ratios)?;
        let mut messages: Vec<_> =
            self.check.rows().iter().map(|row| vec![0.0; row.len()]).collect();
        let start = ratios.iter().map(|ratio| ratio.clamp(-LIMIT, LIMIT)).collect();
        Ok(std::iter::successors(Some(start), move |now: &Vec<f64>| {
            Some(self.iterate(now, &mut messages))
        }))
    }

    /// One iteration: each check hears from its bits, and replaces its last messages to them.
    fn iterate(&self, beliefs: &[f64], messages: &mut [Vec<f64>]) -> Vec<f64> {
        let mut next = beliefs.to_vec();
        for (bits, sent) in self.check.rows().iter().zip(messages) {
            let heard = if self.schedule == Schedule::Layered { &next } else { beliefs };
            // A bit tells a check everything that it believes, except what that check told it.
            let told: Vec<_> =
                bits.iter().zip(&*sent).map(|(&bit, old)| heard[bit] - old).collect();
            for ((&bit, old), new) in bits.iter().zip(sent).zip(self.rule.replies(&told)) {
                next[bit] = next[bit] - *old + new;
                *old = new;
            }
        }
        next
    }
}

impl Rule {
    /// For each message, all the others combined. One pass from each end avoids starting afresh.
    fn replies(self, told: &[f64]) -> Vec<f64> {
        let (combine, scale): (fn(f64, f64) -> f64, _) = match self {
            Self::SumProduct => (ratio_of_sum, 1.0),
            Self::MinSum { scale } | Self::FixedMinSum { scale } => (weaker, scale),
        };
        let running =
            |so_far: &mut f64, &next: &f64| Some(std::mem::replace(so_far, combine(*so_far, next)));
        let after: Vec<_> = told.iter().rev().scan(LIMIT, running).collect();
        let both_sides = told.iter().scan(LIMIT, running).zip(after.into_iter().rev());
        both_sides.map(|(before, after)| scale * combine(before, after)).collect()
    }
}

fn weaker(a: f64, b: f64) -> f64 {
    a.abs().min(b.abs()).copysign(a * b)
}

/// The ratio for the sum of two independent bits, in a form that cannot overflow.
fn ratio_of_sum(a: f64, b: f64) -> f64 {
    let correction = |z: f64| libm::log1p(libm::exp(-z.abs()));
    weaker(a, b) + (correction(a + b) - correction(a - b))
}

fn signs(beliefs: &[f64]) -> Vec<Symbol> {
    beliefs.iter().map(|&belief| Symbol::from(belief < 0.0)).collect()
}

impl Untyped for BeliefPropagation {
    type Value = Llr;
}

impl Decoder<f64> for BeliefPropagation {
    fn decode(&self, received: &[f64]) -> Result<Decoded, CodeError> {
        if let Rule::FixedMinSum { .. } = self.rule {
            let mut answers = Vec::new();
            self.decode_stream(&mut [received.to_vec()].into_iter(), &mut |_, a| answers.push(a))?;
            let Attempt { word, gave_up, .. } = answers.remove(0);
            return Ok(verdict(received, word, !gave_up));
        }
        let mut last = Vec::new();
        for (beliefs, _) in self.beliefs(received)?.zip(0..=self.iterations) {
            if is_settled(&self.check, &beliefs) {
                return Ok(verdict(received, signs(&beliefs), true));
            }
            last = beliefs;
        }
        Ok(verdict(received, signs(&last), false))
    }

    fn decode_stream(
        &self,
        frames: &mut dyn Iterator<Item = Vec<f64>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        let Self { ref check, rule, schedule, iterations } = *self;
        lanes::decode(level(), &Job { check, rule, schedule, iterations }, frames, answer)
    }

    /// The beliefs at which it stops, in `f64` whatever the rule.
    fn soft_output(&self, received: &[f64]) -> Result<Option<Vec<Llr>>, CodeError> {
        let mut steps = self.beliefs(received)?.zip(0..);
        let last = steps.find(|(now, i)| *i == self.iterations || is_settled(&self.check, now));
        Ok(last.map(|(beliefs, _)| beliefs.into_iter().map(Llr).collect()))
    }
}
