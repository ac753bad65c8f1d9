//! The recorded errata under `book/errata/`.

use std::path::Path;

use anyhow::Context;
use serde::Deserialize;

use super::sorted_entries;

/// One place where the text we hold is wrong. The prose fields are Markdown.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Erratum {
    pub id: String,
    /// The source item that it belongs to.
    pub item: String,
    pub place: String,
    pub kind: Kind,
    pub reads: String,
    pub correct: String,
    pub proof: String,
    /// The function under `tests/` that runs the proof.
    pub test: String,
    #[serde(default)]
    pub cells: Vec<Correction>,
    #[serde(skip)]
    pub file: String,
    #[serde(skip)]
    pub line: usize,
}

/// A printed cell with the value that it should have.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Correction {
    pub cell: String,
    pub printed: String,
    pub correct: String,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Scanning,
    Misprint,
    Wording,
    Reasoning,
}

impl Kind {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Scanning => "likely a scanning slip",
            Self::Misprint => "a slip of typing or scanning",
            Self::Wording => "loose wording",
            Self::Reasoning => "a gap or mistake in the reasoning",
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ErrataFile {
    #[serde(default)]
    erratum: Vec<toml::Spanned<Erratum>>,
}

pub(super) fn load(directory: &Path) -> anyhow::Result<Vec<Erratum>> {
    let mut errata = Vec::new();
    for path in sorted_entries(directory)? {
        if path.extension().is_none_or(|extension| extension != "toml") {
            continue;
        }
        let file = format!("book/errata/{}", path.file_name().unwrap_or_default().display());
        let text = std::fs::read_to_string(&path).with_context(|| file.clone())?;
        let parsed: ErrataFile = toml::from_str(&text).with_context(|| file.clone())?;
        errata.extend(parsed.erratum.into_iter().map(|spanned| {
            let line = 1 + text[..spanned.span().start].matches('\n').count();
            Erratum { file: file.clone(), line, ..spanned.into_inner() }
        }));
    }
    Ok(errata)
}
