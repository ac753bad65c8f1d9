//! Trellis, turbo and polar codes by name; `threshold`, `bound` and `plot --bound`.

use serde_json::Value;

use crate::harness::{Sandbox, described};

fn number(arguments: &str, key: &str) -> f64 {
    let text = Sandbox::empty().run(&format!("{arguments} --format json")).done();
    serde_json::from_str::<Value>(&text).unwrap()[key].as_f64().unwrap()
}

#[test]
fn thresholds_and_bounds_have_their_keys() {
    for (channel, known) in [("bec", 0.4294), ("bsc", 0.084), ("awgn", 0.881)] {
        let found = number(&format!("threshold 3,6 --channel {channel}"), "threshold");
        assert!((found - known).abs() < 4e-4, "{channel}: {found}");
    }
    let needed = ["converse", "normal", "achievable"]
        .map(|key| number("bound 128,64 --channel awgn --fer 1e-4", key));
    assert!(needed.is_sorted() && (needed[1] - 2.92).abs() < 0.005, "{needed:?}");
    let few_checks = Sandbox::empty().run("bound 24,12").done();
    assert!(few_checks.contains("achievable = none") && !few_checks.contains("converse = none"));
}

#[test]
fn each_family_mends_an_error_with_each_of_its_decoders() {
    let sandbox = Sandbox::empty();
    for (code, k, decoders) in [
        ("conv:52,20", 20, "viterbi,viterbi --hard,bcjr,max-log,osd"),
        ("conv:30,20,tail=biting,pattern=10/11", 20, "viterbi,bcjr"),
        ("conv:48,20,g=23/33,recursive=1", 20, "viterbi,max-log"),
        ("turbo:132,40", 40, "bcjr,max-log --scale 0.7,osd --osd-order 1"),
        ("polar:64,20,order=nr,crc=0x61", 20, "cancellation,list --list 4"),
        ("polar:64,20,awgn=2", 20, "cancellation,list"),
        ("kerdock:64,12", 12, "hadamard,ml"),
        ("z4-preparata:64,52", 52, "algebraic"),
        ("voyager:1", 1784, "viterbi"),
    ] {
        let message = Vec::from_iter((0..k).map(|i| (i * i / 3 % 2).to_string())).join(" ") + "\n";
        let mut word = sandbox.pipe(&format!("encode {code}"), message.clone()).done();
        word.replace_range(10..11, if &word[10..11] == "0" { "1" } else { "0" });
        for decoder in decoders.split(',') {
            let found = sandbox.pipe(&format!("decode {code} --decoder {decoder}"), word.clone());
            assert_eq!(found.done(), message, "{code} {decoder}");
        }
    }
    let known = "decode conv:12,4,g=7/5,recursive=1 --shorten 0,2 --hard";
    assert_eq!(sandbox.pipe(known, "0001011100").done(), "1 1\n");
    let loud = sandbox.pipe("decode conv:12,4,g=7/5 --llr --hard", "-99 1 1 1 1 1 1 1 1 1 1 1");
    assert_eq!(loud.done(), "0 0 0 0\n");
    assert_eq!(described("conv:2060,1024,g=171/133")["free_distance"], 10);
    sandbox.pipe("decode crc:7,4,poly=0xb", "1000000").ends(1, "a check fails");
}

#[test]
fn bad_requests_name_their_cause() {
    let sandbox = Sandbox::empty();
    sandbox.write("channel.csv", "0.9,0.1\n0.1,0.9\n");
    for (arguments, cause) in [
        ("capacity channel.csv --fading rayleigh", "needs a signal set"),
        ("code conv:100,50", "give n = 112"),
        ("code conv:104,50,g=9/5", "needs octal numbers"),
        ("code conv:100,50,g=6/5,tail=biting", "catastrophic"),
        ("code crc:80,64,poly=0x1021", "leading term"),
        ("code irregular:100,50,lambda=2:0.5/3:0.2", "sum to 0.7"),
        ("threshold 6,3 --channel bec", "variable nodes first"),
        ("threshold 3 --channel bec", "a comma"),
        ("code kerdock:64,13", "kerdock:64,12"),
        ("simulate multilevel:900,600 --channel qam32 --points 1", "QAM has 4, 16"),
        ("simulate multilevel:900,600,set=psk8 --channel qam16 --points 1", "a set of 8 signals"),
        ("simulate rs:15,11 --channel qam16 --points 1", "need a binary code"),
        ("simulate bch:15,7 --channel bsc --fading rayleigh --points 0.1", "need a signal set"),
        ("simulate tcm:306,200 --channel psk8 --hard --points 4", "only with soft decisions"),
        ("simulate tcm:204,100 --channel qam4 --points 4", "try h=5/2"),
        ("bound 64,128", "128"),
        ("bound 128,64 --fer 0", "from 1e-12 to below 1"),
        ("simulate ebch:128,64 --decoder osd --osd-order 9 --channel awgn --points 1", "2^30"),
    ] {
        sandbox.run(arguments).ends(2, cause);
    }
}

/// Gray 4-QAM is two uses of BPSK, each with half the energy.
#[test]
fn signal_sets_have_their_capacities_and_suit_their_codes() {
    for (square, line) in
        [("qam4:3.0103", "awgn:0"), ("qam4:3.0103 --fading rayleigh", "rayleigh:0")]
    {
        let [both, one] =
            [square, line].map(|channel| number(&format!("capacity {channel}"), "capacity"));
        assert!((both - 2.0 * one).abs() < 1e-4, "{both} {one}");
    }
    let run = "simulate multilevel:400,200 --channel qam16 --fading rayleigh --points 9 --frames 2";
    let settings = Sandbox::empty().run(run).done();
    assert!(
        settings.contains("multilevel:400,200,set=qam16,fading=rayleigh")
            && settings.contains("# fading = rayleigh")
    );
}

#[test]
fn a_plot_takes_the_limits_of_its_runs() {
    let sandbox = Sandbox::empty();
    for (channel, points) in [("awgn", "1,2"), ("bsc", "0.1")] {
        let run = format!(
            "simulate golay:24,12 --channel {channel} --points {points} --out {channel}.csv"
        );
        sandbox.run(&run).done();
    }
    sandbox.run("plot awgn.csv --bound --out awgn.svg").done();
    let plot = sandbox.read("awgn.svg");
    assert!(
        ["normal approximation", "achievable", "converse"].iter().all(|name| plot.contains(name))
    );
    sandbox.run("plot bsc.csv --bound --out bsc.svg").ends(2, "only for runs on awgn");
}

#[test]
fn a_full_replay_is_dealt_out_once_and_resumes() {
    let checkout = Sandbox::checkout();
    std::fs::remove_dir_all(checkout.path("book/runs/turbo")).unwrap();
    std::fs::create_dir(checkout.path("book/runs/turbo")).unwrap();
    for name in ["a", "b", "c"] {
        checkout.run(&format!("simulate hamming:7,4 --channel bsc --points 0.1,0.2 --out book/runs/turbo/{name}.csv")).done();
    }
    let shard = |part: &str| {
        checkout.run(&format!("verify turbo --full --shard {part} --out replays --format csv"))
    };
    let (first, second) = (shard("1/2"), shard("2/2"));
    first.ends(0, "50% done; replaying turbo/c.csv");
    assert!(
        first.out.contains("turbo,checked,4,0") && second.out.contains("turbo,checked,2,0"),
        "{}",
        first.out
    );
    let empty = shard("9/9");
    empty.ends(0, "part 9 of 9 has nothing to verify");
    assert!(!empty.out.contains("turbo"));
    shard("2/2").ends(0, "resuming replays/turbo--b.csv");
    // What was saved is judged, and not computed again.
    let saved = checkout.read("replays/turbo--b.csv");
    let row = saved.lines().find(|line| line.starts_with("0.1,")).unwrap();
    checkout.write(
        "replays/turbo--b.csv",
        saved.replace(row, &format!("{},7,1", row.strip_suffix(",0,1").unwrap())),
    );
    shard("2/2").ends(1, "b.csv replays exactly");
    checkout.run("verify turbo --shard 1/2").ends(2, "--full");
}

#[test]
fn the_runs_of_chapters_replay_and_can_fail() {
    let checkout = Sandbox::checkout();
    let table = checkout.run("verify --runs --format csv").done();
    assert!(
        ["convolutional", "turbo", "thresholds", "polar", "short_codes", "modulation"]
            .iter()
            .all(|name| table.contains(name))
    );
    checkout.with_edit("book/runs/short_codes/ebch.csv", "seed = 0", "seed = 1", || {
        checkout.run("verify short_codes").ends(1, "ebch.csv replays exactly");
    });
}
