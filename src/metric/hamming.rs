//! Hamming weight, distance and balls.

use num_bigint::BigUint;

use crate::algebra::{AlgebraError, Symbol, expect_size};

/// The number of non-zero symbols in `word`.
pub fn hamming_weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

/// The number of positions in which two words differ.
///
/// # Errors
/// If their lengths differ.
pub fn hamming_distance(a: &[Symbol], b: &[Symbol]) -> Result<usize, AlgebraError> {
    expect_size("symbols", a.len(), b.len())?;
    Ok(a.iter().zip(b).filter(|(a, b)| a != b).count())
}

/// How many words of length `n` over `q` symbols lie within distance `radius` of a given one.
///
/// # Examples
/// ```
/// assert_eq!(fugou::metric::ball_size(2, 23, 3), 2048_u32.into());
/// ```
pub fn ball_size(q: u32, n: usize, radius: usize) -> BigUint {
    sphere_sizes(q, n).take(radius.saturating_add(1)).sum()
}

/// C(n, w) (q − 1)^w for w from 0 to n.
pub(crate) fn sphere_sizes(q: u32, n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::from(1_u32), move |size, w| {
        let next = &*size * (n - w) * q.saturating_sub(1) / (w + 1);
        Some(std::mem::replace(size, next))
    })
}
