//! The channels whose capacity has a formula.

use std::f64::consts::{E, LN_2};

use super::{ChannelError, binary_entropy};

/// The capacity 1 − h(f) of the binary symmetric channel that flips a bit with probability `f`.
///
/// # Errors
/// If `f` is not a probability.
pub fn bsc_capacity(f: f64) -> Result<f64, ChannelError> {
    Ok(1.0 - binary_entropy(f)?)
}

/// The best probability of sending a 1 over the Z channel that loses a 1 with probability `f`.
///
/// At f = 1 every input is equally useless, and the result is the limit 1/e.
///
/// # Errors
/// If `f` is not a probability.
///
/// # Examples
/// ```
/// assert!((fugou::channel::z_best_input(0.5)? - 0.4).abs() < 1e-12);
/// # Ok::<(), fugou::channel::ChannelError>(())
/// ```
pub fn z_best_input(f: f64) -> Result<f64, ChannelError> {
    let noise = binary_entropy(f)?;
    if f == 1.0 {
        return Ok(1.0 / E);
    }
    Ok(1.0 / ((1.0 - f) * (1.0 + libm::exp2(noise / (1.0 - f)))))
}

/// The capacity log₂(1 + 2^(−h(f)/(1−f))) of the Z channel that loses a 1 with probability `f`.
///
/// # Errors
/// If `f` is not a probability.
pub fn z_capacity(f: f64) -> Result<f64, ChannelError> {
    let noise = binary_entropy(f)?;
    if f == 1.0 {
        return Ok(0.0);
    }
    Ok(libm::log1p(libm::exp2(-noise / (1.0 - f))) / LN_2)
}
