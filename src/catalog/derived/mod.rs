//! New codes from any named one. Each keeps the decoders of the code that it came from.

mod moved;
mod punctured;
mod shortened;

use super::NamedCode;
use crate::algebra::Symbol;
use crate::code::{Code, CodeError, positions_without, without};
use crate::random::Random;

/// How many random messages show where a code puts its message.
const PROBES: usize = 64;

impl NamedCode {
    /// The positions at which a word, as it is sent, shows each symbol of its message. `None` if it
    /// does not show them all.
    ///
    /// They are found by encoding 64 random messages. So for a linear code, a position is wrongly
    /// named with probability 2⁻⁶⁴ at most.
    pub fn message_positions(&self) -> Option<Vec<usize>> {
        let (k, n) = (self.k(), self.n() - self.punctured().len());
        let (mut of_message, mut of_word) = (vec![0; k], vec![0; n]);
        // Each trace is a hash of the symbols that one place has held; for bits it loses nothing.
        let multiplier = if self.q() == 2 { 2 } else { 0x9e37_79b9_7f4a_7c15 };
        let record = |traces: &mut [u64], symbols: &[Symbol]| {
            for (trace, &symbol) in traces.iter_mut().zip(symbols) {
                *trace = trace.wrapping_mul(multiplier).wrapping_add(symbol.into());
            }
        };
        let mut random = Random::new(0);
        for _ in 0..PROBES {
            let message = random.word(self.q(), k);
            record(&mut of_word, &self.sent_part(&self.encode(&message).ok()?));
            record(&mut of_message, &message);
        }
        let ends = [0, n.checked_sub(k)?];
        if let Some(start) = ends.into_iter().find(|&start| of_word[start..][..k] == of_message) {
            return Some((start..start + k).collect());
        }
        let places: std::collections::HashMap<_, _> = of_word.iter().zip(0..n).rev().collect();
        of_message.iter().map(|trace| places.get(trace).copied()).collect()
    }

    /// From positions of the word as it is sent, to those of the whole codeword.
    fn unpunctured(&self, positions: &[usize]) -> Result<Vec<usize>, CodeError> {
        let sent = without(&Vec::from_iter(0..self.n()), self.punctured());
        positions_without(sent.len(), positions)?;
        Ok(positions.iter().map(|&position| sent[position]).collect())
    }
}

/// Implements the methods of `Structure` that a code shares with its field `inner`, when both have
/// the same whole codewords.
macro_rules! same_codewords_as_inner {
    () => {
        fn code(&self) -> &(dyn Code + Sync) {
            self
        }

        fn linear(&self) -> Result<$crate::code::LinearCode, CodeError> {
            self.inner.structure().linear()
        }

        fn sparse_check(&self) -> Result<$crate::algebra::SparseMatrix, CodeError> {
            self.inner.structure().sparse_check()
        }

        fn check_rows(&self) -> Result<Vec<Vec<Symbol>>, CodeError> {
            self.inner.structure().check_rows()
        }

        fn generator_rows(&self) -> Result<Vec<Vec<Symbol>>, CodeError> {
            $crate::catalog::derived::generator_rows(self)
        }

        fn default_decoder(&self) -> &'static str {
            self.inner.structure().default_decoder()
        }

        fn own_decoder(
            &self,
            name: &str,
            is_soft: bool,
        ) -> Result<Option<$crate::catalog::AnyDecoder>, CodeError> {
            self.inner.structure().own_decoder(name, is_soft)
        }

        fn own_decoder_with(
            &self,
            name: &str,
            options: &$crate::catalog::Options,
            is_soft: bool,
        ) -> Result<Option<$crate::catalog::AnyDecoder>, CodeError> {
            self.inner.structure().own_decoder_with(name, options, is_soft)
        }

        fn gaps(&self) -> Option<&str> {
            self.inner.structure().gaps()
        }

        fn is_over_ring(&self) -> bool {
            self.inner.structure().is_over_ring()
        }
    };
}
use same_codewords_as_inner;

/// The codewords of the unit messages, if the code is linear and small enough for a matrix.
fn generator_rows(code: &impl super::Structure) -> Result<Vec<Vec<Symbol>>, CodeError> {
    let (k, code) = (code.linear()?.k(), code.code());
    let unit = |one: usize| Vec::from_iter((0..k).map(|i| Symbol::from(i == one)));
    (0..k).map(|one| code.encode(&unit(one))).collect()
}
