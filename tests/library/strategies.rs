//! Seeded random inputs for the property tests.

use fugou::algebra::{Field, Matrix, Symbol, all_words};
use fugou::code::LinearCode;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1970);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn matrix_over(q: u32, rows: usize, columns: usize) -> impl Strategy<Value = Matrix> {
    vec(vec(0..q, columns), rows)
        .prop_map(move |rows| Matrix::new(&Field::new(q).unwrap(), &rows).unwrap())
}

/// A matrix so narrow that every word of its width can be tried. Its rows are often dependent.
pub fn small_matrix() -> impl Strategy<Value = Matrix> {
    let widest = prop::sample::select(&[(2, 9_usize), (3, 6), (4, 5), (5, 4), (9, 3)][..]);
    widest
        .prop_flat_map(|(q, n)| (Just(q), 1..=n, 1..=n))
        .prop_flat_map(|(q, rows, columns)| matrix_over(q, rows, columns))
}

pub fn small_code() -> impl Strategy<Value = LinearCode> {
    (small_matrix(), any::<bool>()).prop_map(|(matrix, is_check)| {
        if is_check { LinearCode::from_check(&matrix) } else { LinearCode::from_generator(&matrix) }
            .unwrap()
    })
}

/// The solutions of H xᵀ = 0, by trying every word.
pub fn solutions(check: &Matrix) -> Vec<Vec<Symbol>> {
    let field = check.field();
    let dot = |a: &[Symbol], b: &[Symbol]| {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
    };
    all_words(field, check.column_count())
        .filter(|x| check.rows().all(|row| dot(&row, x) == 0))
        .collect()
}
