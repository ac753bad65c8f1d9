//! Decoding by trying every codeword.

use super::{Decoded, Failure};
use crate::algebra::Symbol;
use crate::code::enumerate::walk_span;
use crate::code::{CodeError, LinearCode, count_within};

/// Symbols that one search may look at: under a second.
const WORK_LIMIT: u64 = 1 << 28;
/// Totals this close, relative to their size, differ by rounding only.
const TIE_TOLERANCE: f64 = 1e-13;

/// A code small enough to search.
#[derive(Clone, Debug)]
pub(super) struct Search {
    pub code: LinearCode,
    rows: Vec<Vec<Symbol>>,
}

impl Search {
    pub fn new(code: &LinearCode) -> Result<Self, CodeError> {
        count_within("codewords", code.field().order(), code.k(), WORK_LIMIT / code.n() as u64)?;
        Ok(Self { code: code.clone(), rows: code.generator().rows().collect() })
    }

    /// The codeword with the least total of `cost(position, symbol)`, which is never negative.
    /// Changes are reported against `hard`.
    pub fn cheapest(
        &self,
        hard: &[Option<Symbol>],
        cost: impl Fn(usize, Symbol) -> f64,
    ) -> Decoded {
        let zero = vec![0; self.code.n()];
        let (mut best, mut least, mut second) = (zero.clone(), f64::INFINITY, f64::INFINITY);
        walk_span(self.code.field(), zero, &self.rows, |codeword| {
            let total: f64 = codeword.iter().enumerate().map(|(i, &symbol)| cost(i, symbol)).sum();
            second = second.min(total.max(least));
            if total < least {
                least = total;
                best.copy_from_slice(codeword);
            }
        });
        if least.is_infinite() {
            Decoded::Failed { guess: super::zero_filled(hard), reason: Failure::Impossible }
        } else if second - least <= TIE_TOLERANCE * least {
            Decoded::Failed { guess: best, reason: Failure::Tie }
        } else {
            Decoded::corrected(hard, best)
        }
    }
}
