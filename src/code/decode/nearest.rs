//! Decoding to the nearest codeword, with or without a limit on the distance.

use super::search::Search;
use super::{Decoded, Decoder, Failure, unerased, zero_filled};
use crate::algebra::Symbol;
use crate::code::{CodeError, CosetTable, LinearCode};

/// Returns the nearest codeword in Hamming distance, and gives up when several are nearest.
/// Erased positions count for nothing.
///
/// # Examples
/// ```
/// use fugou::code::{Decoder, MinimumDistanceDecoder, family};
///
/// let code = family::repetition(&fugou::algebra::Field::binary(), 4)?;
/// let decoder = MinimumDistanceDecoder::new(&code)?;
/// assert_eq!(decoder.decode(&[1, 1, 0, 0])?.codeword(), None);
/// assert_eq!(decoder.decode(&[Some(1), Some(1), Some(0), None])?.word(), [1, 1, 1, 1]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinimumDistanceDecoder {
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    Table(CosetTable),
    Search(Search),
}

impl MinimumDistanceDecoder {
    /// Prepares a table of cosets or a search of the codewords, whichever suits the code.
    ///
    /// # Errors
    /// If the code is too large for [`CosetTable::new`] and its codewords hold over 2²⁸ symbols.
    pub fn new(code: &LinearCode) -> Result<Self, CodeError> {
        let table = || CosetTable::new(code).map(Method::Table);
        let search = || Search::new(code).map(Method::Search);
        let method = if code.n() - code.k() <= 2 * code.k() {
            table().or_else(|refusal| search().map_err(|_| refusal))
        } else {
            search()
        };
        Ok(Self { method: method? })
    }

    fn code(&self) -> &LinearCode {
        match &self.method {
            Method::Table(table) => table.code(),
            Method::Search(search) => &search.code,
        }
    }
}

/// Erasures turn the code into a punctured one, in which the rest of the word is decoded.
pub(super) fn decode_punctured(
    code: &LinearCode,
    received: &[Option<Symbol>],
) -> Result<Decoded, CodeError> {
    let erased: Vec<_> = (0..code.n()).filter(|&i| received[i].is_none()).collect();
    let known: Vec<_> = received.iter().flatten().copied().collect();
    let punctured = (!known.is_empty()).then(|| code.puncture(&erased)).transpose()?;
    let Some(punctured) = punctured.filter(|punctured| punctured.k() == code.k()) else {
        return Ok(Decoded::Failed { guess: zero_filled(received), reason: Failure::Tie });
    };
    let restore = |word: &[Symbol]| code.encode(&punctured.message(word)?);
    if punctured.contains(&known) {
        return Ok(Decoded::corrected(received, restore(&known)?));
    }
    Ok(match MinimumDistanceDecoder::new(&punctured)?.decode(&known)? {
        Decoded::Corrected { codeword, .. } => Decoded::corrected(received, restore(&codeword)?),
        Decoded::Failed { guess, reason } => Decoded::Failed { guess: restore(&guess)?, reason },
    })
}

impl Decoder for MinimumDistanceDecoder {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        self.decode(&unerased(received))
    }
}

impl Decoder<Option<Symbol>> for MinimumDistanceDecoder {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        let (code, word) = (self.code(), zero_filled(received));
        code.expect_word(&word)?;
        match &self.method {
            Method::Search(search) => Ok(search.cheapest(received, |i, symbol| {
                f64::from(received[i].is_some_and(|seen| seen != symbol))
            })),
            Method::Table(_) if received.contains(&None) => decode_punctured(code, received),
            Method::Table(table) => {
                let coset = table.coset(&code.syndrome(&word)?)?;
                let nearest = code.field().sub_words(&word, &coset.leader)?;
                Ok(if coset.tied {
                    Decoded::Failed { guess: nearest, reason: Failure::Tie }
                } else {
                    Decoded::corrected(received, nearest)
                })
            }
        }
    }
}

/// Returns the codeword at distance less than d/2, and gives up if there is none. An erasure
/// counts as half an error.
///
/// # Examples
/// ```
/// use fugou::code::{BoundedDistanceDecoder, Decoder, family};
///
/// let code = family::extended_hamming(3)?;
/// let decoder = BoundedDistanceDecoder::new(&code)?;
/// assert_eq!(decoder.decode(&[1, 0, 0, 0, 0, 0, 0, 0])?.codeword(), Some(&[0; 8][..]));
/// assert_eq!(decoder.decode(&[1, 1, 0, 0, 0, 0, 0, 0])?.codeword(), None);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BoundedDistanceDecoder {
    nearest: MinimumDistanceDecoder,
    distance: usize,
}

impl BoundedDistanceDecoder {
    /// Finds the minimum distance d and prepares the search.
    ///
    /// # Errors
    /// As [`MinimumDistanceDecoder::new`] and [`LinearCode::minimum_distance`].
    pub fn new(code: &LinearCode) -> Result<Self, CodeError> {
        Ok(Self { nearest: MinimumDistanceDecoder::new(code)?, distance: code.minimum_distance()? })
    }

    /// The number of errors that it always corrects, ⌊(d − 1)/2⌋.
    pub fn radius(&self) -> usize {
        (self.distance - 1) / 2
    }
}

impl Decoder for BoundedDistanceDecoder {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        self.decode(&unerased(received))
    }
}

impl Decoder<Option<Symbol>> for BoundedDistanceDecoder {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        Ok(self.nearest.decode(received)?.within(received, self.distance))
    }
}
