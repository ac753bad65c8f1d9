//! Integrals, roots and the normal tail, as the rest of the library needs them.

/// The integral of a smooth function whose values are of size 1 at most.
pub(crate) fn integral(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    if from >= to { 0.0 } else { quadrature::integrate(function, from, to, 1e-14).integral }
}

/// Where `is_below` stops being true between `low` and `high`, to 2⁻⁶⁰ of that range.
pub(crate) fn boundary(mut low: f64, mut high: f64, mut is_below: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = low.midpoint(high);
        if is_below(middle) { low = middle } else { high = middle }
    }
    low.midpoint(high)
}

/// The probability that a standard normal variable passes `x`.
pub(crate) fn normal_tail(x: f64) -> f64 {
    0.5 * libm::erfc(x * std::f64::consts::FRAC_1_SQRT_2)
}

pub(crate) fn normal_density(x: f64) -> f64 {
    libm::exp(-x * x / 2.0) / std::f64::consts::TAU.sqrt()
}
