//! The distance and the weights of any named code.

use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::NamedCode;
use super::structure::{sent_linear, unit_codewords};
use crate::algebra::{Field, Symbol};
use crate::code::{Code, CodeError, DistanceRange, require, weights_in, with_punctured};
use crate::metric::{Geometry, Hamming, Lee, Metric};

/// What [`NamedCode::distances`] is to find. By default, the Hamming distance after a short search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measure {
    /// Measure in the Lee metric.
    pub is_lee: bool,
    /// Count the codewords of each weight.
    pub with_weights: bool,
    /// Search for the Hamming distance for up to this long.
    pub time_limit: Option<Duration>,
}

/// What was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distances {
    /// The minimum distance, unless the code has one word only.
    pub range: Option<DistanceRange>,
    /// The number of codewords of each weight from 0 up, if they were asked for.
    pub weights: Option<Vec<BigUint>>,
}

impl NamedCode {
    /// Measures the code as it is sent.
    ///
    /// # Errors
    /// If the weights are too many to count, or the Lee metric is asked of a field that is not prime.
    pub fn distances(&self, measure: Measure) -> Result<Distances, CodeError> {
        let (q, is_ring) = (self.q(), self.structure().is_over_ring());
        // Up to three symbols, the two metrics are the same.
        let is_lee = measure.is_lee && q > 3;
        let weights = if is_lee || is_ring {
            require(is_ring || Field::new(q)?.degree() == 1, || {
                format!("the Lee metric needs a prime field or a ring, not GF({q})")
            })?;
            let metric: &dyn Metric = if is_lee { &Lee(q) } else { &Hamming(q) };
            let listed = || -> Result<Vec<BigUint>, CodeError> {
                let counts = weights_in(&Geometry::new(metric)?, &Sent(self))?;
                Ok(counts.into_iter().map(BigUint::from).collect())
            };
            if !measure.with_weights {
                let range = match self.unlisted(metric, is_lee) {
                    Ok(Some(range)) if range.exact().is_some() => Some(range),
                    bounds => listed().map(|weights| lightest(&weights)).or(bounds)?,
                };
                return Ok(Distances { range, weights: None });
            }
            listed()?
        } else if measure.with_weights {
            self.structure().weights()?
        } else {
            let range = (self.k() > 0).then(|| self.searched(measure.time_limit)).transpose()?;
            return Ok(Distances { range, weights: None });
        };
        Ok(Distances { range: lightest(&weights), weights: Some(weights) })
    }

    fn searched(&self, time_limit: Option<Duration>) -> Result<DistanceRange, CodeError> {
        let clock = time_limit.map(|limit| (limit, Instant::now()));
        let quick = self.structure().hamming_range()?;
        let Some((limit, start)) = clock.filter(|_| quick.exact().is_none()) else {
            return Ok(quick);
        };
        let found = sent_linear(self.structure())?
            .distance_within(limit.saturating_sub(start.elapsed()))?;
        Ok(DistanceRange { low: quick.low.max(found.low), high: quick.high.min(found.high) })
    }

    /// Without listing the code: what its design proves, and its lightest generator row.
    fn unlisted(
        &self,
        metric: &dyn Metric,
        is_lee: bool,
    ) -> Result<Option<DistanceRange>, CodeError> {
        let designed = is_lee.then(|| self.structure().lee_range());
        if designed.is_some_and(|range| range.exact().is_some()) {
            return Ok(designed);
        }
        let weight = |word: Vec<Symbol>| {
            word.into_iter().filter_map(|symbol| metric.distance(symbol, 0)).sum::<u32>() as usize
        };
        let high = unit_codewords(&Sent(self))?.into_iter().map(weight).min();
        let hamming = self.structure().hamming_range().map_or(1, |range| range.low);
        let low = hamming.max(designed.map_or(1, |range| range.low));
        Ok(high.map(|high| DistanceRange { low, high }))
    }
}

/// The words of a code without their punctured positions.
struct Sent<'a>(&'a NamedCode);

impl Code for Sent<'_> {
    fn q(&self) -> u32 {
        self.0.q()
    }

    fn n(&self) -> usize {
        self.0.n() - self.0.punctured().len()
    }

    fn k(&self) -> usize {
        self.0.k()
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        Ok(self.0.sent_part(&self.0.encode(message)?))
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        self.0.message(&with_punctured(self.0, word.to_vec(), &0)?)
    }
}

/// The least weight but 0 that some word has.
pub(super) fn lightest(weights: &[BigUint]) -> Option<DistanceRange> {
    let d = (1..weights.len()).find(|&weight| weights[weight] != BigUint::ZERO)?;
    Some(DistanceRange { low: d, high: d })
}
