//! `fugou simulate`.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::Parser;
use fugou::catalog::{NamedChannel, NamedLink};
use fugou::format::read_points;
use fugou::show::Plot;
use fugou::simulation::{Experiment, Run, Simulation};
use serde_json::{Value, json};

use super::Finish;
use super::decoder::DecoderArguments;
use super::named::{CodeArguments, catalog};
use crate::files::input::read_discrete_channel;
use crate::files::output::{Format, print, spaced};
use crate::files::plot;
use crate::files::sweep::{Sweep, catch_interrupts, is_interrupted};

const FRAMES: u64 = 10_000_000;

/// Measure a code's error rates, with 95% intervals
#[derive(Parser)]
#[command(after_help = "\
The counts do not depend on the threads, the shards or a resume.

Examples:
  fugou simulate hamming:7,4 --channel bsc --points 0.01,0.02,0.05
  fugou simulate ldpc:1008,3,6 --channel awgn --points 1:0.5:2.5 --out run.csv --plot run.svg
  fugou simulate wimax.alist --channel awgn --points 2 --decoder min-sum --schedule layered
  fugou simulate ldpc:900,3,5 --channel queue --points 0.3 --decoder joint --frames 200
  fugou simulate best-budget --channel z --points 0.5 --frames 20
  fugou simulate nr-ldpc:1024,512 --channel awgn --points 1,3 --target-fer 1e-2
  fugou simulate rs:255,223 --channel awgn --points 6 --errors 0 --frames 100000 --shard 1/4")]
pub struct Simulate {
    #[command(flatten)]
    code: CodeArguments,
    #[arg(long, value_name = "NAME", help = channels())]
    channel: String,
    /// Where to measure: a list such as 1,1.5,2 or a range first:step:last. A channel's file needs none
    #[arg(long, allow_hyphen_values = true)]
    points: Option<String>,
    /// Add points between those, until one has this frame error rate, and say where that is
    #[arg(long, value_name = "RATE", value_parser = parse_rate, conflicts_with = "shard")]
    target_fer: Option<f64>,
    #[command(flatten)]
    decoder: DecoderArguments,
    /// On the queue: the gaps of 2, 4, 8 or 16 symbols, which may repeat, and are scaled to the mean 1/point
    /// [default: the code's own, or four quantiles of the exponential law]
    #[arg(long, value_delimiter = ',', value_name = "LIST", allow_hyphen_values = true)]
    gaps: Option<Vec<f64>>,
    /// On the queue: the law of the service time, whose mean is 1. It is exponential, deterministic,
    /// uniform or erlang:K [default: exponential]
    #[arg(long, value_name = "LAW")]
    service: Option<String>,
    /// On the queue: the law that the decoder believes [default: the true one]
    #[arg(long, value_name = "LAW")]
    assume: Option<String>,
    /// On a signal set: give each signal a gain of its own, which the receiver knows
    #[arg(long, value_parser = ["rayleigh"])]
    fading: Option<String>,
    /// On a signal set: how its points are labelled [default: gray; partition for multilevel and tcm]
    #[arg(long, value_parser = ["gray", "partition"])]
    labels: Option<String>,
    /// Let the feedback decoder's messages grow, as in Sato's programs
    #[arg(long)]
    unnormalised: bool,
    /// Stop a point at this many frame errors; 0 for no such stop
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = parse_count)]
    errors: u64,
    /// Stop a point at this many frames [default: 10000000; with --target-fer, twice what the target needs]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    frames: Option<u64>,
    /// The seed of the messages and the noise
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Draw from the Mersenne Twister, as the 2023 theses do; it is slower
    #[arg(long)]
    twister: bool,
    /// [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Send only part I of N of the frames; needs --errors 0
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<(u64, u64)>,
    /// Save progress here as it goes, and resume from it
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Draw the curve
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

fn channels() -> String {
    let rows: String = catalog()
        .channels()
        .iter()
        .map(|c| format!("\n  {:<8} {}", c.usage(), c.axis.label))
        .collect();
    format!(
        "A file with a row of P(y|x) for each symbol, or one of these, each with the meaning of a point:{rows}"
    )
}

pub(super) fn parse_shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    numbers.filter(|(i, n)| (1..=*n).contains(i)).ok_or("write I/N, with I from 1 to N")
}

pub(super) fn parse_rate(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|rate| (1e-12..1.0).contains(rate))
        .ok_or("give a rate from 1e-12 to below 1")
}

/// A whole number, which may be written like 1e7.
fn parse_count(text: &str) -> Result<u64, String> {
    let whole = |x: &f64| x.fract() == 0.0 && (0.0..=1e15).contains(x);
    text.parse()
        .ok()
        .filter(whole)
        .map(|x| x as u64)
        .ok_or_else(|| "give a whole number from 0 to 1e15".into())
}

impl Simulate {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        if let Some(path) = &self.plot {
            let is_out = self
                .out
                .as_ref()
                .is_some_and(|out| std::path::absolute(out).ok() == std::path::absolute(path).ok());
            ensure!(!is_out, "--out and --plot name the same file");
            plot::expect_room_for_plot(path)?;
        }
        let mut sweep = self.sweep()?;
        catch_interrupts()?;
        sweep.run(true)?;
        let crossing = |sweep: &Sweep| {
            sweep.experiment.progress().crossing(self.target_fer?).filter(|_| !is_interrupted())
        };
        while let Some(next) = crossing(&sweep).and_then(|found| found.next) {
            sweep.experiment.add_point(next);
            sweep.run(true)?;
        }
        let (run, found) = (sweep.experiment.progress(), crossing(&sweep).map(|found| found.point));
        let printed = print(&self.written(run, found)?);
        if let Some(path) = &self.plot {
            plot::draw(&Plot::of_runs(std::slice::from_ref(run), &catalog())?, path)?;
        }
        printed?;
        if is_interrupted() {
            return Ok(Finish::Interrupted);
        }
        let missed = self.target_fer.filter(|_| found.is_none());
        if let Some(fer) = missed {
            report!(
                "no two points lie on the two sides of the rate {fer:e}: widen --points, or raise --frames"
            );
        }
        Ok(Finish::failed_if(missed.is_some()))
    }

    /// The run, with the point that was `found` for the target.
    fn written(&self, run: &Run, found: Option<f64>) -> anyhow::Result<String> {
        let text = self.format.run(run);
        let Some(fer) = self.target_fer else { return Ok(text) };
        if self.format == Format::Json {
            let mut record: Value = serde_json::from_str(&text)?;
            (record["target_fer"], record["target_point"]) = (json!(fer), json!(found));
            return Ok(format!("{record:#}\n"));
        }
        Ok(text
            + &found
                .map(|point| format!("# the rate {fer:e} is at the point {point:.4}\n"))
                .unwrap_or_default())
    }

    fn frames(&self) -> u64 {
        let needed = |fer: f64| (2.0 * self.errors.max(100) as f64 / fer).min(1e15).ceil() as u64;
        self.frames.or(self.target_fer.map(needed)).unwrap_or(FRAMES)
    }

    fn channel_with_options(&self) -> anyhow::Result<String> {
        let gaps = self.gaps.as_ref().map(|gaps| spaced(gaps).replace(' ', "/"));
        ensure!(gaps.is_none() || self.channel == "queue", "--gaps need --channel queue");
        ensure!(
            self.service.is_none() && self.assume.is_none()
                || self.channel.split(':').next() == Some("queue"),
            "--service and --assume need --channel queue"
        );
        if self.fading.is_some()
            && self.labels.is_none()
            && ["awgn", "rayleigh"].contains(&&*self.channel)
        {
            return Ok("rayleigh".into());
        }
        ensure!(
            self.signal_set().is_some() || self.fading.is_none() && self.labels.is_none(),
            "--fading and --labels need a signal set, such as --channel psk8 or qam16"
        );
        let options = [
            ("gaps", &gaps),
            ("service", &self.service),
            ("assume", &self.assume),
            ("labels", &self.labels),
            ("fading", &self.fading),
        ];
        let given =
            options.iter().filter_map(|(key, value)| Some(format!("{key}={}", value.as_ref()?)));
        Ok(given.fold(self.channel.clone(), |name, option| {
            format!("{name}{}{option}", if name.contains(':') { ',' } else { ':' })
        }))
    }

    fn signal_set(&self) -> Option<&str> {
        self.channel
            .split(':')
            .next()
            .filter(|name| name.starts_with("psk") || name.starts_with("qam"))
    }

    /// A family that is made for a signal set gets the channel's, unless its name has one.
    fn suited_code(&self) -> anyhow::Result<fugou::catalog::NamedCode> {
        let (catalog, mut code) = (catalog(), self.code.clone());
        let head = code.code.split(':').next();
        let keys =
            catalog.families().iter().find(|f| Some(f.name) == head).map_or(&[][..], |f| f.keys);
        for (key, value) in [("set", self.signal_set()), ("fading", self.fading.as_deref())] {
            if let Some(value) =
                value.filter(|_| keys.contains(&key) && !code.code.contains(&format!("{key}=")))
            {
                code.code += &format!(",{key}={value}");
            }
        }
        code.load()
    }

    fn channel_and_points(&self) -> anyhow::Result<(NamedChannel, Vec<f64>)> {
        let points = self.points.as_deref().map(read_points).transpose().context("--points")?;
        match catalog().channel(&self.channel_with_options()?) {
            Err(_) if Path::new(&self.channel).is_file() => {
                let points = points.unwrap_or(vec![0.0]);
                ensure!(
                    self.target_fer.is_none(),
                    "a channel's file is one point, so --target-fer has nothing to search"
                );
                ensure!(
                    points.len() == 1,
                    "a channel's file is one point, so it takes no list of --points"
                );
                Ok((
                    NamedChannel::discrete(&self.channel, read_discrete_channel(&self.channel)?),
                    points,
                ))
            }
            channel => Ok((channel?, points.context("say where to measure, with --points")?)),
        }
    }

    fn experiment(&self) -> anyhow::Result<Experiment> {
        let (shard, shards) = self.shard.unwrap_or((1, 1));
        ensure!(shards == 1 || self.errors == 0, "--shard needs --errors 0");
        let (channel, points) = self.channel_and_points()?;
        let code = self.suited_code()?;
        let mut decoder = self.decoder.choose(&code, Some(&channel))?;
        if self.unnormalised {
            decoder = decoder
                .with("unnormalised", "yes")
                .context("--unnormalised needs --decoder feedback")?;
        }
        let stops =
            Simulation::new().errors(self.errors).frames(self.frames()).shard(shard, shards);
        let simulation = stops
            .seed(self.seed)
            .twister(self.twister)
            .threads(self.threads.map_or(0, usize::from));
        Ok(NamedLink::new(code, channel, decoder).experiment(&points, simulation)?)
    }

    fn sweep(&self) -> anyhow::Result<Sweep> {
        let frames = self.frames() as f64 / self.shard.map_or(1.0, |(_, count)| count as f64);
        Sweep::open(
            self.experiment()?,
            self.out.as_deref(),
            (self.errors, frames),
            self.target_fer.is_some(),
        )
    }

    /// The run of a command line, with a line for each point if `is_verbose`.
    pub fn measure(arguments: Vec<String>, is_verbose: bool) -> anyhow::Result<Run> {
        let mut sweep = Self::try_parse_from(arguments)?.sweep()?;
        sweep.run(is_verbose)?;
        Ok(sweep.experiment.progress().clone())
    }
}
