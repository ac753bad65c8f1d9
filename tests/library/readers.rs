use fugou::algebra::{Field, Matrix};
use fugou::channel::Dmc;
use fugou::format::{decode_text, read_channel, read_llrs, read_matrix, read_word};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::strategies::{seeded, small_matrix};

#[test]
fn matrices_are_read_as_people_write_them() {
    let expected = Matrix::binary(&["1101", "0110", "0011"]).unwrap();
    for text in [
        "1101\n0110\n0011",
        "110 1\n011 0\n001 1\n",
        "1 1 0 | 1\n0 1 1 | 0\n0 0 1 | 1",
        "# a comment\n\n1,1,0,1  # first\n,,,\n0,1,1,0\n% another\n0,0,1,1 // last\n\n",
        "Hamming 7 4 code\n(shortened)\nx1,x2,x3,x4\n1,1,0,1\n0,1,1,0\n0,0,1,1",
        "(4,1) code\n1 1 0 1\n0 1 1 0\n0 0 1 1",
        "sep=;\n\"1\";\"1\";\"0\";\"1\";\n\"0\";\"1\";\"1\";\"0\";\n\"0\";\"0\";\"1\";\"1\";",
        "1; 1; 0; 1\n0; 1; 1; 0\n0; 0; 1; 1",
        "1,0;1,0;0,0;1,0\n0,0;1,0;1,0;0,0\n0,0;0,0;1,0;1,0",
        ",0,1,2,3\n0,1,1,0,1\n1,0,1,1,0\n2,0,0,1,1",
        "   0  1  2  3\n0  1  1  0  1\n1  0  1  1  0\n2  0  0  1  1",
        "0,1,2,3\n1,1,0,1\n0,1,1,0\n0,0,1,1",
        "check,a,b,c,d\nrow 1,1,1,0,1\nrow 2,0,1,1,0\nrow 3,0,0,1,1",
        "a,b,c,d,note\n1,1,0,1,first check\n0,1,1,0,\n0,0,1,1,last",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,1\n\"2\",0,1,1,0\n\"3\",0,0,1,1",
        "row,a,b,c,d\n0,1,1,0,1\n1,0,1,1,0\n2,0,0,1,1",
        "3 4\n1 1 0 1\n0 1 1 0\n0 0 1 1",
        "[1 1 0 1]\n[0 1 1 0]\n[0 0 1 1]",
        "(1, 1, 0, 1),\n(0, 1, 1, 0),\n(0, 0, 1, 1)",
        "[[1,1,0,1],[0,1,1,0],[0,0,1,1]]",
        "[[1. 1.\n  0. 1.]\n [0. 1. 1. 0.]\n [0. 0. 1. 1.]]",
        "H = np.array([\n  [1, 1, 0, 1],\n  [0, 1, 1, 0],\n  [0, 0, 1, 1],\n], dtype=int)",
        "array([[1, 1, 0, 1], [0, 1, 1, 0], [0, 0, 1, 1]], dtype=uint8)",
        "H = [1 1 0 1; 0 1 ...\n 1 0\n 0 0 1 1];",
        "{{1,1,0,1},{0,1,1,0},{0,0,1,1}}",
        "1 1 0 1; 0 1 1 0; 0 0 1 1",
        "1101; 0110; 0011",
        "1101 / 0110 / 0011",
        "\\begin{pmatrix}\n1&1&0&1\\\\\n0&1&1&0\\\\\n0&0&1&1\n\\end{pmatrix}",
        "\\begin{bmatrix} 1&1&0&1 \\\\ 0&1&1&0 \\\\ 0&0&1&1 \\end{bmatrix}",
        "| a | b | c | d |\n|---|---|---|---|\n| 1 | 1 | 0 | 1 |\n| 0 | 1 | 1 | 0 |\n| 0 | 0 | 1 | 1 |",
        "１　１　０　１\n０　１　１　０\n０　０　１　１",
        "1.000e+00 1.0 0.0 1\n0 1 1 0\n0 0 1 1",
    ] {
        assert_eq!(
            read_matrix(text, &Field::binary()).map(|read| read.value),
            Ok(expected.clone()),
            "{text}"
        );
    }
}

#[test]
fn faults_are_reported_with_their_line() {
    for (text, message) in [
        ("1 1 0\n\n0 1\n1 0 1", "line 3: this row has 2 entries, but line 1 has 3"),
        ("1 1\n0 1 1\n1 0 1\n1 1 1", "line 1: this row has 2 entries, but line 2 has 3"),
        ("# H\n110\n012", "line 3: entry 3: the symbol \"2\" is not in GF(2)"),
        ("1 0 11\n0 1 10", "line 1: entry 3: the symbol \"11\""),
        ("1 0 -1\n0 1 1", "line 1: entry 3: the symbol \"-1\""),
        ("1 0 0.5\n0 1 1", "line 1: entry 3: the symbol \"0.5\""),
        ("1 O 1\n0 1 1", "line 1: entry 2: \"O\" is not a number"),
        ("x 0 1\n0 1 1", "line 1: entry 1: \"x\" is not a number"),
        ("1O1\n011", "line 1: \"1O1\" is not a number"),
        ("1x1\n011", "line 1: \"1x1\" is not a number"),
        ("a,b,c\n1,0,\n0,1,", "line 2: the header names 3 columns"),
        ("1,,1\n0,,1", "line 1: entry 2: a cell is empty"),
        ("nan,nan\n0,1", "line 1: entry 1: the symbol \"nan\""),
        ("1,,1\n0,1,1", "line 1: entry 2: a cell is empty"),
        ("1,0,#N/A\n0,1,1", "line 1: entry 3: \"#N/A\" is not a number"),
        ("1 0 1\n0 1 1\nthe end", "line 3: \"the\" is not a number"),
        ("[[1,0,1],\n [0,1]]", "line 2: this row has 2 entries"),
        ("[[1,0,1],\n [0,1,1]", "line 1: the bracket opened here is never closed"),
        ("# nothing\n", "there is no row of numbers"),
    ] {
        let error = read_matrix(text, &Field::binary()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text:?} gave: {error}");
    }
}

#[test]
fn a_row_that_counts_upwards_is_data_when_it_can_be() {
    let field = Field::new(7).unwrap();
    let read = read_matrix("1 2 3 4 5 6\n1 4 2 2 4 1", &field).unwrap();
    assert_eq!((read.value.row_count(), read.skipped_lines), (2, vec![]));
    assert_eq!(
        read_matrix("title\n10 12\n3 4", &Field::new(16).unwrap()).unwrap().skipped_lines,
        [1]
    );
}

#[test]
fn channels_are_read_as_people_write_them() {
    let expected = Dmc::new(&[[0.75, 0.25], [0.5, 0.5]]).unwrap();
    for text in [
        "0.75 0.25\n.5 5e-1",
        "0,75;0,25\n0,5;0,5",
        "0,75\t0,25\n0,5\t0,5",
        "\"0,75\",\"0,25\"\n\"0,5\",\"0,5\"",
        "3/4, 1/4\n1/2, 1/2",
        "75%,25%\n50 %,50 %",
        "x,P(0|x),P(1|x)\nx=0,0.75,0.25\nx=1,0.5,0.5",
        "x\\y,0,1\n0,0.75,0.25\n1,0.5,0.5",
        "[0.75, 0.25; 0.5, 0.5]",
    ] {
        assert_eq!(read_channel(text).map(|read| read.value), Ok(expected.clone()), "{text}");
    }
    assert_eq!(read_channel("0,1\n0.9,0.1").unwrap().doubtful_line, Some(1));
    assert!(read_channel("0.333333 0.333333 0.333333").is_ok());
    assert!(read_channel("0.333 0.333 0.333").is_err());
    let transposed = read_channel("\n0.7 0.1\n0.2 0.3\n0.1 0.6").unwrap_err();
    assert!(transposed.line == Some(2) && transposed.problem.contains("transpose"));
}

#[test]
fn words_are_read_with_their_erasures() {
    for line in ["10?1", "1 0 ? 1", "1,0,?,1", "[1, 0, ?, 1]", "10? 1 # sent"] {
        assert_eq!(read_word(line, 2), Ok(vec![Some(1), Some(0), None, Some(1)]), "{line}");
    }
    assert_eq!(read_word("10 15", 16), Ok(vec![Some(10), Some(15)]));
    assert!(read_word("1 10", 2).is_err() && read_word("1,,0", 2).is_err());
    assert_eq!(read_llrs("−1.5, inf, ?"), Ok(vec![-1.5, f64::INFINITY, 0.0]));
    assert!(read_llrs("1 NaN").is_err());
}

#[test]
fn a_spreadsheets_own_format_is_not_text() {
    assert!(
        decode_text(b"PK\x03\x04\x14\x00\x06\x00").unwrap_err().problem.contains("not a text file")
    );
}

pub fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        4 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => encoding_rs::SHIFT_JIS.encode(text).0.into_owned(),
    }
}

proptest! {
    #![proptest_config(seeded(1024))]

    #[test]
    fn every_way_of_saving_gives_the_same_matrix(
        matrix in small_matrix(),
        separator in select(&[" ", ",", ", ", ";", "\t", "   ", ""][..]),
        line_end in select(&["\n", "\r\n", "\r", "\n\n", " \r\n"][..]),
        title in select(&["", "# 検査行列", "parity checks"][..]),
        encoding in 0..6_usize,
    ) {
        let rows = matrix.rows().map(|row| row.iter().map(u32::to_string).collect::<Vec<_>>().join(separator));
        let text = format!("{title}{line_end}{}{line_end}", rows.collect::<Vec<_>>().join(line_end));
        let read = read_matrix(&decode_text(&encoded(&text, encoding)).unwrap(), matrix.field());
        prop_assert_eq!(read.map(|read| read.value), Ok(matrix));
    }

    #[test]
    fn damaged_text_gives_a_result_or_a_real_line(
        pieces in vec(select(&[
            "0", "1", "2", "0.5", " ", ",", ";", "\t", "\n", "\n", "[", "]", "(", "\"", "#", "%", "/", "é",
            "x", "=", "|", "?", "...", "\\\\", "\\begin", "-", "&", "'",
        ][..]), 0..24)
    ) {
        let text = pieces.concat();
        let errors = [
            read_matrix(&text, &Field::binary()).err(),
            read_channel(&text).err(),
            read_word(&text, 2).err(),
            read_llrs(&text).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.line.is_none_or(|line| (1..=text.lines().count()).contains(&line)));
        }
    }
}
