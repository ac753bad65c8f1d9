//! What the simulator needs to know of a code.

use super::{CodeError, LinearCode};
use crate::algebra::Symbol;
use crate::random::Random;

/// A rule that turns k symbols into n. Implement it to simulate a code of your own; it need not
/// be linear.
pub trait Code {
    /// The number of different symbols, in messages and in codewords.
    fn q(&self) -> u32;

    /// The length of a codeword, punctured positions included.
    fn n(&self) -> usize;

    /// The length of a message.
    fn k(&self) -> usize;

    /// The codeword of a message.
    ///
    /// # Errors
    /// Unless `message` is k symbols.
    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError>;

    /// The message of a codeword. For any other word, such as a decoder's last guess, it is some
    /// message.
    ///
    /// # Errors
    /// Unless `word` is n symbols.
    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError>;

    /// The codeword to send. An encoder that draws among several overrides this.
    ///
    /// # Errors
    /// As [`Code::encode`].
    fn draw_codeword(
        &self,
        message: &[Symbol],
        _random: &mut Random,
    ) -> Result<Vec<Symbol>, CodeError> {
        self.encode(message)
    }

    /// The positions that are not sent, in increasing order.
    fn punctured(&self) -> &[usize] {
        &[]
    }

    /// Message symbols for each symbol that is really sent.
    fn rate(&self) -> f64 {
        self.k() as f64 / self.n().saturating_sub(self.punctured().len()) as f64
    }

    /// A word without its punctured positions.
    fn sent_part(&self, word: &[Symbol]) -> Vec<Symbol> {
        without(word, self.punctured())
    }
}

/// The word that a decoder should see: `received`, with `unknown` at each punctured position.
///
/// # Errors
/// Unless `received` has one entry for each position that is sent.
pub fn with_punctured<R: Clone>(
    code: &(impl Code + ?Sized),
    received: Vec<R>,
    unknown: &R,
) -> Result<Vec<R>, CodeError> {
    let sent = code.n().saturating_sub(code.punctured().len());
    crate::algebra::expect_size("symbols", sent, received.len())?;
    Ok(with(received, code.punctured(), unknown))
}

/// The `items` but those at the `positions`, which increase.
pub(crate) fn without<T: Clone>(items: &[T], positions: &[usize]) -> Vec<T> {
    let (mut kept, mut next) = (Vec::with_capacity(items.len()), 0);
    for &position in positions {
        if (next..items.len()).contains(&position) {
            kept.extend_from_slice(&items[next..position]);
            next = position + 1;
        }
    }
    kept.extend_from_slice(&items[next..]);
    kept
}

/// Undoes [`without`], with `filler` at each of the `positions`.
pub(crate) fn with<T: Clone>(items: Vec<T>, positions: &[usize], filler: &T) -> Vec<T> {
    let (mut filled, mut rest) = (Vec::with_capacity(items.len() + positions.len()), &items[..]);
    for &position in positions {
        let before;
        (before, rest) = rest.split_at(position.saturating_sub(filled.len()).min(rest.len()));
        filled.extend_from_slice(before);
        filled.push(filler.clone());
    }
    filled.extend_from_slice(rest);
    filled
}

/// Implements [`Code`] for a type by the inner code that `$inner` gives.
macro_rules! code_by_inner {
    ($type:ty, $inner:expr) => {
        impl $crate::code::Code for $type {
            fn q(&self) -> u32 {
                $crate::code::Code::q($inner(self))
            }

            fn n(&self) -> usize {
                $crate::code::Code::n($inner(self))
            }

            fn k(&self) -> usize {
                $crate::code::Code::k($inner(self))
            }

            fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
                $crate::code::Code::encode($inner(self), message)
            }

            fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
                $crate::code::Code::message($inner(self), word)
            }

            fn draw_codeword(
                &self,
                message: &[Symbol],
                random: &mut $crate::random::Random,
            ) -> Result<Vec<Symbol>, CodeError> {
                $crate::code::Code::draw_codeword($inner(self), message, random)
            }

            fn punctured(&self) -> &[usize] {
                $crate::code::Code::punctured($inner(self))
            }
        }
    };
}
pub(crate) use code_by_inner;

impl Code for LinearCode {
    fn q(&self) -> u32 {
        self.field().order()
    }

    fn n(&self) -> usize {
        self.n()
    }

    fn k(&self) -> usize {
        self.k()
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        self.encode(message)
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        self.message(word)
    }
}
