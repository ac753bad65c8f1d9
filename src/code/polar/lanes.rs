//! Successive cancellation in vectors: across a block for the encoder, and across frames for the decoder.
//!
//! Both do the arithmetic of [`cancel`](super::cancellation::cancel), and skip the blocks whose bits are all known.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use super::cancellation::{SUREST, bounded, transform};
use super::plan::{Step, halves_at, levels_at};
use crate::algebra::Symbol;
use crate::code::CodeError;
use crate::code::decode::batch::{Batch, lane_of};
use crate::code::decode::expect_ratios;
use crate::simd::dispatch_large;

/// The word of u, whose known `bits` are given. It asks `choose` for each open bit, with its place and its odds.
pub(super) fn encode(
    level: Level,
    plan: &[Step],
    coin: f64,
    bits: &[Symbol],
    choose: &mut dyn FnMut(usize, f64) -> Symbol,
) -> Vec<Symbol> {
    if let [Step::Known { .. }] = plan {
        return transform(bits);
    }
    let (mut odds, mut word) = (vec![bounded(coin); 2 * bits.len()], bits.to_vec());
    dispatch_large!(level, _ => {
        for &step in plan {
            match step {
                Step::Sum { half } => {
                    let (inner, left, right) = levels_at(&mut odds, half);
                    for i in 0..inner.len() {
                        inner[i] = (left[i] + right[i]) / (1.0 + left[i] * right[i]);
                    }
                }
                Step::Second { first, half } => {
                    let (inner, left, right) = levels_at(&mut odds, half);
                    let sums = &word[first as usize..][..inner.len()];
                    for i in 0..inner.len() {
                        let (l, r) = (left[i], right[i]);
                        inner[i] = bounded(if sums[i] == 0 { r * l } else { r / l });
                    }
                }
                Step::Join { first, half } => join(&mut word, first, half),
                Step::Known { length: 1, .. } => {}
                Step::Known { first, length } => transform_block(&mut word, first, length),
                Step::Open { place } => word[place as usize] = choose(place as usize, odds[1]),
            }
        }
    });
    word
}

fn transform_block(word: &mut [Symbol], first: u32, length: u32) {
    let block = &mut word[first as usize..][..length as usize];
    block.copy_from_slice(&transform(block));
}

#[inline(always)]
fn join(word: &mut [u32], first: u32, half: u32) {
    let (a, b) = halves_at(word, first, half);
    for i in 0..a.len() {
        a[i] ^= b[i];
    }
}

/// Gives each open bit its likelier value. The others are the `frozen` bits of u.
pub(super) fn decode(
    level: Level,
    plan: &[Step],
    coin: f64,
    mut frozen: Vec<Symbol>,
    frames: &mut dyn Iterator<Item = Vec<f64>>,
    answer: &mut dyn FnMut(usize, Vec<Symbol>),
) -> Result<(), CodeError> {
    for &step in plan {
        if let Step::Known { first, length } = step {
            transform_block(&mut frozen, first, length);
        }
    }
    // From here on, a bit is the set of lanes in which it is 1.
    let known = Vec::from_iter(frozen.iter().map(|bit| bit.wrapping_neg()));
    let mut reader = OddsReader { level, coin, n: known.len(), seen: [(f64::NAN, 0.0); 3] };
    let mut read = |frame: &[f64], row: &mut [f64]| reader.read(frame, row);
    dispatch_large!(level, simd => {
        let (mut batch, mut word) = (Batch::<_, f64>::new(simd, known.len()), known.clone());
        let mut odds = batch.vectors.clone();
        while batch.refill(frames, &mut read)? {
            word.copy_from_slice(&known);
            cancel_all(simd, plan, &batch.vectors, &mut odds, &mut word);
            for lane in 0..batch.count {
                answer(batch.first + lane, lane_of(&word, lane));
            }
        }
        Ok(())
    })
}

#[inline(always)]
fn cancel_all<S: Simd>(
    simd: S,
    plan: &[Step],
    channel: &[S::f64s],
    odds: &mut [S::f64s],
    word: &mut [u32],
) {
    let n = word.len();
    for &step in plan {
        match step {
            Step::Sum { half } => {
                let (inner, left, right) = sources(&channel[..n], odds, half);
                for i in 0..inner.len() {
                    inner[i] = (left[i] + right[i]) / (left[i] * right[i] + 1.0);
                }
            }
            Step::Second { first, half } => {
                let (inner, left, right) = sources(&channel[..n], odds, half);
                let sums = &word[first as usize..][..inner.len()];
                for i in 0..inner.len() {
                    let differs = S::mask64s::from_bitmask(simd, sums[i].into());
                    let odds = differs.select(right[i] / left[i], right[i] * left[i]);
                    inner[i] = odds.max(1.0 / SUREST).min(SUREST);
                }
            }
            Step::Join { first, half } => join(word, first, half),
            Step::Known { .. } => {}
            Step::Open { place } => {
                let odds = if n == 1 { channel[0] } else { odds[1] };
                word[place as usize] = odds.simd_gt(1.0).to_bitmask() as u32;
            }
        }
    }
}

/// As [`levels_at`], where the beliefs about the whole word are the `channel`'s.
#[inline(always)]
fn sources<'a, T>(
    channel: &'a [T],
    odds: &'a mut [T],
    half: u32,
) -> (&'a mut [T], &'a [T], &'a [T]) {
    let length = half as usize;
    if 2 * length < channel.len() {
        return levels_at(odds, half);
    }
    (&mut odds[length..][..length], &channel[..length], &channel[length..][..length])
}

/// Turns ratios into odds. The simplest channels give only three ratios, whose exponentials are remembered.
struct OddsReader {
    level: Level,
    coin: f64,
    n: usize,
    seen: [(f64, f64); 3],
}

impl OddsReader {
    fn read(&mut self, frame: &[f64], row: &mut [f64]) -> Result<(), CodeError> {
        let has_new = dispatch_large!(self.level, _ => self.recall(frame, row))?;
        if has_new {
            for (odds, &ratio) in row.iter_mut().zip(frame) {
                *odds = bounded(self.coin * libm::exp(-ratio));
            }
            for (&odds, &ratio) in row.iter().zip(frame).take(64) {
                if self.seen.iter().all(|seen| seen.0 != ratio) {
                    self.seen = [(ratio, odds), self.seen[0], self.seen[1]];
                }
            }
        }
        Ok(())
    }

    /// Checks the frame, and fills in the odds of the ratios that were seen. Returns whether there are others.
    #[inline(always)]
    fn recall(&self, frame: &[f64], row: &mut [f64]) -> Result<bool, CodeError> {
        expect_ratios(self.n, frame)?;
        let (seen, mut has_new) = (self.seen, false);
        for (odds, &ratio) in row.iter_mut().zip(frame) {
            let mut found = 0.0;
            for (known, its_odds) in seen {
                found = std::hint::select_unpredictable(ratio == known, its_odds, found);
            }
            (*odds, has_new) = (found, has_new | (found == 0.0));
        }
        Ok(has_new)
    }
}
