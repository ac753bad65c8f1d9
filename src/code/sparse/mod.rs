//! Codes given by sparse parity-check matrices, and their iterative decoders.

mod bytes;
mod gap;
pub(super) mod graph;
mod growth;
mod lanes;
mod layers;
pub mod ldpc;
pub mod nr;
mod peeling;
mod propagation;
mod rule;
mod swaps;
mod symbols;
mod triangular;

pub use bytes::ByteMinSum;
pub use peeling::{Peel, Peeling};
pub use propagation::BeliefPropagation;
pub use rule::{Rule, Schedule};
pub use symbols::SymbolSumProduct;
pub(crate) use triangular::Triangular;

use std::collections::HashSet;
use std::ops::Range;

use super::linear::expect_length;
use super::{Code, CodeError, DistanceRange, LinearCode, require};
use crate::algebra::{Field, Matrix, SparseMatrix, Symbol, expect_bits, expect_positions};
use crate::metric::hamming_weight;

/// The binary code with a given sparse parity-check matrix, whose rows may be dependent.
///
/// A code short enough for a [`LinearCode`] encodes exactly as that does. A longer one is encoded
/// by substitution, and its message lies wherever the substitution leaves bits free.
///
/// # Examples
/// ```
/// use fugou::code::{Code, SparseCode, ldpc};
///
/// let code = SparseCode::new(&ldpc::regular(20_000, 3, 6, 0)?)?;
/// let codeword = code.encode(&vec![1; code.k()])?;
/// assert!(!code.check_matrix().times_column(&codeword)?.contains(&1));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseCode {
    check: SparseMatrix,
    encoder: Encoder,
    punctured: Vec<usize>,
    /// The information positions, if each is just after the last.
    stretch: Option<Range<usize>>,
}

#[derive(Clone, Debug)]
enum Encoder {
    Dense(Box<LinearCode>),
    Triangular(Triangular),
}

impl SparseCode {
    /// Finds the rank of `check` and prepares an encoder.
    ///
    /// # Errors
    /// If the matrix has no columns, or is long and leaves over 2¹⁵ checks that substitution
    /// cannot meet.
    pub fn new(check: &SparseMatrix) -> Result<Self, CodeError> {
        Self::substituting_from(check, 0)
    }

    /// As [`new`](Self::new), but substitution fixes no position before `start`.
    pub(crate) fn substituting_from(check: &SparseMatrix, start: usize) -> Result<Self, CodeError> {
        let n = check.columns().len();
        require(n > 0, || "a code needs a length of at least 1".into())?;
        let dense = expect_length(&Field::binary(), n).ok().and_then(|()| check.to_dense().ok());
        let encoder = match dense {
            Some(dense) => Encoder::Dense(Box::new(LinearCode::from_check(&dense)?)),
            None => {
                Encoder::Triangular(Triangular::sparing(check, &[], &Vec::from_iter(0..start))?)
            }
        };
        Ok(Self::with_encoder(check, encoder))
    }

    fn with_encoder(check: &SparseMatrix, encoder: Encoder) -> Self {
        let code = Self { check: check.clone(), encoder, punctured: Vec::new(), stretch: None };
        let positions = code.information_positions();
        let stretch = positions.first().map(|&first| first..first + positions.len());
        Self {
            stretch: stretch.filter(|stretch| stretch.clone().eq(positions.iter().copied())),
            ..code
        }
    }

    /// The code whose checks fix every position but the first `k`, which hold the message.
    fn with_message_first(check: &SparseMatrix, k: usize) -> Result<Self, CodeError> {
        let encoder = Triangular::new(check, &Vec::from_iter(0..k))?;
        require(encoder.information.len() == k, || "the checks leave other bits free".into())?;
        Ok(Self::with_encoder(check, Encoder::Triangular(encoder)))
    }

    /// The same code, with these positions left unsent.
    ///
    /// # Errors
    /// If a position does not exist, or those that are sent do not determine the message. Past
    /// length 8192, only their number is checked.
    pub fn with_punctured(mut self, positions: &[usize]) -> Result<Self, CodeError> {
        expect_positions(positions, self.n())?;
        self.punctured = positions.to_vec();
        self.punctured.sort_unstable();
        self.punctured.dedup();
        let is_too_few = self.n() - self.punctured.len() < self.k().max(1);
        let is_ambiguous = !self.punctured.is_empty() && (is_too_few || self.hides_a_codeword());
        require(!is_ambiguous, || {
            "the positions that are sent do not determine the message: too many are punctured"
                .into()
        })?;
        Ok(self)
    }

    /// Whether the punctured columns are dependent, if the code is short enough to tell.
    fn hides_a_codeword(&self) -> bool {
        let columns = self.punctured.iter().map(|&position| self.check.columns()[position].clone());
        let unsent = SparseMatrix::new(self.check.rows().len(), columns.collect());
        let is_dependent = |unsent: Matrix| unsent.rank() < self.punctured.len();
        expect_length(&Field::binary(), self.n()).is_ok()
            && unsent.and_then(|unsent| unsent.to_dense()).is_ok_and(is_dependent)
    }

    /// The parity-check matrix, as given.
    pub fn check_matrix(&self) -> &SparseMatrix {
        &self.check
    }

    /// The positions at which a codeword shows its message.
    pub fn information_positions(&self) -> &[usize] {
        match &self.encoder {
            Encoder::Dense(code) => code.information_positions(),
            Encoder::Triangular(encoder) => &encoder.information,
        }
    }

    /// The code as a pair of dense matrices, with nothing punctured.
    ///
    /// # Errors
    /// If it is too long for a [`LinearCode`].
    pub fn to_linear(&self) -> Result<LinearCode, CodeError> {
        match &self.encoder {
            Encoder::Dense(code) => Ok(code.clone().with_designed_distance(self.least_distance())),
            Encoder::Triangular(_) => {
                expect_length(&Field::binary(), self.n())?;
                Ok(LinearCode::from_check(&self.check.to_dense()?)?
                    .with_designed_distance(self.least_distance()))
            }
        }
    }

    /// What can be proved quickly about the minimum distance of the words that are sent.
    ///
    /// # Errors
    /// For the zero code.
    pub fn distance_range(&self) -> Result<DistanceRange, CodeError> {
        if let Ok(code) = self.to_linear() {
            return if self.punctured.is_empty() { code } else { code.puncture(&self.punctured)? }
                .distance_range();
        }
        let weight = |bit: usize| {
            let message: Vec<_> = (0..self.k()).map(|i| Symbol::from(i == bit)).collect();
            self.encode(&message).map(|codeword| hamming_weight(&self.sent_part(&codeword)))
        };
        let samples = (0..self.k()).step_by(self.k().div_ceil(64).max(1));
        let weights: Vec<_> = samples.map(weight).collect::<Result<_, _>>()?;
        let high =
            weights.into_iter().filter(|&weight| weight > 0).min().ok_or(CodeError::ZeroCode)?;
        Ok(DistanceRange {
            low: self.least_distance().saturating_sub(self.punctured.len()).max(1),
            high,
        })
    }

    /// Without 4-cycles, each check on a 1 of a codeword needs another 1 of its own.
    fn least_distance(&self) -> usize {
        let columns = self.check.columns();
        let lightest = columns.iter().map(Vec::len).min().unwrap_or(0);
        if lightest == 0 {
            return 1;
        }
        let are_distinct = columns.iter().collect::<HashSet<_>>().len() == columns.len();
        let is_sparse = columns.iter().all(|column| column.len() <= 64);
        let from_cycles = if is_sparse && self.check.four_cycles() == 0 { lightest + 1 } else { 2 };
        from_cycles.max(2 + usize::from(are_distinct))
    }
}

impl Code for SparseCode {
    fn q(&self) -> u32 {
        2
    }

    fn n(&self) -> usize {
        self.check.columns().len()
    }

    fn k(&self) -> usize {
        self.information_positions().len()
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_bits(self.k(), message)?;
        match &self.encoder {
            Encoder::Dense(code) => code.encode(message),
            Encoder::Triangular(encoder) => Ok(encoder.encode(message)),
        }
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_bits(self.n(), word)?;
        Ok(match &self.stretch {
            Some(stretch) => word[stretch.clone()].to_vec(),
            None => self.information_positions().iter().map(|&position| word[position]).collect(),
        })
    }

    fn punctured(&self) -> &[usize] {
        &self.punctured
    }
}
