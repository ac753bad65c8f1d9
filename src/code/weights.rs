//! Weight distributions and the MacWilliams identity, in exact integers.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::enumerate::count_weights;
use super::{CodeError, LinearCode, count_within};

/// Steps allowed for an enumeration that was asked for: about ten seconds.
const WORK_LIMIT: u64 = 1 << 32;

/// The numbers A₀, …, Aₙ of codewords of each weight in a linear code.
///
/// # Examples
/// ```
/// let weights = fugou::code::family::binary_golay().weight_distribution()?;
/// assert_eq!(weights.minimum_distance(), Some(7));
/// assert_eq!(weights.counts()[7], 253_u32.into());
/// assert_eq!(weights.dual().minimum_distance(), Some(8));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightDistribution {
    q: u32,
    counts: Vec<BigUint>,
}

impl WeightDistribution {
    /// Counts by weight of binary words, which may all be scaled by one factor.
    pub(super) fn binary(counts: &[u64]) -> Self {
        Self { q: 2, counts: counts.iter().copied().map(BigUint::from).collect() }
    }

    /// `counts()[w]` is the number of codewords of weight w.
    pub fn counts(&self) -> &[BigUint] {
        &self.counts
    }

    /// The weights that occur, each with its count.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, &BigUint)> {
        self.counts.iter().enumerate().filter(|(_, count)| !count.is_zero())
    }

    /// The least weight of a non-zero codeword, if there is one.
    pub fn minimum_distance(&self) -> Option<usize> {
        self.nonzero().map(|(weight, _)| weight).find(|&weight| weight > 0)
    }

    /// The weight distribution of the dual code, by the MacWilliams identity.
    pub fn dual(&self) -> Self {
        let n = self.counts.len() - 1;
        let mut sums = vec![BigInt::ZERO; n + 1];
        for (weight, count) in self.nonzero() {
            let count = BigInt::from(count.clone());
            for (sum, coefficient) in sums.iter_mut().zip(krawtchouk(self.q, n, weight)) {
                *sum += &count * coefficient;
            }
        }
        let size: BigUint = self.counts.iter().sum();
        Self { q: self.q, counts: sums.iter().map(|sum| sum.magnitude() / &size).collect() }
    }
}

/// The coefficients of (1 − z)^w (1 + (q − 1) z)^(n − w), by their three-term recurrence.
fn krawtchouk(q: u32, n: usize, w: usize) -> impl Iterator<Item = BigInt> {
    let (q, n, w) = (i64::from(q), n as i64, w as i64);
    (0..=n).scan((BigInt::ZERO, BigInt::from(1)), move |(before, now), j| {
        let next = &*now * ((n - j) * (q - 1) + j - q * w) - &*before * ((q - 1) * (n - j + 1));
        *before = std::mem::replace(now, next / (j + 1));
        Some(before.clone())
    })
}

impl LinearCode {
    /// Counts the codewords of each weight, through the dual code when that is smaller.
    ///
    /// # Errors
    /// If both the code and its dual are too large to list. The limit is 2³² steps, where a word
    /// takes ⌈n/64⌉ steps over GF(2), or an eighth of that below length 256, and 2n/(q − 1) over other fields.
    pub fn weight_distribution(&self) -> Result<WeightDistribution, CodeError> {
        self.weights_within(WORK_LIMIT)
    }

    pub(super) fn weights_within(&self, work: u64) -> Result<WeightDistribution, CodeError> {
        let (q, n) = (self.field().order(), self.n() as u64);
        let through_dual = self.n() - self.k() < self.k();
        let basis = if through_dual { self.check_matrix() } else { self.generator() };
        let limit = match (q, n) {
            (2, ..256) => 8 * work / n.div_ceil(64),
            (2, _) => work / n.div_ceil(64),
            _ => work / (2 * n) * u64::from(q - 1),
        };
        let things = if through_dual { "words of the dual code" } else { "codewords" };
        count_within(things, q, basis.row_count(), limit)?;
        let counts = count_weights(basis).into_iter().map(BigUint::from).collect();
        let listed = WeightDistribution { q, counts };
        Ok(if through_dual { listed.dual() } else { listed })
    }
}
