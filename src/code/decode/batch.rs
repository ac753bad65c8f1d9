//! A batch of frames, one in each lane of a vector, and the numbers that a trellis is decoded in.

use fearless_simd::prelude::*;

use super::{SUREST_RATIO, expect_ratios};
use crate::algebra::Symbol;
use crate::channel::Llr;
use crate::code::CodeError;
use crate::simd::ROUNDER;

/// A kernel that would hold more bytes than this leaves its frames to the plain decoder.
pub(crate) const MAX_BATCH_BYTES: usize = 1 << 27;
/// The bytes of the widest vector.
pub(crate) const VECTOR_BYTES: usize = 64;
const MAX_LANES: usize = VECTOR_BYTES / size_of::<i16>();

/// In fixed point, ratios are counted in eighths, and one from the channel is at most 255 of them.
pub(crate) const FIXED_STEPS: f64 = 8.0;
pub(crate) const FIXED_LIMIT: usize = 255;

/// A ratio as a decoder takes it: finite, and if `is_fixed`, a whole number of steps.
#[inline(always)]
pub(crate) fn admitted(ratio: f64, is_fixed: bool) -> f64 {
    if !is_fixed {
        return ratio.clamp(-SUREST_RATIO, SUREST_RATIO);
    }
    f64::from(i16::of(ratio, true)) / FIXED_STEPS
}

/// A type in which a kernel adds and compares ratios. On ratios in whole steps, both types are exact.
pub(crate) trait Number: SimdElement {
    type Vector<S: Simd>: SimdBase<S, Element = Self>;
    /// Whether costs must be kept small, lest they overflow.
    const IS_FIXED: bool;

    /// The ratio that is [`admitted`]. An integer is always fixed.
    fn of(ratio: f64, is_fixed: bool) -> Self;
    /// The cost of a state that no path reaches. It is more than so many `steps` of fixed point.
    fn unreached(steps: usize) -> Self;
}

impl Number for f64 {
    type Vector<S: Simd> = S::f64s;
    const IS_FIXED: bool = false;

    #[inline(always)]
    fn of(ratio: f64, is_fixed: bool) -> Self {
        admitted(ratio, is_fixed)
    }

    fn unreached(_: usize) -> Self {
        1e300
    }
}

impl Number for i16 {
    type Vector<S: Simd> = S::i16s;
    const IS_FIXED: bool = true;

    #[inline(always)]
    fn of(ratio: f64, _: bool) -> Self {
        let (steps, limit) = (ratio as f32 * FIXED_STEPS as f32, FIXED_LIMIT as f32);
        (steps.clamp(-limit, limit) + ROUNDER).to_bits() as i16
    }

    fn unreached(steps: usize) -> Self {
        steps as i16 + 1
    }
}

/// Turns a frame into one number for each position.
pub(crate) type Reader<'a, R, N> = &'a mut dyn FnMut(&[R], &mut [N]) -> Result<(), CodeError>;

/// Checks n ratios as it converts them.
pub(crate) fn read_ratios<S: Simd, N>(
    simd: S,
    n: usize,
    frame: &[Llr],
    row: &mut [N],
    convert: impl Fn(f64) -> N,
) -> Result<(), CodeError> {
    let has_nan = simd.vectorize(
        #[inline(always)]
        move || {
            let mut greatest = 0;
            for (number, ratio) in row.iter_mut().zip(frame) {
                *number = convert(ratio.0);
                greatest = greatest.max((ratio.0 as f32).abs().to_bits());
            }
            f32::from_bits(greatest).is_nan()
        },
    );
    if has_nan || frame.len() != n { expect_ratios(n, frame) } else { Ok(()) }
}

pub(crate) struct Batch<S: Simd, N: Number> {
    /// One for each position, and a few to spare.
    pub vectors: Vec<N::Vector<S>>,
    /// The number of the frame in lane 0.
    pub first: usize,
    /// The lanes that hold a frame. The others hold zeros.
    pub count: usize,
    row: Vec<N>,
}

impl<S: Simd, N: Number> Batch<S, N> {
    #[inline(always)]
    pub(crate) fn new(simd: S, n: usize) -> Self {
        let (zero, lanes) = (N::Vector::splat(simd, N::default()), N::Vector::<S>::LEN);
        let length = n.next_multiple_of(lanes);
        let (vectors, row) = (vec![zero; length], vec![N::default(); length]);
        Self { vectors, first: 0, count: 0, row }
    }

    /// Takes the next frames. Returns whether there were any.
    #[inline(always)]
    pub(crate) fn refill<R>(
        &mut self,
        frames: &mut dyn Iterator<Item = Vec<R>>,
        read: Reader<'_, R, N>,
    ) -> Result<bool, CodeError> {
        let (simd, lanes) = (self.vectors[0].token(), N::Vector::<S>::LEN);
        let mut has_more = self.first + self.count == 0 || self.count == lanes;
        (self.first, self.count) = (self.first + self.count, 0);
        for lane in 0..lanes {
            let frame = if has_more { frames.next() } else { None };
            has_more = frame.is_some();
            match frame {
                Some(frame) => read(&frame, &mut self.row)?,
                None if lane == 0 => return Ok(false),
                None => self.row.fill(N::default()),
            }
            self.count += usize::from(has_more);
            for i in 0..self.row.len() / lanes {
                self.vectors[i * lanes + lane] =
                    N::Vector::from_slice(simd, &self.row[i * lanes..][..lanes]);
            }
        }
        // Each square tile is transposed by as many perfect shuffles as a lane's number has bits.
        for tile in self.vectors.chunks_exact_mut(lanes) {
            let mut rows = [tile[0]; MAX_LANES];
            rows[..lanes].copy_from_slice(tile);
            for _ in 0..lanes.ilog2() {
                let before = rows;
                for i in 0..lanes / 2 {
                    (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + lanes / 2]);
                }
            }
            tile.copy_from_slice(&rows[..lanes]);
        }
        Ok(true)
    }
}

/// The word of one lane, if bit j is 1 in the lanes `ones[j]`.
#[inline(always)]
pub(crate) fn lane_of(ones: &[u32], lane: usize) -> Vec<Symbol> {
    let mut word = ones.to_vec();
    for bit in &mut word {
        *bit = *bit >> lane & 1;
    }
    word
}

/// What the tests of the kernels share.
#[cfg(test)]
pub(crate) mod trials {
    use crate::channel::{BitChannel, Channel, Llr, Untyped};
    use crate::code::{Attempt, Code, CodeError};
    use crate::random::Random;

    /// More frames than a vector has lanes: noisy ones, those with ties, and those with sure bits that may be wrong.
    pub(crate) fn frames(code: &dyn Code, ebn0_db: f64) -> Vec<Vec<Llr>> {
        let (rate, mut random) = (code.k() as f64 / code.n() as f64, Random::new(0));
        let channels = [
            BitChannel::awgn(ebn0_db, rate),
            BitChannel::bsc(0.1),
            BitChannel::bec(0.5),
            BitChannel::z(0.3),
            BitChannel::awgn(ebn0_db + 4.0, rate),
        ];
        let frame = |i: usize| {
            let word = code.encode(&random.word(2, code.k())).unwrap();
            let sure = |&bit: &u32| Llr([f64::INFINITY, f64::NEG_INFINITY][bit as usize]);
            match channels.get(i % 6) {
                Some(channel) => {
                    channel.clone().unwrap().typed().transmit(&word, &mut random).unwrap()
                }
                None => random.word(2, code.n()).iter().map(sure).collect(),
            }
        };
        (0..37).map(frame).collect()
    }

    /// The answers of a kernel, in the order of the frames.
    pub(crate) fn answers<R: Clone>(
        frames: &[Vec<R>],
        kernel: impl FnOnce(
            &mut dyn Iterator<Item = Vec<R>>,
            &mut dyn FnMut(usize, Attempt),
        ) -> Result<(), CodeError>,
    ) -> Vec<Attempt> {
        let mut answers = vec![None; frames.len()];
        kernel(&mut frames.iter().cloned(), &mut |i, attempt| answers[i] = Some(attempt)).unwrap();
        answers.into_iter().map(Option::unwrap).collect()
    }
}
