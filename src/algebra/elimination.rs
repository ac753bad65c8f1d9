//! Gaussian elimination, and what it tells: rank, a basis, the null space.

use super::{Matrix, Symbol};

/// A matrix after elimination, without its zero rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Echelon {
    /// Independent rows that span the same space as the original's.
    pub matrix: Matrix,
    /// For each row, its pivot: a column that holds 1 in this row and 0 in all others.
    pub pivots: Vec<usize>,
}

impl Matrix {
    /// The reduced row echelon form: pivots lie as far left as they can.
    ///
    /// # Examples
    /// ```
    /// use fugou::algebra::Matrix;
    /// let echelon = Matrix::binary(&["110", "011", "101"])?.reduced();
    /// assert_eq!(echelon.matrix, Matrix::binary(&["101", "011"])?);
    /// assert_eq!(echelon.pivots, [0, 1]);
    /// # Ok::<(), fugou::algebra::AlgebraError>(())
    /// ```
    pub fn reduced(&self) -> Echelon {
        self.eliminate(0..self.columns)
    }

    /// The mirror image of [`Matrix::reduced`]: pivots lie as far right as they can. This turns
    /// a parity-check matrix into the form (A | I) whenever it has one.
    pub fn reduced_from_right(&self) -> Echelon {
        let mut echelon = self.eliminate((0..self.columns).rev());
        echelon.matrix.rows.reverse();
        echelon.pivots.reverse();
        echelon
    }

    /// Gauss-Jordan elimination that looks for pivots in `columns`, in that order.
    fn eliminate(&self, columns: impl Iterator<Item = usize>) -> Echelon {
        let (field, mut matrix) = (&self.field, self.clone());
        let mut pivots = Vec::new();
        for column in columns {
            let (rows, top) = (&mut matrix.rows, pivots.len());
            let usable = |i: usize| Some((i, field.inv(rows[i].get(column))?));
            let Some((found, inverse)) = (top..rows.len()).find_map(usable) else { continue };
            rows.swap(top, found);
            rows[top].scale(field, inverse);
            let (pivot_row, span) = (rows[top].clone(), rows[top].span());
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != top) {
                row.add_multiple(field, field.neg(row.get(column)), &pivot_row, span.clone());
            }
            pivots.push(column);
        }
        matrix.rows.truncate(pivots.len());
        Echelon { matrix, pivots }
    }

    /// The number of linearly independent rows.
    pub fn rank(&self) -> usize {
        self.reduced().pivots.len()
    }

    /// The rows that do not depend on the rows above them, unchanged.
    pub fn independent_rows(&self) -> Self {
        let kept = self.transpose().reduced().pivots;
        self.select_rows(&kept).expect("pivots of the transpose are rows")
    }

    /// A basis, as rows, of the words x with M xᵀ = 0. It is the identity on the earliest
    /// positions that can be chosen freely.
    ///
    /// # Examples
    /// ```
    /// use fugou::algebra::Matrix;
    /// let even_weight = Matrix::binary(&["111"])?.null_space();
    /// assert_eq!(even_weight, Matrix::binary(&["101", "011"])?);
    /// # Ok::<(), fugou::algebra::AlgebraError>(())
    /// ```
    pub fn null_space(&self) -> Self {
        self.reduced_from_right().null_space()
    }

    /// The inverse, or `None` if the matrix is singular or not square.
    pub fn inverse(&self) -> Option<Self> {
        let size = self.columns;
        if self.row_count() != size {
            return None;
        }
        let augmented = Self::build(&self.field, size, 2 * size, |i, j| {
            if j < size { self.get(i, j) } else { Symbol::from(j - size == i) }
        });
        let Echelon { matrix, pivots } = augmented.eliminate(0..size);
        let right_half = || Self::build(&self.field, size, size, |i, j| matrix.get(i, size + j));
        (pivots.len() == size).then(right_half)
    }
}

impl Echelon {
    /// The columns without a pivot, in increasing order.
    pub fn free_columns(&self) -> Vec<usize> {
        let rows = self.row_of_each_column();
        (0..rows.len()).filter(|&column| rows[column].is_none()).collect()
    }

    /// One solution for each free column: set it to 1, the other free columns to 0, and read the
    /// pivot positions off the equations.
    pub(crate) fn null_space(&self) -> Matrix {
        let (field, free, rows) =
            (&self.matrix.field, self.free_columns(), self.row_of_each_column());
        Matrix::build(field, free.len(), rows.len(), |i, j| match rows[j] {
            Some(row) => field.neg(self.matrix.get(row, free[i])),
            None => Symbol::from(j == free[i]),
        })
    }

    fn row_of_each_column(&self) -> Vec<Option<usize>> {
        let mut rows = vec![None; self.matrix.columns];
        for (row, &pivot) in self.pivots.iter().enumerate() {
            rows[pivot] = Some(row);
        }
        rows
    }
}
