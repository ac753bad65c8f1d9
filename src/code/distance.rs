//! The minimum distance of a linear code, exactly or between bounds.

use std::collections::HashSet;

use super::{CodeError, LinearCode};
use crate::metric::{ball_size, hamming_weight};

/// Steps that [`LinearCode::distance_range`] may spend on listing words: under a second.
const QUICK_WORK: u64 = 1 << 27;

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
    /// For the zero code; or if the construction does not settle the distance and the code is too
    /// large for [`LinearCode::weight_distribution`].
    pub fn minimum_distance(&self) -> Result<usize, CodeError> {
        match self.bounds_from_matrices()?.exact() {
            Some(distance) => Ok(distance),
            None => self.weight_distribution()?.minimum_distance().ok_or(CodeError::ZeroCode),
        }
    }

    /// What can be proved quickly about the minimum distance, for a code of any size.
    ///
    /// # Errors
    /// For the zero code.
    pub fn distance_range(&self) -> Result<DistanceRange, CodeError> {
        let range = self.bounds_from_matrices()?;
        let listed = || self.weights_within(QUICK_WORK).ok()?.minimum_distance();
        Ok(range.exact().or_else(listed).map_or(range, |d| DistanceRange { low: d, high: d }))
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
