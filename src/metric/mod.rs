//! Distance between words, and the bounds that it puts on codes.
//!
//! # Examples
//! ```
//! use fugou::metric::{Bounds, hamming_distance};
//!
//! assert_eq!(hamming_distance(&[1, 0, 1, 1], &[1, 1, 1, 0])?, 2);
//! assert_eq!(Bounds::new(2, 23, 7)?.hamming(), 12); // the Golay code reaches this
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bounds;
mod distances;
mod geometry;
mod hamming;
mod reliability;

pub use bounds::{Bounds, BoundsError};
pub use distances::{Gray, Hamming, Lee, Metric, ZeroOneInfinity, gray_label};
pub use geometry::Geometry;
pub(crate) use hamming::sphere_sizes;
pub use hamming::{ball_size, hamming_distance, hamming_weight};
pub use reliability::{Between, ErrorWeights};

use crate::algebra::Symbol;

/// Why a metric cannot be used, or a bound does not apply to it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MetricError {
    /// The distance between these symbols is not symmetric, or is zero when it should not be.
    #[error(
        "the distance between {0} and {1} must be the same both ways, and zero only if they are equal"
    )]
    NotADistance(Symbol, Symbol),
    /// The balls about this symbol are not the size of those about 0.
    #[error("the symbols 0 and {0} have different lists of distances to the others")]
    NotHomogeneous(Symbol),
    /// The bound needs a true, finite metric.
    #[error("this bound needs finite distances that obey the triangle inequality")]
    NoTriangleInequality,
    /// The distances are not squared Euclidean distances, which Plotkin's averaging needs.
    #[error("this bound needs a metric of negative type, whose mean distance is concave")]
    NotNegativeType,
    /// The channel moves this symbol by other distances than it moves 0.
    #[error("the weight of an error depends on the symbol sent: {0} differs from 0")]
    WeightsDependOnInput(Symbol),
    /// A size or parameter is out of range. The text names it.
    #[error("{0}")]
    OutOfRange(String),
}
