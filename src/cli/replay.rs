//! Recomputing the long runs that are stored under `book/runs/`.

use std::path::Path;

use anyhow::Context;
use clap::Parser;
use fugou::simulation::Run;

use super::saved;
use super::simulate::Simulate;
use crate::verify::{Evidence, sorted_entries};

/// The settings that are also options of `fugou simulate`.
const OPTIONS: [&str; 8] =
    ["channel", "decoder", "schedule", "iterations", "scale", "errors", "frames", "seed"];

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    simulate: Simulate,
}

/// Runs the stored simulations of one source item again: the first point of each, or all of them.
pub fn replay(directory: &Path, is_full: bool, evidence: &mut Evidence) -> anyhow::Result<()> {
    for path in sorted_entries(directory)? {
        let mut stored = saved::load(&path)?;
        if !is_full {
            stored.points.truncate(1);
        }
        let command = Command::try_parse_from(arguments(&stored))
            .with_context(|| path.display().to_string())?;
        let again = command.simulate.measure(is_full)?;
        let statement =
            format!("{} replays exactly", path.file_name().unwrap_or_default().display());
        for (a, b) in stored.points.iter().zip(&again.points) {
            evidence.check(&statement, a == b && stored.settings == again.settings);
        }
    }
    Ok(())
}

fn arguments(run: &Run) -> Vec<String> {
    let points: Vec<_> = run.points.iter().map(|point| point.point.to_string()).collect();
    let options =
        OPTIONS.iter().filter_map(|name| Some(format!("--{name}={}", run.setting(name)?)));
    let code = run.setting("code").unwrap_or_default().to_owned();
    ["fugou".into(), code, format!("--points={}", points.join(","))]
        .into_iter()
        .chain(options)
        .collect()
}
