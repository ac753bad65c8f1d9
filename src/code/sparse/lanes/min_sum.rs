//! Min-sum, in `f32` or in 16-bit integers.

use fearless_simd::prelude::*;

use super::{Arithmetic, Group};
use crate::code::sparse::graph::{MAX_UNROLLED, MIN_UNROLLED, unrolled};
use crate::simd::ROUNDER;

/// The most checks on one bit for which 16 bits leave the messages enough room.
pub(in crate::code::sparse) const MAX_FIXED_WEIGHT: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct MinSum<S, N>(pub S, pub N);

/// A way to hold log-likelihood ratios.
pub(super) trait Numbers<S: Simd>: Copy {
    type Vector: SimdBase<S, Element: Copy + Default + PartialOrd>;

    fn number(self, ratio: f64) -> <Self::Vector as SimdBase<S>>::Element;
    /// The greatest size of a message, before it is scaled.
    fn limit(self) -> <Self::Vector as SimdBase<S>>::Element;
    fn scaled(self, size: Self::Vector) -> Self::Vector;
    /// Anything whose sign is the product of the two signs.
    fn sign_of_product(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn signed(size: Self::Vector, sign: Self::Vector) -> Self::Vector;
}

#[derive(Clone, Copy)]
pub(super) struct Float {
    scale: f32,
}

impl Float {
    const LIMIT: f32 = 1e6;

    pub fn new(scale: f64) -> Self {
        Self { scale: scale as f32 }
    }
}

impl<S: Simd> Numbers<S> for Float {
    type Vector = S::f32s;

    #[inline(always)]
    fn number(self, ratio: f64) -> f32 {
        (ratio as f32).clamp(-Self::LIMIT, Self::LIMIT)
    }

    #[inline(always)]
    fn limit(self) -> f32 {
        Self::LIMIT
    }

    #[inline(always)]
    fn scaled(self, size: S::f32s) -> S::f32s {
        size * self.scale
    }

    #[inline(always)]
    fn sign_of_product(a: S::f32s, b: S::f32s) -> S::f32s {
        S::f32s::from_bits(a.to_bits() ^ b.to_bits())
    }

    #[inline(always)]
    fn signed(size: S::f32s, sign: S::f32s) -> S::f32s {
        size.copysign(sign)
    }
}

/// Ratios in 32nds, and the scale in 128ths. The limits are such that no belief can overflow.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    scale: i16,
    limit: i16,
}

impl Fixed {
    const STEPS: f32 = 32.0;
    const CHANNEL_LIMIT: i16 = 4095;

    /// `weight` is the greatest number of checks on one bit.
    pub fn new(scale: f64, weight: usize) -> Self {
        let room = (i16::MAX - Self::CHANNEL_LIMIT) as usize / weight.max(1);
        let limit = room.min(Self::CHANNEL_LIMIT as usize) as i16;
        Self { scale: ((128.0 * scale).round() as i16).max(1), limit }
    }
}

impl<S: Simd> Numbers<S> for Fixed {
    type Vector = S::i16s;

    #[inline(always)]
    fn number(self, ratio: f64) -> i16 {
        let limit = f32::from(Self::CHANNEL_LIMIT);
        ((ratio as f32 * Self::STEPS).clamp(-limit, limit) + ROUNDER).to_bits() as i16
    }

    #[inline(always)]
    fn limit(self) -> i16 {
        self.limit
    }

    #[inline(always)]
    fn scaled(self, size: S::i16s) -> S::i16s {
        (size >> 7) * self.scale + (((size & 127) * self.scale + 64) >> 7)
    }

    #[inline(always)]
    fn sign_of_product(a: S::i16s, b: S::i16s) -> S::i16s {
        a ^ b
    }

    #[inline(always)]
    fn signed(size: S::i16s, sign: S::i16s) -> S::i16s {
        let all_ones_if_negative = sign >> 15;
        (size ^ all_ones_if_negative) - all_ones_if_negative
    }
}

impl<S: Simd, N: Numbers<S>> Arithmetic<S> for MinSum<S, N> {
    type Vector = N::Vector;

    #[inline(always)]
    fn belief(self, ratio: f64) -> <N::Vector as SimdBase<S>>::Element {
        self.1.number(ratio)
    }

    #[inline(always)]
    fn silence(self) -> N::Vector {
        N::Vector::splat(self.0, Default::default())
    }

    #[inline(always)]
    fn without(self, belief: N::Vector, message: N::Vector) -> N::Vector {
        belief - message
    }

    #[inline(always)]
    fn with(self, belief: N::Vector, message: N::Vector) -> N::Vector {
        belief + message
    }

    /// A check needs only its two weakest bits: the weakest hears the second, and the rest hear it.
    #[inline(always)]
    fn update<const PARTS: usize>(self, mut group: Group<'_, S, Self, PARTS>) {
        let limit = N::Vector::splat(self.0, self.1.limit());
        for &weight in group.weights {
            unrolled(
                weight,
                #[inline(always)]
                |weight| {
                    // What a light check is told stays in registers.
                    let (mut edges, mut light) = (group.edges.take(weight), [limit; MAX_UNROLLED]);
                    let is_light = (MIN_UNROLLED..=MAX_UNROLLED).contains(&weight);
                    let told = if is_light {
                        &mut light[..weight]
                    } else {
                        &mut group.scratch[0][..weight]
                    };
                    let (mut least, mut second, mut sign) = (limit, limit, self.silence());
                    for (edge, told) in told.iter_mut().enumerate() {
                        *told = edges.told(edge);
                        second = second.min(least.max(told.abs()));
                        least = least.min(told.abs());
                        sign = N::sign_of_product(sign, *told);
                    }
                    let (to_weakest, to_others) = (self.1.scaled(second), self.1.scaled(least));
                    for (edge, &told) in told.iter().enumerate() {
                        let size = told.abs().simd_eq(least).select(to_weakest, to_others);
                        edges.send(edge, told, N::signed(size, N::sign_of_product(sign, told)));
                    }
                },
            );
        }
    }
}
