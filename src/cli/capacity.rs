//! `fugou capacity`.

use std::path::Path;

use anyhow::{Context, bail};
use clap::Args;
use fugou::channel::Dmc;
use fugou::format::read_channel;
use serde_json::json;

use super::Finish;
use super::input::{located, read_text, report_skipped};
use super::output::{Format, print, spaced};

/// Find a channel's capacity, between proven bounds, and an input that reaches it
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou capacity z:0.5
  fugou capacity channel.csv --format json")]
pub struct Capacity {
    /// bsc:F, bec:F, z:F, or a file with one row of P(y|x) for each input
    channel: String,
    /// Stop when the bounds are this many bits apart
    #[arg(long, value_name = "BITS", default_value = "1e-10")]
    tolerance: f64,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Capacity {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let found = load(&self.channel)?.capacity(self.tolerance)?;
        if found.gap() > self.tolerance {
            eprintln!(
                "note: the search reached its limit with the bounds {:.1e} bits apart",
                found.gap()
            );
        }
        let input = spaced(found.input.iter().map(|p| format!("{p:.6}")));
        // Rounding outwards keeps the printed bounds true.
        let (lower, upper) = ((found.lower * 1e9).floor() / 1e9, (found.upper * 1e9).ceil() / 1e9);
        let text = format!(
            "capacity = {:.6} bits\nlower = {lower:.9}\nupper = {upper:.9}\ninput = {input}\n",
            found.bits()
        );
        let record = json!({
            "capacity": found.bits(), "lower": found.lower, "upper": found.upper, "input": found.input,
        });
        print(&self.format.record(&record, text))?;
        Ok(Finish::Done)
    }
}

fn load(channel: &str) -> anyhow::Result<Dmc> {
    let (name, parameter) = channel.split_once(':').unwrap_or((channel, ""));
    let build = match name.to_lowercase().as_str() {
        _ if Path::new(channel).exists() => {
            let read =
                read_channel(&read_text(channel)?).map_err(|error| located(channel, &error))?;
            return Ok(report_skipped(channel, read));
        }
        "bsc" => Dmc::bsc,
        "bec" => Dmc::bec,
        "z" => Dmc::z,
        _ => bail!("{channel:?} is neither a file nor one of the channels bsc:F, bec:F and z:F"),
    };
    let f = parameter.trim().parse().ok();
    Ok(build(f.with_context(|| format!("{channel:?} needs a probability, as in {name}:0.1"))?)?)
}
