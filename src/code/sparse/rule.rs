//! What the forms of message passing share.

use crate::algebra::{SparseMatrix, Symbol};
use crate::code::{Decoded, Failure};

/// What a check says to one of its bits, given what the others said to it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule {
    /// The exact ratio for the sum of the other bits, if they are independent.
    SumProduct,
    /// The product of their signs, times the least of their sizes, times `scale`.
    MinSum {
        /// More than 0 and at most 1.
        scale: f64,
    },
    /// Min-sum in 16-bit integers, which is faster. Ratios are rounded to 32nds and clipped at 128,
    /// and the scale is rounded to 128ths.
    FixedMinSum {
        /// More than 0 and at most 1.
        scale: f64,
    },
}

/// When a bit takes in the messages of its checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schedule {
    /// After all the checks have spoken.
    Flooding,
    /// At once, so that the next row already hears of it.
    Layered,
}

pub(super) fn heaviest_column(check: &SparseMatrix) -> usize {
    check.columns().iter().map(Vec::len).max().unwrap_or(0)
}

/// Whether every bit has a sign, and the signs form a codeword.
pub(super) fn is_settled(check: &SparseMatrix, beliefs: &[f64]) -> bool {
    let is_even = |row: &Vec<usize>| row.iter().filter(|&&bit| beliefs[bit] < 0.0).count() % 2 == 0;
    check.rows().iter().all(is_even) && !beliefs.contains(&0.0)
}

/// The answer for a frame whose beliefs have these signs.
pub(super) fn verdict(received: &[f64], word: Vec<Symbol>, is_settled: bool) -> Decoded {
    if !is_settled {
        return Decoded::Failed { guess: word, reason: Failure::Unsettled };
    }
    let is_changed = |&i: &usize| received[i] == 0.0 || (received[i] < 0.0) != (word[i] == 1);
    Decoded::Corrected { changed: (0..word.len()).filter(is_changed).collect(), codeword: word }
}
