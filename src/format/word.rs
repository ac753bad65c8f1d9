//! Single words, one to a line.

use super::cells::split_cells;
use super::number::{self, is_digits, spread};
use super::text::clean_line;
use super::{Cell, ReadError};
use crate::algebra::Symbol;

/// Reads the symbols on one line, with `None` for the erasure `?`. A blank line or a comment
/// gives an empty word. With `q` up to 10 symbols, the digits may be run together.
///
/// # Errors
/// For a symbol that is not from 0 to q − 1.
///
/// # Examples
/// ```
/// let word = fugou::format::read_word("1?0", 2)?;
/// assert_eq!(word, [Some(1), None, Some(0)]);
/// # Ok::<(), fugou::format::ReadError>(())
/// ```
pub fn read_word(line: &str, q: u32) -> Result<Vec<Option<Symbol>>, ReadError> {
    let mut cells = cells_of(line);
    let is_run_together = cells.len() == 1 || cells.iter().any(|cell| cell.len() > 2);
    if q <= 10 && is_run_together && cells.iter().all(|c| !c.is_empty() && is_digits(c)) {
        cells = spread(&cells);
    }
    let symbol =
        |cell: &Cell| (cell != "?").then(|| number::symbol(cell, q, "the alphabet")).transpose();
    cells.iter().map(symbol).collect::<Result<_, _>>().map_err(ReadError::whole)
}

/// Reads the log-likelihood ratios on one line. The erasure `?` is 0, and `inf` is allowed.
///
/// # Errors
/// For anything that is not a number.
pub fn read_llrs(line: &str) -> Result<Vec<f64>, ReadError> {
    let ratio = |cell: &Cell| if cell == "?" { Ok(0.0) } else { number::real(cell) };
    cells_of(line).iter().map(ratio).collect::<Result<_, _>>().map_err(ReadError::whole)
}

fn cells_of(line: &str) -> Vec<Cell> {
    split_cells(&clean_line(line).replace(['[', ']', '(', ')', '{', '}'], " "))
}
