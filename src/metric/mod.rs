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
mod hamming;

pub use bounds::{Bounds, BoundsError};
pub(crate) use hamming::sphere_sizes;
pub use hamming::{ball_size, hamming_distance, hamming_weight};
