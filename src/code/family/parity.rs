//! Repetition and parity-check codes.

use crate::algebra::{Field, Matrix, Symbol};
use crate::code::linear::expect_length;
use crate::code::{CodeError, LinearCode, require};

/// The (n, 1) code that sends one symbol `n` times.
///
/// # Errors
/// If `n` is zero or passes the length limit.
pub fn repetition(field: &Field, n: usize) -> Result<LinearCode, CodeError> {
    expect_length(field, n)?;
    let code = LinearCode::from_generator(&Matrix::from_fn(field, 1, n, |_, _| 1)?)?;
    Ok(code.with_designed_distance(n))
}

/// The (k + 1, k) code that appends one symbol to make the sum zero.
///
/// # Errors
/// If the length passes the limit.
///
/// # Examples
/// ```
/// let code = fugou::code::family::single_parity(&fugou::algebra::Field::binary(), 3)?;
/// assert_eq!(code.encode(&[1, 1, 1])?, [1, 1, 1, 1]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn single_parity(field: &Field, k: usize) -> Result<LinearCode, CodeError> {
    expect_length(field, k.saturating_add(1))?;
    let code = LinearCode::from_check(&Matrix::from_fn(field, 1, k + 1, |_, _| 1)?)?;
    Ok(code.with_designed_distance(2))
}

/// The binary code of arrays in which every row and every column has even weight.
///
/// A codeword lists the `rows` by `columns` message bits row by row, then the parity of each
/// row, then the parity of each column, then the corner. Up to that order, it is the
/// [product](LinearCode::product) of two single-parity codes, and has distance 4.
///
/// # Errors
/// If a side is zero or the length passes the limit.
pub fn row_column_parity(rows: usize, columns: usize) -> Result<LinearCode, CodeError> {
    require(rows > 0 && columns > 0, || "the array needs a row and a column".into())?;
    let (field, k) = (Field::binary(), rows.saturating_mul(columns));
    let n = rows.saturating_add(1).saturating_mul(columns.saturating_add(1));
    expect_length(&field, n)?;
    let generator = Matrix::from_fn(&field, k, n, |bit, position| {
        let (row_check, column_check) = (k + bit / columns, k + rows + bit % columns);
        Symbol::from([bit, row_check, column_check, n - 1].contains(&position))
    })?;
    Ok(LinearCode::from_generator(&generator)?.with_designed_distance(4))
}
