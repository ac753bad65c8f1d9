//! Dense matrices over a finite field.

use std::fmt;

use super::storage::Row;
use super::{AlgebraError, Field, Symbol, bits, expect_positions, expect_size};

/// A dense matrix over a [`Field`]. Over GF(2) the rows are packed bits.
///
/// A matrix has at most 2²⁷ entries over GF(2), and 2²⁴ over other fields.
///
/// # Examples
/// ```
/// use fugou::algebra::{Field, Matrix};
///
/// let a = Matrix::new(&Field::new(5)?, &[[1, 2], [3, 4]])?;
/// assert_eq!(a.times_column(&[1, 1])?, [3, 2]);
/// assert_eq!(a.combine_rows(&[1, 1])?, [4, 1]);
/// # Ok::<(), fugou::algebra::AlgebraError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    pub(super) field: Field,
    pub(super) columns: usize,
    pub(super) rows: Vec<Row>,
}

impl Matrix {
    /// The matrix with the given rows.
    ///
    /// # Errors
    /// If the rows differ in length, a symbol is outside the field, or the matrix is too large.
    pub fn new(field: &Field, rows: &[impl AsRef<[Symbol]>]) -> Result<Self, AlgebraError> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        for row in rows {
            expect_size("symbols in every row", columns, row.as_ref().len())?;
        }
        Self::from_fn(field, rows.len(), columns, |i, j| rows[i].as_ref()[j])
    }

    /// A matrix over GF(2) from rows written as strings of bits.
    ///
    /// # Errors
    /// If the rows differ in length or hold anything but bits and spaces.
    pub fn binary(rows: &[&str]) -> Result<Self, AlgebraError> {
        let rows: Vec<_> = rows.iter().map(|row| bits(row)).collect::<Result<_, _>>()?;
        Self::new(&Field::binary(), &rows)
    }

    /// The matrix whose entry in row i and column j is `entry(i, j)`.
    ///
    /// # Errors
    /// If an entry is outside the field, or the matrix is too large.
    pub fn from_fn(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Symbol,
    ) -> Result<Self, AlgebraError> {
        Self::expect_small(field, rows, columns)?;
        let mut checked = Ok(());
        let matrix = Self::build(field, rows, columns, |i, j| {
            let symbol = entry(i, j);
            if symbol >= field.order() && checked.is_ok() {
                checked = field.check(&[symbol]);
            }
            symbol
        });
        checked.map(|()| matrix)
    }

    pub(crate) fn expect_small(
        field: &Field,
        rows: usize,
        columns: usize,
    ) -> Result<(), AlgebraError> {
        let limit = if field.order() == 2 { 1 << 27 } else { 1 << 24 };
        if rows.max(1).saturating_mul(columns.max(1)) > limit {
            return Err(AlgebraError::MatrixTooLarge { rows, columns, limit });
        }
        Ok(())
    }

    /// Adds a row of good symbols. The first sets the number of columns.
    pub(crate) fn push_row(&mut self, row: &[Symbol]) -> Result<(), AlgebraError> {
        if self.rows.is_empty() {
            self.columns = row.len();
        }
        expect_size("symbols in every row", self.columns, row.len())?;
        Self::expect_small(&self.field, self.rows.len() + 1, self.columns)?;
        self.rows.push(Row::new(&self.field, row));
        Ok(())
    }

    /// As [`Matrix::from_fn`], for entries and sizes that are known to be good.
    pub(crate) fn build(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Symbol,
    ) -> Self {
        let row = |i| Row::new(field, &(0..columns).map(|j| entry(i, j)).collect::<Vec<_>>());
        Self { field: field.clone(), columns, rows: (0..rows).map(row).collect() }
    }

    /// The identity matrix of the given size.
    ///
    /// # Errors
    /// If the matrix is too large.
    pub fn identity(field: &Field, size: usize) -> Result<Self, AlgebraError> {
        Self::from_fn(field, size, size, |i, j| Symbol::from(i == j))
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// One entry.
    ///
    /// # Panics
    /// If the row or the column does not exist.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Symbol {
        assert!(column < self.columns, "no column {column} among {}", self.columns);
        self.rows[row].get(column)
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Symbol>> + '_ {
        self.rows.iter().map(|row| row.to_vec(self.columns))
    }

    /// The columns, from the left.
    pub fn columns(&self) -> impl Iterator<Item = Vec<Symbol>> + '_ {
        (0..self.columns).map(|j| self.rows.iter().map(|row| row.get(j)).collect())
    }

    /// The rows as packed bits, if the field is GF(2).
    pub(crate) fn packed_rows(&self) -> Option<Vec<&[u64]>> {
        let packed = self.rows.iter().filter_map(|row| match row {
            Row::Packed(words) => Some(&words[..]),
            Row::Plain(_) => None,
        });
        (self.field.order() == 2).then(|| packed.collect())
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        Self::build(&self.field, self.columns, self.row_count(), |i, j| self.get(j, i))
    }

    /// The listed rows, in the order given.
    ///
    /// # Errors
    /// If one of them does not exist.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self, AlgebraError> {
        expect_positions(rows, self.row_count())?;
        let rows = rows.iter().map(|&i| self.rows[i].clone()).collect();
        Ok(Self { field: self.field.clone(), columns: self.columns, rows })
    }

    /// The listed columns, in the order given.
    ///
    /// # Errors
    /// If one of them does not exist.
    pub fn select_columns(&self, columns: &[usize]) -> Result<Self, AlgebraError> {
        expect_positions(columns, self.columns)?;
        Self::from_fn(&self.field, self.row_count(), columns.len(), |i, j| self.get(i, columns[j]))
    }

    /// This matrix with `right` written beside it.
    ///
    /// # Errors
    /// If the fields or the numbers of rows differ, or the result is too large.
    pub fn beside(&self, right: &Self) -> Result<Self, AlgebraError> {
        self.expect_same_field(right)?;
        expect_size("rows", self.row_count(), right.row_count())?;
        let split = self.columns;
        Self::from_fn(&self.field, self.row_count(), split + right.columns, |i, j| {
            if j < split { self.get(i, j) } else { right.get(i, j - split) }
        })
    }

    /// The matrix product `self` · `right`.
    ///
    /// # Errors
    /// If the fields differ, the sizes do not fit, or the result is too large.
    pub fn times(&self, right: &Self) -> Result<Self, AlgebraError> {
        self.expect_same_field(right)?;
        expect_size("rows", self.columns, right.row_count())?;
        let columns = right.transpose();
        Self::from_fn(&self.field, self.row_count(), right.columns, |i, j| {
            self.rows[i].dot(&self.field, &columns.rows[j])
        })
    }

    /// The Kronecker product: each entry of `self` is replaced by that multiple of `inner`.
    ///
    /// # Errors
    /// If the fields differ or the result is too large.
    pub fn kronecker(&self, inner: &Self) -> Result<Self, AlgebraError> {
        self.expect_same_field(inner)?;
        let (height, width) = (inner.row_count(), inner.columns);
        let rows = self.row_count().saturating_mul(height);
        Self::from_fn(&self.field, rows, self.columns.saturating_mul(width), |i, j| {
            self.field.mul(self.get(i / height, j / width), inner.get(i % height, j % width))
        })
    }

    /// The product v M of the row vector `coefficients` with this matrix.
    ///
    /// # Errors
    /// Unless there is one symbol of the field for each row.
    pub fn combine_rows(&self, coefficients: &[Symbol]) -> Result<Vec<Symbol>, AlgebraError> {
        expect_size("symbols", self.row_count(), coefficients.len())?;
        self.field.check(coefficients)?;
        let mut sum = Row::new(&self.field, &vec![0; self.columns]);
        for (row, &coefficient) in self.rows.iter().zip(coefficients).filter(|(_, c)| **c != 0) {
            sum.add_multiple(&self.field, coefficient, row, row.span());
        }
        Ok(sum.to_vec(self.columns))
    }

    /// The product M vᵀ of this matrix with `vector` stood up as a column.
    ///
    /// # Errors
    /// Unless there is one symbol of the field for each column.
    pub fn times_column(&self, vector: &[Symbol]) -> Result<Vec<Symbol>, AlgebraError> {
        expect_size("symbols", self.columns, vector.len())?;
        self.field.check(vector)?;
        let vector = Row::new(&self.field, vector);
        Ok(self.rows.iter().map(|row| row.dot(&self.field, &vector)).collect())
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.rows().all(|row| row.iter().all(|&symbol| symbol == 0))
    }

    fn expect_same_field(&self, other: &Self) -> Result<(), AlgebraError> {
        if self.field == other.field { Ok(()) } else { Err(AlgebraError::DifferentFields) }
    }
}

/// One row a line, with the symbols in aligned columns.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = (self.field.order() - 1).to_string().len();
        let line = |row: Vec<Symbol>| {
            row.iter().map(|symbol| format!("{symbol:>width$}")).collect::<Vec<_>>().join(" ")
        };
        f.write_str(&self.rows().map(line).collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} by {} over {:?}:\n{self}", self.row_count(), self.columns, self.field)
    }
}
