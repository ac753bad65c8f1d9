//! The checks that the book's decoders pass, for a decoder of your own.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Decoded, Decoder};
use crate::algebra::{Symbol, patterns_of_weight};
use crate::code::{Code, CodeError, require};
use crate::metric::ball_size;
use crate::random::Random;

/// Every error pattern within the radius is tried if there are at most this many.
const EXHAUSTIVE: u32 = 100_000;
/// The random words for each check that is not exhaustive.
const SAMPLE: usize = 500;

/// What [`check_decoder`] found. It prints a line for each check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecoderReport {
    checks: Vec<(&'static str, Verdict)>,
}

/// The number of words that passed, or the first that did not.
type Verdict = Result<usize, String>;

impl DecoderReport {
    /// Whether every check passed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|(_, verdict)| verdict.is_ok())
    }
}

impl fmt::Display for DecoderReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.checks.iter().try_for_each(|(name, verdict)| match verdict {
            Ok(count) => writeln!(f, "passed: {name} ({count} words)"),
            Err(fault) => writeln!(f, "FAILED: {name}\n  {fault}"),
        })
    }
}

/// Checks a decoder that claims to correct any `radius` wrong symbols.
///
/// It must leave codewords alone; correct each error within the radius, on a random codeword; answer
/// heavier errors with a codeword or a failure; list the positions that it changed; and refuse a
/// malformed word with an error. Past 100 000 error patterns, 500 are drawn. A panic fails its check.
///
/// # Errors
/// If the radius is not less than the length, or the code cannot encode.
///
/// # Examples
/// ```
/// use fugou::code::{SyndromeDecoder, check_decoder, family};
///
/// let code = family::binary_golay();
/// let decoder = SyndromeDecoder::new(&code)?;
/// assert!(check_decoder(&code, &decoder, 3)?.passed());
/// assert!(!check_decoder(&code, &decoder, 4)?.passed());
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn check_decoder(
    code: &dyn Code,
    decoder: &dyn Decoder,
    radius: usize,
) -> Result<DecoderReport, CodeError> {
    let (q, n) = (code.q(), code.n());
    require(radius < n && q > 1, || {
        format!("the radius {radius} must be less than the length {n}, with two symbols or more")
    })?;
    let mut bench = Bench { code, decoder, random: Random::new(0) };
    let clean = bench.sample(|_| 0);
    let light: Box<dyn Iterator<Item = _>> = if ball_size(q, n, radius) <= EXHAUSTIVE.into() {
        Box::new((1..=radius).flat_map(move |weight| patterns_of_weight(q, n, weight)))
    } else {
        Box::new(bench.sample(|i| radius - i / 2 % radius.max(1) * (i % 2)))
    };
    let heavy = bench.sample(|i| radius + 1 + i / 2 % (n - radius) * (i % 2));
    let checks = vec![
        ("codewords are left alone", bench.send(clean, true)?),
        ("errors within the radius are corrected", bench.send(light, true)?),
        ("heavier errors give a codeword or a failure", bench.send(heavy, false)?),
        ("malformed words are refused", bench.malformed()),
    ];
    Ok(DecoderReport { checks })
}

struct Bench<'a> {
    code: &'a dyn Code,
    decoder: &'a dyn Decoder,
    random: Random,
}

impl Bench<'_> {
    /// Random error patterns, of which number i has the weight `weight(i)`.
    fn sample<W: Fn(usize) -> usize>(
        &self,
        weight: W,
    ) -> impl Iterator<Item = Vec<Symbol>> + use<W> {
        let (q, n, mut random) = (self.code.q(), self.code.n(), Random::new(1));
        (0..SAMPLE).map(move |i| {
            let mut error: Vec<_> = random.word(q - 1, weight(i)).iter().map(|e| e + 1).collect();
            error.resize(n, 0);
            random.shuffle(&mut error);
            error
        })
    }

    fn send(
        &mut self,
        errors: impl Iterator<Item = Vec<Symbol>>,
        must_correct: bool,
    ) -> Result<Verdict, CodeError> {
        let (q, mut count) = (self.code.q(), 0);
        for error in errors {
            let sent = self.code.encode(&self.random.word(q, self.code.k()))?;
            let add = |(&x, &e)| ((u64::from(x) + u64::from(e)) % u64::from(q)) as Symbol;
            let received: Vec<_> = sent.iter().zip(&error).map(add).collect();
            if let Err(fault) = self.judge(&received, must_correct.then_some(&sent)) {
                return Ok(Err(format!("sent {sent:?}\n  received {received:?}\n  {fault}")));
            }
            count += 1;
        }
        Ok(Ok(count))
    }

    fn judge(&self, received: &[Symbol], wanted: Option<&Vec<Symbol>>) -> Result<(), String> {
        let decoded =
            self.decode(received)?.map_err(|error| format!("it gave the error: {error}"))?;
        let is_codeword = |word: &Vec<Symbol>| {
            self.code.message(word).and_then(|u| self.code.encode(&u)).is_ok_and(|x| x == *word)
        };
        match &decoded {
            Decoded::Failed { .. } if wanted.is_none() => Ok(()),
            Decoded::Failed { reason, .. } => Err(format!("it gave up: {reason}")),
            Decoded::Corrected { codeword, .. } if wanted.is_some_and(|sent| sent != codeword) => {
                Err(format!("it answered {codeword:?}"))
            }
            Decoded::Corrected { codeword, .. }
                if codeword.len() != received.len() || !is_codeword(codeword) =>
            {
                Err(format!("it answered {codeword:?}, which is no codeword"))
            }
            Decoded::Corrected { codeword, changed }
                if decoded != Decoded::corrected(received, codeword.clone()) =>
            {
                Err(format!("it did not change exactly the positions {changed:?}"))
            }
            Decoded::Corrected { .. } => Ok(()),
        }
    }

    fn malformed(&self) -> Verdict {
        let (q, n) = (self.code.q(), self.code.n());
        let words = [Vec::new(), vec![0; n - 1], vec![0; n + 1], vec![q; n]];
        for word in &words {
            let fault = match self.decode(word) {
                Ok(Err(_)) => continue,
                Ok(Ok(_)) => "it gave no error".into(),
                Err(fault) => fault,
            };
            return Err(format!("received {word:?}\n  {fault}"));
        }
        Ok(words.len())
    }

    fn decode(&self, received: &[Symbol]) -> Result<Result<Decoded, CodeError>, String> {
        catch_unwind(AssertUnwindSafe(|| self.decoder.decode(received)))
            .or(Err("it panicked".into()))
    }
}
