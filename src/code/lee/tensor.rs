//! Tensor-product codes for errors of one step.

use super::subtract;
use crate::algebra::{Field, Matrix, Symbol, horner};
use crate::code::linear::{expect_length, expect_symbols};
use crate::code::{Bch, BchDecoder, Code, CodeError, Decoded, Decoder, LinearCode, require};

/// A code over GF(p) that corrects errors of ±1 with the checks of a shorter BCH code.
///
/// A word is cut into blocks of w symbols, where w is the greatest number with 3^w ≤ p. The sums
/// x₀ + 3x₁ + 9x₂ + … of the blocks must form a word of the outer code. The decoder corrects any
/// steps of ±1 that lie in at most t blocks, where the outer code corrects t errors.
///
/// # Examples
/// ```
/// use fugou::algebra::Field;
/// use fugou::code::{Bch, Code, TensorCode};
///
/// let code = TensorCode::new(&Bch::new(&Field::new(11)?, 120, 19)?)?;
/// assert_eq!((code.n(), code.k(), code.radius()), (240, 207, 9));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TensorCode {
    outer: Bch,
    decoder: BchDecoder,
    width: usize,
}

impl TensorCode {
    /// The code with this outer code.
    ///
    /// # Errors
    /// Unless its field is GF(p) for an odd prime p.
    pub fn new(outer: &Bch) -> Result<Self, CodeError> {
        let field = outer.cyclic().field();
        require(field.degree() == 1 && field.order() > 2, || {
            format!("a tensor code needs an odd prime field, not {field:?}")
        })?;
        Ok(Self {
            outer: outer.clone(),
            decoder: BchDecoder::new(outer),
            width: field.order().ilog(3) as usize,
        })
    }

    /// The number of steps of ±1 that it always corrects.
    pub fn radius(&self) -> usize {
        (self.outer.designed_distance() - 1) / 2
    }

    /// The same code, with the same encoding, as a pair of matrices.
    ///
    /// # Errors
    /// If it is too long for a [`LinearCode`].
    pub fn to_linear(&self) -> Result<LinearCode, CodeError> {
        expect_length(self.field(), self.n())?;
        let units = Matrix::identity(self.field(), self.k())?;
        let rows: Vec<_> = units.rows().map(|unit| self.encode(&unit)).collect::<Result<_, _>>()?;
        LinearCode::from_generator(&Matrix::new(self.field(), &rows)?)
    }

    fn field(&self) -> &Field {
        self.outer.cyclic().field()
    }

    fn block_sums(&self, word: &[Symbol]) -> Vec<Symbol> {
        word.chunks(self.width).map(|block| horner(self.field(), block, 3 % self.q())).collect()
    }

    /// The first symbol of each of the outer code's check blocks is a check symbol.
    fn is_check(&self, position: usize) -> bool {
        position.is_multiple_of(self.width)
            && position / self.width < self.outer.n() - self.outer.k()
    }

    /// The steps of −1, 0 or 1 that change a block's sum by `change`: its balanced ternary digits.
    fn steps(&self, change: Symbol) -> Option<Vec<Symbol>> {
        let (p, span) = (self.q(), 3_u32.pow(self.width as u32));
        let shifted = Some((change + span / 2) % p).filter(|&shifted| shifted < span)?;
        Some((0..self.width as u32).map(|i| (shifted / 3_u32.pow(i) % 3 + p - 1) % p).collect())
    }
}

impl Code for TensorCode {
    fn q(&self) -> u32 {
        self.outer.q()
    }

    fn n(&self) -> usize {
        self.width * self.outer.n()
    }

    fn k(&self) -> usize {
        self.n() - (self.outer.n() - self.outer.k())
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_symbols(self.field(), self.k(), message)?;
        let mut word = vec![0; self.n()];
        (0..self.n())
            .filter(|&i| !self.is_check(i))
            .zip(message)
            .for_each(|(i, &symbol)| word[i] = symbol);
        let sums = self.block_sums(&word);
        let wanted = self.outer.encode(&self.outer.message(&sums)?)?;
        for (block, change) in
            word.chunks_mut(self.width).zip(self.field().sub_words(&wanted, &sums)?)
        {
            block[0] = self.field().add(block[0], change);
        }
        Ok(word)
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_symbols(self.field(), self.n(), word)?;
        Ok((0..self.n()).filter(|&i| !self.is_check(i)).map(|i| word[i]).collect())
    }
}

impl Decoder for TensorCode {
    fn decode(&self, received: &[Symbol]) -> Result<Decoded, CodeError> {
        expect_symbols(self.field(), self.n(), received)?;
        let sums = self.block_sums(received);
        let changes = self
            .decoder
            .decode(&sums)?
            .codeword()
            .map(|right| self.field().sub_words(&sums, right))
            .transpose()?;
        let blocks = changes.and_then(|changes| {
            changes.into_iter().map(|change| self.steps(change)).collect::<Option<Vec<_>>>()
        });
        Ok(subtract(self.q(), received, blocks.map(|blocks| blocks.concat()), |_| true))
    }
}
