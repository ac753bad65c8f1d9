//! Codes for the Lee and (0, 1, ∞) distances, with their algebraic decoders.

mod negacyclic;
mod ring;
mod ring_code;
mod tensor;

pub use negacyclic::LeeCode;
pub use ring::LeeRingCode;
pub use ring_code::RingCode;
pub use tensor::TensorCode;

use super::{Decoded, Failure};
use crate::algebra::{Field, Polynomial, Symbol, horner};

/// The error word over Z(`q`) whose steps are the roots of `locator`, with their multiplicities.
/// `roots` gives, for each position, the root that means a step up and the one for a step down.
fn steps_from_roots(
    field: &Field,
    locator: Vec<Symbol>,
    q: u32,
    roots: &[[Symbol; 2]],
) -> Option<Vec<Symbol>> {
    let (mut rest, mut error) = (Polynomial::trimmed(field, locator), vec![0; roots.len()]);
    for (value, pair) in error.iter_mut().zip(roots) {
        for (&root, step) in pair.iter().zip([1, q - 1]) {
            while rest.degree()? > 0 && horner(field, rest.coefficients(), root) == 0 {
                rest = rest.div_rem(&Polynomial::trimmed(field, vec![field.neg(root), 1])).ok()?.0;
                *value = (*value + step) % q;
            }
        }
    }
    (rest.degree() == Some(0)).then_some(error)
}

/// Subtracts `error` modulo `q`, and succeeds if that gives a codeword.
fn subtract(
    q: u32,
    received: &[Symbol],
    error: Option<Vec<Symbol>>,
    is_codeword: impl Fn(&[Symbol]) -> bool,
) -> Decoded {
    let repaired = error
        .map(|error| received.iter().zip(error).map(|(y, e)| (y + q - e) % q).collect::<Vec<_>>());
    match repaired.filter(|word| is_codeword(word)) {
        Some(codeword) => Decoded::corrected(received, codeword),
        None => Decoded::Failed { guess: received.to_vec(), reason: Failure::TooFar },
    }
}
