//! `fugou capacity`.

use std::path::Path;

use anyhow::{Context, ensure};
use clap::Args;
use fugou::catalog::NamedChannel;
use serde_json::json;

use super::Finish;
use super::named::catalog;
use crate::files::input::read_discrete_channel;
use crate::files::output::{Format, print, spaced};

/// Find a channel's capacity, between proven bounds, and an input that reaches it
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou capacity z:0.5
  fugou capacity awgn:-2.82
  fugou capacity queue
  fugou capacity channel.csv --format json")]
pub struct Capacity {
    #[arg(help = format!("{}; awgn:DB, rayleigh:DB, pskQ:DB or qamQ:DB, at Es/N0; queue[:LOAD]; or a file with one row of P(y|x) for each input", names()))]
    channel: String,
    /// On pskQ or qamQ: give each signal a gain of its own, which the receiver knows
    #[arg(long, value_parser = ["rayleigh"])]
    fading: Option<String>,
    /// Stop when the bounds are this many bits apart
    #[arg(long, value_name = "BITS", default_value = "1e-10")]
    tolerance: f64,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Capacity {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let matrix = if Path::new(&self.channel).exists() {
            ensure!(
                self.fading.is_none(),
                "--fading needs a signal set, such as psk8:10, not a file"
            );
            read_discrete_channel(&self.channel)?
        } else {
            let (channel, point) = named(&self.channel, self.fading.as_deref())?;
            if let Some((bits, unit)) = channel.model().capacity(point)? {
                let (record, text) = (
                    json!({ "capacity": bits, "unit": unit }),
                    format!("capacity = {bits:.6} {unit}\n"),
                );
                print(&self.format.record(&record, text))?;
                return Ok(Finish::Done);
            }
            let missing =
                || format!("{:?} needs a probability, as in {}:0.1", self.channel, channel.name());
            channel.model().transitions(point.with_context(missing)?)?
        };
        let found = matrix.capacity(self.tolerance)?;
        if found.gap() > self.tolerance {
            report!(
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

fn named(channel: &str, fading: Option<&str>) -> anyhow::Result<(NamedChannel, Option<f64>)> {
    let (name, point) =
        channel.split_once(':').map_or((channel, None), |(name, point)| (name, Some(point)));
    let named = catalog().channel(&name.to_lowercase()).ok();
    let named = named.with_context(|| {
        format!("{channel:?} is neither a file nor one of {}, awgn:DB and queue", names())
    })?;
    let faded = |law| catalog().channel(&format!("{}:fading={law}", named.name()));
    let named = fading.map_or(Ok(named.clone()), faded).context("--fading")?;
    let point = point.map(|point| point.trim().parse()).transpose().ok();
    Ok((named, point.with_context(|| format!("{channel:?} needs a number, as in {name}:0.1"))?))
}

/// The channels of the catalogue that have a matrix.
fn names() -> String {
    let catalog = catalog();
    let named = catalog.channels().iter().filter_map(|kind| catalog.channel(kind.name).ok());
    let discrete = named.filter(|channel| channel.model().transitions(0.5).is_ok());
    discrete.map(|channel| format!("{}:F", channel.name())).collect::<Vec<_>>().join(", ")
}
