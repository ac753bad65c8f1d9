//! Sum-product on the odds P(0)/P(1), with no logarithm in the loop.
//!
//! A message is the bits of an `f32`. A belief multiplies many messages and needs more range, so it
//! is an integer: 14 bits of signed exponent, then 18 of fraction. Even odds are then zero.

use std::f32::consts::{LN_2, LOG2_E};

use fearless_simd::prelude::*;

use super::{Arithmetic, Group};
use crate::code::sparse::graph::unrolled;
use crate::simd::ROUNDER;

const FRACTION_BITS: u32 = 18;
const FRACTION: i32 = (1 << FRACTION_BITS) - 1;
/// The bits of an `f32`'s fraction that a belief has no room for.
const DROPPED: u32 = 23 - FRACTION_BITS;
const ONE: i32 = 1.0_f32.to_bits() as i32;
/// The greatest exponents: of a message, for a ratio of 80; of the channel; and of a belief.
const MESSAGE_LIMIT: i32 = 116;
const CHANNEL_LIMIT: f32 = 4000.0;
const BELIEF_LIMIT: i32 = 8000;
const LEAST_DOUBT: f32 = f32::from_bits(((128 - MESSAGE_LIMIT) as u32) << 23);

#[derive(Clone, Copy)]
pub(super) struct SumProduct<S> {
    simd: S,
    can_overflow: bool,
}

impl<S: Simd> SumProduct<S> {
    /// `weight` is the greatest number of checks on one bit.
    #[inline(always)]
    pub fn new(simd: S, weight: usize) -> Self {
        let room = (BELIEF_LIMIT - CHANNEL_LIMIT as i32) / (MESSAGE_LIMIT + 1);
        Self { simd, can_overflow: weight > room as usize }
    }
}

/// The *doubt* of a bit is twice the chance that its likelier value is wrong. Unlike the
/// hyperbolic tangent, which is 1 minus that, it stays accurate when the bit is nearly sure.
#[inline(always)]
fn doubt_of_sum<S: Simd>(a: S::f32s, b: S::f32s) -> S::f32s {
    b + a * (S::f32s::splat(a.token(), 1.0) - b)
}

/// The fraction of a belief, as a number from 1 to 2.
#[inline(always)]
fn mantissa<S: Simd>(belief: S::i32s) -> S::f32s {
    ((belief & FRACTION) << DROPPED | ONE).bitcast()
}

/// The belief with its mantissa replaced by any positive number.
#[inline(always)]
fn rescaled<S: Simd>(belief: S::i32s, mantissa: S::f32s) -> S::i32s {
    (belief & !FRACTION)
        + ((mantissa.bitcast::<S::i32s>() + ((1 << (DROPPED - 1)) - ONE)) >> DROPPED)
}

#[inline(always)]
fn clipped<S: Simd>(belief: S::i32s, exponent: i32) -> S::i32s {
    let limit = S::i32s::splat(belief.token(), exponent << FRACTION_BITS);
    belief.min(limit).max(-limit)
}

impl<S: Simd> Arithmetic<S> for SumProduct<S> {
    type Vector = S::i32s;

    #[inline(always)]
    fn belief(self, ratio: f64) -> i32 {
        let doublings = (ratio as f32 * LOG2_E).clamp(-CHANNEL_LIMIT, CHANNEL_LIMIT);
        let rounded = doublings + ROUNDER;
        let z = (doublings - (rounded - ROUNDER)) * LN_2;
        let rest =
            1.0 + z * (1.0 + z * (0.5 + z * (1.0 / 6.0 + z * (1.0 / 24.0 + z * (1.0 / 120.0)))));
        ((rounded.to_bits() << FRACTION_BITS) as i32)
            .wrapping_add((rest.to_bits() as i32).wrapping_sub(ONE) >> DROPPED)
    }

    #[inline(always)]
    fn silence(self) -> S::i32s {
        S::i32s::splat(self.simd, ONE)
    }

    #[inline(always)]
    fn without(self, belief: S::i32s, message: S::i32s) -> S::i32s {
        rescaled::<S>(belief, mantissa::<S>(belief) / message.bitcast::<S::f32s>())
    }

    #[inline(always)]
    fn with(self, belief: S::i32s, message: S::i32s) -> S::i32s {
        let product = mantissa::<S>(belief) * message.bitcast::<S::f32s>();
        let belief = rescaled::<S>(belief, product);
        if self.can_overflow { clipped::<S>(belief, BELIEF_LIMIT) } else { belief }
    }

    #[inline(always)]
    fn update<const PARTS: usize>(self, group: Group<'_, S, Self, PARTS>) {
        let Group { weights, mut edges, scratch: [told, doubts, replies] } = group;
        let number = |value| S::f32s::splat(self.simd, value);
        for (edge, told) in told.iter_mut().enumerate() {
            *told = edges.told(edge);
        }
        for (doubt, &told) in doubts.iter_mut().zip(&*told) {
            let odds: S::f32s = ((clipped::<S>(told, MESSAGE_LIMIT) << DROPPED) + ONE).bitcast();
            *doubt = (odds.min(number(1.0)) / (odds * 0.5 + 0.5)).bitcast();
        }
        // Each reply first holds the doubt of the sum of the other bits, with the sum's sign.
        let mut start = 0;
        for &weight in weights {
            unrolled(
                weight,
                #[inline(always)]
                |weight| {
                    let row = start..start + weight;
                    start = row.end;
                    let (told, doubts, replies) =
                        (&told[row.clone()], &doubts[row.clone()], &mut replies[row]);
                    let (mut before, mut after) = (number(LEAST_DOUBT), number(0.0));
                    let mut sign = S::i32s::splat(self.simd, 0);
                    for i in 0..weight {
                        replies[i] = before.bitcast();
                        before = doubt_of_sum::<S>(before, doubts[i].bitcast());
                        sign ^= told[i];
                    }
                    for i in (0..weight).rev() {
                        let others = doubt_of_sum::<S>(after, replies[i].bitcast());
                        replies[i] = others.bitcast::<S::i32s>() | (sign ^ told[i]) & i32::MIN;
                        after = doubt_of_sum::<S>(after, doubts[i].bitcast());
                    }
                },
            );
        }
        for (edge, (&told, reply)) in told.iter().zip(&*replies).enumerate() {
            let (wrong, is_one) =
                (reply.bitcast::<S::f32s>().abs(), reply.simd_lt(S::i32s::splat(self.simd, 0)));
            let right = number(2.0) - wrong;
            let odds = is_one.select(wrong, right) / is_one.select(right, wrong);
            // With no more digits than a belief, a message can be taken out of even odds exactly.
            edges.send(edge, told, odds.bitcast::<S::i32s>() & (-1 << DROPPED));
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;

    use super::super::Edges;
    use super::*;
    use crate::simd::level;

    fn ratio_of(belief: i32) -> f64 {
        let fraction = f64::from(belief & FRACTION) / f64::from(FRACTION + 1);
        f64::from(belief >> FRACTION_BITS) * std::f64::consts::LN_2 + fraction.ln_1p()
    }

    /// The first bit's belief, after a check on it and the other two.
    #[inline(always)]
    fn after_one_check<S: Simd>(simd: S, ratios: [f64; 3]) -> f64 {
        let rule = SumProduct::new(simd, 1);
        let mut beliefs = ratios.map(|ratio| [S::i32s::splat(simd, rule.belief(ratio))]);
        let [mut messages, mut first, mut second, mut third] = [[rule.silence(); 3]; 4];
        let (bits, fresh) = (&[0, 1, 2], S::mask32s::splat(simd, false));
        let edges = Edges {
            arithmetic: rule,
            bits,
            ahead: &[],
            messages: &mut messages,
            beliefs: &mut beliefs,
            fresh,
        };
        rule.update(Group { weights: &[3], edges, scratch: [&mut first, &mut second, &mut third] });
        ratio_of(beliefs[0][0][0])
    }

    #[test]
    fn a_check_follows_the_exact_rule() {
        let ratios = [0.0, 0.01, -0.7, 1.0, 3.3, -9.0, 25.0, -50.0, 70.0];
        for (a, b) in ratios.into_iter().flat_map(|a| ratios.map(|b: f64| (a, b))) {
            let exact = ((1.0 + (a + b).exp()) / (a.exp() + b.exp())).ln();
            for own in [0.0, -2.5, 300.0] {
                let found = dispatch!(level(), simd => after_one_check(simd, [own, a, b]));
                assert!((found - own - exact).abs() < 5e-5, "{own} {a} {b}: {found}");
            }
        }
    }
}
