//! Hamming codes.

use crate::algebra::{Field, Matrix, all_words, power_within};
use crate::code::linear::expect_length;
use crate::code::{CodeError, LinearCode, require};

/// The Hamming code with `m` check symbols, of length (q^m − 1)/(q − 1) and distance 3.
///
/// The columns of H are the words whose first non-zero symbol is 1, in counting order. Over
/// GF(2), the syndrome of a single error is thus its position, counted from 1, in binary.
///
/// # Errors
/// If `m` is less than 2, or the length passes the limit.
///
/// # Examples
/// ```
/// let code = fugou::code::family::hamming(&fugou::algebra::Field::binary(), 3)?;
/// assert_eq!(code.syndrome(&[0, 0, 0, 0, 0, 1, 0])?, [1, 1, 0]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn hamming(field: &Field, m: usize) -> Result<LinearCode, CodeError> {
    require(m >= 2, || format!("a Hamming code needs at least 2 check symbols, but got {m}"))?;
    let words = power_within(field.order(), m, u32::MAX.into()).unwrap_or(u64::MAX);
    let n = (words - 1) / u64::from(field.order() - 1);
    expect_length(field, usize::try_from(n).unwrap_or(usize::MAX))?;
    let columns: Vec<_> = (0..m)
        .flat_map(|free| all_words(field, free))
        .map(|tail| [vec![0; m - 1 - tail.len()], vec![1], tail].concat())
        .collect();
    let check = Matrix::new(field, &columns)?.transpose();
    Ok(LinearCode::from_check(&check)?.with_designed_distance(3))
}

/// The binary Hamming code with an overall parity bit: length 2^m and distance 4.
///
/// H is the Hamming code's with a zero column on the right and a row of ones beneath.
///
/// # Errors
/// As [`hamming`].
pub fn extended_hamming(m: usize) -> Result<LinearCode, CodeError> {
    let inner = hamming(&Field::binary(), m)?;
    let mut rows: Vec<_> = inner.check_matrix().rows().map(|row| [row, vec![0]].concat()).collect();
    rows.push(vec![1; inner.n() + 1]);
    Ok(LinearCode::from_check(&Matrix::new(inner.field(), &rows)?)?.with_designed_distance(4))
}
