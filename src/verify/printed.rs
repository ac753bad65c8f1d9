//! The printed tables under `book/printed/`: CSV with named rows and columns.

use std::path::Path;

use anyhow::Context;

use super::evidence::cell_name;
use super::sorted_entries;

/// Every filled cell of every table in `directory`, with its name.
pub(super) fn load(directory: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let mut cells = Vec::new();
    for path in sorted_entries(directory)? {
        if path.extension().is_some_and(|extension| extension == "csv") {
            cells.extend(read_table(&path).with_context(|| path.display().to_string())?);
        }
    }
    Ok(cells)
}

fn read_table(path: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let text = fugou::format::decode_text(&std::fs::read(path)?)?;
    let mut reader = csv::ReaderBuilder::new()
        .comment(Some(b'#'))
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let columns = reader.headers()?.clone();
    let mut cells = Vec::new();
    for record in reader.records() {
        let record = record?;
        let filled = columns.iter().zip(&record).skip(1).filter(|(_, value)| !value.is_empty());
        cells.extend(filled.map(|(j, value)| (cell_name(&name, &record[0], j), value.to_owned())));
    }
    Ok(cells)
}
