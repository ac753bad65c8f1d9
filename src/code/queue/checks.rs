//! Sum-product for checks that add symbols bit by bit. All lists hold q numbers for each entry.

use std::array::from_fn;

use fearless_simd::Level;

use super::laws::{self, FLOOR, LEAST};
use crate::algebra::SparseMatrix;
use crate::code::Schedule;
use crate::code::sparse::graph::Graph;
use crate::simd::{dispatch_large, level};

/// Replaces the law of each symbol of one check by the law of the sum of all the others.
#[inline]
fn reply<const Q: usize>(laws: &mut [[f64; Q]], before: &mut Vec<[f64; Q]>) {
    before.resize(laws.len(), [0.0; Q]);
    let convolve = |a: &[f64; Q], b: &[f64; Q]| {
        let mut sum = [0.0; Q];
        (0..Q).for_each(|x| (0..Q).for_each(|total| sum[total] += a[x] * b[x ^ total]));
        sum
    };
    let zero = from_fn(|x| f64::from(x == 0));
    let (mut head, mut tail) = (zero, zero);
    for (law, before) in laws.iter().zip(&mut *before) {
        (*before, head) = (head, convolve(&head, law));
    }
    for (law, before) in laws.iter_mut().zip(&*before).rev() {
        (*law, tail) = (convolve(before, &tail), convolve(&tail, law));
    }
}

#[inline]
fn scaled<const Q: usize>(law: [f64; Q]) -> [f64; Q] {
    let scale = 1.0 / law.iter().sum::<f64>();
    law.map(|p| (p * scale).max(LEAST))
}

/// The messages from the checks to the symbols.
pub(super) struct Messages<'a> {
    check: &'a SparseMatrix,
    /// The groups of the layered schedule, which also serve for flooding.
    graph: Graph,
    q: usize,
    sent: Vec<f64>,
    /// For each symbol, what all its checks say together.
    pub verdicts: Vec<f64>,
}

impl<'a> Messages<'a> {
    pub fn new(check: &'a SparseMatrix, q: usize) -> Self {
        let edges: usize = check.rows().iter().map(Vec::len).sum();
        Self {
            check,
            graph: Graph::new(check, Schedule::Layered),
            q,
            sent: vec![1.0; q * edges],
            verdicts: vec![1.0 / q as f64; q * check.columns().len()],
        }
    }

    /// One iteration, in which each symbol also has this `evidence` from the channel.
    pub fn iterate(&mut self, evidence: &[f64], schedule: Schedule) {
        self.iterate_at(level(), evidence, schedule);
    }

    fn iterate_at(&mut self, level: Level, evidence: &[f64], schedule: Schedule) {
        let Self { graph, sent, verdicts, .. } = self;
        match self.q {
            2 => self.sweep::<2>(evidence, schedule),
            4 => {
                dispatch_large!(level, simd => laws::sweep::<_, 1>(simd, graph, sent, verdicts, evidence, schedule))
            }
            8 => {
                dispatch_large!(level, simd => laws::sweep::<_, 2>(simd, graph, sent, verdicts, evidence, schedule))
            }
            _ => self.sweep::<16>(evidence, schedule),
        }
    }

    fn sweep<const Q: usize>(&mut self, evidence: &[f64], schedule: Schedule) {
        let (evidence, verdicts) =
            (evidence.as_chunks::<Q>().0, self.verdicts.as_chunks_mut::<Q>().0);
        let earlier = (schedule == Schedule::Flooding).then(|| verdicts.to_vec());
        let mut unvisited = self.sent.as_chunks_mut::<Q>().0;
        let (mut laws, mut scratch) = (Vec::new(), Vec::new());
        for row in self.check.rows() {
            let (sent, rest) = unvisited.split_at_mut(row.len());
            unvisited = rest;
            let heard = earlier.as_deref().unwrap_or(verdicts);
            let told = |(&i, old): (&usize, &[f64; Q])| {
                scaled(from_fn(|x| evidence[i][x] * heard[i][x] / old[x]))
            };
            laws.clear();
            laws.extend(row.iter().zip(&*sent).map(told));
            reply(&mut laws, &mut scratch);
            for ((&i, old), new) in row.iter().zip(sent).zip(&laws) {
                let new = new.map(|p| p.max(FLOOR));
                verdicts[i] = scaled(from_fn(|x| verdicts[i][x] * new[x] / old[x]));
                *old = new;
            }
        }
    }

    /// The law of each symbol: its evidence times its verdict, scaled.
    pub fn beliefs(&self, evidence: &[f64]) -> Vec<f64> {
        let mut beliefs: Vec<_> = evidence.iter().zip(&self.verdicts).map(|(e, v)| e * v).collect();
        for law in beliefs.chunks_exact_mut(self.q) {
            let scale = 1.0 / law.iter().sum::<f64>();
            law.iter_mut().for_each(|p| *p *= scale);
        }
        beliefs
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::simd::levels;

    fn assert_same_sweeps<const Q: usize>(schedule: Schedule) {
        let rows =
            vec![vec![0, 1, 2, 5, 6], vec![3], vec![], vec![1, 4], vec![0, 3, 4], vec![2, 4, 5, 6]];
        let (check, mut random) = (SparseMatrix::new(7, rows).unwrap(), Random::new(0));
        let evidence = Vec::from_iter((0..7 * Q).map(|_| random.uniform().powi(20)));
        for level in levels() {
            let (mut plain, mut tuned) = (Messages::new(&check, Q), Messages::new(&check, Q));
            for _ in 0..20 {
                plain.sweep::<Q>(&evidence, schedule);
                tuned.iterate_at(level, &evidence, schedule);
                assert_eq!((&plain.sent, &plain.verdicts), (&tuned.sent, &tuned.verdicts));
            }
        }
    }

    #[test]
    fn every_instruction_set_sweeps_as_the_plain_code_does() {
        for schedule in [Schedule::Flooding, Schedule::Layered] {
            assert_same_sweeps::<4>(schedule);
            assert_same_sweeps::<8>(schedule);
        }
    }
}
