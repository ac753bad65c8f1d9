//! `fugou encode` and `fugou decode`.

use anyhow::{Context, bail};
use clap::{Args, ValueEnum};
use fugou::algebra::Symbol;
use fugou::code::{
    BoundedDistanceDecoder, CodeError, Decoded, Decoder, Failure, MinimumDistanceDecoder,
    SoftDecoder,
};
use fugou::format::{read_llrs, read_word};

use super::Finish;
use super::code::CodeArguments;
use super::family::Named;
use super::input::for_each_line;
use super::output::{print, spaced};

/// Read a message from each line of standard input, and print its codeword
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 1011 | fugou encode hamming:7,4
  fugou encode checks.csv --field 5 < messages.txt")]
pub struct Encode {
    #[command(flatten)]
    code: CodeArguments,
}

impl Encode {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let named = self.code.load()?;
        let code = named.code();
        for_each_line(|_, line| {
            let message: Option<Vec<_>> = read_word(line, code.field())?.into_iter().collect();
            let message = message.context("a message cannot hold the erasure ?")?;
            if !message.is_empty() {
                print(&(spaced(code.encode(&message)?) + "\n"))?;
            }
            Ok(())
        })?;
        Ok(Finish::Done)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum DecoderName {
    /// The family's own decoder, which corrects below half the distance
    Algebraic,
    /// Any code: corrects below half the distance, and fails beyond
    Bounded,
    /// Subtracts the coset leader, taking one of them on a tie
    Syndrome,
    /// The nearest or, with --llr, the likeliest codeword; fails on a tie
    Ml,
}

/// Read a received word from each line of standard input, and print its message or FAIL
#[derive(Args)]
#[command(after_help = "\
A ? is an erasure. The exit status is 1 if any word fails.

Examples:
  echo 1111010 | fugou decode hamming:7,4
  echo '1 0 ? 1 0 ? 0' | fugou decode hamming:7,4 --codeword
  echo '2.5 -0.3 1.9' | fugou decode parity:3,2 --llr")]
pub struct Decode {
    #[command(flatten)]
    code: CodeArguments,
    /// [default: algebraic for a family; syndrome for a file; ml with --llr]
    #[arg(long, value_enum, value_name = "NAME")]
    decoder: Option<DecoderName>,
    /// The input is log-likelihood ratios, positive for 0
    #[arg(long)]
    llr: bool,
    /// Print the codeword instead of the message
    #[arg(long)]
    codeword: bool,
}

/// Decodes one line, unless it is blank.
type LineDecoder = Box<dyn Fn(&str) -> anyhow::Result<Option<Decoded>>>;

impl Decode {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let named = self.code.load()?;
        let (code, name) = (named.code(), self.decoder_name(&named));
        let decode = self.line_decoder(&named, name)?;
        let mut failed = false;
        for_each_line(|number, line| {
            let word = match decode(line)? {
                None => return Ok(()),
                Some(Decoded::Corrected { codeword, .. }) => codeword,
                Some(Decoded::Failed { reason, .. }) => {
                    failed = true;
                    eprintln!("line {number}: {reason}");
                    return Ok(print("FAIL\n")?);
                }
            };
            Ok(print(&(spaced(if self.codeword { word } else { code.message(&word)? }) + "\n"))?)
        })?;
        Ok(Finish::failed_if(failed))
    }

    fn decoder_name(&self, named: &Named) -> DecoderName {
        self.decoder.unwrap_or(match named {
            _ if self.llr => DecoderName::Ml,
            Named::Matrix(_) => DecoderName::Syndrome,
            _ => DecoderName::Algebraic,
        })
    }

    fn line_decoder(&self, named: &Named, name: DecoderName) -> anyhow::Result<LineDecoder> {
        let (code, field, llr) = (named.code(), named.code().field().clone(), self.llr);
        anyhow::ensure!(!llr || field.order() == 2, "--llr needs a binary code");
        let hard: Box<dyn Decoder<Option<Symbol>>> = match (name, named) {
            (DecoderName::Ml, _) if llr => {
                let soft = SoftDecoder::new(code)?;
                return Ok(Box::new(move |line| decode_unless_blank(&soft, &read_llrs(line)?)));
            }
            (DecoderName::Algebraic, Named::Matrix(_)) => {
                bail!("a code from a file has no algebraic decoder: use syndrome, bounded or ml")
            }
            (DecoderName::Algebraic | DecoderName::Bounded, Named::ReedMuller(rm)) => {
                Box::new(rm.clone())
            }
            (DecoderName::Algebraic | DecoderName::Bounded, _) => {
                Box::new(BoundedDistanceDecoder::new(code)?)
            }
            (DecoderName::Syndrome, _) => Box::new(TakeLeader(MinimumDistanceDecoder::new(code)?)),
            (DecoderName::Ml, _) => Box::new(MinimumDistanceDecoder::new(code)?),
        };
        Ok(Box::new(move |line| {
            let sign = |ratio: f64| (ratio != 0.0).then_some(Symbol::from(ratio < 0.0));
            let word = if llr {
                read_llrs(line)?.into_iter().map(sign).collect()
            } else {
                read_word(line, &field)?
            };
            decode_unless_blank(&*hard, &word)
        }))
    }
}

fn decode_unless_blank<R>(decoder: &dyn Decoder<R>, word: &[R]) -> anyhow::Result<Option<Decoded>> {
    Ok((!word.is_empty()).then(|| decoder.decode(word)).transpose()?)
}

/// Syndrome decoding that also takes erasures. A tie among errors is settled, with a note; a tie
/// in a word with erasures is a failure.
struct TakeLeader(MinimumDistanceDecoder);

impl Decoder<Option<Symbol>> for TakeLeader {
    fn decode(&self, received: &[Option<Symbol>]) -> Result<Decoded, CodeError> {
        Ok(match self.0.decode(received)? {
            Decoded::Failed { guess, reason: Failure::Tie } if !received.contains(&None) => {
                eprintln!("note: {}; this is one of them", Failure::Tie);
                Decoded::corrected(received, guess)
            }
            answer => answer,
        })
    }
}
