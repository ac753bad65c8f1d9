//! `fugou verify`.

use std::path::PathBuf;

use anyhow::{Context, ensure};
use clap::Args;
use fugou::row;
use fugou::show::Table;

use super::Finish;
use super::simulate::{Simulate, parse_shard};
use crate::files::output::{Format, print};
use crate::press::{Project, Results};
use crate::snippets::{CHAPTERS, claims};
use crate::verify::{Claim, Evidence, Record, Replays, Status};

/// Compare what the library computes with what the sources print
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou verify
  fugou verify parity-fig-2 --cells
  fugou verify --full --shard 1/4 --out replays")]
pub struct Verify {
    /// Source items to verify, or chapters whose stored runs to replay [default: all source items]
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// Show every cell and check of one item
    #[arg(long)]
    cells: bool,
    /// Recompute the stored long runs whole, and not just the first point of each
    #[arg(long)]
    full: bool,
    /// With --full: save each replay in this directory as it goes, and resume from there
    #[arg(long, value_name = "DIR", requires = "full")]
    out: Option<PathBuf>,
    /// With --full: replay only part I of N of the stored runs, balanced by their times
    #[arg(long, value_name = "I/N", value_parser = parse_shard, requires = "full")]
    shard: Option<(u64, u64)>,
    /// Replay the stored runs of the chapters that follow no source; --full does this too
    #[arg(long, conflicts_with = "ids")]
    runs: bool,
    /// How to print the table
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Verify {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        ensure!(!self.cells || self.ids.len() == 1, "--cells needs exactly one ID");
        let all = claims(CHAPTERS);
        let project = Project::locate()?;
        let book = project.book();
        let with_runs =
            CHAPTERS.iter().filter(|chapter| book.join("runs").join(chapter.name).is_dir());
        let chapters = Vec::from_iter(with_runs.map(|chapter| Claim::of_runs(chapter.name)));
        let find = |id: &String| {
            let claim = all.iter().copied().chain(&chapters).find(|claim| claim.id == id);
            claim.with_context(|| {
                format!(
                    "no source item or chapter with runs is named {id:?}; \
                     `fugou verify` lists the items, and `fugou verify --runs` the chapters"
                )
            })
        };
        let mut chosen: Vec<_> = self.ids.iter().map(find).collect::<Result<_, _>>()?;
        if chosen.is_empty() {
            chosen.extend(all.iter().filter(|_| !self.runs));
            chosen.extend(chapters.iter().filter(|_| self.runs || self.full));
        }
        let record = Record::load(&book, &all)?;
        let ids = Vec::from_iter(chosen.iter().map(|claim| claim.id));
        let mut replays = Replays::new(&book, &ids, self.full, self.out.as_deref())?;
        if let Some((index, count)) = self.shard {
            replays.keep_shard(index, count);
            // The first part also takes the items that have no runs.
            chosen.retain(|claim| {
                replays.has(claim.id) || index == 1 && !book.join("runs").join(claim.id).is_dir()
            });
            if chosen.is_empty() {
                report!("note: part {index} of {count} has nothing to verify");
            }
        }

        let mut summary = Table::new(["id", "status", "compared", "differ", "source"]);
        let mut cells = Table::new(["cell", "printed", "computed", "status"]);
        let mut failed = false;
        for (claim, mut evidence) in chosen.iter().zip(evidence_of(&chosen)) {
            let simulate = |arguments| Simulate::measure(arguments, self.full);
            replays.replay(claim.id, simulate, &mut evidence)?;
            let verdict = record.judge(claim, &evidence)?;
            summary.push(row![
                claim.id,
                verdict.status.name(),
                verdict.compared,
                verdict.differ,
                claim.source
            ]);
            let failures = verdict.lines.iter().filter(|line| line.status == Status::Failed);
            for line in failures.take(5) {
                let printed = if line.printed.is_empty() { "nothing" } else { &line.printed };
                report!(
                    "failed: {}: {}: printed {printed}; computed: {}",
                    claim.id,
                    line.cell,
                    line.computed
                );
            }
            failed |= verdict.status == Status::Failed;
            if let Some(how) = verdict.departure.filter(|_| self.cells) {
                report!("note: our experiment differs. {how}");
            }
            for line in verdict.lines {
                cells.push(row![line.cell, line.printed, line.computed, line.status.name()]);
            }
        }
        // A failure must reach the exit status even if nobody reads the table.
        let printed = print(&self.format.table(if self.cells { &cells } else { &summary }));
        if !failed {
            printed?;
        }
        Ok(Finish::failed_if(failed))
    }
}

/// Every claim is run afresh, unless a cache is named and the book has left its evidence there.
fn evidence_of(claims: &[&Claim]) -> Vec<Evidence> {
    let kept = Project::named_cache()
        .and_then(|path| Results::kept(&path))
        .and_then(|mut kept| claims.iter().map(|claim| kept.evidence.remove(claim.id)).collect());
    kept.unwrap_or_else(|| Evidence::gather_all(claims))
}
