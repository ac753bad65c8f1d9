//! The counts of a simulation, and what they say.

use super::statistics::interval;

/// What happened to some frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Frames sent.
    pub frames: u64,
    /// Frames on which the decoder gave up or the message was wrong.
    pub frame_errors: u64,
    /// Those of them that the decoder called a success.
    pub undetected: u64,
    /// Wrong message bits, with each symbol written in binary. A failed frame counts its guess.
    pub bit_errors: u64,
    /// Message bits sent.
    pub bits: u64,
    /// Iterations of the decoder, over all frames.
    pub iterations: u64,
}

impl Tally {
    /// A count made elsewhere, such as a published point.
    pub fn of(frame_errors: u64, frames: u64) -> Self {
        Self { frames, frame_errors, ..Self::default() }
    }

    /// Both sets of frames together.
    pub fn plus(self, other: Self) -> Self {
        Self {
            frames: self.frames.saturating_add(other.frames),
            frame_errors: self.frame_errors.saturating_add(other.frame_errors),
            undetected: self.undetected.saturating_add(other.undetected),
            bit_errors: self.bit_errors.saturating_add(other.bit_errors),
            bits: self.bits.saturating_add(other.bits),
            iterations: self.iterations.saturating_add(other.iterations),
        }
    }

    /// The frame error rate; 0 if there are no frames.
    pub fn fer(&self) -> f64 {
        self.frame_errors as f64 / self.frames.max(1) as f64
    }

    /// The bit error rate; 0 if there are no bits.
    pub fn ber(&self) -> f64 {
        self.bit_errors as f64 / self.bits.max(1) as f64
    }

    /// The mean number of iterations for a frame.
    pub fn mean_iterations(&self) -> f64 {
        self.iterations as f64 / self.frames.max(1) as f64
    }

    /// The 95% Clopper-Pearson interval for the frame error rate. With no errors it runs from 0
    /// to about 3.7 / frames.
    pub fn interval(&self) -> (f64, f64) {
        interval(self.frame_errors, self.frames)
    }

    /// How many standard deviations the frame error rate lies above an exact `rate`.
    pub fn z_score(&self, rate: f64) -> f64 {
        deviations(self.fer() - rate, rate * (1.0 - rate) / self.frames as f64)
    }

    /// How many standard deviations it lies above another count, with the variance of both.
    pub fn z_score_against(&self, other: &Self) -> f64 {
        let variance = |tally: &Self| tally.fer() * (1.0 - tally.fer()) / tally.frames as f64;
        deviations(self.fer() - other.fer(), variance(self) + variance(other))
    }
}

fn deviations(difference: f64, variance: f64) -> f64 {
    if difference == 0.0 { 0.0 } else { difference / variance.sqrt() }
}
