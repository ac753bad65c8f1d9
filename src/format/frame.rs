//! Telling the numbers of a table from what frames them: titles, headers and row labels.

use super::cells::split_cells;
use super::number::{is_digits, real, spread};
use super::rows::split_rows;
use super::{Cell, ReadError, quoted};

pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<Cell>,
    /// Whether anything but spaces separates its cells.
    is_delimited: bool,
}

/// A rectangle of cells, and the lines above it that were not data.
pub(super) struct Grid {
    pub rows: Vec<Row>,
    pub skipped: Vec<usize>,
    /// A first row that is read as data, though it could be column numbers.
    pub doubtful: Option<usize>,
}

impl Grid {
    /// `largest` is the largest value that a cell can hold. `unspaced` allows rows whose digits
    /// are run together.
    pub fn read(text: &str, largest: f64, unspaced: bool) -> Result<Self, ReadError> {
        let rows = split_rows(text)?.into_iter();
        let rows = rows
            .map(|(line, text)| Row {
                line,
                cells: split_cells(&text),
                is_delimited: text.contains([',', ';', '\t']),
            })
            .collect();
        let mut grid = Self { rows, skipped: Vec::new(), doubtful: None };
        let named_columns = grid.skip_headings();
        if grid.rows.is_empty() {
            return Err(ReadError::whole("there is no row of numbers"));
        }
        if let Some((names, has_index)) = named_columns {
            grid.fit_to_header(names)?;
            if has_index {
                grid.drop_index();
            }
        }
        grid.skip_numbered_header(largest);
        grid.drop_labels();
        grid.doubt_first_row();
        grid.skip_size_line();
        if unspaced {
            grid.spread_digits();
        }
        grid.expect_rectangle()?;
        Ok(grid)
    }

    fn skip(&mut self, count: usize) {
        self.skipped.extend(self.rows.drain(..count).map(|row| row.line));
    }

    /// If the last heading is a spreadsheet's header, returns its number of names, and whether the
    /// first is one that programs give to a column of row numbers.
    fn skip_headings(&mut self) -> Option<(usize, bool)> {
        let width = self.rows.last().map_or(0, |row| row.cells.len());
        let count = self.rows.iter().take_while(|row| is_heading(&row.cells, width)).count();
        let header =
            self.rows[..count].last().filter(|row| row.is_delimited && row.cells.len() > 2);
        let index_names = ["", "row", "index", "id", "no", "no.", "check", "input", "unnamed: 0"];
        let names = header.map(|row| {
            (row.cells.len(), index_names.contains(&row.cells[0].to_lowercase().as_str()))
        });
        self.skip(count);
        names
    }

    fn drop_index(&mut self) {
        if counts_from(self.rows.iter().map(|row| row.cells.first().map_or("", Cell::as_str)))
            .is_some()
        {
            self.rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
        }
    }

    /// The last named column may hold remarks, which are dropped, but may not be left empty.
    fn fit_to_header(&mut self, names: usize) -> Result<(), ReadError> {
        let last_cells: Vec<_> =
            self.rows.iter().filter_map(|row| row.cells.get(names - 1)).collect();
        if last_cells.is_empty() && self.rows[0].cells.len() == names - 1 {
            let problem = format!("the header names {names} columns, but the last has no values");
            return Err(ReadError::at(self.rows[0].line, problem));
        }
        if last_cells.iter().all(|cell| is_label(cell))
            && self.rows.iter().all(|row| row.cells.len() <= names)
        {
            self.rows.iter_mut().for_each(|row| row.cells.truncate(names - 1));
        }
        Ok(())
    }

    /// Column numbers from 0 or 1 are a header when they cannot be data, or stand beside a corner
    /// cell. A data frame numbers its rows as well.
    fn skip_numbered_header(&mut self, largest: f64) {
        let [header, body @ ..] = &self.rows[..] else { return };
        let Some(first) = body.first() else { return };
        let index = || body.iter().map(|row| row.cells.first().map_or("", Cell::as_str));
        let has_corner = header.cells.first().is_some_and(|cell| real(cell).is_err());
        let numbers = &header.cells[usize::from(has_corner)..];
        let Some(start) = counts_from(numbers.iter().map(Cell::as_str)) else { return };
        let is_indexed = body.len() > 1
            && first.cells.len() == numbers.len() + 1
            && counts_from(index()).is_some();
        let cannot_be_data = numbers.len() > 2 && (start + numbers.len() - 1) as f64 > largest;
        let has_blank_corner = has_corner && header.cells[0].is_empty();
        let is_labelled = has_blank_corner && index().all(is_label);
        if is_indexed && (has_corner || cannot_be_data) {
            self.skip(1);
            self.rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
        } else if is_labelled || (cannot_be_data && first.cells.len() >= numbers.len()) {
            self.skip(1);
        }
    }

    fn doubt_first_row(&mut self) {
        let first = &self.rows[0];
        let counts =
            first.cells.len() > 1 && counts_from(first.cells.iter().map(Cell::as_str)).is_some();
        self.doubtful =
            (counts && first.is_delimited && self.skipped.is_empty()).then_some(first.line);
    }

    /// Drops leading columns that hold a name or nothing in every row.
    fn drop_labels(&mut self) {
        let has_label = |row: &Row| matches!(&row.cells[..], [first, _, ..] if first.is_empty() || is_label(first));
        while self.rows.iter().all(has_label) {
            self.rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
        }
    }

    /// A first line "rows columns", in either order, that the rest bears out.
    fn skip_size_line(&mut self) {
        let [Row { cells: size, .. }, first, ..] = &self.rows[..] else { return };
        let width = if let [only] = &first.cells[..] { only.len() } else { first.cells.len() };
        let (height, width) = ((self.rows.len() - 1).to_string(), width.to_string());
        let matches = |a: &str, b: &str| size[..] == [a, b];
        if first.cells.len() != 2 && (matches(&height, &width) || matches(&width, &height)) {
            self.skip(1);
        }
    }

    /// A row that is one run of digits has a symbol for each. So have rows that are all cut into
    /// the same groups, such as "1101 100".
    fn spread_digits(&mut self) {
        let groups = |row: &Row| row.cells.iter().map(Cell::len).collect::<Vec<_>>();
        let first = groups(&self.rows[0]);
        let is_grouped = self.rows.len() > 1
            && first.iter().any(|&length| length > 2)
            && self.rows.iter().all(|row| groups(row) == first);
        for row in &mut self.rows {
            if (is_grouped || row.cells.len() == 1) && row.cells.iter().all(|cell| is_digits(cell))
            {
                row.cells = spread(&row.cells);
            }
        }
    }

    fn expect_rectangle(&self) -> Result<(), ReadError> {
        let first = &self.rows[0];
        let Some(odd) = self.rows.iter().find(|row| row.cells.len() != first.cells.len()) else {
            return Ok(());
        };
        // Stray text is a better clue than the count that it spoils.
        for row in [first, odd] {
            if let Some(cell) =
                row.cells.iter().find(|cell| !cell.is_empty() && real(cell).is_err())
            {
                return Err(ReadError::at(row.line, format!("{} is not a number", quoted(cell))));
            }
        }
        let like =
            |row: &Row| self.rows.iter().filter(|r| r.cells.len() == row.cells.len()).count();
        let (odd, usual) = if like(odd) > like(first) { (first, odd) } else { (odd, first) };
        let (found, expected) = (odd.cells.len(), usual.cells.len());
        let problem =
            format!("this row has {found} entries, but line {} has {expected}", usual.line);
        Err(ReadError::at(odd.line, problem))
    }
}

/// Whether a line above the data is words. A row of numbers with a typing slip is not.
fn is_heading(cells: &[Cell], width: usize) -> bool {
    let filled: Vec<_> = cells.iter().filter(|cell| !cell.is_empty()).collect();
    let is_number =
        |cell: &str| real(cell).is_ok() || is_digits(cell) || cell.eq_ignore_ascii_case("nan");
    let numbers = filled.iter().filter(|cell| is_number(cell)).count();
    let words = filled.iter().filter(|cell| letters(cell) > 0 && !is_number(cell)).count();
    let starts_with_word = filled.first().is_some_and(|cell| letters(cell) > 2 && !is_number(cell));
    let is_title = starts_with_word && (words > 1 || cells.len() != width);
    match filled[..] {
        [only] => only.starts_with(|c: char| !c.is_ascii_digit()) && is_label(only),
        _ => is_title || (words > 0 && 2 * numbers < filled.len()),
    }
}

/// Digits run together, some of them mistyped as the letters that they resemble.
fn is_slipped_run(cell: &str) -> bool {
    cell.chars().all(|c| c.is_ascii_digit() || "OolI".contains(c))
}

fn letters(cell: &str) -> usize {
    cell.chars().filter(|c| c.is_alphabetic()).count()
}

fn is_label(cell: &str) -> bool {
    (letters(cell) > 0 || cell.ends_with(':')) && real(cell).is_err() && !is_slipped_run(cell)
}

/// The first number, if the cells count upwards from 0 or 1.
fn counts_from<'a>(cells: impl Iterator<Item = &'a str>) -> Option<usize> {
    let numbers: Vec<usize> = cells.map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let start = *numbers.first().filter(|&&start| start <= 1)?;
    numbers.iter().zip(start..).all(|(&number, expected)| number == expected).then_some(start)
}
