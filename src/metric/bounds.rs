//! How large the dimension of a linear code can be, and how large it can surely be made.

use num_bigint::BigUint;

use super::ball_size;

/// The bounds on the dimension k of a linear code with given alphabet, length and distance.
///
/// [`Bounds::varshamov_gilbert`] is a dimension that some code reaches. The others are
/// dimensions that no code passes. All are computed in exact integers.
///
/// # Examples
/// ```
/// let bounds = fugou::metric::Bounds::new(2, 15, 5)?;
/// assert_eq!((bounds.varshamov_gilbert(), bounds.upper()), (6, 8));
/// # Ok::<(), fugou::metric::BoundsError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    q: u32,
    n: usize,
    d: usize,
}

/// Why the bounds have no meaning for these parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoundsError {
    /// The alphabet has fewer than two symbols.
    #[error("an alphabet needs at least 2 symbols, but got {0}")]
    AlphabetTooSmall(u32),
    /// The distance is zero or passes the length.
    #[error("the distance must be from 1 to the length {n}, but got {d}")]
    BadDistance {
        /// The length.
        n: usize,
        /// The distance asked for.
        d: usize,
    },
    /// The length passes [`Bounds::MAX_LENGTH`].
    #[error("the length {0} is too large: the limit is {max}", max = Bounds::MAX_LENGTH)]
    TooLong(usize),
}

impl Bounds {
    /// The greatest supported length.
    pub const MAX_LENGTH: usize = 1 << 14;

    /// The bounds for length `n` and minimum distance at least `d` over `q` symbols. The
    /// existence bound needs `q` to be a prime power.
    ///
    /// # Errors
    /// Unless q ≥ 2 and 1 ≤ d ≤ n ≤ [`Bounds::MAX_LENGTH`].
    pub fn new(q: u32, n: usize, d: usize) -> Result<Self, BoundsError> {
        if q < 2 {
            Err(BoundsError::AlphabetTooSmall(q))
        } else if n > Self::MAX_LENGTH {
            Err(BoundsError::TooLong(n))
        } else if d == 0 || d > n {
            Err(BoundsError::BadDistance { n, d })
        } else {
            Ok(Self { q, n, d })
        }
    }

    /// A code of this dimension exists: n − m, for the least m with q^m > V(n − 1, d − 2).
    pub fn varshamov_gilbert(&self) -> usize {
        match self.d {
            1 => self.n,
            d => self.n - self.symbols_to_count(&(ball_size(self.q, self.n - 1, d - 2) + 1_u32)),
        }
    }

    /// Sphere packing: every error within the radius needs a syndrome of its own.
    pub fn hamming(&self) -> usize {
        self.n - self.symbols_to_count(&ball_size(self.q, self.n, (self.d - 1) / 2))
    }

    /// Deleting d − 1 positions leaves the codewords distinct.
    pub fn singleton(&self) -> usize {
        self.n - self.d + 1
    }

    /// The distance is at most the mean weight of the non-zero codewords, in the code itself and
    /// in every shortening of it.
    pub fn plotkin(&self) -> usize {
        let (q, d) = (u64::from(self.q), self.d as u64);
        let after_shortening_to = |length: usize| {
            let excess = (q * d).checked_sub((q - 1) * length as u64).filter(|&e| e > 0)?;
            Some(self.n - length + (q * d / excess).ilog(q) as usize)
        };
        (self.d - 1..=self.n).filter_map(after_shortening_to).min().unwrap_or(self.n)
    }

    /// A linear code has n ≥ d + ⌈d/q⌉ + … + ⌈d/q^(k−1)⌉.
    pub fn griesmer(&self) -> usize {
        let terms = std::iter::successors(Some(self.d), |d| Some(d.div_ceil(self.q as usize)));
        let lengths = terms.scan(0, |sum, term| {
            *sum += term;
            Some(*sum)
        });
        lengths.take_while(|&length| length <= self.n).count()
    }

    /// The least of the four upper bounds.
    pub fn upper(&self) -> usize {
        self.hamming().min(self.singleton()).min(self.plotkin()).min(self.griesmer())
    }

    /// The least m with q^m ≥ `count`.
    fn symbols_to_count(&self, count: &BigUint) -> usize {
        std::iter::successors(Some(BigUint::from(1_u32)), |power| Some(power * self.q))
            .take_while(|power| power < count)
            .count()
    }
}
