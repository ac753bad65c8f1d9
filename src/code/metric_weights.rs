//! Weights of any code in any metric, by listing its codewords.

use super::{Code, CodeError, count_within, require};
use crate::metric::Geometry;

/// Symbols that the listing may look at: a few seconds.
const WORK_LIMIT: u64 = 1 << 27;

/// How many codewords lie at each distance from the zero word. Those at infinite distance are left
/// out. For a code that is closed under subtraction modulo q, the least non-zero distance is its
/// minimum Lee distance.
///
/// # Errors
/// If the metric's alphabet is not the code's, or the codewords hold over 2²⁷ symbols.
///
/// # Examples
/// ```
/// use fugou::code::{LeeCode, weights_in};
/// use fugou::metric::{Geometry, Lee};
///
/// let counts = weights_in(&Geometry::new(&Lee(5))?, LeeCode::negacyclic(5, 2, 1)?.code())?;
/// assert_eq!(counts, [1, 0, 0, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn weights_in(geometry: &Geometry, code: &(impl Code + ?Sized)) -> Result<Vec<u64>, CodeError> {
    let q = code.q();
    require(q == geometry.q(), || {
        format!("the code has {q} symbols, but the metric has {}", geometry.q())
    })?;
    count_within("codewords", q, code.k(), WORK_LIMIT / code.n().max(1) as u64)?;
    let (mut counts, mut message) = (Vec::new(), vec![0; code.k()]);
    loop {
        if let Some(weight) = geometry.weight(&code.encode(&message)?)? {
            counts.resize(counts.len().max(weight as usize + 1), 0);
            counts[weight as usize] += 1;
        }
        let Some(turning) = message.iter().position(|&symbol| symbol + 1 < q) else {
            return Ok(counts);
        };
        message[..turning].fill(0);
        message[turning] += 1;
    }
}
