//! The exact error probability of any decoder for a short code.

use super::{CodeError, Decoder, LinearCode, count_within, require};
use crate::algebra::Symbol;
use crate::channel::Dmc;

/// The probability that `decoder` fails or returns the wrong codeword, when a uniformly chosen
/// codeword crosses `channel`. The decoder is handed the channel's output symbols.
///
/// # Errors
/// If the channel's inputs are not the code's symbols, there are more than 2²² received words or
/// codewords, or the decoder refuses a word.
///
/// # Examples
/// ```
/// use fugou::code::{SyndromeDecoder, block_error_probability, family};
/// use fugou::{algebra::Field, channel::Dmc};
///
/// let code = family::repetition(&Field::binary(), 3)?;
/// let error = block_error_probability(&code, &SyndromeDecoder::new(&code)?, &Dmc::bsc(0.1)?)?;
/// assert!((error - 0.028).abs() < 1e-12); // two or three flips
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn block_error_probability(
    code: &LinearCode,
    decoder: &(impl Decoder<Symbol> + ?Sized),
    channel: &Dmc,
) -> Result<f64, CodeError> {
    expect_inputs(code, channel)?;
    let outputs = channel.outputs() as u32;
    let words = count_within("received words", outputs.max(2), code.n(), 1 << 22)
        .map(|_| outputs.pow(code.n() as u32))?;
    let codewords = count_within("codewords", code.field().order(), code.k(), 1 << 22)?;
    let mut right = 0.0;
    for number in 0..words {
        let received: Vec<_> =
            (0..code.n() as u32).map(|i| number / outputs.pow(i) % outputs).collect();
        if let Some(sent) = decoder.decode(&received)?.codeword().filter(|c| code.contains(c)) {
            let steps = sent.iter().zip(&received);
            let chances = steps.map(|(&x, &y)| channel.transitions()[x as usize][y as usize]);
            right += chances.product::<f64>();
        }
    }
    Ok((1.0 - right / codewords as f64).max(0.0))
}

pub(super) fn expect_inputs(code: &LinearCode, channel: &Dmc) -> Result<(), CodeError> {
    let (q, inputs) = (code.field().order() as usize, channel.inputs());
    require(q == inputs, || {
        format!("the code has {q} symbols, but the channel has {inputs} inputs")
    })
}
