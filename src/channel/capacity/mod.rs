//! Capacity by the Blahut-Arimoto iteration, between two proven bounds.

mod newton;

use super::{ChannelError, Dmc};

/// Multiplications after which [`Dmc::capacity`] returns the bounds it has: a few seconds.
const WORK_LIMIT: u64 = 1 << 32;
/// Newton's method is tried if a step takes this many at most, and has so many steps.
const NEWTON_COST: u64 = 1 << 30;
const NEWTON_STEPS: usize = 60;

/// No input's probability falls below this, so any input can come back.
const LEAST_PROBABILITY: f64 = 1e-100;

/// An input distribution, and the interval that it proves the capacity to lie in.
///
/// Both ends are moved outwards by an allowance for floating-point rounding.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Capacity {
    /// The mutual information of `input`, in bits. The capacity is at least this.
    pub lower: f64,
    /// The largest divergence of a row from the output distribution. The capacity is at most this.
    pub upper: f64,
    /// The probability of each input symbol.
    pub input: Vec<f64>,
}

impl Capacity {
    /// The middle of the interval, in bits.
    pub fn bits(&self) -> f64 {
        self.lower.midpoint(self.upper)
    }

    /// The width of the interval, in bits.
    pub fn gap(&self) -> f64 {
        self.upper - self.lower
    }
}

/// An input distribution with each symbol's score: its divergence D(P(· | x) ‖ P_Y).
#[derive(Clone)]
struct Scored {
    input: Vec<f64>,
    scores: Vec<f64>,
}

impl Scored {
    fn uniform(channel: &Dmc) -> Self {
        Self::new(channel, vec![1.0 / channel.inputs() as f64; channel.inputs()])
    }

    fn new(channel: &Dmc, input: Vec<f64>) -> Self {
        let output = channel.mix_rows(&input);
        let logs: Vec<f64> = output.iter().map(|q| libm::log2(q.max(f64::MIN_POSITIVE))).collect();
        let rows = channel.transitions().iter().zip(&channel.row_entropies);
        let scores = rows.map(|(row, entropy)| -dot(row, &logs) - entropy).collect();
        Self { input, scores }
    }

    fn best_score(&self) -> f64 {
        self.scores.iter().copied().fold(0.0, f64::max)
    }

    /// Multiplies each probability by 2^(stride · score) and rescales. Stride 1 is the classical step.
    fn reweighted(&self, channel: &Dmc, stride: f64) -> Self {
        let top = self.scores.iter().copied().fold(f64::MIN, f64::max);
        let grow = |(p, score): (&f64, &f64)| p * libm::exp2(stride * (score - top));
        let weights: Vec<f64> = self.input.iter().zip(&self.scores).map(grow).collect();
        let total: f64 = weights.iter().sum();
        Self::new(channel, weights.iter().map(|w| (w / total).max(LEAST_PROBABILITY)).collect())
    }

    /// Whether the information still rises at `self` on the line from `start`. It is concave, so
    /// it has then risen all the way.
    fn is_uphill_from(&self, start: &Self) -> bool {
        let mean = dot(&self.input, &self.scores);
        let moves = self.input.iter().zip(&start.input).map(|(new, old)| new - old);
        moves.zip(&self.scores).map(|(step, score)| step * (score - mean)).sum::<f64>() >= 0.0
    }

    fn bounds(&self, channel: &Dmc) -> Capacity {
        let allowance = rounding_allowance(channel);
        Capacity {
            lower: (dot(&self.input, &self.scores) - allowance).max(0.0),
            upper: self.best_score() + allowance,
            input: self.input.clone(),
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Each bound is made of sums of at most inputs + outputs terms, of size about log₂ of that.
fn rounding_allowance(channel: &Dmc) -> f64 {
    let terms = (channel.inputs() + channel.outputs()) as f64;
    4.0 * f64::EPSILON * terms * libm::log2(terms)
}

impl Dmc {
    /// The classical Blahut-Arimoto iteration, without end. The first item is the uniform input.
    ///
    /// # Examples
    /// ```
    /// let channel = fugou::channel::Dmc::z(0.5)?;
    /// let gaps: Vec<f64> = channel.blahut_arimoto().take(3).map(|step| step.gap()).collect();
    /// assert!(gaps[0] > gaps[1] && gaps[1] > gaps[2]);
    /// # Ok::<(), fugou::channel::ChannelError>(())
    /// ```
    pub fn blahut_arimoto(&self) -> impl Iterator<Item = Capacity> + '_ {
        std::iter::successors(Some(Scored::uniform(self)), |now| Some(now.reweighted(self, 1.0)))
            .map(|scored| scored.bounds(self))
    }

    /// The capacity, between bounds at most `tolerance` bits apart, and an input that reaches the
    /// lower one.
    ///
    /// This is Blahut-Arimoto with longer strides wherever they provably gain. If that is slow,
    /// and the channel is no larger than about 1000 by 1000, Newton's method takes over. It stops
    /// early at the limit of rounding, or after some seconds' work. The bounds hold all the same,
    /// so compare [`Capacity::gap`] with the tolerance if that matters.
    ///
    /// # Errors
    /// If `tolerance` is not a positive number.
    pub fn capacity(&self, tolerance: f64) -> Result<Capacity, ChannelError> {
        if tolerance.is_nan() || tolerance <= 0.0 {
            return Err(ChannelError::BadTolerance(tolerance));
        }
        let target = tolerance.max(3.0 * rounding_allowance(self));
        let gap = |scored: &Scored| scored.bounds(self).gap();
        let cost =
            (2 * self.inputs() * self.outputs() + 64 * (self.inputs() + self.outputs())) as u64;
        let mut best = Scored::uniform(self);
        if newton::step_cost(self) <= NEWTON_COST {
            best = self.climb(best, target, 200 + newton::step_cost(self) / cost);
            let mut steps = newton::steps(self).take(NEWTON_STEPS);
            while gap(&best) > target
                && let Some(next) = steps.next()
            {
                best = if gap(&next) < gap(&best) { next } else { best };
            }
        }
        Ok(self.climb(best, target, WORK_LIMIT / cost).bounds(self))
    }

    /// Takes up to so many `steps` of Blahut-Arimoto, with long strides, until the gap is `target`.
    fn climb(&self, mut now: Scored, target: f64, steps: u64) -> Scored {
        let mut stride = 1.0_f64;
        for _ in 0..steps {
            if now.bounds(self).gap() <= target {
                break;
            }
            let next = now.reweighted(self, stride);
            if stride == 1.0 || next.is_uphill_from(&now) {
                (now, stride) = (next, (stride * 1.5).min(1e15));
            } else {
                stride = (stride / 4.0).max(1.0);
            }
        }
        now
    }
}
