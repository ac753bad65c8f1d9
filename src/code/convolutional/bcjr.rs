//! The forward-backward algorithm of Bahl, Cocke, Jelinek and Raviv, in logarithms.

use super::{Branch, ConvolutionalCode};
use crate::algebra::Symbol;
use crate::channel::Llr;
use crate::code::decode::{chosen, finite_ratios};
use crate::code::{Code, CodeError, Decoded, Decoder};

/// The most states, over all steps, whose forward values are kept.
const MAX_NODES: usize = 1 << 25;
/// Stands for the logarithm of 0, and keeps differences finite.
const NEVER: f64 = -1e300;

/// Finds the ratio of each bit given the whole word. As a decoder it takes each message bit's likelier
/// value, and encodes them.
///
/// # Examples
/// ```
/// use fugou::channel::Llr;
/// use fugou::code::{Bcjr, ConvolutionalCode, ConvolutionalEncoder, Termination};
///
/// // One bit is sent as 11 10 11, so its ratio is the sum of five.
/// let code = ConvolutionalCode::new(&ConvolutionalEncoder::new(&[0o7, 0o5])?, 1, Termination::Zero)?;
/// assert_eq!(Bcjr::new(&code)?.posteriors(&[Llr(1.0); 6], &[Llr(0.0)])?, [Llr(5.0)]);
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bcjr {
    code: ConvolutionalCode,
    pub(crate) is_exact: bool,
}

/// ln(eᵃ + eᵇ).
fn log_sum(a: f64, b: f64) -> f64 {
    let gap = (a - b).abs();
    larger(a, b) + if gap < 37.0 { libm::log1p(libm::exp(-gap)) } else { 0.0 }
}

fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl Bcjr {
    /// The exact algorithm, also called log-MAP. For a tail-biting code it runs once from each state.
    ///
    /// # Errors
    /// If the trellis has over 2²⁵ nodes, or is tail-biting and its states times its branches pass 2²⁸.
    pub fn new(code: &ConvolutionalCode) -> Result<Self, CodeError> {
        code.expect_few_starts("BCJR decoding")?;
        if code.k() * code.encoder().states() > MAX_NODES {
            let limit = "2^25 for k times the states".into();
            return Err(CodeError::TooLarge { job: "BCJR decoding of this code".into(), limit });
        }
        Ok(Self { code: code.clone(), is_exact: true })
    }

    /// Keeps only the largest term of each sum. The signs are then those of Viterbi's path, unless two paths tie.
    pub fn max_log(self) -> Self {
        Self { is_exact: false, ..self }
    }

    /// The ratio of each message bit, given the `received` word and independent `priors` for those bits.
    ///
    /// # Errors
    /// Unless there are n ratios and k priors, and none is NaN.
    pub fn posteriors(&self, received: &[Llr], priors: &[Llr]) -> Result<Vec<Llr>, CodeError> {
        let ratios = finite_ratios(self.code.n(), received)?;
        let found = self.of_inputs(&ratios, &finite_ratios(self.code.k(), priors)?);
        Ok(found.into_iter().map(Llr).collect())
    }

    pub(crate) fn of_inputs(&self, ratios: &[f64], priors: &[f64]) -> Vec<f64> {
        let mut found = self.ratios_of(ratios, priors, |branch| branch.input as usize);
        found.truncate(self.code.k());
        found
    }

    /// For each step, the ratio of the `bit` that its branch carries.
    fn ratios_of(
        &self,
        ratios: &[f64],
        priors: &[f64],
        bit: impl Fn(&Branch) -> usize,
    ) -> Vec<f64> {
        let mut sums = vec![[NEVER; 2]; self.code.steps()];
        for &start in &self.code.starts {
            match self.is_exact {
                true => self.add_paths(start, ratios, priors, &bit, log_sum, &mut sums),
                false => self.add_paths(start, ratios, priors, &bit, larger, &mut sums),
            }
        }
        sums.into_iter().map(|[zero, one]| zero - one).collect()
    }

    /// Adds the probability of each path from `start` to the sum for the value of its `bit`, at every step.
    fn add_paths(
        &self,
        start: usize,
        ratios: &[f64],
        priors: &[f64],
        bit: &impl Fn(&Branch) -> usize,
        plus: impl Fn(f64, f64) -> f64,
        sums: &mut [[f64; 2]],
    ) {
        let (states, branches) = (self.code.encoder().states(), self.code.encoder().branches());
        let (mut gammas, mut prices) = (vec![0.0; branches.len()], Vec::new());
        let mut alphas = vec![NEVER; (sums.len() + 1) * states];
        alphas[start] = 0.0;
        for step in 0..sums.len() {
            self.weigh_branches(step, ratios, priors, &mut prices, &mut gammas);
            let (alpha, next) = alphas[step * states..].split_at_mut(states);
            for ((next, pair), gamma) in
                next.iter_mut().zip(branches.chunks_exact(2)).zip(gammas.chunks_exact(2))
            {
                *next = plus(alpha[pair[0].from] + gamma[0], alpha[pair[1].from] + gamma[1]);
            }
        }
        let at_end = |end| if self.code.may_end(start, end) { 0.0 } else { NEVER };
        let mut beta = Vec::from_iter((0..states).map(at_end));
        for (step, sum) in sums.iter_mut().enumerate().rev() {
            self.weigh_branches(step, ratios, priors, &mut prices, &mut gammas);
            gammas.iter_mut().zip(branches).for_each(|(gamma, branch)| *gamma += beta[branch.to]);
            for (branch, onward) in branches.iter().zip(&gammas) {
                let whole = alphas[step * states + branch.from] + onward;
                sum[bit(branch)] = plus(sum[bit(branch)], whole);
            }
            for (state, beta) in beta.iter_mut().enumerate() {
                *beta = plus(gammas[state], gammas[state + states]);
            }
        }
    }

    /// The logarithm of each branch's probability, up to a constant of the step.
    fn weigh_branches(
        &self,
        step: usize,
        ratios: &[f64],
        priors: &[f64],
        prices: &mut Vec<f64>,
        gammas: &mut [f64],
    ) {
        let encoder = self.code.encoder();
        encoder.price_labels(&ratios[step * encoder.outputs()..][..encoder.outputs()], prices);
        let prior = priors.get(step).copied().unwrap_or(0.0);
        for (gamma, branch) in gammas.iter_mut().zip(encoder.branches()) {
            *gamma = -prices[branch.label] - prior * f64::from(branch.input);
        }
    }
}

impl Decoder<Llr> for Bcjr {
    fn decode(&self, received: &[Llr]) -> Result<Decoded, CodeError> {
        let found = self.of_inputs(&finite_ratios(self.code.n(), received)?, &[]);
        let message = Vec::from_iter(found.into_iter().map(|ratio| Symbol::from(ratio < 0.0)));
        Ok(chosen(received, self.code.encode(&message)?))
    }

    /// A bit that is the same in every codeword gets a huge ratio.
    fn soft_output(&self, received: &[Llr]) -> Result<Option<Vec<Llr>>, CodeError> {
        let (ratios, outputs) =
            (finite_ratios(self.code.n(), received)?, self.code.encoder().outputs());
        let of_output = |j: usize| self.ratios_of(&ratios, &[], |branch| branch.label >> j & 1);
        let found = Vec::from_iter((0..outputs).map(of_output));
        Ok(Some((0..ratios.len()).map(|i| Llr(found[i % outputs][i / outputs])).collect()))
    }
}
