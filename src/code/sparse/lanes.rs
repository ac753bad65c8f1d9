//! Message passing on a batch of frames, one frame in each lane of a vector.
//!
//! A lane is refilled as soon as its frame settles. Lanes never affect each other, and the
//! arithmetic is plain `f32` with no fused operations, so a frame's result depends neither on its
//! neighbours nor on the instruction set.

use std::f32::consts::{LN_2, LOG2_E};

use fearless_simd::{Level, dispatch};

use super::propagation::{BeliefPropagation, Rule, Schedule, signs, verdict};
use crate::algebra::Symbol;
use crate::code::Attempt;

const LANES: usize = 16;
const LIMIT: f32 = 1e6;
/// Past this size, e^−ratio would leave the normal range of `f32`.
const SUM_PRODUCT_LIMIT: f32 = 80.0;
/// The doubt of a ratio of that size.
const LEAST_DOUBT: f32 = 3.61e-35;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Vector([f32; LANES]);

const ZERO: Vector = Vector([0.0; LANES]);

impl Vector {
    #[inline(always)]
    fn zip(mut self, other: Self, f: impl Fn(f32, f32) -> f32) -> Self {
        for lane in 0..LANES {
            self.0[lane] = f(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn map(self, f: impl Fn(f32) -> f32) -> Self {
        self.zip(self, |a, _| f(a))
    }

    #[inline(always)]
    fn mask(self, test: impl Fn(f32) -> bool) -> u16 {
        (0..LANES).fold(0, |mask, lane| mask | u16::from(test(self.0[lane])) << lane)
    }
}

struct State {
    beliefs: Vec<Vector>,
    /// For flooding: the beliefs as they were when the iteration began.
    heard: Vec<Vector>,
    /// From checks to bits, row by row.
    messages: Vec<Vector>,
    /// 0 in a lane whose messages belong to an earlier frame, and 1 in the others.
    keep: Vector,
    /// Scratch for one check: what each bit told it, how strongly, and all before it combined.
    row: Vec<[Vector; 3]>,
    negative: Vec<u16>,
}

pub(super) fn decode(decoder: &BeliefPropagation, frames: &[Vec<f64>]) -> Vec<Attempt> {
    let (rows, n) = (decoder.check.rows(), decoder.check.columns().len());
    let mut state = State {
        beliefs: vec![ZERO; n],
        heard: Vec::new(),
        messages: vec![ZERO; rows.iter().map(Vec::len).sum()],
        keep: ZERO,
        row: vec![[ZERO; 3]; rows.iter().map(Vec::len).max().unwrap_or(0)],
        negative: vec![0; n],
    };
    let without_iterating = |frame: &Vec<f64>| {
        let is_settled = decoder.is_settled(frame);
        let attempt = || Attempt::new(verdict(frame, signs(frame), is_settled), 0);
        (is_settled || decoder.iterations == 0).then(attempt)
    };
    let mut attempts: Vec<_> = frames.iter().map(without_iterating).collect();
    let mut waiting: Vec<_> = (0..frames.len()).rev().filter(|&i| attempts[i].is_none()).collect();
    // Each lane's frame, and the iterations that it has had.
    let mut lanes: [Option<(usize, u32)>; LANES] = [None; LANES];
    let level = Level::new();
    loop {
        for (lane, slot) in lanes.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
            let Some(frame) = waiting.pop() else { break };
            *slot = Some((frame, 0));
            state.load(lane, &frames[frame]);
        }
        if lanes.iter().all(Option::is_none) {
            return attempts.into_iter().flatten().collect();
        }
        let unsettled = dispatch!(level, _ => state.iterate(decoder));
        for (lane, slot) in lanes.iter_mut().enumerate() {
            let Some((frame, iterations)) = slot else { continue };
            *iterations += 1;
            let is_settled = unsettled >> lane & 1 == 0;
            if is_settled || *iterations == decoder.iterations {
                let word =
                    state.negative.iter().map(|mask| Symbol::from(mask >> lane & 1)).collect();
                attempts[*frame] =
                    Some(Attempt::new(verdict(&frames[*frame], word, is_settled), *iterations));
                *slot = None;
            }
        }
    }
}

impl State {
    fn load(&mut self, lane: usize, ratios: &[f64]) {
        self.keep.0[lane] = 0.0;
        for (belief, &ratio) in self.beliefs.iter_mut().zip(ratios) {
            belief.0[lane] = (ratio as f32).clamp(-LIMIT, LIMIT);
        }
    }

    /// One iteration in every lane. Returns the lanes that are not yet codewords, as a mask.
    #[inline(always)]
    fn iterate(&mut self, decoder: &BeliefPropagation) -> u16 {
        match decoder.rule {
            Rule::SumProduct => self.sweep(decoder, 0.0, doubt, |a, b| a + b * (1.0 - a), size),
            Rule::MinSum { scale } => {
                self.sweep(decoder, LIMIT, |size| size, least, |size| size * scale as f32)
            }
        }
        self.keep = Vector([1.0; LANES]);
        let mut unsettled = 0;
        for (negative, belief) in self.negative.iter_mut().zip(&self.beliefs) {
            *negative = belief.mask(|ratio| ratio < 0.0);
            unsettled |= belief.mask(|ratio| ratio == 0.0);
        }
        for row in decoder.check.rows() {
            unsettled |= row.iter().fold(0, |parity, &bit| parity ^ self.negative[bit]);
        }
        unsettled
    }

    /// Updates every check. Sizes are taken by `enter` to a form in which `combine` merges them,
    /// starting from `identity`, and are brought back by `leave`.
    #[inline(always)]
    fn sweep(
        &mut self,
        decoder: &BeliefPropagation,
        identity: f32,
        enter: impl Fn(f32) -> f32 + Copy,
        combine: impl Fn(f32, f32) -> f32 + Copy,
        leave: impl Fn(f32) -> f32 + Copy,
    ) {
        let is_layered = decoder.schedule == Schedule::Layered;
        if !is_layered {
            self.heard.clone_from(&self.beliefs);
        }
        let mut unvisited = &mut self.messages[..];
        for bits in decoder.check.rows() {
            let (messages, rest) = unvisited.split_at_mut(bits.len());
            unvisited = rest;
            let (mut merged, mut sign) = (Vector([identity; LANES]), ZERO);
            for ((&bit, old), slot) in bits.iter().zip(&mut *messages).zip(&mut self.row) {
                *old = old.zip(self.keep, |message, keep| message * keep);
                let heard = if is_layered { self.beliefs[bit] } else { self.heard[bit] };
                let told = heard.zip(*old, |belief, message| belief - message);
                let strength = told.map(
                    #[inline(always)]
                    |ratio| enter(ratio.abs()),
                );
                *slot = [told, strength, merged];
                (merged, sign) = (merged.zip(strength, combine), sign.zip(told, times_sign));
            }
            let mut after = Vector([identity; LANES]);
            for ((&bit, old), &[told, strength, before]) in
                bits.iter().zip(messages).zip(&self.row[..bits.len()]).rev()
            {
                let size = before.zip(
                    after,
                    #[inline(always)]
                    |a, b| leave(combine(a, b)),
                );
                let new = size.zip(sign.zip(told, times_sign), times_sign);
                self.beliefs[bit] =
                    self.beliefs[bit].zip(*old, |b, old| b - old).zip(new, |b, new| b + new);
                (*old, after) = (new, after.zip(strength, combine));
            }
        }
    }
}

#[inline(always)]
fn times_sign(value: f32, of: f32) -> f32 {
    f32::from_bits(value.to_bits() ^ (of.to_bits() & 1 << 31))
}

#[inline(always)]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// 1 − tanh(size / 2). Unlike the tangent itself, this keeps its accuracy for large sizes.
#[inline(always)]
fn doubt(size: f32) -> f32 {
    // Adding this rounds to an integer, which is then in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let halvings = least(size, SUM_PRODUCT_LIMIT) * LOG2_E;
    let rounded = halvings + ROUNDER;
    let z = (rounded - ROUNDER - halvings) * LN_2;
    let series =
        1.0 + z * (1.0 + z * (0.5 + z * (1.0 / 6.0 + z * (1.0 / 24.0 + z * (1.0 / 120.0)))));
    let odds = series * f32::from_bits((127 - (rounded.to_bits() & 127)) << 23);
    2.0 * odds / (1.0 + odds)
}

/// The inverse of [`doubt`]: ln((2 − doubt) / doubt).
#[inline(always)]
fn size(doubt: f32) -> f32 {
    const ROOT_HALF: u32 = std::f32::consts::FRAC_1_SQRT_2.to_bits();
    let doubt = if doubt > LEAST_DOUBT { doubt } else { LEAST_DOUBT };
    let bits = ((2.0 - doubt) / doubt).to_bits().wrapping_sub(ROOT_HALF);
    let mantissa = f32::from_bits((bits & 0x7f_ffff) + ROOT_HALF);
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let series = s * (2.0 + s * s * (2.0 / 3.0 + s * s * (2.0 / 5.0)));
    (bits as i32 >> 23) as f32 * LN_2 + series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_match_the_functions() {
        for ratio in (0..=8000).map(|i| i as f32 / 100.0) {
            let exact = 2.0 / (1.0 + f64::from(ratio).exp());
            assert!((f64::from(doubt(ratio)) / exact - 1.0).abs() < 2e-5);
            assert!((size(exact as f32) - ratio).abs() < 2e-4);
        }
        assert_eq!((doubt(0.0), size(1.0)), (1.0, 0.0), "an erasure stays exactly unknown");
    }
}
