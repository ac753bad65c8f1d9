//! Reading files and standard input, with errors that name the place.

use std::fs::File;
use std::io::{BufRead, Read};

use anyhow::{Context, anyhow, ensure};
use fugou::format::{self, ReadError, decode_text};

const MAX_BYTES: u64 = 64 << 20;

pub fn read_text(path: &str) -> anyhow::Result<String> {
    let file = File::open(path).with_context(|| format!("cannot open {path}"))?;
    let mut bytes = Vec::new();
    file.take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .with_context(|| format!("cannot read {path}"))?;
    expect_small(&bytes, path)?;
    decode_text(&bytes).map_err(|error| located(path, &error))
}

fn expect_small(bytes: &[u8], what: &str) -> anyhow::Result<()> {
    ensure!(
        bytes.len() as u64 <= MAX_BYTES,
        "{what} is too large: the limit is {} MiB",
        MAX_BYTES >> 20
    );
    Ok(())
}

pub fn located(path: &str, error: &ReadError) -> anyhow::Error {
    match error.line {
        Some(line) => anyhow!("{path}, line {line}: {}", error.problem),
        None => anyhow!("{path}: {}", error.problem),
    }
}

/// Tells the user which lines of a table were not taken as data.
pub fn report_skipped<T>(path: &str, read: format::Read<T>) -> T {
    for line in read.skipped_lines {
        eprintln!("note: {path}, line {line}: skipped as a title or header");
    }
    if let Some(line) = read.doubtful_line {
        eprintln!(
            "note: {path}, line {line}: read as data; if it only numbers the columns, remove it"
        );
    }
    read.value
}

/// Hands each line of standard input to `handle`, with its number, as soon as it arrives.
pub fn for_each_line(
    mut handle: impl FnMut(usize, &str) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut input = std::io::stdin().lock();
    // UTF-16 cannot be cut at newline bytes, so it is read whole.
    let is_utf16 = input.fill_buf()?.iter().take(64).any(|&byte| byte == 0 || byte == 0xff);
    let (mut bytes, mut number) = (Vec::new(), 0);
    loop {
        bytes.clear();
        let mut limited = input.by_ref().take(MAX_BYTES + 1);
        if is_utf16 {
            limited.read_to_end(&mut bytes)?
        } else {
            limited.read_until(b'\n', &mut bytes)?
        };
        if bytes.is_empty() {
            return Ok(());
        }
        expect_small(&bytes, "a line of standard input")?;
        for line in decode_text(&bytes).map_err(|error| located("standard input", &error))?.lines()
        {
            number += 1;
            handle(number, line).with_context(|| format!("standard input, line {number}"))?;
        }
    }
}
