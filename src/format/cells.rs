//! From the text of a row to its cells.

use super::Cell;

/// The cells of one row. An empty cell between two separators is kept.
pub(super) fn split_cells(row: &str) -> Vec<Cell> {
    let row = unquote(row);
    let row = row.trim().trim_end_matches([',', ';', '|', ' ', '\t']);
    let has_decimal_commas = row.contains(',') && commas_are_decimal(row);
    let row = if has_decimal_commas { row.replace(',', ".") } else { row.to_owned() };
    let separator = [';', ',', '\t'].into_iter().find(|&separator| row.contains(separator));
    let words = |piece: &str| -> Vec<Cell> {
        piece.split([' ', '\t', '|']).filter(|word| !word.is_empty()).map(Cell::from).collect()
    };
    let Some(separator) = separator else { return words(&row) };
    let cells_of = |piece: &str| match words(piece) {
        numbers if !numbers.is_empty() && !piece.contains(char::is_alphabetic) => numbers,
        _ => vec![piece.trim().into()],
    };
    row.split(separator).flat_map(cells_of).collect()
}

/// Removes quotation marks. A lone comma between them is a decimal comma, or part of a name.
fn unquote(row: &str) -> String {
    let is_whole_row = row.matches('"').count() == 2 && row.starts_with('"') && row.ends_with('"');
    let pieces = row.split('"').enumerate().map(|(i, piece)| match i % 2 {
        1 if !is_whole_row && piece.matches(',').count() == 1 => piece.replace(',', "."),
        _ => piece.to_owned(),
    });
    pieces.collect::<String>().replace('\'', "").replace(" %", "%")
}

/// Whether something else separates the cells, and each comma stands alone between two digits.
fn commas_are_decimal(row: &str) -> bool {
    let cells: Vec<_> = row.split([';', '\t', ' ', '|']).filter(|cell| !cell.is_empty()).collect();
    let is_one_number = |cell: &&str| match cell.split_once(',') {
        None => true,
        Some((whole, fraction)) => {
            whole.ends_with(|c: char| c.is_ascii_digit())
                && fraction.starts_with(|c: char| c.is_ascii_digit())
                && !fraction.contains([',', '.'])
                && !whole.contains('.')
        }
    };
    cells.len() > 1 && cells.iter().all(is_one_number)
}
