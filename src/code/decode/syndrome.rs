//! Syndrome decoding.

use super::nearest::decode_punctured;
use super::{Decoded, Decoder, zero_filled};
use crate::algebra::Symbol;
use crate::code::{CodeError, CosetTable, LinearCode};

/// Subtracts the coset leader of the received word's syndrome.
///
/// The result is always a nearest codeword. This decoder never gives up: in a tied coset it
/// takes the table's leader. [`MinimumDistanceDecoder`](super::MinimumDistanceDecoder) reports
/// ties, and a word with erasures is decoded as that would decode it.
///
/// # Examples
/// ```
/// use fugou::code::{Decoded, Decoder, SyndromeDecoder, family};
///
/// let code = family::hamming(&fugou::algebra::Field::binary(), 3)?;
/// let decoded = SyndromeDecoder::new(&code)?.decode(&[1, 1, 1, 0, 1, 1, 1])?;
/// assert_eq!(decoded, Decoded::Corrected { codeword: vec![1; 7], changed: vec![3] });
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SyndromeDecoder {
    table: CosetTable,
}

impl SyndromeDecoder {
    /// Builds the table of coset leaders.
    ///
    /// # Errors
    /// As [`CosetTable::new`].
    pub fn new(code: &LinearCode) -> Result<Self, CodeError> {
        Ok(Self { table: CosetTable::new(code)? })
    }

    /// The table that it decodes by.
    pub fn table(&self) -> &CosetTable {
        &self.table
    }
}

impl Decoder for SyndromeDecoder {
    /// Looks up the leader of the word's coset, and subtracts it.
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        let code = self.table.code();
        let leader = self.table.coset(&code.syndrome(received)?)?.leader;
        let codeword = code.field().sub_words(received, &leader)?;
        Ok(Decoded::corrected(received, codeword))
    }
}

impl Decoder<Option<Symbol>> for SyndromeDecoder {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        let word = zero_filled(received);
        if !received.contains(&None) {
            return self.decode(&word);
        }
        self.table.code().expect_word(&word)?;
        decode_punctured(self.table.code(), received)
    }
}
