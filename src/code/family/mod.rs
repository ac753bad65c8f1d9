//! The classical families of linear codes.
//!
//! # Examples
//! ```
//! use fugou::{algebra::Field, code::family};
//!
//! let code = family::hamming(&Field::new(3)?, 3)?;
//! assert_eq!((code.n(), code.k(), code.minimum_distance()?), (13, 10, 3));
//! assert!(code.is_perfect()?);
//! # Ok::<(), fugou::code::CodeError>(())
//! ```

mod golay;
mod greedy;
mod hamming;
mod parity;
mod reed_muller;
mod sequences;

pub use golay::{binary_golay, ternary_golay};
pub use greedy::greedy;
pub use hamming::{extended_hamming, hamming};
pub use parity::{repetition, row_column_parity, single_parity};
pub use reed_muller::ReedMuller;
pub use sequences::{AlphaXi, m_sequence};
