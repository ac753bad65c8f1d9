//! Choosing a decoder.

use anyhow::{bail, ensure};
use clap::{Args, ValueEnum};
use fugou::algebra::Symbol;
use fugou::code::{
    BchDecoder, BeliefPropagation, BoundedDistanceDecoder, CodeError, Decoded, Decoder,
    MinimumDistanceDecoder, Rule, Schedule, SoftDecoder, SymbolSumProduct, SyndromeDecoder,
    WordList,
};
use fugou::signal::SignalSet;

use super::named::Named;

/// The default is syndrome decoding up to this many check bits.
const TABLE_BITS: f64 = 20.0;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum DecoderName {
    /// The family's own decoder, which corrects below half the designed distance
    Algebraic,
    /// Any small code: corrects below half the distance, and fails beyond
    Bounded,
    /// Subtracts the coset leader, taking one of them on a tie
    Syndrome,
    /// The likeliest codeword; fails on a tie
    Ml,
    /// Message passing with the exact rule
    SumProduct,
    /// Message passing with the scaled minimum
    MinSum,
    /// Successive cancellation, for a polar code
    Cancellation,
    /// On the queue: forward-backward, iterated with sum-product
    Joint,
    /// On the queue: sum-product that ignores the memory
    Memoryless,
    /// On the queue: sum-product that trusts its guesses at the earlier symbols
    Feedback,
    /// On the queue, for a small code: the most probable value of each symbol
    SymbolMap,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ScheduleName {
    Flooding,
    Layered,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Precision {
    Float,
    Fixed,
}

#[derive(Args)]
pub struct DecoderArguments {
    /// [default: a family's algebraic decoder (ml for alpha-xi), else syndrome up to 20 check bits, else sum-product; on the queue, joint]
    #[arg(long, value_enum, value_name = "NAME")]
    pub decoder: Option<DecoderName>,
    /// The order of message passing [default: flooding]
    #[arg(long, value_enum)]
    schedule: Option<ScheduleName>,
    /// The most iterations of message passing [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    iterations: Option<u32>,
    /// The factor of min-sum [default: 0.75]
    #[arg(long, allow_negative_numbers = true)]
    scale: Option<f64>,
    /// The numbers of min-sum; fixed means 16-bit integers, which are faster [default: float]
    #[arg(long, value_enum)]
    precision: Option<Precision>,
}

/// A decoder, by what it wants to receive.
pub enum Chosen {
    Hard(Box<dyn Decoder<Option<Symbol>> + Sync>),
    Soft(Box<dyn Decoder<f64> + Sync>),
    Symbols(SymbolSumProduct),
    Points(SignalSet),
}

impl DecoderArguments {
    pub fn name(&self, named: &Named) -> DecoderName {
        let code = named.code();
        let check_bits = (code.n() - code.k()) as f64 * f64::from(code.q()).log2();
        self.decoder.unwrap_or(match named {
            Named::Matrix(_) | Named::Sparse(_) => {
                let fits = check_bits <= TABLE_BITS && named.linear().is_ok();
                if fits { DecoderName::Syndrome } else { DecoderName::SumProduct }
            }
            Named::AlphaXi(..) => DecoderName::Ml,
            Named::Polar(_) => DecoderName::Cancellation,
            _ => DecoderName::Algebraic,
        })
    }

    /// The settings that the decoder `name` depends on.
    pub fn settings(&self, name: DecoderName) -> Vec<(&'static str, String)> {
        let mut settings = vec![("decoder", value_name(name))];
        if matches!(name, DecoderName::SumProduct | DecoderName::MinSum) {
            settings
                .push(("schedule", value_name(self.schedule.unwrap_or(ScheduleName::Flooding))));
        }
        if matches!(
            name,
            DecoderName::SumProduct
                | DecoderName::MinSum
                | DecoderName::Joint
                | DecoderName::Memoryless
                | DecoderName::Feedback
        ) {
            settings.push(("iterations", self.most_iterations().to_string()));
        }
        if name == DecoderName::MinSum {
            settings.push(("scale", self.min_sum_scale().to_string()));
            settings.push(("precision", value_name(self.precision.unwrap_or(Precision::Float))));
        }
        settings
    }

    pub fn note_unused(&self, name: DecoderName) {
        let given = [
            ("schedule", self.schedule.is_some()),
            ("iterations", self.iterations.is_some()),
            ("scale", self.scale.is_some()),
            ("precision", self.precision == Some(Precision::Fixed)),
        ];
        for (option, is_given) in given {
            if is_given && self.settings(name).iter().all(|(used, _)| *used != option) {
                eprintln!("note: --{option} has no effect on the {} decoder", value_name(name));
            }
        }
    }

    pub fn most_iterations(&self) -> u32 {
        self.iterations.unwrap_or(100)
    }

    fn min_sum_scale(&self) -> f64 {
        self.scale.unwrap_or(0.75)
    }

    /// `needs_ratios` says that the likeliest codeword need not be the nearest.
    pub fn build(
        &self,
        named: &Named,
        name: DecoderName,
        needs_ratios: bool,
    ) -> anyhow::Result<Chosen> {
        use DecoderName::*;
        Ok(match (name, named) {
            (Joint | Memoryless | Feedback | SymbolMap, _) => {
                bail!("the {} decoder needs simulate --channel queue", value_name(name))
            }
            (Cancellation, Named::Polar(code)) => Chosen::Soft(Box::new(code.clone())),
            (Cancellation, _) | (_, Named::Polar(_)) => {
                bail!("cancellation is the decoder of polar codes, and their only one")
            }
            (Algebraic, Named::Matrix(_) | Named::Sparse(_)) => {
                bail!(
                    "this code has no algebraic decoder: use syndrome, bounded, ml, sum-product or min-sum"
                )
            }
            (Algebraic, Named::Lee(code)) => Chosen::Hard(Box::new(WithoutErasures(code.clone()))),
            (Algebraic, Named::Ring(code)) => Chosen::Hard(Box::new(WithoutErasures(code.clone()))),
            (Algebraic, Named::Tensor(code)) => {
                Chosen::Hard(Box::new(WithoutErasures(code.clone())))
            }
            (Algebraic | Bounded, Named::Preparata(code)) => Chosen::Hard(Box::new(code.clone())),
            (Algebraic, Named::Lengthened(code)) => Chosen::Hard(Box::new(code.clone())),
            (Ml, Named::Preparata(code)) if needs_ratios => {
                Chosen::Soft(Box::new(WordList::new(code)?))
            }
            (Ml, Named::Preparata(code)) => Chosen::Hard(Box::new(WordList::new(code)?)),
            (Ml, _) if needs_ratios && named.code().q() > 2 => {
                Chosen::Points(SignalSet::from_code(&named.linear()?)?)
            }
            (Algebraic, Named::Bch(code)) => Chosen::Hard(Box::new(BchDecoder::new(code))),
            (Algebraic | Bounded, Named::ReedMuller(rm)) => Chosen::Hard(Box::new(rm.clone())),
            (Algebraic | Bounded, _) => {
                Chosen::Hard(Box::new(BoundedDistanceDecoder::new(&named.linear()?)?))
            }
            (Syndrome, _) => Chosen::Hard(Box::new(SyndromeDecoder::new(&named.linear()?)?)),
            (Ml, _) if needs_ratios => Chosen::Soft(Box::new(SoftDecoder::new(&named.linear()?)?)),
            (Ml, _) => Chosen::Hard(Box::new(MinimumDistanceDecoder::new(&named.linear()?)?)),
            (SumProduct | MinSum, _) => self.iterative(named, name == MinSum)?,
        })
    }

    fn iterative(&self, named: &Named, is_min_sum: bool) -> anyhow::Result<Chosen> {
        let is_layered = self.schedule == Some(ScheduleName::Layered);
        if named.code().q() > 2 {
            ensure!(
                !is_min_sum && !is_layered,
                "min-sum and the layered schedule need a binary code"
            );
            let check = named.linear()?.check_matrix().clone();
            return Ok(Chosen::Symbols(
                SymbolSumProduct::over_field(&check)?.iterations(self.most_iterations()),
            ));
        }
        let decoder = BeliefPropagation::new(&named.sparse_check()?)
            .rule(match self.precision {
                _ if !is_min_sum => Rule::SumProduct,
                Some(Precision::Fixed) => Rule::FixedMinSum { scale: self.min_sum_scale() },
                _ => Rule::MinSum { scale: self.min_sum_scale() },
            })?
            .schedule(if is_layered { Schedule::Layered } else { Schedule::Flooding })
            .iterations(self.most_iterations());
        Ok(Chosen::Soft(Box::new(decoder)))
    }
}

/// A decoder that has no use for erasures, and refuses them.
struct WithoutErasures<D>(D);

impl<D: Decoder> Decoder<Option<Symbol>> for WithoutErasures<D> {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        let word: Option<Vec<_>> = received.iter().copied().collect();
        self.0.decode(
            &word
                .ok_or_else(|| CodeError::BadParameters("this decoder takes no erasures".into()))?,
        )
    }
}

/// The word by which the command line knows a choice.
pub fn value_name(choice: impl ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
