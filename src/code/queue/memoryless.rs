//! Sum-product that ignores the queue's memory.

use super::checks::Messages;
use super::{decoder_by_attempt, first_codeword, likeliest, symbol_count};
use crate::algebra::SparseMatrix;
use crate::channel::{Queue, expect_departures};
use crate::code::{CodeError, Decoded, Schedule};
use crate::random::Random;

/// The packets that are sent to measure the channel matrix.
const SAMPLE: (usize, usize) = (300, 900);

/// Decodes the departure times of a [`Stacked`](super::Stacked) code. It reads each gap plainly,
/// and treats the readings as the output of a memoryless channel.
#[derive(Clone, Debug)]
pub struct MemorylessDecoder {
    queue: Queue,
    check: SparseMatrix,
    /// For each reading, its probability under each symbol.
    likelihoods: Vec<Vec<f64>>,
    iterations: u32,
}

impl MemorylessDecoder {
    /// Measures the channel's matrix on 270 000 packets, adding a half to each count. The decoder
    /// gives up after 100 iterations.
    ///
    /// # Errors
    /// Unless the queue has 2, 4, 8 or 16 gaps.
    pub fn new(queue: &Queue, check: &SparseMatrix) -> Result<Self, CodeError> {
        let q = symbol_count(queue)?;
        let counts = queue.count_readings(SAMPLE.0, SAMPLE.1, &mut Random::new(0));
        let share =
            |row: &Vec<u64>, y: usize| (row[y] as f64 + 0.5) / row.iter().sum::<u64>() as f64;
        let likelihoods =
            (0..q).map(|y| counts.iter().map(|row| share(row, y)).collect()).collect();
        Ok(Self { queue: queue.clone(), check: check.clone(), likelihoods, iterations: 100 })
    }

    /// Sets the number of iterations after which it gives up.
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    fn attempt(&self, departures: &[f64]) -> Result<(Decoded, u32), CodeError> {
        expect_departures(self.check.columns().len(), departures)?;
        let (plain, q) = (self.queue.plain_reading(departures), self.likelihoods.len());
        let evidence: Vec<_> =
            plain.iter().flat_map(|&y| &self.likelihoods[y as usize]).copied().collect();
        let mut messages = Messages::new(&self.check, q);
        let guess = |iteration| {
            messages.iterate(&evidence, Schedule::Flooding);
            (iteration, messages.beliefs(&evidence).chunks(q).map(likeliest).collect())
        };
        Ok(first_codeword(&self.check, &plain, (1..=self.iterations).map(guess)))
    }
}

decoder_by_attempt!(MemorylessDecoder);
