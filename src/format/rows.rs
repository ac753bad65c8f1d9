//! From lines to rows: brackets, assignments and the other ways that programs end a row.

use super::ReadError;
use super::text::content_lines;

/// The text of one row, and the line on which it starts.
pub(super) type RawRow = (usize, String);

pub(super) fn split_rows(text: &str) -> Result<Vec<RawRow>, ReadError> {
    let mut lines = content_lines(text);
    lines.retain(|(_, line)| !is_decoration(line));
    lines.iter_mut().for_each(|(_, line)| *line = without_latex_frame(line));
    let mut rows = Vec::new();
    let mut rest = &lines[..];
    while let [(number, line), others @ ..] = rest {
        rest = match opening_bracket(line, others.first().map(|(_, next)| next.as_str())) {
            Some(start) => read_bracketed(rest, start, &mut rows)?,
            None => {
                let pieces = line.split(r"\\").map(|piece| piece.replace('&', " "));
                rows.extend(pieces.map(|piece| (*number, piece)));
                others
            }
        };
    }
    rows.retain(|(_, row)| row.chars().any(|c| !" \t,;|\"".contains(c)));
    if let [(number, only)] = &rows[..]
        && let Some(row_end) = row_end_on_lone_line(only)
    {
        let pieces = only.split(row_end).filter(|piece| !piece.trim().is_empty());
        return Ok(pieces.map(|piece| (*number, piece.to_owned())).collect());
    }
    Ok(rows)
}

/// A matrix typed on one line ends its rows with a spaced slash, or with a semicolon that has
/// more than one entry before it.
fn row_end_on_lone_line(line: &str) -> Option<&'static str> {
    let pieces = || line.split(';').map(str::trim).filter(|piece| !piece.is_empty());
    let is_decimal = |piece: &str| {
        piece.strip_prefix("0,").is_some_and(|rest| rest.parse::<u64>().is_ok_and(|n| n > 1))
    };
    let is_bit_string = |piece: &str| piece.len() > 2 && piece.chars().all(|c| "01".contains(c));
    let has_cells = pieces().any(|piece| piece.contains([' ', ',', '\t']) && !is_decimal(piece));
    if line.contains(" / ") {
        Some(" / ")
    } else {
        (has_cells || pieces().all(is_bit_string)).then_some(";")
    }
}

/// Rules, code fences, and a spreadsheet's note of its separator.
fn is_decoration(line: &str) -> bool {
    let is_rule = line.contains("--") && line.chars().all(|c| "-|:+ ".contains(c));
    is_rule || ["```", "sep=", "\"sep="].iter().any(|start| line.starts_with(start))
}

/// Leaves the body of a LaTeX matrix.
fn without_latex_frame(line: &str) -> String {
    let mut body = line.split(r"\end{").next().unwrap_or_default();
    if let Some((_, environment)) = body.split_once(r"\begin{") {
        body = environment.rsplit('}').next().unwrap_or_default();
    }
    body.replace(r"\hline", "")
}

/// Where a bracketed row or matrix starts, after any `H =` or `np.array(`.
fn opening_bracket(line: &str, next_line: Option<&str>) -> Option<usize> {
    let start = line.find(['[', '{']).or_else(|| line.find('('))?;
    let before = line[..start].trim_end();
    let inside = line[start..].trim_start_matches(['[', '{', '(', ' ', '\t', '"', '\'']);
    let inside = if inside.is_empty() { next_line? } else { inside };
    let holds_data = inside.starts_with(|c: char| c.is_ascii_digit() || "[{(.-+\"'".contains(c));
    let is_introduced = before.is_empty() || before.ends_with(['=', '(', ',', ':']);
    // A title such as "(7,4) Hamming code" or a header such as "P(0|x)" goes on in words.
    let after = line.rfind([']', '}', ')']).map_or("", |end| &line[end + 1..]);
    (holds_data && is_introduced && !after.contains(char::is_alphabetic)).then_some(start)
}

/// Reads from the bracket at `start` of the first line to its partner, and returns the lines left.
fn read_bracketed<'a>(
    lines: &'a [RawRow],
    start: usize,
    rows: &mut Vec<RawRow>,
) -> Result<&'a [RawRow], ReadError> {
    let (mut depth, mut row) = (0_usize, (lines[0].0, String::new()));
    for (index, (number, line)) in lines.iter().enumerate() {
        let line = &line[if index == 0 { start } else { 0 }..];
        for (at, c) in line.char_indices() {
            match c {
                '[' | '{' | '(' => depth += 1,
                ']' | '}' | ')' => depth = depth.saturating_sub(1),
                ';' => {}
                // What follows the last bracket in a call, such as ", dtype=int)", is not data.
                _ if depth == 0 && line[at..].starts_with("dtype") => break,
                _ => {
                    row.1.push(c);
                    continue;
                }
            }
            rows.push(std::mem::replace(&mut row, (*number, String::new())));
        }
        // A line break ends a row, unless a long row is being wrapped: NumPy and Python do so
        // inside the inner brackets, and MATLAB after three dots.
        let continued = row.1.strip_suffix("...").map(str::to_owned);
        let is_wrapped = depth > 1 || continued.is_some();
        row.1 = continued.unwrap_or(row.1) + " ";
        if !is_wrapped {
            let next_line = lines.get(index + 1).map_or(*number, |(next, _)| *next);
            rows.push(std::mem::replace(&mut row, (next_line, String::new())));
        }
        if depth == 0 {
            return Ok(&lines[index + 1..]);
        }
    }
    Err(ReadError::at(lines[0].0, "the bracket opened here is never closed"))
}
