//! Decoders that work for any linear code.

mod basis;
pub(super) mod batch;
mod check;
mod detection;
mod likelihood;
mod nearest;
mod ordered;
pub(super) mod search;
mod syndrome;
mod typed;

pub use check::{DecoderReport, check_decoder};
pub(crate) use detection::Detector;
pub use likelihood::{MaximumLikelihoodDecoder, SoftDecoder};
pub use nearest::{BoundedDistanceDecoder, MinimumDistanceDecoder};
pub use ordered::OrderedStatistics;
pub use syndrome::SyndromeDecoder;

use super::CodeError;
use crate::algebra::Symbol;
use crate::channel::Llr;

/// A rule that takes a received word to a codeword, or gives up.
///
/// `Received` is what arrives at one position: a [`Symbol`]; an `Option<Symbol>`, where `None` is
/// an erasure; an [`Llr`]; or a [`Departure`](crate::channel::Departure). A decoder that takes one of the
/// last two as a bare `f64` is [`Untyped`](crate::channel::Untyped).
pub trait Decoder<Received = Symbol> {
    /// Decodes one word. Giving up is an answer, [`Decoded::Failed`], and not an error.
    ///
    /// # Errors
    /// If `received` has the wrong length or a value that the channel cannot deliver.
    fn decode(&self, received: &[Received]) -> Result<Decoded, CodeError>;

    /// Decodes all the `frames`, each on its own merits, and hands each result to `answer` with the
    /// frame's number, counted from 0. The answers may come in any order.
    ///
    /// The simulator calls this, so a decoder overrides it to work on many frames at once, or to
    /// report its iterations. Frames are made as they are asked for: take only a few at a time.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    fn decode_stream(
        &self,
        frames: &mut dyn Iterator<Item = Vec<Received>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        one_by_one(frames, answer, |frame| Ok((self.decode(frame)?, 0)))
    }

    /// Each bit's ratio given the whole word, or `None` if this decoder has no soft output. Less the
    /// ratio that came in, it is the extrinsic information.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    fn soft_output(&self, _received: &[Received]) -> Result<Option<Vec<Llr>>, CodeError> {
        Ok(None)
    }

    /// Up to `size` codewords, the best first. A decoder that keeps no list gives only its answer.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    fn decode_list(
        &self,
        received: &[Received],
        size: usize,
    ) -> Result<Vec<Vec<Symbol>>, CodeError> {
        Ok(self.decode(received)?.codeword().into_iter().take(size).map(Vec::from).collect())
    }
}

/// A stream for a decoder that takes one frame at a time, and counts its iterations.
pub(crate) fn one_by_one<R>(
    frames: &mut dyn Iterator<Item = Vec<R>>,
    answer: &mut dyn FnMut(usize, Attempt),
    decode: impl Fn(&[R]) -> Result<(Decoded, u32), CodeError>,
) -> Result<(), CodeError> {
    for (number, frame) in frames.enumerate() {
        let (decoded, iterations) = decode(&frame)?;
        answer(number, Attempt::new(decoded, iterations));
    }
    Ok(())
}

/// What the simulator needs of a decoder's answer, and the effort that it took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The codeword, or the best guess.
    pub word: Vec<Symbol>,
    /// Whether the decoder gave up.
    pub gave_up: bool,
    /// The iterations used; 0 for a decoder that does not iterate.
    pub iterations: u32,
}

impl Attempt {
    /// The answer of a decoder that did not give up.
    pub(crate) fn found(word: Vec<Symbol>, iterations: u32) -> Self {
        Self { word, gave_up: false, iterations }
    }

    /// An answer with its count of iterations.
    pub fn new(decoded: Decoded, iterations: u32) -> Self {
        match decoded {
            Decoded::Corrected { codeword, .. } => Self::found(codeword, iterations),
            Decoded::Failed { guess, .. } => Self { word: guess, gave_up: true, iterations },
        }
    }
}

/// A decoder's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decoded {
    /// The decoder chose a codeword. After too many errors it need not be the one sent.
    Corrected {
        /// The chosen codeword.
        codeword: Vec<Symbol>,
        /// The positions that it changed or filled in, in increasing order.
        changed: Vec<usize>,
    },
    /// The decoder gave up.
    Failed {
        /// Its best guess, which need not be a codeword.
        guess: Vec<Symbol>,
        /// Why it gave up.
        reason: Failure,
    },
}

/// Why a decoder gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// Several codewords fit equally well.
    #[error("several codewords fit equally well")]
    Tie,
    /// No codeword lies within the decoder's radius.
    #[error("no codeword is near enough")]
    TooFar,
    /// Fewer symbols are left than a message has.
    #[error("too many symbols are erased")]
    TooManyErasures,
    /// The channel cannot turn any codeword into this word.
    #[error("no codeword can have given this word")]
    Impossible,
    /// An iterative decoder ran out of iterations.
    #[error("the iterations did not reach a codeword")]
    Unsettled,
    /// The word fails a check, such as a CRC, that the decoder does not try to meet.
    #[error("a check fails")]
    CheckFailed,
    /// No check has just one erased bit.
    #[error("the erasures hold a stopping set")]
    StoppingSet,
}

impl Decoded {
    /// A success, with the changes found by comparing `codeword` with `received`.
    pub fn corrected<R>(received: &[R], codeword: Vec<Symbol>) -> Self
    where
        R: Copy + Into<Option<Symbol>>,
    {
        let pairs = received.iter().zip(&codeword).enumerate();
        let changed =
            pairs.filter(|(_, (r, c))| (**r).into() != Some(**c)).map(|(i, _)| i).collect();
        Self::Corrected { codeword, changed }
    }

    /// The codeword, unless the decoder gave up.
    pub fn codeword(&self) -> Option<&[Symbol]> {
        match self {
            Self::Corrected { codeword, .. } => Some(codeword),
            Self::Failed { .. } => None,
        }
    }

    /// The codeword, or the best guess if the decoder gave up.
    pub fn word(&self) -> &[Symbol] {
        match self {
            Self::Corrected { codeword: word, .. } | Self::Failed { guess: word, .. } => word,
        }
    }

    /// Turns the answer into a failure unless 2 · errors + erasures < `distance`.
    pub(crate) fn within(self, received: &[Option<Symbol>], distance: usize) -> Self {
        let cost = |(r, c): (&Option<Symbol>, &Symbol)| r.map_or(1, |r| 2 * usize::from(r != *c));
        if received.iter().zip(self.word()).map(cost).sum::<usize>() < distance {
            return self;
        }
        Self::Failed { guess: self.word().to_vec(), reason: Failure::TooFar }
    }
}

/// A word without erasures, in the form that allows them.
pub(crate) fn unerased(word: &[Symbol]) -> Vec<Option<Symbol>> {
    word.iter().copied().map(Some).collect()
}

/// A word with its erasures read as zeros.
pub(crate) fn zero_filled(word: &[Option<Symbol>]) -> Vec<Symbol> {
    word.iter().map(|symbol| symbol.unwrap_or(0)).collect()
}

#[inline(always)]
pub(crate) fn expect_ratios(n: usize, ratios: &[impl Copy + Into<f64>]) -> Result<(), CodeError> {
    crate::algebra::expect_size("ratios", n, ratios.len())?;
    // A pass that never stops early runs in vectors.
    if ratios.iter().fold(false, |seen, &ratio| seen | ratio.into().is_nan()) {
        let numbers = ratios.iter().take_while(|&&ratio| !ratio.into().is_nan());
        return Err(CodeError::NotANumber(numbers.count()));
    }
    Ok(())
}

/// Checks the factor that tempers the messages of min-sum or max-log.
pub(crate) fn expect_scale(scale: f64) -> Result<(), CodeError> {
    super::require(scale > 0.0 && scale <= 1.0, || {
        format!("the scale must be more than 0 and at most 1, but got {scale}")
    })
}

/// The greatest size of a ratio in a trellis, a list or a search. An infinite one is read as this.
pub(crate) const SUREST_RATIO: f64 = 1e6;

/// The n ratios as numbers that can be added and subtracted.
pub(crate) fn finite_ratios(n: usize, received: &[Llr]) -> Result<Vec<f64>, CodeError> {
    let ratios =
        Vec::from_iter(received.iter().map(|ratio| ratio.0.clamp(-SUREST_RATIO, SUREST_RATIO)));
    expect_ratios(n, &ratios)?;
    Ok(ratios)
}

/// A success, whose changes are the positions where the ratio does not favour the codeword's bit.
pub(crate) fn chosen(received: &[Llr], codeword: Vec<Symbol>) -> Decoded {
    let is_changed = |&i: &usize| received[i].0 * (0.5 - f64::from(codeword[i])) <= 0.0;
    Decoded::Corrected { changed: (0..codeword.len()).filter(is_changed).collect(), codeword }
}
