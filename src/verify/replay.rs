//! Recomputing the long runs that are stored under `book/runs/`.

use std::path::{Path, PathBuf};

use anyhow::Context;
use fugou::simulation::Run;

use super::{Evidence, replay_seconds, simulate_arguments, sorted_entries};
use crate::files::saved;

/// Beside a run whose first point is slow stands the same command for fewer frames, under this ending.
const SAMPLE: &str = "sample.csv";

/// The stored runs that are to be replayed, and how far that has got.
pub struct Replays<'a> {
    book: &'a Path,
    /// Each file with the estimate of its seconds, in order of name.
    files: Vec<(PathBuf, f64)>,
    is_full: bool,
    /// Where replays are saved as they go, and resumed from.
    out: Option<&'a Path>,
    /// The estimates of those that are done.
    spent: f64,
}

impl<'a> Replays<'a> {
    /// The runs of these source items or chapters: the first point of each or of its sample, or else everything.
    pub fn new(
        book: &'a Path,
        ids: &[&str],
        is_full: bool,
        out: Option<&'a Path>,
    ) -> anyhow::Result<Self> {
        let (seconds, mut files) = (replay_seconds()?, Vec::new());
        for id in ids {
            for path in sorted_entries(&book.join("runs").join(id))? {
                let name = format!("{id}/{}", path.file_stem().unwrap_or_default().display());
                files.push((path, seconds.get(&name).copied().unwrap_or(1.0)));
            }
        }
        files.sort_by(|a, b| a.0.cmp(&b.0));
        files.dedup();
        Ok(Self { book, files, is_full, out, spent: 0.0 })
    }

    /// Keeps part `index` of `count`, from 1. The longest run goes first, each to the part that has the least so far.
    pub fn keep_shard(&mut self, index: u64, count: u64) {
        let mut longest = self.files.clone();
        longest.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut loads = vec![0.0_f64; longest.len().min(count as usize)];
        for (path, seconds) in longest {
            let lightest =
                (0..loads.len()).min_by(|&a, &b| loads[a].total_cmp(&loads[b])).unwrap_or(0);
            loads[lightest] += seconds;
            self.files.retain(|(other, _)| lightest as u64 + 1 == index || *other != path);
        }
    }

    /// Whether any run of this source item or chapter is among them.
    pub fn has(&self, id: &str) -> bool {
        !self.files_of(id).is_empty()
    }

    fn files_of(&self, id: &str) -> Vec<(PathBuf, f64)> {
        let directory = self.book.join("runs").join(id);
        self.files.iter().filter(|(path, _)| path.starts_with(&directory)).cloned().collect()
    }

    /// Replays those of `id`. `simulate` runs a command line.
    pub fn replay(
        &mut self,
        id: &str,
        simulate: impl Fn(Vec<String>) -> anyhow::Result<Run>,
        evidence: &mut Evidence,
    ) -> anyhow::Result<()> {
        for (path, seconds) in self.files_of(id) {
            let (mut stored, name) =
                (saved::load(&path)?, path.file_name().unwrap_or_default().display());
            if path.with_extension(SAMPLE).exists() && !self.is_full {
                let sample = saved::load(&path.with_extension(SAMPLE))?;
                let is_alike = settings_but(&sample, "frames") == settings_but(&stored, "frames");
                evidence.check(&format!("{name} has the settings of its sample"), is_alike);
                continue;
            }
            if self.is_full {
                let share = self.spent / self.files.iter().map(|(_, seconds)| seconds).sum::<f64>();
                report!(
                    "{:.0}% done; replaying {id}/{name}, about {} s on one core",
                    100.0 * share,
                    seconds.ceil()
                );
            } else {
                stored.points.truncate(1);
            }
            let mut arguments = arguments(&stored, self.book);
            if let Some(out) = self.out {
                std::fs::create_dir_all(out)
                    .with_context(|| format!("cannot create {}", out.display()))?;
                arguments.push(format!("--out={}", out.join(format!("{id}--{name}")).display()));
            }
            let again =
                simulate(arguments).with_context(|| format!("cannot replay {id}/{name}"))?;
            let is_alike = settings_but(&stored, "code") == settings_but(&again, "code");
            for (a, b) in stored.points.iter().zip(&again.points) {
                evidence.check(&format!("{name} replays exactly"), a == b && is_alike);
            }
            self.spent += seconds;
        }
        Ok(())
    }
}

fn settings_but<'a>(run: &'a Run, left_out: &str) -> Vec<&'a (String, String)> {
    run.settings.iter().filter(|(name, _)| name != left_out).collect()
}

/// A matrix that the run names lies under `book`, wherever that is.
fn arguments(run: &Run, book: &Path) -> Vec<String> {
    let located = |argument: String| match argument.strip_prefix("book/") {
        Some(file) => book.join(file).display().to_string(),
        None => argument,
    };
    ["fugou".into()].into_iter().chain(simulate_arguments(run).into_iter().map(located)).collect()
}
