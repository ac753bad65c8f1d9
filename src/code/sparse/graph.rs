//! The checks in flat arrays, cut into groups that can be worked on together.
//!
//! One check is a long chain of steps that wait for each other. Taking each step for a whole group
//! before the next keeps the processor busy.

use crate::algebra::SparseMatrix;
use crate::code::Schedule;

/// A group ends once it has this many edges, so that it stays in the nearest cache.
const GROUP_EDGES: usize = 64;

/// The weights that [`unrolled`] makes constants.
pub(super) const MIN_UNROLLED: usize = 5;
pub(super) const MAX_UNROLLED: usize = 8;

/// Calls `work(weight)`. For the usual weights of a check that is a constant, so loops unroll.
#[inline(always)]
pub(super) fn unrolled(weight: u32, mut work: impl FnMut(usize)) {
    match weight {
        5 => work(5),
        6 => work(6),
        7 => work(7),
        8 => work(8),
        _ => work(weight as usize),
    }
}

pub(in crate::code) struct Graph {
    /// The bits of all the checks, row by row.
    bits: Vec<u32>,
    weights: Vec<u32>,
    /// Where each group starts, in `weights` and in `bits`, and where the last ends.
    bounds: Vec<(usize, usize)>,
}

impl Graph {
    /// In the layered schedule a check must hear the earlier ones, so no two in a group share a bit.
    pub fn new(check: &SparseMatrix, schedule: Schedule) -> Self {
        let mut graph = Self { bits: Vec::new(), weights: Vec::new(), bounds: vec![(0, 0)] };
        let mut last_group = vec![0; check.columns().len()];
        for row in check.rows() {
            let (group, start) = (graph.bounds.len(), graph.bounds[graph.bounds.len() - 1].1);
            let must_wait =
                schedule == Schedule::Layered && row.iter().any(|&bit| last_group[bit] == group);
            if must_wait || graph.bits.len() - start >= GROUP_EDGES {
                graph.bounds.push((graph.weights.len(), graph.bits.len()));
            }
            row.iter().for_each(|&bit| last_group[bit] = graph.bounds.len());
            graph.bits.extend(row.iter().map(|&bit| bit as u32));
            graph.weights.push(row.len() as u32);
        }
        graph.bounds.push((graph.weights.len(), graph.bits.len()));
        graph
    }

    /// The weights of each group's checks, and all their bits.
    #[inline(always)]
    pub fn groups(&self) -> impl Iterator<Item = (&[u32], &[u32])> {
        let group = |&[from, to]: &[(usize, usize); 2]| {
            (&self.weights[from.0..to.0], &self.bits[from.1..to.1])
        };
        self.bounds.array_windows().map(group)
    }

    /// The most edges in one group.
    pub(crate) fn largest_group(&self) -> usize {
        self.groups().map(|(_, bits)| bits.len()).max().unwrap_or(0)
    }

    /// The bit of each edge, from about the second group on.
    pub fn bits_after_a_group(&self) -> &[u32] {
        self.bits.get(GROUP_EDGES..).unwrap_or_default()
    }

    /// The lanes that fail a check, if bit j is 1 in the lanes `ones[j]`. There are `all` at most.
    pub fn failing(&self, ones: &[u32], all: u32) -> u32 {
        let (mut rest, mut failing) = (&self.bits[..], 0);
        for &weight in &self.weights {
            unrolled(
                weight,
                #[inline(always)]
                |weight| {
                    let bits;
                    (bits, rest) = rest.split_at(weight);
                    failing |= bits.iter().fold(0, |parity, &bit| parity ^ ones[bit as usize]);
                },
            );
            if failing == all {
                break;
            }
        }
        failing
    }
}
