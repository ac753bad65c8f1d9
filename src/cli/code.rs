//! `fugou code`.

use clap::{Args, ValueEnum};
use fugou::algebra::Matrix;
use fugou::code::{DistanceRange, LinearCode};
use fugou::format::write_alist;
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

/// Give a code's length, dimension, distance and weights
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou code golay:23,12 --weights
  fugou code bch:120,104,q=11
  fugou code ldpc:1008,3,6 --export alist
  fugou code my-generator.csv --generator --field 4 --format json")]
pub struct Describe {
    #[command(flatten)]
    code: CodeArguments,
    /// Count the codewords of each weight
    #[arg(long)]
    weights: bool,
    /// Print a matrix of the code instead
    #[arg(long, value_enum, conflicts_with = "weights")]
    export: Option<Export>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Describe {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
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
        let lines = || rows.iter().map(|row| spaced(row) + "\n").collect::<String>();
        match self.format {
            Format::Text => lines(),
            Format::Csv => lines().replace(' ', ","),
            Format::Json => format!("{}\n", json!(rows)),
        }
    }

    fn described(&self, named: &Named) -> anyhow::Result<String> {
        let (code, punctured) = (named.code(), named.code().punctured());
        let as_sent = |linear: LinearCode| {
            if punctured.is_empty() { Ok(linear) } else { linear.puncture(punctured) }
        };
        let weights =
            self.weights.then(|| as_sent(named.linear()?)?.weight_distribution()).transpose()?;
        let range = match &weights {
            Some(weights) => weights.minimum_distance().map(|d| DistanceRange { low: d, high: d }),
            None => (code.k() > 0).then(|| named.distance_range()).transpose()?,
        };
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
            text.extend(weights.nonzero().map(|(weight, count)| format!("A_{weight} = {count}\n")));
            let numbers = weights.counts().iter().map(|count| count.to_string().parse::<Number>());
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
