//! Runs on disk. A file is replaced only while it holds what this program last saw there.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use fugou::format::{decode_text, read_run};
use fugou::simulation::Run;

use super::input::{located, read_bytes};
use super::{draft, through_links};

pub fn load(path: &Path) -> anyhow::Result<Run> {
    parse(path, &read_bytes(&path.to_string_lossy())?)
}

fn parse(path: &Path, bytes: &[u8]) -> anyhow::Result<Run> {
    let run = decode_text(bytes).and_then(|text| read_run(&text));
    run.map_err(|error| located(&path.to_string_lossy(), &error))
}

/// Somebody else has written to a [`RunFile`].
#[derive(Debug, thiserror::Error)]
#[error("another program has written to {}, so it is left as it is", .0.display())]
pub struct Taken(PathBuf);

/// Where a run is saved.
pub struct RunFile {
    path: PathBuf,
    /// What was last read or written there.
    seen: Option<Vec<u8>>,
}

impl RunFile {
    /// Hands any run that is there to `accept`, which may refuse to replace it.
    pub fn open(
        path: &Path,
        accept: impl FnOnce(Run) -> anyhow::Result<()>,
    ) -> anyhow::Result<Self> {
        let refusal =
            || format!("{} is left as it is; move it away, or give another --out", path.display());
        ensure!(path.is_file() || !path.exists(), "{} is not a regular file", path.display());
        let seen = path.exists().then(|| read_bytes(&path.to_string_lossy())).transpose()?;
        if let Some(bytes) = seen.as_ref().filter(|bytes| !bytes.is_empty()) {
            let found = parse(path, bytes).with_context(refusal)?;
            accept(found).context("it holds a run with other settings").with_context(refusal)?;
        }
        Ok(Self { path: through_links(path)?, seen })
    }

    pub fn save(&mut self, run: &Run) -> anyhow::Result<()> {
        let (content, path) = (run.to_csv().into_bytes(), &self.path);
        let failure = || format!("cannot write {}", path.display());
        let draft = draft(path, &content, true).with_context(failure)?;
        let placed = match fs::read(path) {
            Ok(found) if Some(&found) == self.seen.as_ref() => draft.persist(path),
            Ok(_) => return Err(Taken(path.clone()).into()),
            Err(error) if error.kind() == ErrorKind::NotFound => draft.persist_noclobber(path),
            Err(error) => return Err(error).with_context(failure),
        };
        match placed.map_err(|failed| failed.error) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                Err(Taken(path.clone()).into())
            }
            placed => placed.map(|_| self.seen = Some(content)).with_context(failure),
        }
    }

    /// Saves under the first free name such as `run.1.csv`, and gives that name.
    pub fn save_beside(&self, run: &Run) -> anyhow::Result<PathBuf> {
        let mut names = (1..).map(|n| self.path.with_extension(format!("{n}.csv")));
        let path = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
        Self { path: path.clone(), seen: None }.save(run).map(|()| path)
    }
}
