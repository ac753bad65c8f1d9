//! `fugou code`.

use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use fugou::algebra::{Field, Matrix, Symbol};
use fugou::code::{Code, CodeError, DistanceRange, weights_in};
use fugou::format::write_alist;
use fugou::metric::{Geometry, Hamming, Lee, Metric};
use num_bigint::BigUint;
use serde_json::{Number, json};

use super::Finish;
use super::named::{CodeArguments, Named};
use super::output::{Format, print, spaced};

#[derive(Clone, Copy, ValueEnum)]
enum Export {
    /// The check matrix of a binary code, in the alist format
    Alist,
    /// The generator matrix
    G,
    /// The check matrix
    H,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum MetricName {
    Hamming,
    Lee,
}

/// Give a code's length, dimension, distance and weights
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou code golay:23,12 --weights
  fugou code bch:120,104,q=11
  fugou code lee-ring:5,3,q=15 --metric lee
  fugou code preparata:19,11 --weights --covering-radius
  fugou code bch:31,11 --addresses
  fugou code ldpc:204,3,6 --time-limit 10
  fugou code ldpc:1008,3,6 --export alist
  fugou code my-generator.csv --generator --field 4 --format json")]
pub struct Describe {
    #[command(flatten)]
    code: CodeArguments,
    /// Count the codewords of each weight
    #[arg(long)]
    weights: bool,
    /// Search for the Hamming distance for up to so many seconds [default: a search of about one]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true, conflicts_with_all = ["export", "metric", "addresses", "weights"])]
    time_limit: Option<Duration>,
    /// Find the greatest Hamming distance from any word to the code
    #[arg(long, conflicts_with_all = ["export", "metric"])]
    covering_radius: bool,
    /// Measure separation: CODE is a file of addresses, or a bch code to take addresses from
    #[arg(long, conflicts_with_all = ["weights", "export", "metric", "covering_radius", "generator", "field"])]
    addresses: bool,
    /// The distance in which d and the weights are measured
    #[arg(long, value_enum, default_value = "hamming")]
    metric: MetricName,
    /// Print a matrix of the code instead
    #[arg(long, value_enum, conflicts_with = "weights")]
    export: Option<Export>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Describe {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        if self.addresses {
            print(&super::addresses::described(&self.code, self.format)?)?;
            return Ok(Finish::Done);
        }
        let named = self.code.load()?;
        if self.export.is_some() && !named.code().punctured().is_empty() {
            eprintln!("note: the matrix includes the punctured positions, and does not mark them");
        }
        print(&match (self.export, &named) {
            (None, _) => self.described(&named)?,
            (Some(Export::Alist), _) => write_alist(&named.sparse_check()?),
            (Some(Export::H), Named::Sparse(code)) => {
                self.exported(&code.check_matrix().to_dense()?)
            }
            (Some(Export::H), Named::Ring(code)) => self.exported_rows(code.code().check_rows()),
            (Some(Export::G), Named::Ring(_)) => {
                let code = named.code();
                anyhow::ensure!(
                    code.k() * code.n() <= MAX_ENTRIES,
                    "the generator is too large: the limit is 2^24 entries"
                );
                self.exported_rows(&unit_codewords(code)?)
            }
            (Some(Export::H), _) => self.exported(named.linear()?.check_matrix()),
            (Some(Export::G), _) => self.exported(named.linear()?.generator()),
        })?;
        Ok(Finish::Done)
    }

    fn exported(&self, matrix: &Matrix) -> String {
        let mut rows: Vec<_> = matrix.rows().collect();
        // A row of zeros keeps the length of a matrix that has no rows.
        if rows.is_empty() {
            rows.push(vec![0; matrix.column_count()]);
        }
        self.exported_rows(&rows)
    }

    fn exported_rows(&self, rows: &[Vec<Symbol>]) -> String {
        let lines = || rows.iter().map(|row| spaced(row) + "\n").collect::<String>();
        match self.format {
            Format::Text => lines(),
            Format::Csv => lines().replace(' ', ","),
            Format::Json => format!("{}\n", json!(rows)),
        }
    }

    /// The distance, unless the code has one word only, and the weights if they were asked for.
    fn measured(
        &self,
        named: &Named,
    ) -> anyhow::Result<(Option<DistanceRange>, Option<Vec<BigUint>>)> {
        let code = named.code();
        let is_lee = self.metric == MetricName::Lee && code.q() > 3;
        let weights = if is_lee || matches!(named, Named::Ring(_)) {
            let metric: &dyn Metric = if is_lee { &Lee(code.q()) } else { &Hamming(code.q()) };
            let is_cyclic_group =
                matches!(named, Named::Ring(_)) || Field::new(code.q())?.degree() == 1;
            anyhow::ensure!(
                is_cyclic_group,
                "the Lee metric needs a prime field or a ring, not GF({})",
                code.q()
            );
            match Geometry::new(metric)
                .map_err(CodeError::from)
                .and_then(|geometry| weights_in(&geometry, code))
            {
                Ok(counts) => counts.into_iter().map(BigUint::from).collect(),
                Err(error) if self.weights => return Err(error.into()),
                Err(_) => return Ok((unlisted_range(named, metric, is_lee)?, None)),
            }
        } else if self.weights {
            named.weights()?
        } else {
            return Ok(((code.k() > 0).then(|| self.distance_range(named)).transpose()?, None));
        };
        let d = (1..weights.len()).find(|&weight| weights[weight] != BigUint::ZERO);
        Ok((d.map(|d| DistanceRange { low: d, high: d }), self.weights.then_some(weights)))
    }

    fn distance_range(&self, named: &Named) -> Result<DistanceRange, CodeError> {
        let (start, quick) = (Instant::now(), named.distance_range()?);
        let Some(limit) = self.time_limit.filter(|_| quick.exact().is_none()) else {
            return Ok(quick);
        };
        let found = named.sent_linear()?.distance_within(limit.saturating_sub(start.elapsed()))?;
        Ok(DistanceRange { low: quick.low.max(found.low), high: quick.high.min(found.high) })
    }

    fn described(&self, named: &Named) -> anyhow::Result<String> {
        let (code, punctured) = (named.code(), named.code().punctured());
        let (range, weights) = self.measured(named)?;
        let (q, n, k) = (code.q(), code.n() - punctured.len(), code.k());
        let mut text = format!("q = {q}\nn = {n}\nk = {k}\n");
        text += &match range {
            Some(DistanceRange { low, high }) if low == high => format!("d = {low}\n"),
            Some(DistanceRange { low, high }) => {
                format!("d = unknown\nd_low = {low}\nd_high = {high}\n")
            }
            None => "d = none: the only codeword is zero\n".into(),
        };
        let mut counts = None;
        if let Some(weights) = &weights {
            let present = weights.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
            text.extend(present.map(|(weight, count)| format!("A_{weight} = {count}\n")));
            let numbers = weights.iter().map(|count| count.to_string().parse::<Number>());
            counts = Some(numbers.collect::<Result<Vec<_>, _>>()?);
        }
        let mut record = json!({
            "q": q, "n": n, "k": k,
            "d": range.and_then(DistanceRange::exact),
            "d_low": range.map(|range| range.low),
            "d_high": range.map(|range| range.high),
            "weights": counts,
        });
        if !punctured.is_empty() {
            text +=
                &format!("punctured = {} more positions, which are not sent\n", punctured.len());
            record["punctured"] = json!(punctured.len());
        }
        if self.covering_radius {
            let radius = named.covering_radius()?;
            text += &format!("covering_radius = {radius}\n");
            record["covering_radius"] = json!(radius);
        }
        if let Named::Bch(code) = named {
            let (designed, generator) =
                (code.designed_distance(), code.cyclic().generator_polynomial());
            text += &format!("designed_distance = {designed}\ngenerator = {generator}\n");
            (record["designed_distance"], record["generator"]) =
                (json!(designed), json!(generator.coefficients()));
        }
        Ok(self.format.record(&record, text))
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("give a number of seconds, such as 10 or 0.5")
}

const MAX_ENTRIES: usize = 1 << 24;

/// The codewords of the messages that have a single 1, or as many as fit in [`MAX_ENTRIES`].
fn unit_codewords(code: &dyn Code) -> Result<Vec<Vec<Symbol>>, CodeError> {
    let unit = |one: usize| (0..code.k()).map(|i| Symbol::from(i == one)).collect::<Vec<_>>();
    (0..code.k().min(MAX_ENTRIES / code.n().max(1))).map(|one| code.encode(&unit(one))).collect()
}

/// For a code too large to list: what its design proves, and its lightest generator row.
fn unlisted_range(
    named: &Named,
    metric: &dyn Metric,
    is_lee: bool,
) -> anyhow::Result<Option<DistanceRange>> {
    if let (&Named::AlphaXi(_, distance), true) = (named, is_lee) {
        return Ok(Some(DistanceRange { low: distance, high: distance }));
    }
    let weight = |word: Vec<Symbol>| {
        word.into_iter().filter_map(|symbol| metric.distance(symbol, 0)).sum::<u32>() as usize
    };
    let high = unit_codewords(named.code())?.into_iter().map(weight).min();
    let designed = named.designed_lee_distance().filter(|_| is_lee).unwrap_or(1);
    let low = named.distance_range().map_or(1, |hamming| hamming.low).max(designed);
    Ok(high.map(|high| DistanceRange { low, high }))
}
