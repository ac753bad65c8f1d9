//! Labs on block codes and their algebraic decoders.

use fugou::algebra::{Field, Matrix, Symbol};
use fugou::code::{
    Bch, BchDecoder, Code, CosetTable, Decoder, LinearCode, Preparata, SyndromeDecoder,
};
use fugou::format::read_matrix;
use fugou::row;
use fugou::show::{Diagram, Outcome, Table, Tone, word};

use super::controls::{Answer, Control, Fault, Kind, Lab, Settings};

/// The longest code that can be typed, and the most words of a standard array that is shown.
const LONGEST: usize = 32;
const LARGEST_ARRAY: f64 = 1024.0;

pub const SYNDROME: Lab = Lab {
    name: "syndrome",
    caption: "The (7, 4) Hamming code. Each column shows which circles hold one bit. The columns of \
              the flipped bits are marked, and their sum is the syndrome s.",
    controls: &[
        Control::new("message", "message", Kind::Switches, "1011"),
        Control::new("flips", "bits to flip", Kind::Switches, "0000100"),
    ],
    show: syndrome,
};

fn syndrome(settings: &Settings) -> Answer {
    let check = Matrix::binary(&["0001111", "0110011", "1010101"])?;
    let (code, flips) = (LinearCode::from_check(&check)?, settings.bits("flips")?);
    // The rows put the message in bits 3, 5, 6 and 7, as the chapter does.
    let generator = Matrix::binary(&["1110000", "1001100", "0101010", "1101001"])?;
    let sent = generator.combine_rows(&settings.bits("message")?)?;
    let received = code.field().add_words(&sent, &flips)?;
    let syndrome = check.times_column(&received)?;
    let about = format!("The check matrix, and beside it the syndrome {}.", word(&syndrome));
    let mut diagram = Diagram::new(350.0, 136.0, &about);
    for (j, column) in check.columns().chain([syndrome.clone()]).enumerate() {
        let (x, name, tone) = match flips.get(j) {
            Some(0) => (50.0 + 36.0 * j as f64, (j + 1).to_string(), Tone::Faint),
            Some(_) => (50.0 + 36.0 * j as f64, (j + 1).to_string(), Tone::Marked),
            None => (328.0, "s".to_owned(), Tone::Shaded),
        };
        diagram.label((x, 12.0), &name);
        for (y, bit) in [44.0, 80.0, 116.0].into_iter().zip(column) {
            diagram.boxed((x, y), (30.0, 30.0), &bit.to_string(), tone);
        }
    }
    [(44.0, "A"), (80.0, "B"), (116.0, "C")].iter().for_each(|&(y, n)| diagram.label((14.0, y), n));
    let decoded = SyndromeDecoder::new(&code)?.decode(&received)?;
    let table = journey(&sent, &received, [("syndrome", word(&syndrome))], decoded.codeword());
    Ok(vec![diagram.into(), table.into()])
}

/// What was sent and received, the decoder's `steps`, and how it ended.
fn journey(
    sent: &[Symbol],
    received: &[Symbol],
    steps: impl IntoIterator<Item = (&'static str, String)>,
    decoded: Option<&[Symbol]>,
) -> Table {
    let mut table = Table::new(["step", "value"]);
    table.push(row!["sent", sent]);
    table.push(row!["received", received]);
    steps.into_iter().for_each(|(name, value)| table.push(row![name, value]));
    table.push(row!["decoded", decoded]);
    table.push(row![
        "outcome",
        match decoded {
            Some(codeword) if codeword == sent => "right",
            Some(_) => "a wrong codeword",
            None => "the decoder gives up",
        }
    ]);
    table
}

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "none".into() } else { items.join(", ") }
}

pub const MATRIX: Lab = Lab {
    name: "matrix",
    caption: "A code from its check matrix: distance, weights and standard array.",
    controls: &[
        Control::new("check", "check matrix H", Kind::Text, "1 1 1 0 0\n1 0 0 1 0\n0 1 0 0 1"),
        Control::new("q", "size q of the field", Kind::Choice(&["2", "3", "4", "5"]), "2"),
    ],
    show: matrix,
};

/// A matrix of at most `longest` rows and columns, with no line passed over in silence.
pub fn typed_matrix(text: &str, field: &Field, longest: usize) -> Outcome<Matrix> {
    let read = read_matrix(text, field)?;
    if let Some(&line) = read.skipped_lines.first().or(read.doubtful_line.as_ref()) {
        let content = text.lines().nth(line - 1).unwrap_or_default();
        return Err(format!("line {line}: \"{content}\" is not a row of the matrix").into());
    }
    if read.value.row_count().max(read.value.column_count()) > longest {
        return Err(format!("this lab takes at most {longest} rows and {longest} columns").into());
    }
    Ok(read.value)
}

fn matrix(settings: &Settings) -> Answer {
    let field = Field::new(settings.count("q") as u32)?;
    let check = settings.read("check", |text| typed_matrix(text, &field, LONGEST))?;
    let blame = |error| Fault::at("check", error);
    let code = LinearCode::from_check(&check).map_err(blame)?;
    let weights = code.weight_distribution().map_err(blame)?;
    let (mut names, mut cells) = (
        Vec::from(["n", "k", "d"].map(String::from)),
        Vec::from(row![code.n(), code.k(), weights.minimum_distance()]),
    );
    for (weight, count) in weights.nonzero() {
        names.push(format!("weight {weight}"));
        cells.push(count.into());
    }
    let mut summary = Table::new(names);
    summary.push(cells);
    if settings.number("q").powi(code.n() as i32) > LARGEST_ARRAY {
        let note = format!("The standard array is left out: it has over {LARGEST_ARRAY} words.");
        return Ok(vec![summary.into(), note.into()]);
    }
    let cosets = CosetTable::new(&code)?.standard_array()?;
    let others = (1..cosets[0].len()).map(|i| format!("+ {}", word(&cosets[0][i])));
    let mut array = Table::new(["syndrome".into(), "leader".into()].into_iter().chain(others));
    for coset in &cosets {
        array.push([&check.times_column(&coset[0])?].into_iter().chain(coset));
    }
    Ok(vec![summary.into(), array.into()])
}

pub const LOCATOR: Lab = Lab {
    name: "locator",
    caption: "The (15, 5) BCH code, which corrects three errors. Switch i + 1 is the coefficient \
              of xⁱ, and the locator's coefficients start with the constant.",
    controls: &[
        Control::new("message", "message", Kind::Switches, "10110"),
        Control::new("flips", "bits to flip", Kind::Switches, "001000010000000"),
    ],
    show: locator,
};

fn locator(settings: &Settings) -> Answer {
    let (code, roots) = (Bch::new(&Field::binary(), 15, 7)?, Field::new(16)?);
    let sent = code.encode(&settings.bits("message")?)?;
    let received = Field::binary().add_words(&sent, &settings.bits("flips")?)?;
    let decoder = BchDecoder::new(&code);
    let found = decoder.diagnose(&received.iter().copied().map(Some).collect::<Vec<_>>())?;
    let power = |&element: &Symbol| match roots.log(element) {
        None => "0".to_owned(),
        Some(0) => "1".to_owned(),
        Some(exponent) => format!("α^{exponent}"),
    };
    let steps = [
        ("S1 to S6", listed(found.syndromes.iter().map(power))),
        ("locator", listed(found.locator.iter().flat_map(|l| l.coefficients()).map(power))),
        ("addresses", listed(found.errors.iter().flatten().map(|(i, _)| format!("α^{i}")))),
    ];
    let decoded = Decoder::<Symbol>::decode(&decoder, &received)?;
    Ok(vec![journey(&sent, &received, steps, decoded.codeword()).into()])
}

pub const CASES: Lab = Lab {
    name: "cases",
    caption: "A word of the (19, 11) code, damaged. Bits 1 to 7 are a, bit 8 is p, bits 9 to 15 \
              are b, and the rest are c. Elements of GF(8) are written as numbers.",
    controls: &[
        Control::new("message", "message", Kind::Switches, "10000001000"),
        Control::new("flips", "bits to flip", Kind::Switches, "0010000000000000000"),
    ],
    show: cases,
};

fn cases(settings: &Settings) -> Answer {
    let (code, flips) = (Preparata::new(3, 4)?, settings.bits("flips")?);
    let sent = code.encode(&settings.bits("message")?)?;
    let received = Field::binary().add_words(&sent, &flips)?;
    let found = code.diagnose(&received)?;
    let repairs = found.errors.unwrap_or_default();
    let about = "The received word in its four parts. Flipped bits are marked, and arrows point \
                 to the bits that the decoder changes.";
    let mut diagram = Diagram::new(560.0, 88.0, about);
    for (shift, (name, part)) in
        [("a", 0..7), ("p", 7..8), ("b", 8..15), ("c", 15..19)].into_iter().enumerate()
    {
        let x = |position: usize| 16.0 + 27.0 * position as f64 + 13.0 * shift as f64;
        diagram.label((x(part.start).midpoint(x(part.end - 1)), 12.0), name);
        for i in part {
            let tone = if flips[i] == 1 { Tone::Marked } else { Tone::Plain };
            diagram.boxed((x(i), 42.0), (25.0, 30.0), &received[i].to_string(), tone);
            if repairs.contains(&i) {
                diagram.arrow((x(i), 86.0), (x(i), 61.0));
            }
        }
    }
    let steps = [
        ("S", found.difference.to_string()),
        ("residues of a and b", listed(found.residues)),
        ("parities P and Pc", listed(found.parities)),
        ("case", found.case.to_string()),
        ("positions changed", listed(repairs.iter().map(|i| i + 1))),
    ];
    let decoded = Decoder::<Symbol>::decode(&code, &received)?;
    Ok(vec![diagram.into(), journey(&sent, &received, steps, decoded.codeword()).into()])
}
