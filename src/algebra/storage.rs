//! One row of a matrix: 64 bits to a machine word over GF(2), one symbol to a cell otherwise.

use std::ops::Range;

use super::{Field, Symbol};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Row {
    /// Column j is bit j % 64 of word j / 64. Bits past the last column are zero.
    Packed(Vec<u64>),
    Plain(Vec<Symbol>),
}

impl Row {
    pub fn new(field: &Field, symbols: &[Symbol]) -> Self {
        if field.order() != 2 {
            return Self::Plain(symbols.to_vec());
        }
        let pack = |bits: &[Symbol]| bits.iter().rev().fold(0, |word, &b| word << 1 | u64::from(b));
        Self::Packed(symbols.chunks(64).map(pack).collect())
    }

    #[inline]
    pub fn get(&self, column: usize) -> Symbol {
        match self {
            Self::Packed(words) => (words[column / 64] >> (column % 64) & 1) as Symbol,
            Self::Plain(symbols) => symbols[column],
        }
    }

    pub fn to_vec(&self, columns: usize) -> Vec<Symbol> {
        (0..columns).map(|column| self.get(column)).collect()
    }

    /// Multiplies by a non-zero `factor`, which over GF(2) changes nothing.
    pub fn scale(&mut self, field: &Field, factor: Symbol) {
        if let Self::Plain(symbols) = self {
            symbols.iter_mut().for_each(|symbol| *symbol = field.mul(*symbol, factor));
        }
    }

    /// The cells of storage from the first that is not zero to the last.
    pub(super) fn span(&self) -> Range<usize> {
        fn span_of<T: Default + PartialEq>(cells: &[T]) -> Range<usize> {
            let is_used = |cell: &T| *cell != T::default();
            let end = cells.iter().rposition(is_used).map_or(0, |last| last + 1);
            cells.iter().position(is_used).unwrap_or(0)..end
        }
        match self {
            Self::Packed(words) => span_of(words),
            Self::Plain(symbols) => span_of(symbols),
        }
    }

    /// Adds `factor` times `other`, which is zero outside its `span`.
    #[inline]
    pub fn add_multiple(
        &mut self,
        field: &Field,
        factor: Symbol,
        other: &Self,
        span: Range<usize>,
    ) {
        match (self, other) {
            _ if factor == 0 => {}
            (Self::Packed(a), Self::Packed(b)) => {
                a[span.start..].iter_mut().zip(&b[span]).for_each(|(a, b)| *a ^= b);
            }
            (Self::Plain(a), Self::Plain(b)) => {
                field.add_multiple(&mut a[span.clone()], factor, &b[span]);
            }
            _ => unreachable!("rows over one field are stored alike"),
        }
    }

    pub fn dot(&self, field: &Field, other: &Self) -> Symbol {
        match (self, other) {
            (Self::Packed(a), Self::Packed(b)) => {
                a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() & 1
            }
            (Self::Plain(a), Self::Plain(b)) => field.dot(a, b),
            _ => unreachable!("rows over one field are stored alike"),
        }
    }
}
