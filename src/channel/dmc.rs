//! The discrete memoryless channel.

use super::entropy::entropy_of;
use super::{ChannelError, distribution, probability};

/// A discrete memoryless channel: one row of P(y | x) for each input x.
///
/// # Examples
/// ```
/// let channel = fugou::channel::Dmc::new(&[[0.7, 0.2, 0.1], [0.1, 0.3, 0.6]])?;
/// assert_eq!((channel.inputs(), channel.outputs()), (2, 3));
/// # Ok::<(), fugou::channel::ChannelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Dmc {
    rows: Vec<Vec<f64>>,
    /// H(Y | X = x) for each input x.
    pub(super) row_entropies: Vec<f64>,
}

impl Dmc {
    /// The most inputs, and the most outputs, that a channel may have.
    pub const MAX_ALPHABET: usize = 4096;

    /// The channel with the given transition matrix. A row may miss 1 by 10⁻⁵, as rounded
    /// entries do, and is then divided by its sum.
    ///
    /// # Errors
    /// If the matrix is empty or too large, or a row is ragged or is not a distribution.
    pub fn new(rows: &[impl AsRef<[f64]>]) -> Result<Self, ChannelError> {
        let outputs = rows.first().ok_or(ChannelError::Empty)?.as_ref().len();
        let largest = outputs.max(rows.len());
        if largest > Self::MAX_ALPHABET {
            return Err(ChannelError::TooLarge(largest));
        }
        let checked = rows.iter().enumerate().map(|(row, values)| {
            distribution(values.as_ref(), outputs)
                .map_err(|cause| ChannelError::InRow { row, cause: Box::new(cause) })
        });
        let rows: Vec<_> = checked.collect::<Result<_, _>>()?;
        let row_entropies = rows.iter().map(|row| entropy_of(row)).collect();
        Ok(Self { rows, row_entropies })
    }

    /// The binary symmetric channel, which flips either bit with probability `f`.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn bsc(f: f64) -> Result<Self, ChannelError> {
        Self::new(&[[1.0 - probability(f)?, f], [f, 1.0 - f]])
    }

    /// The binary erasure channel. With probability `f` it delivers output 2, the erasure.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn bec(f: f64) -> Result<Self, ChannelError> {
        Self::new(&[[1.0 - probability(f)?, 0.0, f], [0.0, 1.0 - f, f]])
    }

    /// The Z channel, which always delivers a 0, and turns a 1 into 0 with probability `f`.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn z(f: f64) -> Result<Self, ChannelError> {
        Self::new(&[[1.0, 0.0], [probability(f)?, 1.0 - f]])
    }

    /// `uses` uses of this channel, as one. The digits of a symbol are the symbols of the uses.
    ///
    /// # Errors
    /// If an alphabet would pass [`Dmc::MAX_ALPHABET`].
    pub fn repeated(&self, uses: u32) -> Result<Self, ChannelError> {
        let largest = self.inputs().max(self.outputs()).saturating_pow(uses);
        if largest > Self::MAX_ALPHABET {
            return Err(ChannelError::TooLarge(largest));
        }
        let (inputs, outputs) = (self.inputs(), self.outputs());
        let step = |x: usize, y: usize, i| {
            self.rows[x / inputs.pow(i) % inputs][y / outputs.pow(i) % outputs]
        };
        let row = |x| {
            (0..outputs.pow(uses))
                .map(|y| (0..uses.min(32)).map(|i| step(x, y, i)).product())
                .collect()
        };
        Self::new(&(0..inputs.pow(uses)).map(row).collect::<Vec<Vec<f64>>>())
    }

    /// The size of the input alphabet.
    pub fn inputs(&self) -> usize {
        self.rows.len()
    }

    /// The size of the output alphabet.
    pub fn outputs(&self) -> usize {
        self.rows[0].len()
    }

    /// The transition matrix: `transitions()[x][y]` is P(y | x).
    pub fn transitions(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// The distribution of the output when the input is drawn from `input`.
    ///
    /// # Errors
    /// Unless `input` is a distribution on the inputs.
    pub fn output_distribution(&self, input: &[f64]) -> Result<Vec<f64>, ChannelError> {
        Ok(self.mix_rows(&distribution(input, self.inputs())?))
    }

    pub(super) fn mix_rows(&self, input: &[f64]) -> Vec<f64> {
        let mut output = vec![0.0; self.outputs()];
        for (p, row) in input.iter().zip(&self.rows) {
            output.iter_mut().zip(row).for_each(|(sum, w)| *sum += p * w);
        }
        output
    }

    /// The mutual information I(X; Y) = H(Y) − H(Y | X) when X is drawn from `input`.
    ///
    /// # Errors
    /// Unless `input` is a distribution on the inputs.
    pub fn mutual_information(&self, input: &[f64]) -> Result<f64, ChannelError> {
        let input = distribution(input, self.inputs())?;
        let output_entropy = entropy_of(&self.mix_rows(&input));
        let noise: f64 = input.iter().zip(&self.row_entropies).map(|(p, h)| p * h).sum();
        Ok((output_entropy - noise).max(0.0))
    }
}
