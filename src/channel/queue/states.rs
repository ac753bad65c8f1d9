//! Vector arithmetic on the weights of the queue's states.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

const LANES: usize = 16;
/// The number of states is a multiple of this.
pub const BLOCK: usize = 2 * LANES;

/// The states, with as many zeros on each side.
pub struct Padded(Vec<f32>);

impl Padded {
    pub fn new(states: usize) -> Self {
        Self(vec![0.0; 3 * states])
    }

    #[inline(always)]
    pub fn states(&mut self) -> &mut [f32] {
        let count = self.0.len() / 3;
        &mut self.0[count..2 * count]
    }

    /// Entry j is state j + `shift`. It is `None` if there are only zeros.
    #[inline(always)]
    pub fn shifted(&self, shift: i64) -> Option<&[f32]> {
        let count = self.0.len() / 3;
        (shift.unsigned_abs() < count as u64)
            .then(|| &self.0[(count as i64 + shift) as usize..][..count])
    }
}

#[inline(always)]
pub fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn add_multiple<S: Simd>(simd: S, sum: &mut [f32], factor: f32, term: &[f32]) {
    for (sum, term) in sum.chunks_exact_mut(LANES).zip(term.chunks_exact(LANES)) {
        (f32x16::from_slice(simd, sum) + f32x16::from_slice(simd, term) * factor).store_slice(sum);
    }
}

#[inline(always)]
pub fn sum<S: Simd>(simd: S, a: &[f32]) -> f32 {
    let [mut low, mut high] = [f32x16::splat(simd, 0.0); 2];
    for block in a.as_chunks().0 {
        let [first, second] = halves(simd, block);
        (low, high) = (low + first, high + second);
    }
    across(low, high)
}

#[inline(always)]
pub fn dot<S: Simd>(simd: S, a: &[f32], b: &[f32]) -> f32 {
    let [mut low, mut high] = [f32x16::splat(simd, 0.0); 2];
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        let (a, b) = (halves(simd, a), halves(simd, b));
        (low, high) = (low + a[0] * b[0], high + a[1] * b[1]);
    }
    across(low, high)
}

#[inline(always)]
fn halves<S: Simd>(simd: S, block: &[f32; BLOCK]) -> [f32x16<S>; 2] {
    [f32x16::from_slice(simd, &block[..LANES]), f32x16::from_slice(simd, &block[LANES..])]
}

/// Adds the lanes in a fixed order, so that the result is the same on every instruction set.
#[inline(always)]
fn across<S: Simd>(low: f32x16<S>, high: f32x16<S>) -> f32 {
    let ((a, b), (c, d)) = (low.split(), high.split());
    ((a + b) + (c + d)).as_slice().iter().sum()
}
