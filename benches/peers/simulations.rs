//! The whole chain of a simulation, for Fugou and for each peer, on one core.

use anyhow::{Context, Result, ensure};
use fugou::row;
use fugou::show::{Cell, Table};
use fugou::simulation::Tally;

use crate::tools::{FUGOU, ROUNDS, numbers, run, scratch, simulate_with};

/// Frames a second, and the counts.
type Speed = (f64, Tally);

pub const SUM_PRODUCT: &str = "code.alist --channel awgn --points 2";
pub const MIN_SUM: &str =
    "code.alist --channel awgn --points 2 --decoder min-sum --schedule layered --precision fixed";
pub const BCH: &str = "bch:255,223 --channel awgn --points 6";
pub const REED_SOLOMON: &str = "rs:255,223 --channel awgn --points 5.8";
pub const POLAR: &str = "polar:4096,861,z=0.5 --channel z --points 0.46";
pub const JOINT: &str = "ldpc:900,3,5 --channel queue --points 0.331091";
const VITERBI: &str = "conv:2060,1024,g=171/133 --channel awgn --points 3";
const TURBO: &str = "turbo:18444,6144 --channel awgn --points 0.5 --iterations 6";

enum Program {
    /// One of ours that calls a peer, with its arguments. It prints the frames, the errors and the seconds.
    Peer(&'static str, &'static str),
    Toolbox,
    /// The job, further flags, and the frames.
    Fugou(&'static str, &'static str, u64),
}

/// Each job starts with IT++, which the others are compared with. `code.alist` is a (576, 288) code.
const ENTRIES: [(&str, &str, Program); 16] = [
    ("LDPC", "IT++", Program::Peer("./itpp", "ldpc 2 2000 code.alist")),
    ("", "ldpc-toolbox", Program::Toolbox),
    ("", "Fugou, sum-product", Program::Fugou(SUM_PRODUCT, "", 100_000)),
    ("", "Fugou, fixed min-sum", Program::Fugou(MIN_SUM, "", 400_000)),
    ("BCH (255, 223)", "IT++", Program::Peer("./itpp", "bch 6 3000")),
    ("", "Fugou", Program::Fugou(BCH, "", 1_000_000)),
    ("RS (255, 223)", "IT++", Program::Peer("./itpp", "rs 5.8 1000")),
    ("", "Fugou", Program::Fugou(REED_SOLOMON, "", 200_000)),
    ("Viterbi", "IT++", Program::Peer("./itpp", "viterbi 3 2000")),
    ("", "libfec", Program::Peer("./radio", "libfec 3 10000")),
    ("", "GNU Radio", Program::Peer("./radio", "gnuradio 3 20000")),
    ("", "Fugou, float", Program::Fugou(VITERBI, "", 60_000)),
    ("", "Fugou, fixed", Program::Fugou(VITERBI, "--precision fixed", 200_000)),
    ("turbo", "IT++", Program::Peer("./itpp", "turbo 0.5 200")),
    ("", "Fugou, float", Program::Fugou(TURBO, "", 3200)),
    ("", "Fugou, fixed", Program::Fugou(TURBO, "--precision fixed", 16_000)),
];

/// The speed of a `program` of Fugou's, with its kernels held to an instruction `set` unless that is empty.
pub fn speed(program: &str, set: &str, job: &str, frames: u64) -> Result<Speed> {
    let (ran, tally) = simulate_with(program, set, "0", &format!("{job} --threads 1"), frames)?;
    Ok((frames as f64 / ran.seconds, tally))
}

/// The contestants take turns, and the best time of each counts.
pub fn best_of(count: usize, measure: impl Fn(usize) -> Result<Speed>) -> Result<Vec<Speed>> {
    let mut best = vec![(0.0, Tally::default()); count];
    for _ in 0..ROUNDS {
        for (i, best) in best.iter_mut().enumerate() {
            let (speed, tally) = measure(i)?;
            *best = (speed.max(best.0), tally);
        }
    }
    Ok(best)
}

/// It counts a frame as lost only if a message bit is wrong, and reports megabits a second.
fn toolbox() -> Result<Speed> {
    let options = "--min-ebn0 2 --max-ebn0 2.1 --step-ebn0 1 --num-threads 1 --decoder Tanhf32 --frame-errors 30";
    run("0", "bin/ldpc-toolbox", &format!("ber code.alist {options} --output-file toolbox.txt"))?;
    let text = std::fs::read_to_string(scratch().join("toolbox.txt"))?;
    let found = numbers(text.trim_end().lines().last().context("no output")?);
    Ok((found[9] * 1e6 / 288.0, Tally::of(found[3] as u64, found[1] as u64)))
}

pub fn beside_peers() -> Result<Table> {
    let measure = |i: usize| match (&ENTRIES[i / 2].2, ["", "avx2"][i % 2]) {
        (Program::Fugou(job, flags, frames), set) => {
            speed(FUGOU, set, &format!("{job} {flags}"), *frames)
        }
        (_, "avx2") => Ok((0.0, Tally::default())),
        (Program::Toolbox, _) => toolbox(),
        (Program::Peer(program, arguments), _) => {
            let found = run("0", program, arguments)?.numbers();
            Ok((found[0] / found[2], Tally::of(found[1] as u64, found[0] as u64)))
        }
    };
    let best = best_of(2 * ENTRIES.len(), measure)?;
    let mut table = Table::new([
        "job",
        "program",
        "frames a second",
        "times IT++",
        "with AVX2 only",
        "errors",
        "frames",
        "error rate",
    ]);
    let mut baseline = 0.0;
    for ((job, program, _), &[(speed, tally), (narrow, again)]) in
        ENTRIES.iter().zip(best.as_chunks().0)
    {
        baseline = if *program == "IT++" { speed } else { baseline };
        ensure!(narrow == 0.0 || again == tally, "{job} {program}: AVX2 gives other counts");
        let times =
            |speed: f64| if speed > 0.0 { Cell::fixed(speed / baseline, 1) } else { "".into() };
        table.push(row![
            *job,
            *program,
            Cell::fixed(speed, 0),
            times(speed),
            times(narrow),
            tally.frame_errors,
            tally.frames,
            tally.fer()
        ]);
    }
    Ok(table)
}

/// `FUGOU_RELEASED` is the path of the last release's program. Both must give the same counts.
pub fn beside_the_release() -> Result<Table> {
    let mut table = Table::new(["job", "released, frames a second", "now", "ratio"]);
    let Some(path) = std::env::var_os("FUGOU_RELEASED") else {
        println!("FUGOU_RELEASED is not set.");
        return Ok(table);
    };
    let released = std::path::absolute(path)?.display().to_string();
    let shaped = "polar:4096,861,checks=3180,ones=0.4,z=0.5 --channel z --points 0.46";
    for (name, job, frames) in [
        ("LDPC, fixed min-sum", MIN_SUM, 400_000),
        ("BCH (255, 223)", BCH, 1_500_000),
        ("polar cancellation, length 4096", POLAR, 20_000),
        ("the same, shaped", shaped, 20_000),
        ("joint decoding, 900 packets", JOINT, 400),
    ] {
        let best = best_of(2, |i| speed([&released, FUGOU][i], "", job, frames))?;
        ensure!(best[0].1 == best[1].1, "{name}: the release gives other counts");
        let (then, now) = (best[0].0, best[1].0);
        table.push(row![
            name,
            Cell::fixed(then, 0),
            Cell::fixed(now, 0),
            Cell::fixed(now / then, 2)
        ]);
    }
    Ok(table)
}
