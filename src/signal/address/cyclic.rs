//! Addresses from cyclic codes, and the choice of where each one starts.

use std::collections::HashSet;

use super::code::expect_measurable;
use super::{AddressCode, Shift};
use crate::algebra::Symbol;
use crate::code::{Code, CodeError, CyclicCode, count_within, require};
use crate::random::Random;

/// Steps allowed for each move of [`AddressCode::rotated_apart`], and for all of them.
const MOVE_LIMIT: usize = 1 << 25;
const WORK_LIMIT: u64 = 1 << 36;

impl AddressCode {
    /// The first codeword of each cyclic class of a binary cyclic code.
    ///
    /// # Errors
    /// Unless the code is binary, is not shortened, and holds the word of all ones; or if it has
    /// fewer than two classes, or too many.
    pub fn from_cyclic(code: &CyclicCode) -> Result<Self, CodeError> {
        require(code.q() == 2, || "addresses need a binary code".into())?;
        let size = count_within("codewords", 2, code.k(), (1 << 24) / code.n() as u64)?;
        expect_measurable(code.n(), (size as usize / (2 * code.n())).max(2))?;
        let is_cyclic = CyclicCode::new(code.generator_polynomial(), code.n()).is_ok();
        require(is_cyclic, || "addresses need a cyclic code, and not a shortened one".into())?;
        let linear = code.to_linear()?;
        require(linear.contains(&vec![1; code.n()]), || {
            "addresses need a code that holds the word of all ones".into()
        })?;
        let (mut seen, mut words) = (HashSet::new(), Vec::new());
        for word in linear.codewords()? {
            if !seen.contains(&word) {
                seen.extend(Shift::Cyclic.class(&word)?);
                words.push(word);
            }
        }
        Self::new(&words)
    }

    /// The same addresses, each rotated in search of a greater separation.
    ///
    /// Rotating keeps the distance under [`Shift::Cyclic`], and changes the other. A move takes an
    /// address that is too near another, and gives it the rotation with the fewest such clashes.
    /// When none are left, the aim rises by one.
    ///
    /// # Errors
    /// If M · n² passes 2²⁵, or that times M + `moves` passes 2³⁶.
    pub fn rotated_apart(&self, moves: usize, seed: u64) -> Result<Self, CodeError> {
        let (n, size, mut random) = (self.n(), self.words().len(), Random::new(seed));
        let work = size * n * n;
        if work > MOVE_LIMIT
            || (work as u64).saturating_mul(moves.saturating_add(size) as u64) > WORK_LIMIT
        {
            let job = format!("rotating {size} addresses of length {n}, {moves} times");
            return Err(CodeError::TooLarge {
                job,
                limit: "2^25 steps a move, 2^36 in all".into(),
            });
        }
        let (mut words, mut best) = (self.words().to_vec(), self.clone());
        let (mut aim, ceiling) = (self.separation() + 1, self.distance(Shift::Cyclic));
        // Each pair's distance is measured when one of the two first moves.
        let mut distances = vec![vec![None; size]; size];
        for _ in 0..moves + size {
            let clashes = |i: &usize| (0..size).any(|j| j != *i && distances[*i][j] < Some(aim));
            let unsettled: Vec<_> = (0..size).filter(clashes).collect();
            if aim > ceiling {
                break;
            }
            let Some(&moving) = unsettled.get(random.below(unsettled.len())) else {
                best = Self::new(&words)?;
                aim += 1;
                continue;
            };
            let others = (0..size).filter(|&j| j != moving);
            let profiles: Vec<_> =
                others.map(|j| (j, profile(&words[moving], &words[j]))).collect();
            // A rotation that stays put counts one clash more, so that the search keeps moving.
            let count = |start: usize| profiles.iter().filter(|(_, p)| p[start] < aim).count();
            let merit = |start: &usize| (count(*start) + usize::from(*start == 0), random.below(n));
            let start = (0..n).min_by_key(merit).unwrap_or(0);
            words[moving].rotate_left(start);
            for (j, profile) in profiles {
                (distances[moving][j], distances[j][moving]) =
                    (Some(profile[start]), Some(profile[start]));
            }
        }
        Ok(best)
    }
}

/// For each place at which `moving` might start: its separation from `fixed`.
fn profile(moving: &[Symbol], fixed: &[Symbol]) -> Vec<usize> {
    let n = fixed.len();
    let signs: Vec<i16> = moving.repeat(2).iter().map(|&bit| 1 - 2 * bit as i16).collect();
    // Entry r of a row lays position r of `moving` against position 0 of `fixed`.
    // No sum passes n. The wrapping operations only spare the loops their overflow checks.
    let add_position = |sums: &mut [i16], j: usize| {
        let sign = 1 - 2 * fixed[j] as i16;
        for (sum, other) in sums.iter_mut().zip(&signs[j..]) {
            *sum = sum.wrapping_add(other.wrapping_mul(sign));
        }
    };
    let (mut totals, mut heads, mut worst) = (vec![0; n], vec![0_i16; n], vec![0; 2 * n]);
    (0..n).for_each(|j| add_position(&mut totals, j));
    for cut in 0..n {
        for ((worst, &head), total) in worst[cut..].iter_mut().zip(&heads).zip(&totals) {
            let tail = total.wrapping_sub(head);
            *worst = head.wrapping_abs().wrapping_add(tail.wrapping_abs()).max(*worst);
        }
        add_position(&mut heads, cut);
    }
    (0..n).map(|start| (n - worst[start].max(worst[start + n]) as usize) / 2).collect()
}
