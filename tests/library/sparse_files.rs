//! The readers of alist files, QC files and saved runs.

use fugou::algebra::{Matrix, SparseMatrix};
use fugou::format::{decode_text, read_alist, read_qc, read_run, write_alist, write_run};
use fugou::simulation::{Run, Tally};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::readers::encoded;
use crate::strategies::seeded;

const PADDED: &str = "5 2\n2 3\n1 2 1 1 1\n3 3\n1 0\n1 2\n2 0\n1 0\n2 0\n1 2 4\n2 3 5\n";
const QC: &str = "3 2 4\n\n0 -1 3\n2 1 0\n\n1 1 0\n";

fn saved_run() -> Run {
    let settings = [("code", "rs:6,2,q=7"), ("scale", "0.75"), ("shard", "1/2")];
    let mut run =
        Run::new(settings.map(|(name, value)| (name.into(), value.into())).into(), &[-0.5, 1e-3]);
    run.remarks.push("my note".into());
    let mut tally = Tally::of(17, 1234);
    (tally.bits, tally.bit_errors, tally.iterations) = (7404, 40, 5000);
    (run.points[0].tally, run.points[0].complete) = (tally, true);
    run
}

#[test]
fn alist_files_are_read_with_or_without_padding() {
    let expected = SparseMatrix::from_dense(&Matrix::binary(&["11010", "01101"]).unwrap());
    let wrapped = PADDED.replace("1 2 4", "4 1\n2").replace("1 2 1 1 1", "# weights\n1 2 1\n1 1");
    for text in [PADDED, &PADDED.replace(" 0", ""), &wrapped] {
        assert_eq!(read_alist(text).ok(), expected.clone().ok());
    }
    assert_eq!(write_alist(&expected.unwrap()), PADDED);
}

#[test]
fn damage_is_reported_with_its_line() {
    for (from, to, message) in [
        ("2 3 5", "2 3 9", "line 11: there is no column 9"),
        ("2 3 5", "2 3 4", "line 11: the row lists and the column lists disagree"),
        ("2 3 5\n", "", "line 10: the file ends early"),
        ("2 3 5", "2 3 3", "line 11: row 2 lists column 3 twice"),
        ("2 3 5", "2 3 5\n1", "line 12: there are numbers after"),
        ("1 2 4", "1 2 x", "line 10: \"x\" is not a whole number"),
        ("5 2", "5 2 4", "line 1: a binary alist file"),
        ("5 2", "5000000000 2", "line 1: the matrix is too large"),
    ] {
        let error = read_alist(&PADDED.replace(from, to)).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    for (from, to, message) in [
        ("2 1 0\n\n1 1 0\n", "", "line 3: the file ends early"),
        ("2 1 0", "2 1", "line 4: this row has 2 entries"),
        ("-1", "-2", "line 3: -2 is not a shift"),
        ("1 1 0", "1 2 0", "line 6: after the table"),
        ("3 2 4", "3 2 4000000000", "line 1: the matrix is too large"),
    ] {
        let error = read_qc(&QC.replace(from, to)).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_run_survives_a_spreadsheet() {
    let text = write_run(&saved_run());
    let padded: String = text.lines().map(|line| format!("{line},,,\r\n")).collect();
    let quoted: String =
        text.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect();
    let decimal_commas: String = text
        .lines()
        .map(|line| match line.replace(',', ";") {
            note if note.starts_with('#') => note + "\n",
            row => row.replace('.', ",") + "\n",
        })
        .collect();
    for text in [padded, quoted, decimal_commas, text.replace(',', "\t")] {
        assert_eq!(read_run(&text), Ok(saved_run()), "{text}");
    }
    assert!(
        read_run(&text.replace("format = 1", "format = 2"))
            .unwrap_err()
            .problem
            .contains("format 2")
    );
    assert!(read_run(&text.replace(",17,", ",71,")).unwrap_err().problem.contains("contradict"));
}

#[test]
fn a_setting_cannot_add_a_line_or_a_formula() {
    let text = write_run(&Run::new(vec![("code".into(), "a,=1+1\nb".into())], &[]));
    assert!(text.contains("# code = a,'=1+1?b\n"));
}

#[test]
fn a_cut_off_file_is_never_read() {
    let run = write_run(&saved_run());
    assert!((0..run.len() - 1).all(|end| read_run(&run[..end]).is_err()));
    assert!((0..PADDED.len() - 1).all(|end| read_alist(&PADDED[..end]).is_err()));
}

fn sparse_matrix() -> impl Strategy<Value = SparseMatrix> {
    (1..14_usize).prop_flat_map(|n| {
        vec(btree_set(0..n, 0..=n.min(5)), 0..7).prop_map(move |rows| {
            SparseMatrix::new(n, rows.into_iter().map(Vec::from_iter).collect()).unwrap()
        })
    })
}

fn with_one_change(text: &str, at: Index, piece: &str) -> String {
    let at = at.index(text.len());
    format!("{}{piece}{}", &text[..at], &text[at + 1..])
}

proptest! {
    #![proptest_config(seeded(1024))]

    #[test]
    fn every_way_of_saving_gives_the_same_result(
        matrix in sparse_matrix(),
        separator in select(&[" ", "\t", ",", ";", "   "][..]),
        line_end in select(&["\n", "\r\n", "\r", " \n\n", " # 行\n"][..]),
        encoding in 0..6_usize,
    ) {
        let saved = |text: &str| decode_text(&encoded(&text.replace(' ', separator).replace('\n', line_end), encoding)).unwrap();
        prop_assert_eq!(read_alist(&saved(&write_alist(&matrix))), Ok(matrix));
        prop_assert_eq!(read_qc(&saved(QC))?, read_qc(QC)?);
        let run = write_run(&saved_run()).replace('\n', &line_end.replace("# 行", ""));
        prop_assert_eq!(read_run(&decode_text(&encoded(&run, encoding))?), Ok(saved_run()));
    }

    /// An alist file says everything twice, so one slip can only be refused or be harmless.
    #[test]
    fn damaged_files_are_refused_or_harmless(
        matrix in sparse_matrix(),
        at in any::<Index>(),
        piece in select(&["", "0", "1", "7", "-1", " ", "\n", "x", ",", "#", "é", "99999999999999999999"][..]),
    ) {
        if let Ok(read) = read_alist(&with_one_change(&write_alist(&matrix), at, piece)) {
            prop_assert_eq!(read, matrix);
        }
        let (qc, run) = (with_one_change(QC, at, piece), with_one_change(&write_run(&saved_run()), at, piece));
        for (text, error) in [(&qc, read_qc(&qc).err()), (&run, read_run(&run).err())] {
            prop_assert!(error.and_then(|error| error.line).is_none_or(|line| line <= text.lines().count()));
        }
    }
}
