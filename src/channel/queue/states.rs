//! Vector arithmetic on the weights of the queue's states.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, f32x16};

const LANES: usize = 16;
/// The number of states is a multiple of this.
pub const BLOCK: usize = 2 * LANES;

/// The weights of neighbouring states. A vector that straddles two lines of the cache costs twice as much.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Block(pub [f32; BLOCK]);

/// The states, with zeros on each side.
pub struct Padded {
    weights: Vec<f32>,
    first: usize,
    count: usize,
}

impl Padded {
    pub fn new(count: usize) -> Self {
        let weights = vec![0.0; 3 * count + 3 * BLOCK];
        let lead = weights.as_ptr().align_offset(align_of::<Block>()).min(BLOCK);
        Self { weights, first: lead + count + BLOCK, count }
    }

    #[inline(always)]
    pub fn states(&mut self) -> &mut [[f32; BLOCK]] {
        self.weights[self.first..][..self.count].as_chunks_mut().0
    }

    /// Entry j is state j + `shift`. There is one entry more than there are states.
    #[inline(always)]
    pub fn shifted(&self, shift: i64) -> &[f32] {
        let reach = self.count as i64 + 1;
        &self.weights[(self.first as i64 + shift.clamp(-reach, reach)) as usize..][..self.count + 1]
    }
}

/// A block in registers.
#[derive(Clone, Copy)]
pub struct Pair<S: Simd>([f32x16<S>; 2]);

impl<S: Simd> Pair<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f32) -> Self {
        Self([f32x16::splat(simd, value); 2])
    }

    #[inline(always)]
    pub fn load(simd: S, block: &[f32; BLOCK]) -> Self {
        Self([f32x16::from_slice(simd, &block[..LANES]), f32x16::from_slice(simd, &block[LANES..])])
    }

    #[inline(always)]
    pub fn store(self, block: &mut [f32; BLOCK]) {
        self.0[0].store_slice(&mut block[..LANES]);
        self.0[1].store_slice(&mut block[LANES..]);
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self([self.0[0] * other.0[0], self.0[1] * other.0[1]])
    }

    #[inline(always)]
    pub fn at_least(self, other: Self) -> Self {
        Self([self.0[0].max(other.0[0]), self.0[1].max(other.0[1])])
    }

    /// Multiplies the first state alone.
    #[inline(always)]
    pub fn first_times(self, factor: f32) -> Self {
        let simd = self.0[0].token();
        let places = f32x16::from_fn(simd, |lane| lane as f32);
        let scaled = places.simd_eq(f32x16::splat(simd, 0.0)).select(self.0[0] * factor, self.0[0]);
        Self([scaled, self.0[1]])
    }

    /// Adds the lanes in a fixed order, so that the result is the same on every instruction set.
    #[inline(always)]
    pub fn across(self) -> f32 {
        self.folded().as_slice().iter().sum()
    }

    #[inline(always)]
    fn folded(self) -> f32x8<S> {
        let ((a, b), (c, d)) = (self.0[0].split(), self.0[1].split());
        (a + b) + (c + d)
    }
}

/// The moves of four symbols: the weight of each, and the states that it carries across the gap.
pub struct Terms<'a> {
    pub factors: [[f32; 2]; 4],
    /// Forwards, a symbol's first move starts at entry 0 and its second at entry 1. Backwards, it is the other way round.
    pub rows: [&'a [f32]; 4],
}

impl Terms<'_> {
    /// Adds each symbol's first `MOVES` moves to the `sums`, which start from zero if they are `fresh`. `BACKWARDS`,
    /// it also returns the inner product of each with the `weights`, added in the order of [`Pair::across`].
    #[inline(always)]
    pub(super) fn spread<S: Simd, const MOVES: usize, const BACKWARDS: bool>(
        &self,
        simd: S,
        sums: &mut [Block],
        fresh: bool,
        weights: &[Block],
    ) -> [[f32; 4]; MOVES] {
        // The longest gap is a whole number of steps, and so has only one move.
        match MOVES == 1 || self.factors[3][1] == 0.0 {
            true => self.spread_up_to::<S, MOVES, 1, BACKWARDS>(simd, sums, fresh, weights),
            false => self.spread_up_to::<S, MOVES, MOVES, BACKWARDS>(simd, sums, fresh, weights),
        }
    }

    /// The same, if the fourth symbol has `LAST` moves.
    #[inline(always)]
    #[expect(
        clippy::needless_range_loop,
        reason = "a loop of fixed length unrolls, and its vectors stay in registers"
    )]
    fn spread_up_to<S: Simd, const MOVES: usize, const LAST: usize, const BACKWARDS: bool>(
        &self,
        simd: S,
        sums: &mut [Block],
        fresh: bool,
        weights: &[Block],
    ) -> [[f32; 4]; MOVES] {
        let (lanes, zero, count) = (S::f32s::LEN, S::f32s::splat(simd, 0.0), sums.len());
        // Only the widest set has the registers for a whole block. The others take a vector of each block at a time.
        let together = if lanes == LANES { 2 } else { 1 };
        let [a, b, c, d] = self.rows;
        let rows = [windows(a, count), windows(b, count), windows(c, count), windows(d, count)];
        let (factors, weights) =
            (self.factors, if BACKWARDS { &weights[..count] } else { weights });
        let mut dots = [[[0.0; BLOCK]; 4]; MOVES];
        for column in 0..BLOCK / lanes / together {
            let (start, mut parts) = (column * lanes * together, [[[zero; 2]; 4]; MOVES]);
            for (j, block) in sums.iter_mut().enumerate() {
                let mut sum = [zero; 2];
                for i in 0..together {
                    if !fresh {
                        sum[i] = vector(simd, &block.0, start + i * lanes);
                    }
                }
                for symbol in 0..4 {
                    let (row, later) = (&rows[symbol].0[j], &rows[symbol].1[j]);
                    let mut moved = [[zero; 2]; 2];
                    moved[0][0] = vector(simd, row, start);
                    moved[1][0] = vector(simd, later, start);
                    if together == 2 {
                        moved[0][1] = vector(simd, row, lanes);
                        moved[1][1] = vector(simd, later, lanes);
                    }
                    if together == 2 && MOVES == 2 {
                        moved[1] = [
                            moved[0][0].slide::<1>(moved[0][1]),
                            moved[0][1].slide::<1>(later[BLOCK - 1]),
                        ];
                    }
                    for step in 0..if symbol == 3 { LAST } else { MOVES } {
                        for i in 0..together {
                            let states = moved[step ^ usize::from(BACKWARDS)][i];
                            sum[i] += states * factors[symbol][step];
                            if BACKWARDS {
                                parts[step][symbol][i] +=
                                    states * vector(simd, &weights[j].0, start + i * lanes);
                            }
                        }
                    }
                }
                for i in 0..together {
                    sum[i].store_slice(&mut block.0[start + i * lanes..][..lanes]);
                }
            }
            for step in 0..MOVES {
                for symbol in 0..4 {
                    for i in 0..together {
                        parts[step][symbol][i]
                            .store_slice(&mut dots[step][symbol][start + i * lanes..][..lanes]);
                    }
                }
            }
        }
        let mut totals = [[0.0; 4]; MOVES];
        for step in 0..MOVES {
            totals[step] = across_four(simd, &dots[step]);
        }
        totals
    }
}

type Blocks<'a> = &'a [[f32; BLOCK]];

/// The blocks of a row that start at its entries 0 and 1.
#[inline(always)]
fn windows(row: &[f32], count: usize) -> (Blocks<'_>, Blocks<'_>) {
    (&row.as_chunks().0[..count], &row[1..].as_chunks().0[..count])
}

#[inline(always)]
fn vector<S: Simd>(simd: S, block: &[f32; BLOCK], start: usize) -> S::f32s {
    S::f32s::from_slice(simd, &block[start..][..S::f32s::LEN])
}

#[inline(always)]
fn across_four<S: Simd>(simd: S, [a, b, c, d]: &[[f32; BLOCK]; 4]) -> [f32; 4] {
    let (a, b) = (Pair::load(simd, a).folded().split(), Pair::load(simd, b).folded().split());
    let (c, d) = (Pair::load(simd, c).folded().split(), Pair::load(simd, d).folded().split());
    let (low, high) = (transposed([a.0, b.0, c.0, d.0]), transposed([a.1, b.1, c.1, d.1]));
    (low[0] + low[1] + low[2] + low[3] + high[0] + high[1] + high[2] + high[3]).into()
}

#[inline(always)]
fn transposed<S: Simd>([a, b, c, d]: [f32x4<S>; 4]) -> [f32x4<S>; 4] {
    let [e, f, g, h] = [a.zip_low(c), b.zip_low(d), a.zip_high(c), b.zip_high(d)];
    [e.zip_low(f), e.zip_high(f), g.zip_low(h), g.zip_high(h)]
}
