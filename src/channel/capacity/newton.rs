//! Capacity by an interior-point method, for channels on which Blahut-Arimoto crawls.
//!
//! At the best input no score passes the capacity, and each input has either no probability or no
//! *slack* below it. We ask instead that probability times slack be a small number, take Newton's
//! step towards that, and shrink the number. This sees which inputs are nearly alike, as the
//! classical step does not.

use std::f64::consts::LOG2_E;

use nalgebra::{DMatrix, DVector};

use super::{Dmc, LEAST_PROBABILITY, Scored, dot};

/// About the multiplications in one step.
pub(super) fn step_cost(channel: &Dmc) -> u64 {
    let (inputs, outputs) = (channel.inputs() as u64, channel.outputs() as u64);
    inputs * inputs * (outputs / 2 + inputs / 6 + 1)
}

/// The inputs that the method passes through, until rounding stops it.
pub(super) fn steps(channel: &Dmc) -> impl Iterator<Item = Scored> {
    let mut now = Scored::uniform(channel);
    let mut slacks: Vec<_> =
        now.scores.iter().map(|score| now.best_score() + 0.1 - score).collect();
    std::iter::from_fn(move || {
        (now, slacks) = step(channel, &now, &slacks)?;
        Some(now.clone())
    })
}

fn step(channel: &Dmc, now: &Scored, slacks: &[f64]) -> Option<(Scored, Vec<f64>)> {
    let (p, n) = (&now.input, slacks.len());
    let (aim, mean) = (0.2 * dot(p, slacks) / n as f64, dot(p, &now.scores));
    let mut system = curvature(channel, p);
    (0..n).for_each(|x| system[(x, x)] += slacks[x] / p[x]);
    let factors = system.cholesky()?;
    let uphill = factors.solve(&DVector::from_fn(n, |x, _| now.scores[x] - mean + aim / p[x]));
    let level = factors.solve(&DVector::repeat(n, 1.0));
    // This mixture of the two keeps the sum of the probabilities.
    let moves = &uphill - &level * (uphill.sum() / level.sum());
    let slack_moves: Vec<_> =
        (0..n).map(|x| (aim - slacks[x] * moves[x]) / p[x] - slacks[x]).collect();
    let shrinkage = |x: usize| (-moves[x] / p[x]).max(-slack_moves[x] / slacks[x]);
    let stride = 0.95 / (0..n).map(shrinkage).fold(0.95, f64::max);
    let moved: Vec<_> = (0..n).map(|x| p[x] + stride * moves[x]).collect();
    let total: f64 = moved.iter().sum();
    let input =
        total.is_finite().then(|| moved.iter().map(|p| (p / total).max(LEAST_PROBABILITY)))?;
    let slacks = (0..n).map(|x| slacks[x] + stride * slack_moves[x]).collect();
    Some((Scored::new(channel, input.collect()), slacks))
}

/// How fast the score of x falls as x′ grows more likely, in the lower triangle.
fn curvature(channel: &Dmc, input: &[f64]) -> DMatrix<f64> {
    let scales: Vec<_> =
        channel.mix_rows(input).iter().map(|q| (LOG2_E / q.max(1e-200)).sqrt()).collect();
    // Tiny entries change nothing, and their products would be slow subnormal numbers.
    let scaled = |(w, scale): (&f64, &f64)| if w * scale > 1e-100 { w * scale } else { 0.0 };
    let rows: Vec<Vec<_>> = channel
        .transitions()
        .iter()
        .map(|row| row.iter().zip(&scales).map(scaled).collect())
        .collect();
    DMatrix::from_fn(input.len(), input.len(), |x, other| {
        if other <= x { wide_dot(&rows[x], &rows[other]) } else { 0.0 }
    })
}

/// Eight partial sums need not wait for each other.
fn wide_dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<8>(), b.as_chunks::<8>(), [0.0; 8]);
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|i| sums[i] += a[i] * b[i]);
    }
    sums.iter().sum::<f64>() + dot(a_rest, b_rest)
}
