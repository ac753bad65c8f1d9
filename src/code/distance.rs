//! The minimum distance of a linear code, exactly or between bounds.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use super::information_sets::{Allowance, narrow};
use super::{CodeError, LinearCode};
use crate::metric::{ball_size, hamming_weight};

/// Steps that [`LinearCode::distance_range`] may spend on listing words: under a second.
const QUICK_WORK: u64 = 1 << 27;
/// Steps that it may spend on a search instead, which are cheaper.
const QUICK_SEARCH: Allowance = Allowance::Steps((1 << 28) as f64);

/// What is proved about a minimum distance d: `low` ≤ d ≤ `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DistanceRange {
    /// No non-zero codeword is lighter.
    pub low: usize,
    /// Some non-zero codeword has this weight.
    pub high: usize,
}

impl DistanceRange {
    /// The distance, if the bounds meet.
    pub fn exact(self) -> Option<usize> {
        (self.low == self.high).then_some(self.low)
    }
}

impl LinearCode {
    /// The least distance between two codewords.
    ///
    /// # Errors
    /// For the zero code; or if [`LinearCode::distance_range`] does not settle the distance and the
    /// code is too large for [`LinearCode::weight_distribution`].
    pub fn minimum_distance(&self) -> Result<usize, CodeError> {
        match self.distance_range()?.exact() {
            Some(distance) => Ok(distance),
            None => self.weight_distribution()?.minimum_distance().ok_or(CodeError::ZeroCode),
        }
    }

    /// What can be proved quickly about the minimum distance, for a code of any size.
    ///
    /// # Errors
    /// For the zero code.
    pub fn distance_range(&self) -> Result<DistanceRange, CodeError> {
        self.distance_by(QUICK_SEARCH)
    }

    /// What the Brouwer-Zimmermann search can prove about the minimum distance in about this `time`,
    /// on all cores. It returns as soon as the bounds meet.
    ///
    /// # Errors
    /// For the zero code.
    ///
    /// # Examples
    /// ```
    /// let code = fugou::code::family::binary_golay();
    /// assert_eq!(code.distance_within(std::time::Duration::from_secs(5))?.exact(), Some(7));
    /// # Ok::<(), fugou::code::CodeError>(())
    /// ```
    pub fn distance_within(&self, time: Duration) -> Result<DistanceRange, CodeError> {
        self.distance_by(
            Instant::now()
                .checked_add(time)
                .map_or(Allowance::Steps(f64::INFINITY), Allowance::Until),
        )
    }

    fn distance_by(&self, allowance: Allowance) -> Result<DistanceRange, CodeError> {
        let range = self.bounds_from_matrices()?;
        let listed = || self.weights_within(QUICK_WORK).ok()?.minimum_distance();
        Ok(match range.exact().or_else(listed) {
            Some(distance) => DistanceRange { low: distance, high: distance },
            None => narrow(self.generator(), range, allowance),
        })
    }

    /// Whether the balls of radius ⌊(d − 1)/2⌋ about the codewords fill the whole space.
    ///
    /// # Errors
    /// As [`LinearCode::minimum_distance`].
    pub fn is_perfect(&self) -> Result<bool, CodeError> {
        let (q, radius) = (self.field().order(), (self.minimum_distance()? - 1) / 2);
        let cosets = num_bigint::BigUint::from(q).pow((self.n() - self.k()) as u32);
        Ok(ball_size(q, self.n(), radius) == cosets)
    }

    fn bounds_from_matrices(&self) -> Result<DistanceRange, CodeError> {
        let reduced = self.generator().reduced().matrix;
        let rows = self.generator().rows().chain(reduced.rows());
        let high = rows.map(|row| hamming_weight(&row)).min().ok_or(CodeError::ZeroCode)?;
        Ok(match self.distance_if_below_three() {
            Some(distance) => DistanceRange { low: distance, high: distance },
            None => DistanceRange { low: self.designed_distance.max(3), high },
        })
    }

    /// A zero column of H is a codeword of weight 1; two proportional columns are one of weight 2.
    fn distance_if_below_three(&self) -> Option<usize> {
        let (field, mut directions) = (self.field(), HashSet::new());
        for column in self.check_matrix().columns() {
            let Some(scale) = column.iter().find_map(|&symbol| field.inv(symbol)) else {
                return Some(1);
            };
            directions.insert(column.iter().map(|&s| field.mul(s, scale)).collect::<Vec<_>>());
        }
        (directions.len() < self.n()).then_some(2)
    }
}
