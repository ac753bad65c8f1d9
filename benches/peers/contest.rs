//! The same jobs for Fugou and for each peer, on one core.

use anyhow::{Context, Result, ensure};
use fugou::row;
use fugou::show::{Cell, Table};
use fugou::simulation::Tally;
use serde_json::Value;

use crate::tools::{FUGOU, numbers, run, scratch, simulate, write};

/// The contestants take turns so many times, and the best time of each counts.
pub const ROUNDS: usize = 5;

/// Frames a second, and the counts.
type Speed = (f64, Tally);
type Measure = fn() -> Result<Speed>;

fn fugou(arguments: &str, frames: u64) -> Result<Speed> {
    let (ran, tally) = simulate("0", &format!("{arguments} --channel awgn --threads 1"), frames)?;
    Ok((frames as f64 / ran.seconds, tally))
}

fn itpp(arguments: &str) -> Result<Speed> {
    let found = run("0", "./itpp", arguments)?.numbers();
    Ok((found[0] / found[2], Tally::of(found[1] as u64, found[0] as u64)))
}

/// It counts a frame as lost only if a message bit is wrong, and reports megabits a second.
fn toolbox(k: f64) -> Result<Speed> {
    let options = "--min-ebn0 2 --max-ebn0 2.1 --step-ebn0 1 --num-threads 1 --decoder Tanhf32";
    run("0", "bin/ldpc-toolbox", &format!("ber code.alist {options} --output-file toolbox.txt"))?;
    let text = std::fs::read_to_string(scratch().join("toolbox.txt"))?;
    let found = numbers(text.trim_end().lines().last().context("no output")?);
    Ok((found[9] * 1e6 / k, Tally::of(found[3] as u64, found[1] as u64)))
}

/// `code.alist` is a (576, 288) code.
pub fn simulations() -> Result<Table> {
    const FIXED: &str =
        "code.alist --points 2 --decoder min-sum --schedule layered --precision fixed";
    // Each group starts with IT++, which the others are compared with.
    let entries: [(&str, &str, Measure); 8] = [
        ("LDPC, sum-product", "IT++", || itpp("ldpc 2 4000 code.alist")),
        ("", "ldpc-toolbox", || toolbox(288.0)),
        ("", "Fugou", || fugou("code.alist --points 2", 150_000)),
        ("LDPC, fixed min-sum", "Fugou", || fugou(FIXED, 600_000)),
        ("BCH (255, 223)", "IT++", || itpp("bch 6 4000")),
        ("", "Fugou", || fugou("bch:255,223 --points 6", 2_000_000)),
        ("RS (255, 223)", "IT++", || itpp("rs 5.8 2000")),
        ("", "Fugou", || fugou("rs:255,223 --points 5.8", 500_000)),
    ];
    let mut best = [(0.0, Tally::default()); 8];
    for _ in 0..ROUNDS {
        for ((.., measure), best) in entries.iter().zip(&mut best) {
            let (speed, tally) = measure()?;
            *best = (speed.max(best.0), tally);
        }
    }
    let mut table = Table::new([
        "job",
        "program",
        "frames a second",
        "times IT++",
        "errors",
        "frames",
        "error rate",
    ]);
    let mut baseline = 0.0;
    for ((job, program, _), (speed, tally)) in entries.into_iter().zip(best) {
        baseline = if program == "IT++" { speed } else { baseline };
        let (shown, ratio) = (Cell::fixed(speed, 0), Cell::fixed(speed / baseline, 1));
        table.push(row![job, program, shown, ratio, tally.frame_errors, tally.frames, tally.fer()]);
    }
    Ok(table)
}

/// The shortest of several runs of Fugou, and its answer.
pub fn quickest(arguments: &str) -> Result<(f64, Value)> {
    let runs = (0..ROUNDS).map(|_| run("0", FUGOU, &format!("{arguments} --format json")));
    let runs = runs.collect::<Result<Vec<_>>>()?;
    let seconds = runs.iter().map(|ran| ran.seconds).fold(f64::INFINITY, f64::min);
    Ok((seconds, serde_json::from_str(&runs[0].output)?))
}

pub fn analyses() -> Result<Table> {
    let mut table =
        Table::new(["job", "peer", "its seconds", "Fugou's", "ratio", "agreement"]).decimals(2);
    let export = |format| run("0", FUGOU, &format!("code bch:63,30 --export g --format {format}"));
    write("generator.txt", &export("text")?.output)?;
    write("rows.g", &format!("rows := {};", export("json")?.output))?;
    let mut theirs = run("0", "gap", "-q -b rows.g weights.g")?.numbers();
    let seconds = theirs.pop().context("GUAVA gave no answer")? / 1e3;
    let (ours, answer) = quickest("code generator.txt --generator --weights")?;
    ensure!(numbers(&answer["weights"].to_string()) == theirs, "the weights differ");
    table.push(row![
        "weights of a (63, 30) code",
        "GUAVA",
        seconds,
        ours,
        Cell::fixed(seconds / ours, 0),
        "the same counts"
    ]);

    let line = |x: i32| {
        let bell: Vec<_> =
            (0..256).map(|y| libm::exp(-f64::from((x - y) * (x - y)) / 128.0)).collect();
        let total: f64 = bell.iter().sum();
        bell.iter().map(|p| format!("{:e} ", p / total)).collect::<String>() + "\n"
    };
    write("channel.txt", &(0..256).map(line).collect::<String>())?;
    let theirs = run("0", "venv/bin/python", "capacity.py channel.txt")?.numbers();
    let (ours, answer) = quickest("capacity channel.txt --tolerance 1e-6")?;
    let bound = |name| answer[name].as_f64().context("no bound");
    let (lower, upper) = (bound("lower")?, bound("upper")?);
    ensure!(upper - lower <= 1e-6 && theirs[0] <= upper, "the capacities differ");
    let agreement = format!("{:.7} against {lower:.7} to {upper:.7}", theirs[0]);
    table.push(row![
        "capacity, 256 by 256",
        "komm",
        theirs[1],
        ours,
        Cell::fixed(theirs[1] / ours, 0),
        agreement
    ]);
    Ok(table)
}
