//! Two BCJR decoders that trade extrinsic information.

use super::TurboCode;
use super::lanes::{self, SETTLED, Settings};
use crate::algebra::Symbol;
use crate::channel::Llr;
use crate::code::decode::batch::admitted;
use crate::code::decode::{chosen, expect_ratios, expect_scale, one_by_one};
use crate::code::{Attempt, Bcjr, Code, CodeError, Decoded, Decoder};
use crate::simd::level;

/// What one constituent decoder found, in the order of the message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HalfIteration {
    /// The ratio of each message bit.
    pub posteriors: Vec<Llr>,
    /// That less the bit's own ratio and its prior, times any scale. It is the other decoder's next prior.
    pub extrinsic: Vec<Llr>,
}

/// The turbo decoder. It stops early when both halves agree on every bit with a ratio of 20 or more.
/// It encodes its last decisions, so it never gives up.
///
/// # Examples
/// ```
/// use fugou::channel::Llr;
/// use fugou::code::{Decoder, TurboCode, TurboDecoder};
///
/// let mut ratios = [Llr(1.0); 132];
/// ratios[30..36].fill(Llr(-1.0));
/// assert_eq!(TurboDecoder::new(&TurboCode::lte(40)?)?.decode(&ratios)?.word(), [0; 132]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TurboDecoder {
    code: TurboCode,
    bcjr: Bcjr,
    settings: Settings,
}

impl TurboDecoder {
    /// Exact BCJR decoders, for at most 8 iterations of two halves each.
    ///
    /// # Errors
    /// As [`Bcjr::new`].
    pub fn new(code: &TurboCode) -> Result<Self, CodeError> {
        Ok(Self {
            code: code.clone(),
            bcjr: Bcjr::new(code.constituent())?,
            settings: Settings { scale: 1.0, is_fixed: false, iterations: 8 },
        })
    }

    /// Max-log decoders, whose extrinsic values are multiplied by `scale`.
    ///
    /// # Errors
    /// Unless the scale is more than 0 and at most 1.
    pub fn max_log(self, scale: f64) -> Result<Self, CodeError> {
        expect_scale(scale)?;
        let settings = Settings { scale, ..self.settings };
        Ok(Self { bcjr: self.bcjr.max_log(), settings, ..self })
    }

    /// Rounds ratios to eighths, and the scale to 32nds. It clips the channel's ratios below 32, and extrinsic
    /// values below 64. Max-log decoders then work on a stream of frames in 16-bit integers, which is faster.
    pub fn fixed_point(self) -> Self {
        Self { settings: Settings { is_fixed: true, ..self.settings }, ..self }
    }

    /// Sets the most iterations. With none, it takes the signs of the message bits.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { settings: Settings { iterations, ..self.settings }, ..self }
    }

    /// What the first decoder finds, then the second, then the first again, without end.
    ///
    /// # Errors
    /// Unless there is one ratio for each bit, and none is NaN.
    pub fn halves(
        &self,
        received: &[Llr],
    ) -> Result<impl Iterator<Item = HalfIteration> + use<'_>, CodeError> {
        expect_ratios(self.code.n(), received)?;
        let ratios = received.iter().map(|ratio| admitted(ratio.0, self.settings.is_fixed));
        let words = self.code.split(&Vec::from_iter(ratios));
        let orders = [Vec::from_iter(0..self.code.k()), self.code.interleaver().order().to_vec()];
        let mut extrinsic = vec![Llr(0.0); self.code.k()];
        Ok([0, 1].into_iter().cycle().map(move |half| {
            let (word, order) = (&words[half], &orders[half]);
            let priors = Vec::from_iter(order.iter().map(|&place| extrinsic[place].0));
            let mut posteriors = extrinsic.clone();
            for (i, found) in self.bcjr.of_inputs(word, &priors).into_iter().enumerate() {
                // Pass on only what is new: not the bit's own ratio, nor what the other decoder said.
                extrinsic[order[i]] = Llr(self.settings.news(found - word[2 * i] - priors[i]));
                posteriors[order[i]] = Llr(found);
            }
            HalfIteration { posteriors, extrinsic: extrinsic.clone() }
        }))
    }

    fn counted(&self, received: &[Llr]) -> Result<(Decoded, u32), CodeError> {
        let mut halves = self.halves(received)?.map(|half| half.posteriors);
        let (mut last, mut used) = (Vec::from_iter(received.iter().step_by(3).copied()), 0);
        while used < self.settings.iterations {
            let first = halves.next().unwrap_or_default();
            (last, used) = (halves.next().unwrap_or_default(), used + 1);
            let is_sure =
                |(a, b): (&Llr, &Llr)| a.0.min(b.0) >= SETTLED || a.0.max(b.0) <= -SETTLED;
            if first.iter().zip(&last).all(is_sure) {
                break;
            }
        }
        let message = Vec::from_iter(last[..self.code.k()].iter().map(|l| Symbol::from(l.0 < 0.0)));
        Ok((chosen(received, self.code.encode(&message)?), used))
    }
}

impl Decoder<Llr> for TurboDecoder {
    fn decode(&self, received: &[Llr]) -> Result<Decoded, CodeError> {
        Ok(self.counted(received)?.0)
    }

    fn decode_stream(
        &self,
        frames: &mut dyn Iterator<Item = Vec<Llr>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        if self.bcjr.is_exact || self.settings.iterations == 0 || !lanes::takes(&self.code) {
            return one_by_one(frames, answer, |frame| self.counted(frame));
        }
        lanes::decode(level(), &self.code, self.settings, frames, answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Interleaver;
    use crate::code::decode::batch::trials;
    use crate::simd::levels;

    #[test]
    fn every_instruction_set_iterates_as_the_plain_decoder_does() {
        let generators = [(0o13, 0o15), (0o7, 0o5), (0o37, 0o21), (0o3, 0o2), (0o10, 0o7)];
        for ((feedback, forward), k) in generators.into_iter().flat_map(|g| [(g, 2), (g, 93)]) {
            let code =
                TurboCode::new(feedback, forward, &Interleaver::random(k, 0).unwrap()).unwrap();
            let frames = trials::frames(&code, -1.0);
            let scaled = |scale| TurboDecoder::new(&code).unwrap().max_log(scale).unwrap();
            for decoder in [scaled(0.7), scaled(0.7).fixed_point(), scaled(1.0).fixed_point()] {
                let plain = frames.iter().map(|frame| decoder.counted(frame).unwrap());
                let plain =
                    Vec::from_iter(plain.map(|(decoded, used)| Attempt::new(decoded, used)));
                assert!(plain.iter().any(|attempt| attempt.iterations != plain[0].iterations));
                for level in levels() {
                    let found = trials::answers(&frames, |frames, answer| {
                        lanes::decode(level, &code, decoder.settings, frames, answer)
                    });
                    assert!(found == plain, "{level:?} {feedback:o} {k} {:?}", decoder.settings);
                }
            }
        }
    }
}
