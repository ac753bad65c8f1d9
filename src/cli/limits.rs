//! `fugou threshold` and `fugou bound`.

use anyhow::{Context, ensure};
use clap::{Args, ValueEnum};
use fugou::channel::{FiniteLength, Limit};
use fugou::code::Ensemble;
use serde_json::json;

use super::Finish;
use super::simulate::parse_rate;
use crate::files::output::{Format, print};

#[derive(Clone, Copy, ValueEnum)]
enum Noise {
    /// The threshold is an erasure probability
    Bec,
    /// The threshold is a crossover probability
    Bsc,
    /// The threshold is the standard deviation of the noise, for signals of amplitude 1
    Awgn,
}

/// Find the worst channel on which sum-product succeeds, for very long LDPC codes
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou threshold 3,6 --channel bec
  fugou threshold 2:0.3/3:0.28/8:0.42,6:0.23/7:0.77 --channel awgn")]
pub struct Threshold {
    /// The degrees of the variable nodes, and of the checks. Each is one degree, or shares of the edges
    #[arg(value_name = "LAMBDA,RHO")]
    degrees: String,
    #[arg(long, value_enum)]
    channel: Noise,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Threshold {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let sides = self.degrees.split_once(',');
        let (lambda, rho) =
            sides.context("give both sides with a comma between them, as in 3,6")?;
        let ensemble = Ensemble::new(lambda.parse()?, rho.parse()?);
        let rate = ensemble.design_rate();
        ensure!(
            rate > 1e-9,
            "the design rate is {rate:.4}; give the variable nodes first, and the checks a greater mean degree"
        );
        let threshold = match self.channel {
            Noise::Bec => ensemble.bec_threshold(),
            Noise::Bsc => ensemble.bsc_threshold(),
            Noise::Awgn => ensemble.awgn_threshold(),
        };
        let mut values = vec![("threshold", Some(threshold), 4), ("rate", Some(rate), 4)];
        if let Noise::Awgn = self.channel {
            let ebn0_db = -10.0 * libm::log10(2.0 * rate * threshold * threshold);
            values.push(("ebn0_db", Some(ebn0_db), 2));
        }
        print_values(&values, self.format)
    }
}

/// Find the Eb/N0, in dB, that the best binary code of a given size needs
#[derive(Args)]
#[command(after_help = "\
No code reaches the frame error rate below `converse`, and some code does at `achievable`.
`normal` is the normal approximation, which is an estimate. A limit that does not cross that rate
between -10 and 30 dB is `none`: with few checks, random codes repeat their words too often.

Examples:
  fugou bound 128,64 --channel awgn --fer 1e-4")]
pub struct Bound {
    /// The length, and the number of message bits
    #[arg(value_name = "N,K", value_parser = parse_sizes)]
    sizes: (usize, usize),
    /// BPSK in white Gaussian noise
    #[arg(long, value_parser = ["awgn"], default_value = "awgn")]
    channel: String,
    /// The frame error rate
    #[arg(long, value_name = "RATE", default_value = "1e-4", value_parser = parse_rate, allow_negative_numbers = true)]
    fer: f64,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Bound {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let size = FiniteLength::new(self.sizes.0, self.sizes.1)?;
        let limits = [
            ("normal", Limit::Normal),
            ("achievable", Limit::Achievable),
            ("converse", Limit::Converse),
        ];
        let needed = |(name, limit)| (name, size.ebn0_for(limit, self.fer).ok(), 2);
        print_values(&limits.map(needed), self.format)
    }
}

fn parse_sizes(text: &str) -> Result<(usize, usize), &'static str> {
    let sizes =
        text.split_once(',').and_then(|(n, k)| n.trim().parse().ok().zip(k.trim().parse().ok()));
    sizes.ok_or("write N,K, as in 128,64")
}

/// Each is a name, a number, and its decimals in text.
fn print_values(values: &[(&str, Option<f64>, usize)], format: Format) -> anyhow::Result<Finish> {
    let text = values.iter().map(|&(name, value, decimals)| match value {
        Some(value) => format!("{name} = {value:.decimals$}\n"),
        None => format!("{name} = none\n"),
    });
    let record = values.iter().map(|&(name, value, _)| (name, json!(value))).collect();
    print(&format.record(&record, text.collect()))?;
    Ok(Finish::Done)
}
