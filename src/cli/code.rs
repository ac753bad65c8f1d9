//! Naming a code on the command line, and `fugou code`.

use std::path::Path;

use anyhow::{Context, bail, ensure};
use clap::{Args, ValueEnum};
use fugou::algebra::Field;
use fugou::code::{DistanceRange, LinearCode};
use fugou::format::read_matrix;
use serde_json::{Number, json};

use super::Finish;
use super::family::{self, FAMILIES, Named};
use super::input::read_table;
use super::output::{Format, print};

#[derive(Args)]
pub struct CodeArguments {
    /// A file with a check matrix, or FAMILY:n,k[,q=Q] with one of the families repetition,
    /// parity, hamming, golay and rm
    code: String,
    /// The file holds a generator matrix
    #[arg(long)]
    generator: bool,
    /// The order of the field [default: 2]
    #[arg(long, value_name = "Q")]
    field: Option<u32>,
}

impl CodeArguments {
    pub fn load(&self) -> anyhow::Result<Named> {
        if Path::new(&self.code).exists() {
            let field = Field::new(self.field.unwrap_or(2))?;
            let matrix = read_table(&self.code, |text| read_matrix(text, &field))?;
            let build =
                if self.generator { LinearCode::from_generator } else { LinearCode::from_check };
            return Ok(Named::Matrix(build(&matrix).with_context(|| self.code.clone())?));
        }
        let (name, parameters) = self.code.split_once(':').unwrap_or((&self.code, ""));
        let name = name.to_lowercase();
        if !FAMILIES.contains(&name.as_str()) {
            bail!(
                "{:?} is neither a file nor one of the families {}",
                self.code,
                FAMILIES.join(", ")
            );
        }
        ensure!(!self.generator, "--generator describes a file, but {} is a family", self.code);
        family::build(&name, parameters, self.field)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Export {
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
  fugou code hamming:13,10,q=3 --export g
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
        print(&match self.export {
            Some(export) => self.exported(named.code(), export),
            None => self.described(named.code())?,
        })?;
        Ok(Finish::Done)
    }

    fn exported(&self, code: &LinearCode, export: Export) -> String {
        let mut rows: Vec<_> = match export {
            Export::G => code.generator().rows().collect(),
            Export::H => code.check_matrix().rows().collect(),
        };
        // A row of zeros keeps the length of a matrix that has no rows.
        if rows.is_empty() {
            rows.push(vec![0; code.n()]);
        }
        let lines = || rows.iter().map(|row| super::output::spaced(row) + "\n").collect::<String>();
        match self.format {
            Format::Text => lines(),
            Format::Csv => lines().replace(' ', ","),
            Format::Json => format!("{}\n", json!(rows)),
        }
    }

    fn described(&self, code: &LinearCode) -> anyhow::Result<String> {
        let weights = self.weights.then(|| code.weight_distribution()).transpose()?;
        let range = match &weights {
            Some(weights) => weights.minimum_distance().map(|d| DistanceRange { low: d, high: d }),
            None => (code.k() > 0).then(|| code.distance_range()).transpose()?,
        };
        let (q, n, k) = (code.field().order(), code.n(), code.k());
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
        let record = json!({
            "q": q, "n": n, "k": k,
            "d": range.and_then(DistanceRange::exact),
            "d_low": range.map(|range| range.low),
            "d_high": range.map(|range| range.high),
            "weights": counts,
        });
        Ok(self.format.record(&record, text))
    }
}
