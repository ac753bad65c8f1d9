//! `fugou homework`, `fugou lab` and `fugou book --pdf`.

use std::collections::BTreeSet;
use std::process::Command;

use crate::harness::{PROGRAM, Sandbox, assert_snapshot};

const PART_ONE: [&str; 5] = ["capacity", "parity", "linear", "fields", "coconuts"];

/// Each question with its answer, each on one line.
fn key(chapter: &str, options: &str) -> Vec<(String, String)> {
    let sheet = Sandbox::empty().run(&format!("homework {chapter} --answers {options}")).done();
    let line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts: Vec<_> = sheet.split("\n\n").skip(1).map(line).collect();
    parts.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect()
}

/// The numbers in a text, as they are written.
fn figures(text: &str) -> Vec<&str> {
    let words =
        text.split([' ', '^']).map(|word| word.trim_matches([',', '.', '?', '(', ')', ':']));
    words.filter(|word| word.parse::<f64>().is_ok()).collect()
}

fn numbers(text: &str) -> Vec<f64> {
    figures(text).iter().map(|figure| figure.parse().unwrap()).collect()
}

#[test]
fn every_chapter_has_fresh_problems_and_a_key() {
    let sandbox = Sandbox::empty();
    let listings = sandbox.run("run").done();
    let chapters: BTreeSet<_> =
        listings.lines().filter_map(|l| Some(l.split_once('/')?.0)).collect();
    let mut keys = String::new();
    for chapter in chapters {
        let sheet = |options: &str| sandbox.run(&format!("homework {chapter} {options}")).done();
        assert!(sheet("--seed 5") == sheet("--seed 5") && !sheet("--seed 5").contains("Answer"));
        assert_ne!(key(chapter, "--seed 5"), key(chapter, "--seed 6"));
        let kinds = key(chapter, "--each 1").len();
        assert!(kinds >= if PART_ONE.contains(&chapter) { 2 } else { 1 });
        assert_eq!(key(chapter, "--each 100").len(), 100 * kinds);
        keys += &(sheet("--each 1 --answers") + "\n");
    }
    assert_snapshot("classroom/homework", &keys);
    sandbox.run("homework lineer").ends(2, "no chapter is named \"lineer\"; there are: capacity");
    sandbox.run("homework linear --each 0").ends(2, "--each");
}

#[test]
fn keys_follow_from_the_printed_questions() {
    let h = |p: f64| -p * p.log2() - (1.0 - p) * (1.0 - p).log2();
    for (question, answer) in key("capacity", "--each 20").iter().step_by(2) {
        let (given, found) = (numbers(question), numbers(answer));
        let information = |p: f64| h(p * (1.0 - given[2])) - p * h(given[2]);
        let capacity = (1..1000).map(|i| information(f64::from(i) / 1e3)).fold(0.0, f64::max);
        assert!((found[0] - information(given[4])).abs() + (found[3] - capacity).abs() < 2e-4);
    }
    for (question, answer) in key("parity", "--each 20").iter().step_by(2) {
        let words = |text| figures(text).into_iter().filter(|figure| figure.len() == 7);
        let bits = |text| Vec::from_iter(words(text).map(|w| u32::from_str_radix(w, 2).unwrap()));
        let (given, codeword) = (bits(question), bits(answer)[1]);
        assert!(given[..3].iter().all(|row| (row & codeword).count_ones() % 2 == 0));
        assert_eq!((given[3] ^ codeword).count_ones(), 1);
    }
    for (question, answer) in key("queue", "--each 20") {
        let (given, found) = (numbers(&question), numbers(&answer));
        let (arrivals, departures) = (&found[..4], &given[given.len() - 4..]);
        let start =
            |i: usize| if i == 0 { arrivals[0] } else { arrivals[i].max(departures[i - 1]) };
        let service: f64 = (0..4).map(|i| departures[i] - start(i)).sum();
        assert!((found[4] + service).abs() < 1e-9, "{question} {answer}");
    }
    for (question, answer) in key("joint", "--each 20") {
        let given = numbers(&question);
        let departures = [0.0, given[6], given[7], given[8]];
        let likelihood = |word: u32| {
            let arrival = |i: usize| (i as u32 + (word % (1 << i)).count_ones()) as f64;
            let service = |i: usize| departures[i] - arrival(i).max(departures[i - 1]);
            (1..4).map(|i| f64::from(service(i) > 0.0) * (-service(i)).exp()).product::<f64>()
        };
        for (i, found) in numbers(&answer).into_iter().enumerate() {
            let ones: f64 = (0..8).filter(|word| word >> i & 1 == 1).map(likelihood).sum();
            assert!(
                (found - ones / (0..8).map(likelihood).sum::<f64>()).abs() < 1e-4,
                "{question}"
            );
        }
    }
    for (question, answer) in key("shaping", "--each 20") {
        let split = |f: f64| [2.0 * f - f * f, f * f];
        let expected = split(numbers(&question)[1]).into_iter().flat_map(split);
        assert!(expected.zip(numbers(&answer)).all(|(a, b)| (a - b).abs() < 1e-4), "{question}");
    }
}

#[test]
fn labs_open_on_their_snapshots() {
    let sandbox = Sandbox::empty();
    let list = sandbox.run("lab").done();
    let names: BTreeSet<_> =
        list.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
    let shown = |name| format!("== {name} ==\n{}", sandbox.run(&format!("lab {name}")).done());
    assert_snapshot("classroom/labs", &String::from_iter(names.into_iter().map(shown)));
}

#[test]
fn labs_give_the_answers_worked_in_the_book() {
    for (arguments, expected) in [
        ("fog f=0.5 p=0.5", "best 0.4000 0.3219 1.0000 yours 0.5000 0.3113"),
        ("syndrome flips=0000100 message=0110", "syndrome 101"),
        ("syndrome flips=1110000", "sent 0110011 received 1000011 syndrome 000"),
        ("water power=0.5", "pseudo-inverse 15.000 0, 0, 0.50"),
        ("matrix check=1,1,1 q=3", "weight 0 weight 2 weight 3 3 2 2 1 6 2"),
        ("locator flips=100000000000011", "addresses α^0, α^13, α^14"),
        ("balls n=2 radius=2", "Lee 5 13"),
        ("cases message=00000000000 flips=1000000001000000000", "case 7"),
        ("delays first=0000 second=0101", "separation 2 1 1"),
        ("window row=6 column=8", "row 6, column 8 yes"),
        ("water source=9,1 noise=1,4 power=10", "water-filling 1.667 8.00, 2.00 any code 1.600"),
        ("messages iterations=3", "3 0.590 0.590 0.761 0.239 0.239 exact 0.590 0.590 0.761"),
        ("packets load=0.1 n=20 seed=0", "joint 0 0"),
    ] {
        let shown = Sandbox::empty().run(&format!("lab {arguments}")).done();
        assert!(Vec::from_iter(shown.split_whitespace()).join(" ").contains(expected), "{shown}");
    }
}

#[test]
fn a_lab_names_the_control_at_fault() {
    for (arguments, message) in [
        ("fug", "no lab is named \"fug\"; there are: fog"),
        ("fog g=1", "g: the controls are f, p"),
        ("fog f=NaN", "f: this takes a number from 0 to 0.99"),
        ("fog 0.5", "is not CONTROL=VALUE"),
        ("window row=1.5", "row: this takes a whole number from 0 to 6"),
        ("syndrome flips=101", "flips: this takes 7 bits"),
        ("matrix check=1,2,1", "check: line 1"),
        ("matrix check=", "check: "),
        ("water noise=1,0", "noise: "),
        ("messages ratios=1,2", "ratios: type 5 numbers"),
        ("delays second=01", "second: type 10 bits"),
    ] {
        Sandbox::empty().run(&format!("lab {arguments}")).ends(2, message);
    }
}

#[test]
fn a_pdf_without_a_browser_is_refused_before_any_work() {
    let sandbox = Sandbox::empty();
    let mut command = Command::new(PROGRAM);
    command
        .args(["book", "--pdf"])
        .env("CHROMIUM", "no-such-browser")
        .current_dir(sandbox.path("."));
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: --pdf needs Chromium"));
}
