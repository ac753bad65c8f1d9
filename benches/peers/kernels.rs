//! The vector kernels alone: how they grow with the length, what fixed point costs, and whether they still run in vectors.

use anyhow::{Result, ensure};
use fugou::row;
use fugou::show::{Cell, Table};

use crate::simulations::{JOINT, MIN_SUM, POLAR, REED_SOLOMON, SUM_PRODUCT, best_of, speed};
use crate::tools::{FUGOU, simulate};

/// The guard wants each job to be this much faster with AVX2 than with SSE2.
const LEAST_GAIN: f64 = 1.3;

const VITERBI: &str = "--channel awgn --points 3";
const TURBO: &str = "--channel awgn --points 0 --iterations 6";
const LAYERED: &str = "--channel awgn --decoder min-sum --schedule layered";
const BYTES: &str = "--channel awgn --decoder min-sum --schedule layered --precision byte --points 0 --iterations 10";
const LIST: &str = "--channel awgn --points 2 --decoder list";
const CANCELLATION: &str = "--channel awgn --points 2 --decoder cancellation";
const ORDERED: &str = "--channel awgn --points 2 --decoder osd --osd-order 1";

/// The seconds for a frame of each job. A quarter as many frames are run too, and the difference leaves out the building of the code.
fn seconds(jobs: &[(&str, String, u64)]) -> Result<Vec<f64>> {
    let best = best_of(2 * jobs.len(), |i| {
        let (set, job, frames) = &jobs[i / 2];
        speed(FUGOU, set, job, frames / [1, 4][i % 2])
    })?;
    let each = |&[(many, long), (few, short)]: &[(f64, fugou::simulation::Tally); 2]| {
        let (long, short) = (long.frames as f64, short.frames as f64);
        (long / many - short / few) / (long - short)
    };
    Ok(best.as_chunks().0.iter().map(each).collect())
}

/// The iterative decoders run where every frame takes all its iterations.
pub fn growth() -> Result<Table> {
    let mut table =
        Table::new(["decoder", "k", "ns a bit", "longer k", "its ns a bit", "ratio"]).decimals(2);
    let pair = |family: &str, sizes: [(u64, u64); 2], keys: &str| {
        sizes.map(|(n, k)| (k, format!("{family}:{n},{k}{keys}")))
    };
    let viterbi = pair("conv", [(2060, 1024), (20_492, 10_240)], ",g=171/133");
    let turbo = pair("turbo", [(1836, 608), (18_444, 6144)], "");
    let polar = pair("polar", [(512, 256), (8192, 4096)], ",awgn=2");
    let nr = pair("nr-ldpc", [(1672, 836), (16_896, 8448)], ",bg=1");
    let tcm = pair("tcm", [(306, 200), (3006, 2000)], "");
    let levels = pair("multilevel", [(1800, 1200), (18_000, 12_000)], "");
    let shaped = pair("shaped-polar", [(512, 99), (8192, 1584)], ",ones=0.47,z=0.5");
    let pulses = pair("pulses", [(2000, 300), (20_000, 3000)], ",slots=20,flashes=3,lambda=3");
    let gaps = ",gaps=0/1/2/3/5/7/10/16,lambda=3,rho=5";
    let timing = pair("timing", [(1200, 480), (12_000, 4800)], gaps);
    let regular = [(64, "ldpc:128,3,6".into()), (640, "ldpc:1280,3,6".into())];
    for (name, codes, flags, bits) in [
        ("Viterbi, float", &viterbi, VITERBI.into(), 30_000_000),
        ("Viterbi, fixed", &viterbi, format!("{VITERBI} --precision fixed"), 50_000_000),
        ("turbo, float", &turbo, TURBO.into(), 10_000_000),
        ("turbo, fixed", &turbo, format!("{TURBO} --precision fixed"), 25_000_000),
        ("cancellation", &polar, CANCELLATION.into(), 10_000_000),
        ("list of 8", &polar, LIST.into(), 4_000_000),
        ("min-sum, byte", &nr, BYTES.into(), 15_000_000),
        ("BCJR", &viterbi, format!("{VITERBI} --decoder bcjr"), 400_000),
        ("trellis-coded modulation", &tcm, "--channel psk8 --points 6".into(), 4_000_000),
        ("multistage", &levels, "--channel psk8 --points 1".into(), 3_000_000),
        ("shaped list of 8", &shaped, "--channel z --points 0.5 --decoder list".into(), 1_000_000),
        ("joint, pulses", &pulses, "--channel z --points 0.7 --iterations 10".into(), 600_000),
        ("joint, timing", &timing, "--channel queue --points 0.6 --iterations 10".into(), 600_000),
        ("ordered statistics, order 1", &regular, ORDERED.into(), 3_000_000),
    ] {
        let jobs = codes.each_ref().map(|(k, code)| ("", format!("{code} {flags}"), bits / k));
        let times = seconds(&jobs)?;
        let [short, long] = [0, 1].map(|i| 1e9 * times[i] / codes[i].0 as f64);
        table.push(row![name, codes[0].0, short, codes[1].0, long, long / short]);
    }
    Ok(table)
}

/// Each job beside its simple rival, on the same code and noise.
pub fn rivals() -> Result<Table> {
    let mut table =
        Table::new(["job", "microseconds a frame", "rival", "its microseconds", "ratio"])
            .decimals(1);
    let (polar, long) = (
        "polar:1024,512,order=nr",
        format!("nr-ldpc:16896,8448 {LAYERED} --points 1.5 --precision"),
    );
    let flips = format!("{polar} --channel bsc --points 0.05 --decoder");
    let osd = "ebch:128,64 --channel awgn --points 2.75 --decoder osd --osd-order";
    for (name, job, rival, other, frames) in [
        (
            "list of 8, AWGN",
            format!("{polar} {LIST}"),
            "cancellation",
            format!("{polar} {CANCELLATION}"),
            20_000,
        ),
        (
            "list of 8, BSC",
            format!("{flips} list"),
            "cancellation",
            format!("{flips} cancellation"),
            20_000,
        ),
        ("min-sum, byte", format!("{long} byte"), "fixed", format!("{long} fixed"), 3200),
        ("ordered statistics, order 4", format!("{osd} 4"), "order 2", format!("{osd} 2"), 10_000),
    ] {
        let times = seconds(&[("", job, frames), ("", other, frames)])?;
        table.push(row![
            name,
            1e6 * times[0],
            rival,
            1e6 * times[1],
            Cell::fixed(times[0] / times[1], 2)
        ]);
    }
    Ok(table)
}

/// Both precisions see the same noise. The slope of the integers' curve turns a ratio of errors into decibels.
pub fn fixed_point() -> Result<Table> {
    let mut table = Table::new([
        "job",
        "precision",
        "Eb/N0",
        "float errors",
        "its errors",
        "frames",
        "loss in dB",
    ])
    .decimals(3);
    let (wimax, nr) = (format!("code.alist {LAYERED}"), format!("nr-ldpc:1024,512 {LAYERED}"));
    for (name, job, precision, point, frames) in [
        ("min-sum, WiMAX", &*wimax, "fixed", 2.0, 100_000),
        ("", &wimax, "fixed", 3.0, 5_000_000),
        ("min-sum, nr-ldpc:1024,512", &nr, "byte", 1.5, 50_000),
        ("", &nr, "byte", 2.25, 1_000_000),
        ("Viterbi", "conv:2060,1024,g=171/133 --channel awgn", "fixed", 4.0, 500_000),
        ("turbo, k = 1024", "turbo:3084,1024 --channel awgn", "fixed", 1.0, 100_000),
    ] {
        let errors = |point: f64, precision| -> Result<u64> {
            Ok(simulate("0,1", &format!("{job} --points {point} --precision {precision}"), frames)?
                .1
                .frame_errors)
        };
        let (float, rounded, earlier) =
            (errors(point, "float")?, errors(point, precision)?, errors(point - 0.25, precision)?);
        let below = |count: u64| libm::log(rounded as f64 / count as f64);
        let loss = -0.25 * below(float) / below(earlier);
        table.push(row![name, precision, Cell::exact(point), float, rounded, frames, loss]);
    }
    Ok(table)
}

/// A kernel that runs in vectors gains from wider ones. One that has fallen back to scalar code, or whose helpers are no
/// longer inlined, does not.
pub fn guard() -> Result<Table> {
    let mut table = Table::new(["kernel", "AVX2 over SSE2"]).decimals(2);
    let mut fallen = Vec::new();
    let (viterbi, turbo) =
        (format!("conv:2060,1024,g=171/133 {VITERBI}"), format!("turbo:3084,1024 {TURBO}"));
    for (name, job, frames) in [
        ("sum-product", SUM_PRODUCT.into(), 10_000),
        ("min-sum, float", format!("code.alist {LAYERED} --points 2"), 50_000),
        ("min-sum, fixed", MIN_SUM.into(), 50_000),
        ("min-sum, byte", format!("nr-ldpc:16896,8448 {BYTES}"), 1000),
        ("Viterbi, float", viterbi.clone(), 10_000),
        ("Viterbi, fixed", format!("{viterbi} --precision fixed"), 20_000),
        ("turbo, float", turbo.clone(), 3000),
        ("turbo, fixed", format!("{turbo} --precision fixed"), 10_000),
        ("cancellation", POLAR.into(), 5000),
        ("list", format!("polar:1024,512,order=nr {LIST}"), 3000),
        ("byte shuffles", REED_SOLOMON.into(), 50_000),
        ("joint", JOINT.into(), 60),
    ] {
        let times = seconds(&[("sse2", job.clone(), frames), ("avx2", job, frames)])?;
        table.push(row![name, times[0] / times[1]]);
        fallen.extend((times[0] < LEAST_GAIN * times[1]).then_some(name));
    }
    ensure!(fallen.is_empty(), "{table}\nno longer in vectors: {}", fallen.join("; "));
    Ok(table)
}
