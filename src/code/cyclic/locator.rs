//! Two ways to find the error locator: the shortest recurrence that the syndromes obey.

use crate::algebra::{Field, Matrix, Symbol};

/// How a [`BchDecoder`](super::BchDecoder) finds its error locator. Both give the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// Solves linear equations, in about t³ steps for each guess at the number of errors.
    Peterson,
    /// Mends a recurrence one syndrome at a time, in about t² steps.
    BerlekampMassey,
}

impl Solver {
    /// The coefficients 1, Λ₁, …, Λ_v, if a recurrence of length v ≤ half the syndromes fits all.
    pub(crate) fn locator(self, field: &Field, syndromes: &[Symbol]) -> Option<Vec<Symbol>> {
        let locator = match self {
            Self::Peterson => peterson(field, syndromes),
            Self::BerlekampMassey => berlekamp_massey(field, syndromes),
        };
        let length = locator.len() - 1;
        // Berlekamp-Massey has tried every syndrome already.
        let fits = self == Self::BerlekampMassey
            || (length..syndromes.len())
                .all(|j| discrepancy(field, &locator, &syndromes[..=j]) == 0);
        (2 * length <= syndromes.len() && fits).then_some(locator)
    }
}

/// By how much the recurrence misses the last of the syndromes.
fn discrepancy(field: &Field, locator: &[Symbol], syndromes: &[Symbol]) -> Symbol {
    let terms = locator.iter().zip(syndromes.iter().rev());
    terms.fold(0, |sum, (&coefficient, &s)| field.add(sum, field.mul(coefficient, s)))
}

/// Tries the most errors first, and solves the first system that is not singular.
fn peterson(field: &Field, syndromes: &[Symbol]) -> Vec<Symbol> {
    let solve = |errors: usize| {
        let system = Matrix::build(field, errors, errors, |i, j| syndromes[i + j]);
        let right: Vec<_> = syndromes[errors..2 * errors].iter().map(|&s| field.neg(s)).collect();
        system.inverse()?.times_column(&right).ok()
    };
    let solution = (1..=syndromes.len() / 2).rev().find_map(solve).unwrap_or_default();
    std::iter::once(1).chain(solution.into_iter().rev()).collect()
}

/// Keeps the shortest recurrence for the syndromes so far, and mends it whenever it misses.
fn berlekamp_massey(field: &Field, syndromes: &[Symbol]) -> Vec<Symbol> {
    let mut locator = vec![1];
    // An earlier recurrence, scaled and shifted so that it misses the present syndrome by 1.
    let mut patch = vec![1];
    for seen in 1..=syndromes.len() {
        patch.insert(0, 0);
        let miss = discrepancy(field, &locator, &syndromes[..seen]);
        let Some(inverse) = field.inv(miss) else { continue };
        let scaled: Vec<_> = locator.iter().map(|&c| field.mul(c, inverse)).collect();
        locator.resize(locator.len().max(patch.len()), 0);
        field.add_multiple(&mut locator, field.neg(miss), &patch);
        if locator.len() > scaled.len() {
            patch = scaled;
        }
    }
    locator
}
