//! Distances between the symbols of a phase-modulated channel.

use crate::algebra::Symbol;

/// A distance between the symbols 0 to q − 1. Between words, it adds up over the positions.
///
/// Implement it, and [`Geometry`](super::Geometry) gives balls, bounds and error exponents.
pub trait Metric {
    /// The number of symbols.
    fn q(&self) -> u32;

    /// The distance between two symbols below q, or `None` if it is infinite.
    fn distance(&self, a: Symbol, b: Symbol) -> Option<u32>;
}

/// 1 between any two different symbols of an alphabet of this size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hamming(pub u32);

/// The number of steps round a circle of this many symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lee(pub u32);

/// The number of bits in which the Gray labels differ, for an alphabet whose size is a power of 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gray(pub u32);

/// 1 between neighbours on a circle of this many symbols, and infinite between all others. It
/// breaks the triangle inequality.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ZeroOneInfinity(pub u32);

impl Metric for Hamming {
    fn q(&self) -> u32 {
        self.0
    }

    fn distance(&self, a: Symbol, b: Symbol) -> Option<u32> {
        Some(u32::from(a != b))
    }
}

impl Metric for Lee {
    fn q(&self) -> u32 {
        self.0
    }

    fn distance(&self, a: Symbol, b: Symbol) -> Option<u32> {
        Some(a.abs_diff(b).min(self.0.saturating_sub(a.abs_diff(b))))
    }
}

impl Metric for Gray {
    fn q(&self) -> u32 {
        self.0
    }

    fn distance(&self, a: Symbol, b: Symbol) -> Option<u32> {
        Some((gray_label(a) ^ gray_label(b)).count_ones())
    }
}

impl Metric for ZeroOneInfinity {
    fn q(&self) -> u32 {
        self.0
    }

    fn distance(&self, a: Symbol, b: Symbol) -> Option<u32> {
        Lee(self.0).distance(a, b).filter(|&steps| steps <= 1)
    }
}

/// The bits that the Gray map gives to a phase. Neighbouring phases differ in one bit.
///
/// # Examples
/// ```
/// assert_eq!([0, 1, 2, 3].map(fugou::metric::gray_label), [0b00, 0b01, 0b11, 0b10]);
/// ```
pub fn gray_label(phase: Symbol) -> u32 {
    phase ^ phase >> 1
}
