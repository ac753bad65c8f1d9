//! The two perfect Golay codes.

use crate::algebra::{Field, Matrix, Symbol};
use crate::code::{CodeError, LinearCode};

/// The binary (23, 12) Golay code, with the message first. [`LinearCode::extend`] gives the
/// (24, 12) code.
///
/// It is spanned by the shifts of 1 + x + x⁵ + x⁶ + x⁷ + x⁹ + x¹¹, a factor of x²³ − 1.
pub fn binary_golay() -> LinearCode {
    spanned_by_shifts(2, 23, &[1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1]).expect("a valid small code")
}

/// The ternary (11, 6) Golay code, with the message first. [`LinearCode::extend`] gives the
/// (12, 6) code.
///
/// It is spanned by the shifts of 2 + x² + 2x³ + x⁴ + x⁵, a factor of x¹¹ − 1.
pub fn ternary_golay() -> LinearCode {
    spanned_by_shifts(3, 11, &[2, 0, 1, 2, 1, 1]).expect("a valid small code")
}

fn spanned_by_shifts(q: u32, n: usize, pattern: &[Symbol]) -> Result<LinearCode, CodeError> {
    let shifts = Matrix::from_fn(&Field::new(q)?, n + 1 - pattern.len(), n, |shift, position| {
        position.checked_sub(shift).and_then(|i| pattern.get(i)).copied().unwrap_or(0)
    })?;
    LinearCode::from_generator(&shifts.reduced().matrix)
}
