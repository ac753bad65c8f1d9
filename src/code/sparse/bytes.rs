//! Layered min-sum in 8 bits, which takes all the checks of a block of a quasi-cyclic matrix at once.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use super::layers::{Layer, layers};
use super::rule::verdict;
use crate::algebra::{SparseMatrix, Symbol};
use crate::channel::Llr;
use crate::code::decode::batch::MAX_BATCH_BYTES;
use crate::code::decode::{expect_ratios, expect_scale};
use crate::code::{Attempt, CodeError, Decoded, Decoder, require};
use crate::simd::{ROUNDER, dispatch_large, level};

/// Ratios are counted in quarters, and the scale in sixteenths.
const STEPS: f32 = 4.0;
/// A check must be able to outvote the channel, or a bit with only one check could stay wrong.
const CHANNEL_LIMIT: f32 = 46.0;
const MESSAGE_LIMIT: i8 = 47;
/// A belief of this size has been clipped, so it no longer holds its messages and none is taken out of it. Otherwise it
/// would wear away, and leave an error floor. A sure 0 also stands for a bit that is absent.
const SURE: i8 = i8::MAX;
const MAX_WEIGHT: usize = 256;
/// The lanes of the widest vector.
const LANES: usize = 64;

/// Layered min-sum in 8-bit integers, as hardware does it. Ratios are rounded to quarters, and clipped at 11.5 from the
/// channel, 11.75 in a message and 31.75 in a belief. The scale is rounded to sixteenths, and a scaled message to the nearest step, or on a tie towards 0.
///
/// It is fast only on a quasi-cyclic matrix with large blocks, such as those of
/// [`nr::ldpc`](super::nr::ldpc). [`Decoder::decode`] and [`Decoder::decode_stream`] give the same words.
///
/// # Examples
/// ```
/// use fugou::channel::Llr;
/// use fugou::code::{ByteMinSum, Code, Decoder, nr};
///
/// let code = nr::ldpc(1000, 500, nr::BaseGraph::Second)?;
/// let mut ratios = vec![Llr(2.0); code.n()];
/// ratios[200..220].fill(Llr(-2.0));
/// let decoded = ByteMinSum::new(code.check_matrix(), 0.75)?.decode(&ratios)?;
/// assert_eq!(decoded.codeword(), Some(&vec![0; code.n()][..]));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteMinSum {
    check: SparseMatrix,
    layers: Vec<Layer>,
    sixteenths: i16,
    iterations: u32,
}

#[inline(always)]
fn byte_of(ratio: Llr) -> i8 {
    ((ratio.0 as f32 * STEPS).clamp(-CHANNEL_LIMIT, CHANNEL_LIMIT) + ROUNDER).to_bits() as i8
}

impl ByteMinSum {
    /// The decoder that multiplies its messages by `scale`, and gives up after 100 iterations.
    ///
    /// # Errors
    /// Unless the scale is more than 0 and at most 1, each check has at most 256 bits, and the messages fit in 128 MiB.
    pub fn new(check: &SparseMatrix, scale: f64) -> Result<Self, CodeError> {
        expect_scale(scale)?;
        let sixteenths = ((16.0 * scale).round() as i16).max(1);
        let heaviest = check.rows().iter().map(Vec::len).max().unwrap_or(0);
        require(heaviest <= MAX_WEIGHT, || {
            format!(
                "the precision byte allows {MAX_WEIGHT} bits in a check, but one has {heaviest}"
            )
        })?;
        let layers = layers(check, LANES);
        if layers.iter().map(|layer| layer.weight * layer.width).sum::<usize>() > MAX_BATCH_BYTES {
            let job = "8-bit min-sum on this matrix, which is far from quasi-cyclic,".into();
            return Err(CodeError::TooLarge { job, limit: "128 MiB of messages".into() });
        }
        Ok(Self { check: check.clone(), layers, sixteenths, iterations: 100 })
    }

    /// Sets the number of iterations after which it gives up.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// The plain version, one check at a time.
    fn attempt(&self, received: &[Llr]) -> Result<Attempt, CodeError> {
        expect_ratios(self.check.columns().len(), received)?;
        let (rows, mut iterations) = (self.check.rows(), 0);
        let mut beliefs = Vec::from_iter(received.iter().copied().map(byte_of));
        let mut messages = Vec::from_iter(rows.iter().map(|row| vec![0; row.len()]));
        loop {
            let is_even =
                |row: &Vec<usize>| row.iter().filter(|&&bit| beliefs[bit] < 0).count() % 2 == 0;
            let gave_up = !rows.iter().all(is_even) || beliefs.contains(&0);
            if !gave_up || iterations == self.iterations {
                return Ok(Attempt { word: signs(&beliefs), gave_up, iterations });
            }
            rows.iter()
                .zip(&mut messages)
                .for_each(|(row, sent)| self.update(row, sent, &mut beliefs));
            iterations += 1;
        }
    }

    fn update(&self, bits: &[usize], sent: &mut [i8], beliefs: &mut [i8]) {
        let tell = |(&bit, &old): (&usize, &i8)| match beliefs[bit].max(-SURE) {
            held if held.abs() == SURE => held,
            held => held.saturating_sub(old).max(-SURE),
        };
        let told = Vec::from_iter(bits.iter().zip(&*sent).map(tell));
        for (i, (&bit, sent)) in bits.iter().zip(sent).enumerate() {
            let others = told[..i].iter().chain(&told[i + 1..]);
            let least = others.clone().fold(SURE, |least, other| least.min(other.abs()));
            let size =
                ((i16::from(least) * self.sixteenths + 7) >> 4).min(MESSAGE_LIMIT.into()) as i8;
            *sent = others.fold(size, |reply, &other| if other < 0 { -reply } else { reply });
            beliefs[bit] = told[i].saturating_add(*sent);
        }
    }

    fn stream(
        &self,
        level: Level,
        frames: &mut dyn Iterator<Item = Vec<Llr>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        let cells = self.layers.iter().map(|layer| layer.weight * layer.width);
        let (mut table, mut messages) =
            (vec![0; cells.clone().max().unwrap_or(0)], vec![0; cells.sum()]);
        let mut beliefs = vec![0; self.check.columns().len()];
        for (number, frame) in frames.enumerate() {
            let attempt = dispatch_large!(level, simd => {
                expect_ratios(beliefs.len(), &frame)?;
                for (belief, &ratio) in beliefs.iter_mut().zip(&frame) {
                    *belief = byte_of(ratio);
                }
                messages.fill(0);
                Ok::<_, CodeError>(self.settle(simd, &mut beliefs, &mut messages, &mut table))
            })?;
            answer(number, attempt);
        }
        Ok(())
    }

    #[inline(always)]
    fn settle<S: Simd>(
        &self,
        simd: S,
        beliefs: &mut [i8],
        messages: &mut [i8],
        table: &mut [i8],
    ) -> Attempt {
        let mut iterations = 0;
        loop {
            let mut gave_up = false;
            for layer in &self.layers {
                gave_up = gave_up || has_odd_check(simd, layer, gather(layer, beliefs, table));
            }
            gave_up = gave_up || beliefs.contains(&0);
            if !gave_up || iterations == self.iterations {
                return Attempt { word: signs(beliefs), gave_up, iterations };
            }
            let mut rest = &mut *messages;
            for layer in &self.layers {
                let (table, sent) = (gather(layer, beliefs, table), std::mem::take(&mut rest));
                let (sent, later) = sent.split_at_mut(table.len());
                rest = later;
                self.update_layer(simd, layer, table, sent);
                for run in &layer.runs {
                    beliefs[run.bit..][..run.length]
                        .copy_from_slice(&table[run.cell..][..run.length]);
                }
            }
            iterations += 1;
        }
    }

    /// A check needs only its two weakest bits: the weakest hears the second, and the rest hear it.
    #[inline(always)]
    fn update_layer<S: Simd>(&self, simd: S, layer: &Layer, table: &mut [i8], sent: &mut [i8]) {
        let (lanes, zero) = (S::i8s::LEN, S::i8s::splat(simd, 0));
        for column in 0..layer.width / lanes {
            let (mut least, mut sign) = (S::i8s::splat(simd, SURE), zero);
            let mut second = least;
            for input in 0..layer.weight {
                let cell = input * layer.width + column * lanes;
                let (belief, old) = (&mut table[cell..cell + lanes], &sent[cell..cell + lanes]);
                let held = S::i8s::from_slice(simd, belief).max(-SURE);
                let less = held.saturating_sub(S::i8s::from_slice(simd, old)).max(-SURE);
                let told = held.abs().simd_eq(SURE).select(held, less);
                second = second.min(least.max(told.abs()));
                (least, sign) = (least.min(told.abs()), sign ^ told);
                told.store_slice(belief);
            }
            let (to_weakest, to_others) = (self.scaled::<S>(second), self.scaled::<S>(least));
            for input in 0..layer.weight {
                let cell = input * layer.width + column * lanes;
                let told = S::i8s::from_slice(simd, &table[cell..cell + lanes]);
                let size = told.abs().simd_eq(least).select(to_weakest, to_others);
                let reply = (sign ^ told).simd_lt(zero).select(zero - size, size);
                reply.store_slice(&mut sent[cell..cell + lanes]);
                told.saturating_add(reply).store_slice(&mut table[cell..cell + lanes]);
            }
        }
    }

    /// Bytes cannot be multiplied, so the two of each pair are scaled apart.
    #[inline(always)]
    fn scaled<S: Simd>(&self, sizes: S::i8s) -> S::i8s {
        let pairs: S::i16s = sizes.bitcast();
        let (low, high) = ((pairs & 255) * self.sixteenths + 7, (pairs >> 8) * self.sixteenths + 7);
        (low >> 4 | (high >> 4) << 8).bitcast::<S::i8s>().min(MESSAGE_LIMIT)
    }
}

/// The layer's table of beliefs.
#[inline(always)]
fn gather<'a>(layer: &Layer, beliefs: &[i8], table: &'a mut [i8]) -> &'a mut [i8] {
    let table = &mut table[..layer.weight * layer.width];
    if layer.has_gaps {
        table.fill(SURE);
    }
    for run in &layer.runs {
        table[run.cell..][..run.length].copy_from_slice(&beliefs[run.bit..][..run.length]);
    }
    table
}

#[inline(always)]
fn has_odd_check<S: Simd>(simd: S, layer: &Layer, table: &[i8]) -> bool {
    let (lanes, zero) = (S::i8s::LEN, S::i8s::splat(simd, 0));
    let mut odd = zero;
    for column in 0..layer.width / lanes {
        let mut sign = zero;
        for input in 0..layer.weight {
            sign ^=
                S::i8s::from_slice(simd, &table[input * layer.width + column * lanes..][..lanes]);
        }
        odd |= sign;
    }
    odd.simd_lt(zero).any_true()
}

#[inline(always)]
fn signs(beliefs: &[i8]) -> Vec<Symbol> {
    let mut word = vec![0; beliefs.len()];
    for (bit, &belief) in word.iter_mut().zip(beliefs) {
        *bit = Symbol::from(belief < 0);
    }
    word
}

impl Decoder<Llr> for ByteMinSum {
    fn decode(&self, received: &[Llr]) -> Result<Decoded, CodeError> {
        let Attempt { word, gave_up, .. } = self.attempt(received)?;
        Ok(verdict(&Vec::from_iter(received.iter().map(|ratio| ratio.0)), word, !gave_up))
    }

    fn decode_stream(
        &self,
        frames: &mut dyn Iterator<Item = Vec<Llr>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        self.stream(level(), frames, answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::decode::batch::trials;
    use crate::code::nr::{self, BaseGraph};
    use crate::code::{SparseCode, ldpc};
    use crate::simd::levels;

    #[test]
    fn every_instruction_set_gives_the_plain_answers() {
        let codes = [
            nr::ldpc(1400, 700, BaseGraph::Second),
            nr::ldpc(500, 333, BaseGraph::First),
            nr::ldpc(400, 40, BaseGraph::Second),
            SparseCode::new(&ldpc::regular(96, 3, 6, 0).unwrap()),
        ];
        for (code, scale) in codes.into_iter().map(Result::unwrap).zip([0.75, 1.0, 0.3, 0.8]) {
            let decoder = ByteMinSum::new(code.check_matrix(), scale).unwrap().iterations(12);
            let frames = trials::frames(&code, 1.0);
            let plain = Vec::from_iter(frames.iter().map(|frame| decoder.attempt(frame).unwrap()));
            assert!(plain.iter().any(|a| a.gave_up) && plain.iter().any(|a| !a.gave_up));
            for level in levels() {
                let found = trials::answers(&frames, |frames, answer| {
                    decoder.stream(level, frames, answer)
                });
                assert!(found == plain, "{level:?} {scale}");
            }
        }
    }
}
