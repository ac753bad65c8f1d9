//! Codes named as `polar:n,k[,key=value...]`, whose options are not all whole numbers.

use std::collections::BTreeMap;

use anyhow::{Context, ensure};
use fugou::channel::Dmc;
use fugou::code::PolarCoconuts;

use super::named::Named;

const KEYS: [&str; 6] = ["ones", "checks", "most", "bsc", "bec", "z"];

pub fn polar<'a>(
    n: usize,
    k: usize,
    parts: impl Iterator<Item = &'a str>,
) -> anyhow::Result<Named> {
    let mut options = BTreeMap::new();
    for part in parts {
        let pair = part.split_once('=').filter(|(key, _)| KEYS.contains(key));
        let (key, value) =
            pair.with_context(|| format!("polar takes only {}=, not {part:?}", KEYS.join("=, ")))?;
        let number: f64 = value.parse().ok().with_context(|| format!("{part:?} needs a number"))?;
        ensure!(options.insert(key, number).is_none(), "{key} is given twice");
    }
    let get = |key: &str| options.get(key).copied();
    let channel = match (get("bsc"), get("bec"), get("z")) {
        (None, None, None) => {
            eprintln!("note: designing for bsc=0.05; give bsc=, bec= or z= to suit your channel");
            Dmc::bsc(0.05)
        }
        (Some(f), None, None) => Dmc::bsc(f),
        (None, Some(f), None) => Dmc::bec(f),
        (None, None, Some(f)) => Dmc::z(f),
        _ => {
            anyhow::bail!("a polar code is designed for one channel: give one of bsc=, bec= and z=")
        }
    }?;
    let (checks, most) =
        (get("checks").unwrap_or(n.saturating_sub(k) as f64), get("most").unwrap_or(1.0));
    ensure!(checks >= 0.0 && checks.fract() == 0.0, "checks= needs a whole number");
    ensure!((0.0..=1.0).contains(&most), "most= is a share of the length, from 0 to 1");
    let ones = get("ones").unwrap_or(0.5);
    ensure!(ones > 0.0 && ones < 1.0, "ones= is the coin's chance of a 1, between 0 and 1");
    ensure!(
        ones == 0.5 || get("checks").is_some(),
        "with a biased coin, give checks=, so that some bits are left free to follow it"
    );
    let code = PolarCoconuts::design(n, k, checks as usize, ones, &channel)?;
    Ok(Named::Polar(code.at_most((most * n as f64) as usize)))
}
