//! Fixing positions at zero, and leaving them out.

use super::generator_rows;
use crate::algebra::{SparseMatrix, Symbol, expect_size};
use crate::catalog::structure::{light_word, sent_linear};
use crate::catalog::{AnyDecoder, NamedCode, Options, Structure, refusal};
use crate::channel::Llr;
use crate::code::{
    Attempt, Code, CodeError, Decoded, Decoder, DistanceRange, Failure, LinearCode, SparseCode,
    require, with, without,
};
use crate::format::write_positions;

impl NamedCode {
    /// The codewords that are zero at these `positions`, without them.
    ///
    /// # Errors
    /// If a position does not exist or is repeated, or no message is left. A code that is not linear
    /// is shortened only at its [message positions](NamedCode::message_positions).
    pub fn shorten(&self, positions: &[usize]) -> Result<Self, CodeError> {
        let mut zeros = self.unpunctured(positions)?;
        zeros.sort_unstable();
        let used_up = || "no message is left after shortening".to_owned();
        require(zeros.len() < self.n(), used_up)?;
        let shown = self.unpunctured(&self.message_positions().unwrap_or_default())?;
        let silent =
            Vec::from_iter((0..shown.len()).filter(|&i| zeros.binary_search(&shown[i]).is_ok()));
        let moved_up = |&j: &usize| j - zeros.partition_point(|&zero| zero < j);
        let punctured = self.punctured().iter().map(moved_up).collect();
        let mut code = Shortened { inner: self.clone(), zeros, punctured, silent, anew: None };
        if code.silent.len() < code.zeros.len() {
            let nonlinear = |_| refusal("this code is shortened only at its message positions");
            code.anew = Some(match code.sparse_check().and_then(|check| SparseCode::new(&check)) {
                Ok(sparse) => Box::new(sparse),
                Err(_) => Box::new(code.linear().map_err(nonlinear)?),
            });
        }
        require(code.k() > 0, used_up)?;
        Ok(Self::new(
            &format!("{} shortened at {}", self.name(), write_positions(positions)),
            Box::new(code),
        ))
    }
}

struct Shortened {
    inner: NamedCode,
    /// In the inner codeword, increasing.
    zeros: Vec<usize>,
    punctured: Vec<usize>,
    /// The symbols of the inner message that stand at those positions.
    silent: Vec<usize>,
    /// An encoder made from the checks, if the inner one does not show its message at all the zeros.
    anew: Option<Box<dyn Code + Send + Sync>>,
}

impl Code for Shortened {
    fn q(&self) -> u32 {
        self.inner.q()
    }

    fn n(&self) -> usize {
        self.inner.n() - self.zeros.len()
    }

    fn k(&self) -> usize {
        self.anew.as_ref().map_or(self.inner.k() - self.silent.len(), |code| code.k())
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_size("symbols", self.k(), message.len())?;
        match &self.anew {
            Some(code) => code.encode(message),
            None => Ok(without(
                &self.inner.encode(&with(message.to_vec(), &self.silent, &0))?,
                &self.zeros,
            )),
        }
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_size("symbols", self.n(), word.len())?;
        match &self.anew {
            Some(code) => code.message(word),
            None => Ok(without(
                &self.inner.message(&with(word.to_vec(), &self.zeros, &0))?,
                &self.silent,
            )),
        }
    }

    fn punctured(&self) -> &[usize] {
        &self.punctured
    }
}

impl Structure for Shortened {
    fn code(&self) -> &(dyn Code + Sync) {
        self
    }

    fn linear(&self) -> Result<LinearCode, CodeError> {
        self.inner.structure().linear()?.shorten(&self.zeros)
    }

    fn sparse_check(&self) -> Result<SparseMatrix, CodeError> {
        let check = self.inner.structure().sparse_check()?;
        let columns = without(check.columns(), &self.zeros);
        Ok(SparseMatrix::new(check.rows().len(), columns)?.transpose())
    }

    fn generator_rows(&self) -> Result<Vec<Vec<Symbol>>, CodeError> {
        generator_rows(self)
    }

    fn check_rows(&self) -> Result<Vec<Vec<Symbol>>, CodeError> {
        let rows = self.inner.structure().check_rows()?;
        Ok(rows.iter().map(|row| without(row, &self.zeros)).collect())
    }

    fn default_decoder(&self) -> &'static str {
        self.inner.structure().default_decoder()
    }

    fn own_decoder(&self, name: &str, is_soft: bool) -> Result<Option<AnyDecoder>, CodeError> {
        self.own_decoder_with(name, &Options::default(), is_soft)
    }

    fn own_decoder_with(
        &self,
        name: &str,
        options: &Options,
        is_soft: bool,
    ) -> Result<Option<AnyDecoder>, CodeError> {
        let (zeros, n) = (self.zeros.clone(), self.n());
        Ok(Some(match self.inner.structure().own_decoder_with(name, options, is_soft)? {
            None => return Ok(None),
            Some(AnyDecoder::Symbols(inner)) => {
                AnyDecoder::Symbols(Box::new(Refilled { inner, zeros, n, zero: Some(0) }))
            }
            Some(AnyDecoder::Ratios(inner)) => {
                AnyDecoder::Ratios(Box::new(Refilled { inner, zeros, n, zero: Llr(Llr::SURE) }))
            }
            Some(_) => {
                return Err(refusal(format!("{name} cannot decode this code once shortened")));
            }
        }))
    }

    fn hamming_range(&self) -> Result<DistanceRange, CodeError> {
        sent_linear(self).and_then(|sent| sent.distance_range()).or_else(|_| {
            let low = self.inner.structure().hamming_range()?.low;
            Ok(DistanceRange { low, high: light_word(self)? })
        })
    }

    fn lee_range(&self) -> DistanceRange {
        DistanceRange { low: self.inner.structure().lee_range().low, high: usize::MAX }
    }

    fn is_over_ring(&self) -> bool {
        self.inner.structure().is_over_ring()
    }
}

/// Puts the zeros back for the inner code's decoder.
struct Refilled<R> {
    inner: Box<dyn Decoder<R> + Send + Sync>,
    zeros: Vec<usize>,
    n: usize,
    zero: R,
}

impl<R: Clone> Decoder<R> for Refilled<R> {
    fn decode(&self, received: &[R]) -> Result<Decoded, CodeError> {
        expect_size("symbols", self.n, received.len())?;
        let answer = self.inner.decode(&with(received.to_vec(), &self.zeros, &self.zero))?;
        let word = without(answer.word(), &self.zeros);
        Ok(match answer {
            Decoded::Failed { reason, .. } => Decoded::Failed { guess: word, reason },
            Decoded::Corrected { codeword, .. } if self.zeros.iter().any(|&j| codeword[j] != 0) => {
                Decoded::Failed { guess: word, reason: Failure::TooFar }
            }
            Decoded::Corrected { changed, .. } => {
                let moved_up = |j: usize| j - self.zeros.partition_point(|&zero| zero < j);
                Decoded::Corrected {
                    codeword: word,
                    changed: changed.into_iter().map(moved_up).collect(),
                }
            }
        })
    }

    fn decode_stream(
        &self,
        frames: &mut dyn Iterator<Item = Vec<R>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        let mut frames = frames.map(|frame| with(frame, &self.zeros, &self.zero));
        self.inner.decode_stream(&mut frames, &mut |number, mut attempt| {
            attempt.gave_up |= self.zeros.iter().any(|&j| attempt.word[j] != 0);
            attempt.word = without(&attempt.word, &self.zeros);
            answer(number, attempt);
        })
    }
}
