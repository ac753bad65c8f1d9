//! `simulate`, `merge` and `plot`, and the codes that came with them.

use std::process::{Command, Stdio};
use std::time::Duration;

use fugou::format::read_run;
use serde_json::{Value, json};

use crate::harness::{PROGRAM, Sandbox};

const HAMMING: &str = "simulate hamming:7,4 --channel bsc --format csv";
const FIXED: &str = "--points 0.02,0.05 --errors 0 --frames 10001";

#[test]
fn counts_are_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::empty();
    for (stop, expected) in
        [("--errors 0 --frames 100000", 4187..=4694), ("--errors 100", 100..=100)]
    {
        let run = |threads| {
            sandbox
                .run(&format!("{HAMMING} --points 0.05 --seed 3 {stop} --threads {threads}"))
                .done()
        };
        assert!(run(1) == run(2) && run(1) == run(5));
        assert!(expected.contains(&read_run(&run(1)).unwrap().points[0].tally.frame_errors));
    }
}

#[test]
fn output_names_its_settings_and_bounds_a_rate_with_no_errors() {
    let arguments = "simulate ldpc:96,3,6 --channel awgn --points -1:10:9 --frames 1e3 --decoder min-sum --format json";
    let run: Value = serde_json::from_str(&Sandbox::empty().run(arguments).done()).unwrap();
    assert_eq!(
        [&run["format"], &run["settings"]["scale"], &run["points"][0]["point"]],
        [&json!(1), &json!(0.75), &json!(-1)]
    );
    assert_eq!(run["points"][1]["frame_errors"], json!(0));
    assert!((run["points"][1]["fer_high"].as_f64().unwrap() - 0.003682).abs() < 1e-6);
}

/// Kills a run once it has saved part of its second point. Returns whether that was still unfinished.
fn is_killed_midway(sandbox: &Sandbox, arguments: &str) -> bool {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).args(["--threads", "1"]).current_dir(sandbox.path("."));
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let second_point = || {
        Some(read_run(&std::fs::read_to_string(sandbox.path("run.csv")).ok()?).unwrap().points[1])
    };
    while second_point().is_none_or(|point| point.tally.frames == 0)
        && child.try_wait().unwrap().is_none()
    {
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    !second_point().unwrap().complete
}

#[test]
fn a_killed_run_resumes_to_the_same_counts() {
    let job = "simulate bch:255,223 --channel awgn --points 4,6 --format csv --out run.csv";
    // On a fast machine, a short run ends before its first save.
    let (sandbox, arguments) = [4000, 16_000, 64_000]
        .into_iter()
        .map(|errors| (Sandbox::empty(), format!("{job} --errors {errors}")))
        .find(|(sandbox, arguments)| is_killed_midway(sandbox, arguments))
        .expect("no run saved its progress before it ended");
    let resumed = sandbox.run(&arguments);
    resumed.ends(0, "resuming run.csv");
    assert_eq!(resumed.out, sandbox.run(&arguments.replace("run.csv", "whole.csv")).done());
    assert_eq!(sandbox.read("run.csv"), sandbox.read("whole.csv"));
}

#[test]
fn other_files_are_never_overwritten() {
    let sandbox = Sandbox::empty();
    sandbox.write("h.txt", "0001111\n0110011\n1010101\n");
    sandbox.write("notes.svg", "<svg>mine</svg>");
    let arguments = "simulate h.txt --channel bsc --points 0.1 --out run.csv";
    sandbox.run(arguments).done();
    let saved = sandbox.read("run.csv");
    for (change, message) in
        [("--seed 1", "seed = 0, not 1"), ("--errors 5", "errors"), ("--decoder ml", "decoder")]
    {
        sandbox.run(&format!("{arguments} {change}")).ends(2, message);
    }
    sandbox.run(&arguments.replace("0.1", "0.2")).ends(2, "points");
    sandbox
        .with_edit("h.txt", "0001111", "1001111", || sandbox.run(arguments).ends(2, "fingerprint"));
    sandbox.run(&arguments.replace("run.csv", "h.txt")).ends(2, "not a run saved by fugou");
    sandbox.run("plot run.csv --out run.csv").ends(2, "is not a plot");
    sandbox.run(&format!("{arguments} --plot notes.svg")).ends(2, "is not a plot");
    assert!(sandbox.read("run.csv") == saved && sandbox.read("notes.svg") == "<svg>mine</svg>");
    sandbox.write("same.csv", "0,0,0,1,1,1,1\n0,1,1,0,0,1,1\n1,0,1,0,1,0,1\n");
    sandbox.run(&arguments.replace("h.txt", "same.csv")).ends(0, "resuming");
}

#[test]
fn shards_add_up_to_the_whole() {
    let sandbox = Sandbox::empty();
    for index in 1..=3 {
        sandbox.run(&format!("{HAMMING} {FIXED} --shard {index}/3 --out {index}.csv")).done();
    }
    assert_eq!(
        sandbox.run("merge 3.csv 1.csv 2.csv --format csv").done(),
        sandbox.run(&format!("{HAMMING} {FIXED}")).done()
    );
    sandbox.run("merge 1.csv 3.csv").ends(2, "shard 2/3 is missing");
    sandbox.run("merge 1.csv 2.csv 2.csv 3.csv").ends(2, "given twice");
    sandbox.run("merge 1.csv 2.csv 3.csv --out 1.csv").ends(2, "left as it is");
    sandbox.with_edit("2.csv", "seed = 0", "seed = 9", || {
        sandbox.run("merge 1.csv 2.csv 3.csv").ends(2, "2.csv has other settings")
    });
    sandbox.with_edit("2.csv", ",1\n", ",0\n", || {
        sandbox.run("merge 1.csv 2.csv 3.csv").ends(2, "unfinished")
    });
}

/// Runs the very commands that the manual gives.
#[test]
#[ignore = "needs GNU parallel"]
fn the_manuals_gnu_parallel_recipe_works() {
    let manual = include_str!("../../docs/simulation.md");
    let recipe = manual
        .split("```sh\n")
        .find(|block| block.starts_with("parallel"))
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let (sandbox, directory) = (Sandbox::empty(), std::path::Path::new(PROGRAM).parent().unwrap());
    let path = format!("{}:{}", directory.display(), std::env::var("PATH").unwrap());
    let status = Command::new("sh")
        .args(["-ec", recipe])
        .env("PATH", path)
        .current_dir(sandbox.path("."))
        .output()
        .unwrap();
    assert!(status.status.success(), "{}", String::from_utf8_lossy(&status.stderr));
    let whole = sandbox.run(
        "simulate bch:63,45 --channel awgn --points 4,5 --errors 0 --frames 100000 --format csv",
    );
    assert_eq!(sandbox.read("whole.csv"), whole.done());
}

#[test]
fn plots_show_every_run_and_keep_names_as_text() {
    let sandbox = Sandbox::empty();
    sandbox.write("a&b.txt", "111");
    sandbox
        .run("simulate a&b.txt --channel bec --points 0,0.1 --frames 500 --out a.csv --plot a.svg")
        .done();
    sandbox.run("simulate rs:6,2,q=7 --channel bec --points 0.5 --out b.csv").done();
    sandbox.run("plot a.csv b.csv --out a.svg").done();
    let svg = sandbox.read("a.svg");
    assert!(svg.contains("a&amp;b.txt, syndrome") && svg.contains("rs:6,2,q=7, algebraic"));
    sandbox.run("simulate a&b.txt --channel awgn --points 1 --out c.csv").done();
    sandbox.run("plot a.csv c.csv --out a.svg").ends(2, "cannot share an axis");
}

#[test]
fn the_readmes_picture_shows_the_stored_runs() {
    let sandbox = Sandbox::checkout();
    let runs = ["96", "1008", "8064", "bch"].map(|n| format!("book/runs/sato-sum-product/{n}.csv"));
    let command = format!("plot {} --out waterfalls.svg", runs.join(" "));
    sandbox.run(&command).done();
    assert!(
        sandbox.read("waterfalls.svg") == include_str!("../../docs/waterfalls.svg"),
        "redraw docs/waterfalls.svg with: fugou {command}"
    );
}

#[test]
fn every_decoder_runs_on_every_channel() {
    let sandbox = Sandbox::empty();
    for (channel, point) in [("bsc", 0.02), ("bec", 0.1), ("z", 0.05), ("awgn", 5.0)] {
        let binary = ["algebraic", "bounded", "syndrome", "ml", "sum-product", "min-sum"]
            .map(|d| ("hamming:7,4", d));
        for (code, decoder) in
            binary.into_iter().chain([("rs:3,1", "algebraic"), ("rs:3,1", "sum-product")])
        {
            let arguments = format!(
                "simulate {code} --channel {channel} --points {point} --decoder {decoder} --frames 2000 --format csv"
            );
            assert!(
                read_run(&sandbox.run(&arguments).done()).unwrap().points[0].tally.fer() < 0.1,
                "{arguments}"
            );
        }
    }
}

#[test]
fn sparse_files_and_algebraic_families_work_in_every_command() {
    let sandbox = Sandbox::empty();
    let alist = sandbox.run("code ldpc:96,3,6 --export alist").done();
    sandbox.write("no-extension", &alist);
    assert_eq!(sandbox.run("code no-extension --export alist").done(), alist);
    let codeword = sandbox.pipe("encode no-extension", "10".repeat(24)).done();
    assert_eq!(
        sandbox.pipe("decode ldpc:96,3,6 --codeword", codeword.replacen('1', "0", 2)).done(),
        codeword
    );
    sandbox.write("cut.alist", "5 2\n2 3\n1 2 1 1 1\n3 3\n1 0\n1 2\n2 0\n1 0\n2 0\n1 2 4\n");
    sandbox.run("code cut.alist").ends(2, "cut.alist, line 10: the file ends early");
    sandbox.write("over.qc", "3 1 2\n0 1 0\n1 0 0\n");
    sandbox.run("code over.qc").ends(2, "too many are punctured");
    sandbox.write("small.qc", "3 2 2\n0 1 -1\n-1 0 1\n0 1 1\n");
    assert!(sandbox.run("code small.qc").done().starts_with("q = 2\nn = 4\nk = 2\nd = 2\n"));
    assert_eq!(
        sandbox.pipe("decode small.qc", sandbox.pipe("encode small.qc", "10").done()).done(),
        "1 0\n"
    );

    for (code, fact) in [
        ("bch:120,104,q=11", "designed_distance = 9"),
        ("bch:23,12", "d = 7"),
        ("bch:40,28", "d = 5"),
        ("rs:204,188,first=0,poly=0x11d", "d = 17"),
    ] {
        assert!(sandbox.run(&format!("code {code}")).done().contains(fact), "{code}");
    }
    assert_eq!(sandbox.pipe("decode rs:6,2,q=7 --codeword", "? ? ? ? 2 5").done(), "0 6 3 1 2 5\n");
    sandbox.pipe("decode rs:6,2,q=7", "1 1 1 0 0 0").ends(1, "no codeword");
    assert_eq!(
        sandbox
            .pipe("decode parity:3,2 --llr --decoder sum-product --codeword", "50 -60 70")
            .done(),
        "1 1 0\n"
    );
}

#[test]
fn bad_settings_are_named() {
    let sandbox = Sandbox::empty();
    for (arguments, message) in [
        ("hamming:7,4 --channel bsc --points 0.1,1.5", "from 0 to 1"),
        ("hamming:7,4 --channel bsc --points 1:0:3", "not a range"),
        ("hamming:7,4 --channel awgn --points 0:1e-9:3", "from 1 to 1000 points"),
        ("hamming:7,4 --channel awgn --points nan", "not a number"),
        ("hamming:7,4 --channel awgn --points 1 --shard 1/2", "--errors 0"),
        ("hamming:7,4 --channel awgn --points 1 --shard 0/2", "I from 1 to N"),
        ("hamming:7,4 --channel awgn --points 1 --frames 0", "at least 1"),
        ("hamming:7,4 --channel awgn --points 1 --decoder min-sum --scale 2", "the scale"),
        ("golay:11,6 --channel awgn --points 1", "power of 2"),
        ("ldpc:96,3,6 --channel awgn --points 1 --decoder algebraic", "no algebraic decoder"),
        ("ldpc:97,3,6 --channel awgn --points 1", "the nearest lengths are 96 and 98"),
        ("bch:255,224 --channel awgn --points 1", "the nearest are bch:255,223"),
        ("rs:9,3,q=8 --channel awgn --points 1", "the nearest are rs:7,3,q=8"),
        ("rs:15,11,poly=0x15 --channel awgn --points 1", "reducible"),
    ] {
        sandbox.run(&format!("simulate {arguments}")).ends(2, message);
    }
}

#[test]
fn fixed_point_is_a_setting_of_min_sum_and_not_of_sum_product() {
    let sandbox = Sandbox::empty();
    let job =
        "simulate ldpc:96,3,6 --channel awgn --points 2 --errors 0 --frames 3000 --format csv";
    let run = |precision| {
        let text = sandbox.run(&format!("{job} --decoder min-sum --precision {precision}")).done();
        read_run(&text).unwrap()
    };
    let (float, fixed) = (run("float"), run("fixed"));
    assert_eq!(fixed.setting("precision"), Some("fixed"));
    let (float, fixed) = (float.points[0].tally, fixed.points[0].tally);
    assert!(fixed != float && fixed.z_score_against(&float).abs() < 4.0);
    sandbox.run(&format!("{job} --precision fixed")).ends(0, "--precision has no effect");
}

#[test]
fn a_time_limit_leaves_a_range_of_distances() {
    let found = crate::harness::described("ldpc:400,5,10 --time-limit 0.2");
    assert!(
        found["d"].is_null()
            && found["d_low"].as_u64().unwrap() < found["d_high"].as_u64().unwrap()
    );
    assert_eq!(crate::harness::described("bch:63,30 --time-limit 60")["d"], 13);
    Sandbox::empty().run("code golay:23,12 --time-limit=-1").ends(2, "--time-limit");
}

#[test]
#[cfg(target_os = "linux")]
fn no_more_threads_run_than_there_are_cores() {
    let (sandbox, cores) = (Sandbox::empty(), std::thread::available_parallelism().unwrap().get());
    let arguments = "simulate hamming:7,4 --channel bsc --points 0.05 --errors 0 --frames 1e14 --threads 1000 --out run.csv";
    let mut command = std::process::Command::new(crate::harness::PROGRAM);
    command.args(arguments.split(' ')).current_dir(sandbox.path("."));
    let mut child = command.stderr(std::process::Stdio::null()).spawn().unwrap();
    let has_frames = |text: String| text.contains("\n0.05,");
    while !std::fs::read_to_string(sandbox.path("run.csv")).is_ok_and(has_frames)
        && child.try_wait().unwrap().is_none()
    {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let threads = std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    child.kill().unwrap();
    child.wait().unwrap();
    // Beside the workers: the main thread, and one that waits for Ctrl-C.
    assert!((2..=cores + 3).contains(&threads), "{threads}");
}

#[test]
fn a_run_opens_with_a_title_and_a_header_in_capitals() {
    let sandbox = Sandbox::empty();
    sandbox.run("simulate hamming:7,4 --channel bsc --points 0.1 --out run.csv").done();
    let clean = sandbox.run("merge run.csv").done();
    sandbox.with_edit(
        "run.csv",
        "point,frames,frame_errors",
        "My run\nPOINT,Frames,Frame errors",
        || {
            assert_eq!(sandbox.run("merge run.csv").done(), clean);
        },
    );
}

#[test]
fn an_older_instruction_set_gives_the_same_counts() {
    let sandbox = Sandbox::empty();
    let oldest = if cfg!(target_arch = "x86_64") { "sse2" } else { "neon" };
    for job in [
        "conv:140,64,g=171/133 --precision fixed",
        "turbo:132,40 --precision fixed",
        "nr-ldpc:200,100 --decoder min-sum --schedule layered --precision byte",
        "polar:128,64,order=nr --decoder list",
    ] {
        let command = format!("simulate {job} --channel awgn --points 1 --errors 20 --format csv");
        let counts = sandbox.run(&command).done();
        assert_eq!(sandbox.run_with(("FUGOU_SIMD", oldest), &command).done(), counts);
        assert_eq!(counts.contains("# precision = "), job.contains("precision"));
    }
    sandbox.run_with(("FUGOU_SIMD", "mmx"), "code hamming:7,4").ends(2, "FUGOU_SIMD must be");
    for (job, message) in [
        ("ldpc:96,3,6 --decoder min-sum --precision byte", "needs the layered schedule"),
        ("turbo:132,40 --precision byte", "float or fixed"),
        ("conv:140,64,g=171/133 --decoder max-log --precision fixed", "only viterbi"),
    ] {
        sandbox.run(&format!("simulate {job} --channel awgn --points 1")).ends(2, message);
    }
}

#[test]
fn a_shortened_turbo_code_reports_its_iterations() {
    let job = "simulate turbo:132,40 --shorten 0 --channel awgn --points 1 --errors 0 --frames 50 --format csv";
    let tally = read_run(&Sandbox::empty().run(job).done()).unwrap().points[0].tally;
    assert!(tally.iterations > 50 && (1..50).contains(&tally.frame_errors), "{tally:?}");
}

/// Beliefs that wore away once they were clipped would lose about 12 of these frames.
#[test]
fn min_sum_in_bytes_has_no_high_floor() {
    let job = "simulate nr-ldpc:1024,512 --channel awgn --points 3 --decoder min-sum --schedule layered \
               --precision byte --errors 0 --frames 100000 --format csv";
    let tally = read_run(&Sandbox::empty().run(job).done()).unwrap().points[0].tally;
    assert!(tally.frame_errors <= 3, "{tally:?}");
}
