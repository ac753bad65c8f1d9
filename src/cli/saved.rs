//! Runs on disk: saving, resuming, printing and drawing them.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, ensure};
use fugou::format::{RUN_COLUMNS, RUN_FORMAT, read_run, run_cells, write_run};
use fugou::show::{Cell, Plot, Table};
use fugou::simulation::Run;
use serde_json::{Map, Value, json};

use super::input::{located, read_text};
use super::output::Format;
use crate::files::{digest, write_whole};

/// The columns that say something to a reader; the rest serve to resume.
const SHOWN_COLUMNS: usize = 10;

pub fn load(path: &Path) -> anyhow::Result<Run> {
    let name = path.to_string_lossy();
    read_run(&read_text(&name)?).map_err(|error| located(&name, &error))
}

/// The run at `path`, if there is one. It must be `wanted`, however far it has got.
pub fn existing(path: &Path, wanted: &Run) -> anyhow::Result<Option<Run>> {
    let Ok(metadata) = path.metadata() else { return Ok(None) };
    let refusal = || format!("{} is left as it is; choose another file with --out", path.display());
    ensure!(metadata.is_file(), "{} is not a regular file", path.display());
    if metadata.len() == 0 {
        return Ok(None);
    }
    let found = load(path).with_context(refusal)?;
    wanted
        .expect_same_settings(&found)
        .context("it holds a run with other settings")
        .with_context(refusal)?;
    Ok(Some(found))
}

/// The saved progress of `fresh`; or `fresh` itself, saved at once to claim the file.
pub fn resume(path: &Path, fresh: Run) -> anyhow::Result<Run> {
    match existing(path, &fresh)? {
        Some(found) => {
            let frames = found
                .points
                .iter()
                .fold(0, |sum: u64, point| sum.saturating_add(point.tally.frames));
            eprintln!("resuming {} after {frames} frames", path.display());
            Ok(found)
        }
        None => {
            save(path, &fresh)?;
            eprintln!("saving to {}; if this is stopped, the same command resumes", path.display());
            Ok(fresh)
        }
    }
}

pub fn save(path: &Path, run: &Run) -> anyhow::Result<()> {
    write_whole(&path.canonicalize().unwrap_or_else(|_| path.into()), write_run(run).as_bytes())
}

pub fn shown(run: &Run, format: Format) -> String {
    let table = |columns: usize| {
        let mut table = Table::new(&RUN_COLUMNS[..columns]);
        run.points.iter().for_each(|point| {
            table.push(run_cells(point).into_iter().take(columns).map(Cell::Number))
        });
        table
    };
    match format {
        Format::Csv => write_run(run),
        Format::Text => {
            let saved = write_run(run);
            let settings =
                saved.lines().filter(|line| line.starts_with('#') && !line.starts_with("# rows"));
            format!("{}\n{}", settings.collect::<Vec<_>>().join("\n"), table(SHOWN_COLUMNS))
        }
        Format::Json => {
            let typed = |name: &str, value: &str| match name {
                "code" | "fingerprint" => json!(value),
                _ => value.parse().map_or_else(|_| json!(value), Value::Number),
            };
            let settings: Map<_, _> = run
                .settings
                .iter()
                .map(|(name, value)| (name.clone(), typed(name, value)))
                .collect();
            let points: Value =
                serde_json::from_str(&table(RUN_COLUMNS.len()).to_json()).unwrap_or_default();
            format!(
                "{:#}\n",
                json!({ "format": RUN_FORMAT, "settings": settings, "points": points })
            )
        }
    }
}

/// A plot may replace an earlier one that nobody has edited, and nothing else.
pub fn expect_room_for_plot(path: &Path) -> anyhow::Result<()> {
    let is_ours = |text: String| {
        text.is_empty() || text.rsplit_once("<!--").is_some_and(|(svg, _)| text == signed(svg))
    };
    let is_free =
        !path.exists() || (path.is_file() && read_text(&path.to_string_lossy()).is_ok_and(is_ours));
    ensure!(
        is_free,
        "{} exists and is not a plot as fugou wrote it, so it is left as it is",
        path.display()
    );
    let is_other_format =
        path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"));
    ensure!(!is_other_format, "plots are written as SVG, so {} should end in .svg", path.display());
    match path.ancestors().skip(1).find(|ancestor| ancestor.is_file()) {
        Some(file) => {
            anyhow::bail!("cannot write {}: {} is not a directory", path.display(), file.display())
        }
        None => Ok(()),
    }
}

fn signed(svg: &str) -> String {
    format!("{svg}<!-- fugou plot {} -->\n", &digest(svg.as_bytes())[..16])
}

pub fn draw(runs: &[Run], path: &Path) -> anyhow::Result<()> {
    let axis = |run: &Run| match run.setting("channel").unwrap_or_default() {
        "queue" => "arrival rate over service rate",
        name if name == "awgn" || name.starts_with("psk") => "Eb/N0 (dB)",
        _ => "channel error probability",
    };
    let x_label = runs.first().map_or("", axis);
    ensure!(
        runs.iter().all(|run| axis(run) == x_label),
        "runs in decibels, in probabilities and in arrival rates cannot share an axis"
    );
    let mut plot = Plot::new(x_label, "frame error rate").log_y();
    let points = || runs.iter().flat_map(|run| &run.points).map(|point| point.point);
    let (low, high) = (points().fold(f64::MAX, f64::min), points().fold(0.0, f64::max));
    if !x_label.contains("dB") && low > 0.0 && high >= 20.0 * low {
        plot = plot.log_x();
    }
    for run in runs {
        plot = plot
            .measured(&label(run, runs), run.points.iter().map(|point| (point.point, point.tally)));
    }
    // A file has no page behind it, and a dark viewer would hide its black text.
    let svg = plot.to_svg().replacen("<svg", r#"<svg style="background: white""#, 1);
    write_whole(path, signed(&svg).as_bytes())
}

/// The code and the decoder, and whichever other settings tell this run from the rest.
fn label(run: &Run, all: &[Run]) -> String {
    let varies = |name: &str| {
        all.iter().filter_map(|run| run.setting(name)).collect::<BTreeSet<_>>().len() > 1
    };
    let code = run.setting("code").unwrap_or_default();
    let mut parts = vec![code.rsplit(['/', '\\']).next().unwrap_or(code).to_owned()];
    for (name, value) in &run.settings {
        match name.as_str() {
            "decoder" => parts.push(value.clone()),
            "channel" | "schedule" if varies(name) => parts.push(value.clone()),
            "iterations" | "scale" | "seed" | "shard" | "gaps" if varies(name) => {
                parts.push(format!("{name} {value}"))
            }
            "unnormalised" => parts.push(name.clone()),
            _ => {}
        }
    }
    parts.join(", ")
}
