//! Maximum-likelihood decoding, by trying every codeword.

use super::search::Search;
use super::{Decoded, Decoder, unerased};
use crate::algebra::{Symbol, expect_size};
use crate::channel::Dmc;
use crate::code::exact::expect_inputs;
use crate::code::{CodeError, LinearCode, require};

/// Returns the codeword that makes the received word most probable on a given channel, and gives
/// up on a tie.
///
/// # Examples
/// ```
/// use fugou::code::{Decoder, MaximumLikelihoodDecoder, family};
/// use fugou::{algebra::Field, channel::Dmc};
///
/// // The Z channel never invents a 1, so a single 1 outvotes any number of zeros.
/// let code = family::repetition(&Field::binary(), 3)?;
/// let decoder = MaximumLikelihoodDecoder::new(&code, &Dmc::z(0.2)?)?;
/// assert_eq!(decoder.decode(&[0, 1, 0])?.word(), [1, 1, 1]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MaximumLikelihoodDecoder {
    search: Search,
    /// −ln P(y | x), by output and then input.
    costs: Vec<Vec<f64>>,
}

impl MaximumLikelihoodDecoder {
    /// Prepares the search.
    ///
    /// # Errors
    /// If the channel's inputs are not the code's symbols, or the codewords hold over 2²⁸ symbols.
    pub fn new(code: &LinearCode, channel: &Dmc) -> Result<Self, CodeError> {
        expect_inputs(code, channel)?;
        let column =
            |y: usize| channel.transitions().iter().map(|row| -libm::log(row[y])).collect();
        Ok(Self { search: Search::new(code)?, costs: (0..channel.outputs()).map(column).collect() })
    }
}

impl Decoder for MaximumLikelihoodDecoder {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        expect_size("symbols", self.search.code.n(), received.len())?;
        for &y in received {
            require((y as usize) < self.costs.len(), || format!("the channel has no output {y}"))?;
        }
        let q = self.search.code.field().order();
        let hard: Vec<_> = received.iter().map(|&y| (y < q).then_some(y)).collect();
        Ok(self.search.cheapest(&hard, |i, x| self.costs[received[i] as usize][x as usize]))
    }
}

/// Maximum-likelihood decoding of a binary code from log-likelihood ratios. A positive ratio
/// speaks for 0, zero says nothing, and an infinite one is certain.
///
/// # Examples
/// ```
/// use fugou::code::{Decoder, SoftDecoder, family};
///
/// // The signs give 010, which has odd weight, so the least reliable bit gives way.
/// let code = family::single_parity(&fugou::algebra::Field::binary(), 2)?;
/// assert_eq!(SoftDecoder::new(&code)?.decode(&[50.0, -60.0, 70.0])?.word(), [1, 1, 0]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SoftDecoder {
    search: Search,
}

impl SoftDecoder {
    /// Prepares the search.
    ///
    /// # Errors
    /// If the code is not binary, or its codewords hold over 2²⁸ bits.
    pub fn new(code: &LinearCode) -> Result<Self, CodeError> {
        require(code.field().order() == 2, || "log-likelihood ratios need a binary code".into())?;
        Ok(Self { search: Search::new(code)? })
    }
}

impl Decoder<f64> for SoftDecoder {
    fn decode(&self, received: &[f64]) -> Result<Decoded, CodeError> {
        super::expect_ratios(self.search.code.n(), received)?;
        let signs: Vec<_> = received.iter().map(|&ratio| Symbol::from(ratio < 0.0)).collect();
        // Dividing by the length keeps a sum of finite ratios finite.
        let scale = 1.0 / received.len() as f64;
        let cost = |i: usize, bit| if bit == signs[i] { 0.0 } else { received[i].abs() * scale };
        Ok(self.search.cheapest(&unerased(&signs), cost))
    }
}
