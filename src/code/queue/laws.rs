//! A sweep of the checks, with each symbol's law in vectors. It gives the bits of the plain sweep.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use crate::code::Schedule;
use crate::code::sparse::graph::Graph;

/// No message falls below this, so that a belief can be divided by it.
pub(super) const FLOOR: f64 = 1e-12;
/// No product of messages falls below this.
pub(super) const LEAST: f64 = 1e-100;

/// A law of four or eight symbols, in vectors.
type Law<S, const PARTS: usize> = [f64x4<S>; PARTS];

/// The law of the sum of two symbols.
#[inline(always)]
fn convolve<S: Simd, const PARTS: usize>(a: &Law<S, PARTS>, b: &Law<S, PARTS>) -> Law<S, PARTS> {
    let mut sums = *a;
    for (total, sum) in sums.iter_mut().enumerate() {
        for (part, a) in a.iter().enumerate() {
            let (b, simd) = (b[part ^ total], a.token());
            let first = b * a[0];
            *sum = if part == 0 { first } else { *sum + first };
            *sum += f64x4::load_array(simd, [b[1], b[0], b[3], b[2]]) * a[1];
            *sum += f64x4::load_array(simd, [b[2], b[3], b[0], b[1]]) * a[2];
            *sum += b.reverse() * a[3];
        }
    }
    sums
}

/// Replaces the law of each symbol of one check by the law of the sum of all the others.
#[inline(always)]
fn reply<S: Simd, const PARTS: usize>(
    simd: S,
    laws: &mut [Law<S, PARTS>],
    before: &mut [Law<S, PARTS>],
) {
    let [first, middle @ .., last] = laws else {
        for law in laws {
            *law = [f64x4::splat(simd, 0.0); PARTS];
            law[0][0] = 1.0;
        }
        return;
    };
    let (mut head, mut tail) = (*first, *last);
    for (law, before) in middle.iter().zip(&mut *before) {
        (*before, head) = (head, convolve(&head, law));
    }
    for (law, before) in middle.iter_mut().zip(&*before).rev() {
        (*law, tail) = (convolve(before, &tail), convolve(&tail, law));
    }
    (*first, *last) = (tail, head);
}

#[inline(always)]
fn load<S: Simd, const PARTS: usize>(simd: S, numbers: &[[f64; 4]; PARTS]) -> Law<S, PARTS> {
    let mut law = [f64x4::splat(simd, 0.0); PARTS];
    for part in 0..PARTS {
        law[part] = f64x4::load_array_ref(simd, &numbers[part]);
    }
    law
}

/// a · b / c, scaled to add up to 1.
#[inline(always)]
fn scaled<S: Simd, const PARTS: usize>(
    a: Law<S, PARTS>,
    b: Law<S, PARTS>,
    c: Law<S, PARTS>,
) -> Law<S, PARTS> {
    let (mut law, mut total) = (a, -0.0);
    for i in 0..PARTS {
        law[i] = a[i] * b[i] / c[i];
        total = total + law[i][0] + law[i][1] + law[i][2] + law[i][3];
    }
    for part in &mut law {
        *part = (*part * (1.0 / total)).max(LEAST);
    }
    law
}

#[inline(always)]
pub(super) fn sweep<S: Simd, const PARTS: usize>(
    simd: S,
    graph: &Graph,
    sent: &mut [f64],
    verdicts: &mut [f64],
    evidence: &[f64],
    schedule: Schedule,
) {
    let evidence = evidence.as_chunks::<4>().0.as_chunks::<PARTS>().0;
    let verdicts = verdicts.as_chunks_mut::<4>().0.as_chunks_mut::<PARTS>().0;
    let earlier = (schedule == Schedule::Flooding).then(|| verdicts.to_vec());
    let mut unvisited = sent.as_chunks_mut::<4>().0.as_chunks_mut::<PARTS>().0;
    let largest = graph.largest_group();
    let mut laws = vec![[f64x4::splat(simd, 0.0); PARTS]; 2 * largest];
    let (laws, scratch) = laws.split_at_mut(largest);
    for (weights, symbols) in graph.groups() {
        let (sent, rest) = unvisited.split_at_mut(symbols.len());
        unvisited = rest;
        let (heard, laws) = (earlier.as_deref().unwrap_or(verdicts), &mut laws[..symbols.len()]);
        for ((&i, old), law) in symbols.iter().zip(&*sent).zip(&mut *laws) {
            let i = i as usize;
            *law = scaled(load(simd, &evidence[i]), load(simd, &heard[i]), load(simd, old));
        }
        let mut start = 0;
        for &weight in weights {
            reply(simd, &mut laws[start..][..weight as usize], scratch);
            start += weight as usize;
        }
        for ((&i, old), &(mut new)) in symbols.iter().zip(sent).zip(&*laws) {
            for part in &mut new {
                *part = part.max(FLOOR);
            }
            let verdict = &mut verdicts[i as usize];
            let law = scaled(load(simd, verdict), new, load(simd, old));
            for part in 0..PARTS {
                (verdict[part], old[part]) = (law[part].to_array(), new[part].to_array());
            }
        }
    }
}
