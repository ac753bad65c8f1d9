//! Phase-shift keying in Gaussian noise.

use std::f64::consts::{FRAC_PI_2, LN_2, PI, TAU};

use super::noise::expect_inputs;
use super::{Channel, ChannelError, Dmc};
use crate::algebra::Symbol;
use crate::metric::gray_label;
use crate::numeric::{integral, normal_density};
use crate::random::Random;

const MAX_PHASES: u32 = 4096;

/// Sends symbol j as the point at angle 2πj/q on the unit circle, and adds Gaussian noise to
/// both coordinates. As a [`Channel`] it delivers the noisy points.
///
/// # Examples
/// ```
/// let slips = fugou::channel::Psk::new(8, 10.0)?.slip_probabilities();
/// assert!((slips[1] + slips[7] - 0.0869701).abs() < 1e-7);
/// # Ok::<(), fugou::channel::ChannelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Psk {
    es_n0: f64,
    points: Vec<[f64; 2]>,
}

impl Psk {
    /// `q` phases at the symbol energy `es_n0`, which is a ratio and not in decibels. For a code
    /// of R bits a symbol, it is R · Eb/N0.
    ///
    /// # Errors
    /// Unless `q` is from 2 to 4096, and the ratio is from 10⁻²⁰ to 10²⁰.
    pub fn new(q: u32, es_n0: f64) -> Result<Self, ChannelError> {
        if !(2..=MAX_PHASES).contains(&q) {
            return Err(ChannelError::BadPhases(q));
        }
        if !(1e-20..=1e20).contains(&es_n0) {
            return Err(ChannelError::BadEnergy(es_n0));
        }
        Ok(Self { es_n0, points: (0..q).map(|symbol| phase_point(q, symbol)).collect() })
    }

    /// The number of phases.
    pub fn q(&self) -> u32 {
        self.points.len() as u32
    }

    /// For each j, the probability that the nearest phase is j steps past the one sent. Tiny
    /// probabilities keep their relative accuracy.
    pub fn slip_probabilities(&self) -> Vec<f64> {
        let q = self.points.len();
        let tails: Vec<_> =
            (0..=q / 2).map(|j| self.angle_tail((2 * j + 1) as f64 * PI / q as f64)).collect();
        let slip = |j: usize| match j.min(q - j) {
            0 => 1.0 - 2.0 * tails[0],
            steps if 2 * steps == q => 2.0 * tails[steps - 1],
            steps => (tails[steps - 1] - tails[steps]).max(0.0),
        };
        (0..q).map(slip).collect()
    }

    /// The probability that the noise turns the point anticlockwise by more than `angle`. Seen from
    /// the point sent, each direction meets that boundary once, and the noise must reach so far.
    fn angle_tail(&self, angle: f64) -> f64 {
        let (depth, end) = (self.es_n0 * libm::sin(angle).powi(2), PI - angle);
        let exponent = |direction: f64| depth / libm::sin(direction).powi(2);
        let peak = end.min(FRAC_PI_2);
        if peak < 1e-9 {
            return 0.0;
        }
        let scaled = |direction| libm::exp(exponent(peak) - exponent(direction));
        libm::exp(-exponent(peak)) * (integral(0.0, peak, scaled) + integral(peak, end, scaled))
            / TAU
    }

    /// The discrete channel that results from deciding on the nearest phase.
    pub fn decisions(&self) -> Dmc {
        let (slips, q) = (self.slip_probabilities(), self.points.len());
        let rows: Vec<Vec<_>> =
            (0..q).map(|x| (0..q).map(|y| slips[(y + q - x) % q]).collect()).collect();
        Dmc::new(&rows).expect("the slips are a distribution")
    }

    /// The capacity in bits a symbol, for a receiver that keeps the points themselves.
    pub fn soft_capacity(&self) -> f64 {
        let nodes = || {
            (-24..=24)
                .map(|i| f64::from(i) / 4.0)
                .map(|z| (z * self.sigma(), normal_density(z) / 4.0))
        };
        let doubt = |point: [f64; 2]| {
            let sent = self.log_likelihood(point, 0);
            libm::log(
                (0..self.points.len())
                    .map(|j| libm::exp(self.log_likelihood(point, j) - sent))
                    .sum(),
            )
        };
        let mean: f64 = nodes()
            .flat_map(|(x, a)| nodes().map(move |(y, b)| (x, y, a * b)))
            .map(|(x, y, weight)| weight * doubt([1.0 + x, y]))
            .sum();
        (libm::log2(self.q().into()) - mean / LN_2).max(0.0)
    }

    /// The same channel with a decision on each symbol.
    pub fn hard(&self) -> HardPsk {
        HardPsk(self.clone())
    }

    /// The same channel for bits, which are grouped and sent as the phases with those Gray labels.
    /// A last, short group is filled with random bits.
    ///
    /// # Errors
    /// Unless q is a power of 2.
    pub fn gray(&self) -> Result<GrayPsk, ChannelError> {
        if !self.q().is_power_of_two() {
            return Err(ChannelError::NeedsBits(self.q()));
        }
        Ok(GrayPsk(self.clone()))
    }

    fn sigma(&self) -> f64 {
        (0.5 / self.es_n0).sqrt()
    }

    fn log_likelihood(&self, [x, y]: [f64; 2], phase: usize) -> f64 {
        2.0 * self.es_n0 * (x * self.points[phase][0] + y * self.points[phase][1])
    }

    fn noisy(&self, phase: Symbol, random: &mut Random) -> [f64; 2] {
        let sigma = self.sigma();
        self.points[phase as usize].map(|coordinate| coordinate + sigma * random.gaussian())
    }

    fn nearest(&self, [x, y]: [f64; 2]) -> Symbol {
        let steps = (libm::atan2(y, x) / TAU * f64::from(self.q())).round() as i64;
        steps.rem_euclid(self.q().into()) as Symbol
    }

    /// The noisy point of each group of bits.
    fn send_bits(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<[f64; 2]>, ChannelError> {
        expect_inputs(2, word)?;
        let width = self.q().ilog2() as usize;
        let send = |group: &[Symbol]| {
            let bit = |i: usize| group.get(i).copied().unwrap_or_else(|| random.below(2) as Symbol);
            // Each bit of the phase is the sum of the label's bits down to it.
            let phase = (0..width).map(bit).fold(0, |phase, bit| phase << 1 | (phase & 1) ^ bit);
            self.noisy(phase, random)
        };
        Ok(word.chunks(width).map(send).collect())
    }

    fn label_bit(&self, phase: usize, i: u32) -> Symbol {
        gray_label(phase as Symbol) >> (self.q().ilog2() - 1 - i) & 1
    }
}

pub(crate) fn phase_point(q: u32, symbol: Symbol) -> [f64; 2] {
    let angle = TAU * f64::from(symbol) / f64::from(q);
    [libm::cos(angle), libm::sin(angle)]
}

impl Channel for Psk {
    type Output = [f64; 2];

    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<[f64; 2]>, ChannelError> {
        expect_inputs(self.q(), word)?;
        Ok(word.iter().map(|&symbol| self.noisy(symbol, random)).collect())
    }

    fn unknown(&self) -> Option<[f64; 2]> {
        Some([0.0; 2])
    }
}

/// Delivers the nearest phase. See [`Psk::hard`].
#[derive(Clone, Debug, PartialEq)]
pub struct HardPsk(Psk);

impl Channel for HardPsk {
    type Output = Option<Symbol>;

    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<Option<Symbol>>, ChannelError> {
        Ok(self
            .0
            .transmit(word, random)?
            .into_iter()
            .map(|point| Some(self.0.nearest(point)))
            .collect())
    }

    fn unknown(&self) -> Option<Option<Symbol>> {
        Some(None)
    }
}

/// Carries bits, and delivers the exact log-likelihood ratio of each. See [`Psk::gray`].
#[derive(Clone, Debug, PartialEq)]
pub struct GrayPsk(Psk);

impl GrayPsk {
    /// The same channel, delivering the bits of the nearest phase.
    pub fn hard(&self) -> HardGrayPsk {
        HardGrayPsk(self.0.clone())
    }
}

impl Channel for GrayPsk {
    type Output = f64;

    fn transmit(&self, word: &[Symbol], random: &mut Random) -> Result<Vec<f64>, ChannelError> {
        let (psk, mut ratios) = (&self.0, Vec::new());
        for point in psk.send_bits(word, random)? {
            let top = psk.log_likelihood(point, psk.nearest(point) as usize);
            let chances: Vec<_> = (0..psk.points.len())
                .map(|j| libm::exp(psk.log_likelihood(point, j) - top))
                .collect();
            for i in 0..psk.q().ilog2() {
                let mut sums = [0.0; 2];
                chances
                    .iter()
                    .enumerate()
                    .for_each(|(j, chance)| sums[psk.label_bit(j, i) as usize] += chance);
                ratios.push(libm::log(sums[0] / sums[1]));
            }
        }
        ratios.truncate(word.len());
        Ok(ratios)
    }

    fn unknown(&self) -> Option<f64> {
        Some(0.0)
    }
}

/// Carries bits, and delivers those of the nearest phase. See [`GrayPsk::hard`].
#[derive(Clone, Debug, PartialEq)]
pub struct HardGrayPsk(Psk);

impl Channel for HardGrayPsk {
    type Output = Option<Symbol>;

    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<Option<Symbol>>, ChannelError> {
        let psk = &self.0;
        let phases =
            psk.send_bits(word, random)?.into_iter().map(|point| psk.nearest(point) as usize);
        let bits = phases
            .flat_map(|phase| (0..psk.q().ilog2()).map(move |i| Some(psk.label_bit(phase, i))));
        Ok(bits.take(word.len()).collect())
    }

    fn unknown(&self) -> Option<Option<Symbol>> {
        Some(None)
    }
}
