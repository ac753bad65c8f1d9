//! Walks through the row space of a matrix, adding one row at each step.

use crate::algebra::{Field, Matrix, Symbol};
use crate::metric::hamming_weight;

/// Visits `start` plus every linear combination of `rows`, each once.
pub(super) fn walk_span(
    field: &Field,
    start: Vec<Symbol>,
    rows: &[Vec<Symbol>],
    mut visit: impl FnMut(&[Symbol]),
) {
    // Over the prime field the space is spanned by each row times 1, x, x², and so on.
    let p = field.characteristic();
    let scaled = |row: &[Symbol], by| row.iter().map(|&symbol| field.mul(symbol, by)).collect();
    let steps: Vec<Vec<Symbol>> = rows
        .iter()
        .flat_map(|row| (0..field.degree() as u32).map(move |i| scaled(row, p.pow(i))))
        .collect();
    // A Gray code: count in base p, and add the step of the digit at which the carry stops.
    let (mut word, mut counter) = (start, vec![0; steps.len()]);
    visit(&word);
    while let Some(digit) = counter.iter().position(|&value| value + 1 < p) {
        counter[..digit].fill(0);
        counter[digit] += 1;
        word.iter_mut().zip(&steps[digit]).for_each(|(sum, &b)| *sum = field.add(*sum, b));
        visit(&word);
    }
}

/// How many words of each weight the independent rows of `basis` span.
pub(super) fn count_weights(basis: &Matrix) -> Vec<u64> {
    let (field, n) = (basis.field(), basis.column_count());
    let mut counts = vec![0; n + 1];
    counts[0] = 1;
    if let Some(rows) = basis.packed_rows() {
        count_packed(&rows, &mut counts);
        return counts;
    }
    // Multiples of a word share its weight, so only words with leading coefficient 1 are visited.
    let rows: Vec<_> = basis.rows().collect();
    for (i, leading) in rows.iter().enumerate() {
        walk_span(field, leading.clone(), &rows[i + 1..], |word| {
            counts[hamming_weight(word)] += u64::from(field.order() - 1);
        });
    }
    counts
}

fn count_packed(rows: &[&[u64]], counts: &mut [u64]) {
    let mut word = vec![0; rows.first().map_or(0, |row| row.len())];
    for step in 1..1_u64 << rows.len() {
        let mut weight = 0;
        for (bits, row) in word.iter_mut().zip(rows[step.trailing_zeros() as usize]) {
            *bits ^= row;
            weight += u64::count_ones(*bits);
        }
        counts[weight as usize] += 1;
    }
}
