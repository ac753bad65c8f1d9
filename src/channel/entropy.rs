//! Entropy.

use std::f64::consts::LN_2;

use super::{ChannelError, distribution, probability};

/// The entropy −Σ p log₂ p of a distribution, with 0 log 0 = 0.
///
/// # Errors
/// If an entry is not a probability, or they do not sum to 1.
///
/// # Examples
/// ```
/// assert_eq!(fugou::channel::entropy(&[0.5, 0.25, 0.25])?, 1.5);
/// # Ok::<(), fugou::channel::ChannelError>(())
/// ```
pub fn entropy(probabilities: &[f64]) -> Result<f64, ChannelError> {
    Ok(entropy_of(&distribution(probabilities, probabilities.len())?))
}

pub(super) fn entropy_of(probabilities: &[f64]) -> f64 {
    let possible = probabilities.iter().filter(|&&p| p > 0.0);
    possible.fold(0.0, |sum, &p| sum - p * libm::log2(p))
}

/// The entropy h(p) of a coin that shows heads with probability `p`.
///
/// # Errors
/// If `p` is not a probability.
pub fn binary_entropy(p: f64) -> Result<f64, ChannelError> {
    // Working from the rarer side keeps the relative accuracy near both ends.
    let rare = probability(p)?.min(1.0 - p);
    Ok(entropy_of(&[rare]) - (1.0 - rare) * libm::log1p(-rare) / LN_2)
}
