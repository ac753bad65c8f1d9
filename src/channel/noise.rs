//! Channels that can be simulated.

use std::hint::select_unpredictable;

use fearless_simd::dispatch;

use super::entropy::entropy_of;
use super::{ChannelError, Dmc, Llr, Untyped, probability};
use crate::algebra::{Symbol, first_outside};
use crate::numeric::normal_tail;
use crate::random::Random;
use crate::simd::level;

/// Anything that damages a word at random. Implement it to simulate a channel of your own.
pub trait Channel {
    /// What arrives at one position.
    type Output: Clone;

    /// Sends one word, and returns one output for each of its symbols.
    ///
    /// # Errors
    /// If a symbol is not an input of the channel.
    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<Self::Output>, ChannelError>;

    /// The output that says nothing, which stands in for a punctured position, if there is one.
    fn unknown(&self) -> Option<Self::Output> {
        None
    }
}

impl Channel for Dmc {
    type Output = Symbol;

    fn transmit(&self, word: &[Symbol], random: &mut Random) -> Result<Vec<Symbol>, ChannelError> {
        expect_inputs(self.inputs() as u32, word)?;
        Ok(word
            .iter()
            .map(|&x| random.weighted(&self.transitions()[x as usize]) as Symbol)
            .collect())
    }
}

pub(crate) fn expect_inputs(inputs: u32, word: &[Symbol]) -> Result<(), ChannelError> {
    first_outside(inputs, word).map_or(Ok(()), |symbol| Err(ChannelError::NoSuchInput(symbol)))
}

/// A memoryless channel for bits. As a [`Channel`] it delivers log-likelihood ratios.
///
/// # Examples
/// ```
/// let channel = fugou::channel::BitChannel::awgn(4.0, 4.0 / 7.0)?;
/// assert!((channel.bit_error_rate() - 0.04510).abs() < 1e-5);
/// # Ok::<(), fugou::channel::ChannelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BitChannel {
    noise: Noise,
    /// The size of the ratio for a doubtful output; on the Gaussian channel, per unit received.
    reliability: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Noise {
    Flip(f64),
    Erase(f64),
    Lose(f64),
    Gaussian { sigma: f64 },
}

impl BitChannel {
    /// The binary symmetric channel.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn bsc(f: f64) -> Result<Self, ChannelError> {
        Ok(Self {
            noise: Noise::Flip(probability(f)?),
            reliability: libm::log((1.0 - f) / f.abs()),
        })
    }

    /// The binary erasure channel.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn bec(f: f64) -> Result<Self, ChannelError> {
        Ok(Self { noise: Noise::Erase(probability(f)?), reliability: f64::INFINITY })
    }

    /// The Z channel.
    ///
    /// # Errors
    /// If `f` is not a probability.
    pub fn z(f: f64) -> Result<Self, ChannelError> {
        Ok(Self { noise: Noise::Lose(probability(f)?), reliability: -libm::log(f) })
    }

    /// Sends 0 as +1 and 1 as −1, and adds Gaussian noise of variance 1 / (2 · rate · Eb/N0).
    /// `rate` is the number of message bits for each bit sent.
    ///
    /// # Errors
    /// Unless `ebn0_db` is from −100 to 100, and `rate` is positive.
    pub fn awgn(ebn0_db: f64, rate: f64) -> Result<Self, ChannelError> {
        if !(-100.0..=100.0).contains(&ebn0_db) {
            return Err(ChannelError::BadDecibels(ebn0_db));
        }
        if !rate.is_normal() || rate < 0.0 {
            return Err(ChannelError::BadRate(rate));
        }
        let variance = 0.5 / (rate * libm::exp10(ebn0_db / 10.0));
        Ok(Self { noise: Noise::Gaussian { sigma: variance.sqrt() }, reliability: 2.0 / variance })
    }

    /// The probability that a uniform bit arrives wrong or erased, after a hard decision.
    pub fn bit_error_rate(&self) -> f64 {
        match self.noise {
            Noise::Flip(f) | Noise::Erase(f) => f,
            Noise::Lose(f) => f / 2.0,
            Noise::Gaussian { sigma } => normal_tail(1.0 / sigma),
        }
    }

    /// The mutual information of a uniform input, in bits. Except on the Z channel, this is the
    /// capacity.
    pub fn uniform_information(&self) -> f64 {
        let entropy = |p: f64| entropy_of(&[p, 1.0 - p]);
        match self.noise {
            Noise::Flip(f) => 1.0 - entropy(f),
            Noise::Erase(f) => 1.0 - f,
            Noise::Lose(f) => entropy((1.0 - f) / 2.0) - entropy(f) / 2.0,
            // The mean doubt about the bit, by the trapezoid rule over the noise.
            Noise::Gaussian { sigma } => {
                let doubt =
                    |z: f64| entropy(1.0 / (1.0 + libm::exp(self.ratio(1.0 + sigma * z).abs())));
                let nodes =
                    (-500..=500).map(|i| f64::from(i) / 50.0).map(|z| (z, libm::exp(-z * z / 2.0)));
                1.0 - nodes.clone().map(|(z, weight)| weight * doubt(z)).sum::<f64>()
                    / nodes.map(|(_, weight)| weight).sum::<f64>()
            }
        }
    }

    /// The same channel for `q` symbols, with a hard decision on each.
    ///
    /// If q = 2^m, a symbol crosses as its m bits, and is erased if any of them is. For other q,
    /// the symmetric and erasure channels act on whole symbols.
    ///
    /// # Errors
    /// If `q` is not a power of 2 and the channel needs bits.
    pub fn hard(self, q: u32) -> Result<HardChannel, ChannelError> {
        let takes_symbols = matches!(self.noise, Noise::Flip(_) | Noise::Erase(_));
        if q < 2 || !(q.is_power_of_two() || takes_symbols) {
            return Err(ChannelError::NeedsBits(q));
        }
        let chance = if let Noise::Lose(f) = self.noise { f } else { self.bit_error_rate() };
        Ok(HardChannel { bits: self, q, chance, mean_gap: -1.0 / libm::log1p(-chance.abs()) })
    }

    /// As [`BitChannel::hard`], but delivering the likelihood of each symbol.
    ///
    /// # Errors
    /// As [`BitChannel::hard`].
    pub fn likelihoods(self, q: u32) -> Result<LikelihoodChannel, ChannelError> {
        self.hard(q).map(LikelihoodChannel)
    }

    /// The signal that arrives: positive for 0, negative for 1, and zero for an erasure.
    #[inline]
    fn signal(&self, bit: Symbol, random: &mut Random) -> f64 {
        let sent = 1.0 - 2.0 * f64::from(bit);
        match self.noise {
            Noise::Gaussian { sigma } => sent + sigma * random.gaussian(),
            Noise::Flip(f) | Noise::Erase(f) | Noise::Lose(f) if random.uniform() < f => {
                self.damaged(sent)
            }
            _ => sent,
        }
    }

    /// What a flip, an erasure or a loss makes of a signal.
    #[inline]
    fn damaged(&self, sent: f64) -> f64 {
        match self.noise {
            Noise::Erase(_) => 0.0,
            Noise::Lose(_) => 1.0,
            Noise::Flip(_) | Noise::Gaussian { .. } => -sent,
        }
    }

    #[inline]
    fn ratio(&self, signal: f64) -> f64 {
        match self.noise {
            Noise::Lose(_) if signal < 0.0 => f64::NEG_INFINITY,
            _ if signal == 0.0 => 0.0,
            _ => signal * self.reliability,
        }
    }
}

#[inline(always)]
fn gaussian_ratios(word: &[Symbol], normals: &[f32], sigma: f64, reliability: f64) -> Vec<f64> {
    let ratio = |(&bit, &z): (&Symbol, &f32)| {
        (f64::from(1_i32.wrapping_sub((bit << 1) as i32)) + sigma * f64::from(z)) * reliability
    };
    word.iter().zip(normals).map(ratio).collect()
}

impl Untyped for BitChannel {
    type Value = Llr;
}

impl Channel for BitChannel {
    type Output = f64;

    fn transmit(&self, word: &[Symbol], random: &mut Random) -> Result<Vec<f64>, ChannelError> {
        expect_inputs(2, word)?;
        let reliability = self.reliability;
        let chance = match self.noise {
            Noise::Flip(f) | Noise::Erase(f) | Noise::Lose(f) => f,
            Noise::Gaussian { sigma } => {
                let normals = random.normals(word.len());
                return Ok(
                    dispatch!(level(), _ => gaussian_ratios(word, &normals, sigma, reliability)),
                );
            }
        };
        let signals = [1.0, -1.0, self.damaged(1.0), self.damaged(-1.0)];
        let ratios = signals.map(|signal| self.ratio(signal));
        let mut received = random.uniforms(word.len());
        // In vectors there is no branch, which could not be predicted.
        dispatch!(level(), _ => {
            let (chance, ratios) = (chance, ratios);
            for (draw, &bit) in received.iter_mut().zip(word) {
                let sound = select_unpredictable(bit == 0, ratios[0], ratios[1]);
                let hit = select_unpredictable(bit == 0, ratios[2], ratios[3]);
                *draw = select_unpredictable(*draw < chance, hit, sound);
            }
        });
        Ok(received)
    }

    fn unknown(&self) -> Option<f64> {
        Some(0.0)
    }
}

/// Delivers symbols, with `None` for an erasure. See [`BitChannel::hard`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HardChannel {
    bits: BitChannel,
    q: u32,
    /// The chance that noise hits a bit, or a symbol that is not made of bits. After a hard decision,
    /// Gaussian noise is no more than that.
    chance: f64,
    /// An exponential variable with this mean, rounded down, is the number of misses before a hit.
    mean_gap: f64,
}

impl HardChannel {
    /// The first place from `from` on that noise hits, if it is before `end`.
    #[inline]
    fn next_hit(&self, from: usize, end: usize, random: &mut Random) -> Option<usize> {
        /// Above this chance, a draw for each place is cheaper than a logarithm for each hit.
        const RARE: f64 = 0.1;
        if self.chance > RARE {
            return (from..end).find(|_| random.uniform() < self.chance);
        }
        let misses = random.exponential() * self.mean_gap;
        (misses < (end - from) as f64).then(|| from + misses as usize)
    }

    fn damaged(&self, symbol: Symbol, bit: usize, random: &mut Random) -> Option<Symbol> {
        match self.bits.noise {
            Noise::Erase(_) => None,
            Noise::Lose(_) => Some(symbol & !(1 << bit)),
            _ if self.q.is_power_of_two() => Some(symbol ^ 1 << bit),
            _ => {
                let q = self.q as usize;
                Some(((symbol as usize + 1 + random.below(q - 1)) % q) as Symbol)
            }
        }
    }

    fn receive(&self, word: &[Symbol], random: &mut Random) -> Vec<Option<Symbol>> {
        let width = if self.q.is_power_of_two() { self.q.ilog2() as usize } else { 1 };
        let (mut received, mut from) =
            (dispatch!(level(), _ => word.iter().copied().map(Some).collect::<Vec<_>>()), 0);
        while let Some(place) = self.next_hit(from, word.len() * width, random) {
            let symbol = &mut received[place / width];
            *symbol = symbol.and_then(|symbol| self.damaged(symbol, place % width, random));
            from = place + 1;
        }
        received
    }
}

impl Channel for HardChannel {
    type Output = Option<Symbol>;

    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<Option<Symbol>>, ChannelError> {
        expect_inputs(self.q, word)?;
        Ok(self.receive(word, random))
    }

    fn unknown(&self) -> Option<Option<Symbol>> {
        Some(None)
    }
}

/// Delivers, for each position, numbers in proportion to P(y | x) for every symbol x. See
/// [`BitChannel::likelihoods`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LikelihoodChannel(HardChannel);

impl LikelihoodChannel {
    fn receive(&self, symbol: Symbol, random: &mut Random) -> Vec<f64> {
        let HardChannel { bits, q, .. } = self.0;
        if !q.is_power_of_two() {
            let (seen, f) = (self.0.receive(&[symbol], random)[0], bits.bit_error_rate());
            let likelihood = |x| match (seen, bits.noise) {
                (None, _) => 1.0,
                (Some(y), Noise::Flip(_)) => {
                    if x == y {
                        1.0 - f
                    } else {
                        f / f64::from(q - 1)
                    }
                }
                (Some(y), _) => f64::from(x == y),
            };
            return (0..q).map(likelihood).collect();
        }
        (0..q.ilog2()).fold(vec![1.0], |lower, place| {
            let ratio = bits.ratio(bits.signal(symbol >> place & 1, random));
            let chances = [-ratio, ratio].map(|against| 1.0 / (1.0 + libm::exp(against)));
            chances.iter().flat_map(|chance| lower.iter().map(move |p| p * chance)).collect()
        })
    }
}

impl Channel for LikelihoodChannel {
    type Output = Vec<f64>;

    fn transmit(
        &self,
        word: &[Symbol],
        random: &mut Random,
    ) -> Result<Vec<Vec<f64>>, ChannelError> {
        expect_inputs(self.0.q, word)?;
        Ok(word.iter().map(|&symbol| self.receive(symbol, random)).collect())
    }

    fn unknown(&self) -> Option<Vec<f64>> {
        Some(vec![1.0; self.0.q as usize])
    }
}
