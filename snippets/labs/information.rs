//! Labs on capacity, water-filling and polarisation.

use fugou::channel::{Dmc, z_best_input, z_capacity};
use fugou::code::polar_doubts;
use fugou::format::read_llrs;
use fugou::row;
use fugou::show::{Cell, Outcome, Plot, Table};
use fugou::signal::{Covariance, LinearSystem};

use super::controls::{Answer, Control, Fault, Kind, Lab, Settings};

pub const FOG: Lab = Lab {
    name: "fog",
    caption: "The Z channel: its capacity, its best input, and the input of your choice.",
    controls: &[
        Control::slider("f", "chance f of losing a 1", [0.0, 0.99, 0.01], "0.5"),
        Control::slider("p", "your share p of ones", [0.0, 1.0, 0.01], "0.7"),
    ],
    show: fog,
};

fn fog(settings: &Settings) -> Answer {
    let (f, p) = (settings.number("f"), settings.number("p"));
    let channel = Dmc::z(f)?;
    let information = |p: f64| channel.mutual_information(&[1.0 - p, p]);
    let (best, capacity, yours) = (z_best_input(f)?, z_capacity(f)?, information(p)?);
    let plot = Plot::new("share p of ones", "bits per use")
        .curve("I(X;Y)", &Plot::grid(0.0, 1.0, 50), information)?
        .points("capacity", [(best, capacity)])
        .points("your input", [(p, yours)]);
    let mut table = Table::new(["input", "p", "bits per use", "of capacity"]);
    table.push(row!["best", best, capacity, 1.0]);
    table.push(row!["yours", p, yours, yours / capacity]);
    Ok(vec![table.into(), plot.into()])
}

pub const WATER: Lab = Lab {
    name: "water",
    caption: "Sharing power among the coordinates of a source, with and without constraints.",
    controls: &[
        Control::new("source", "variances of the source", Kind::Text, "9 4 1"),
        Control::new("noise", "variances of the noise", Kind::Text, "1 2 4"),
        Control::slider("power", "power P", [0.5, 60.0, 0.5], "6"),
    ],
    show: water,
};

fn water(settings: &Settings) -> Answer {
    let variances = |text: &str| -> Outcome<Covariance> {
        let numbers = read_llrs(text)?;
        if !(1..=8).contains(&numbers.len()) || numbers.iter().any(|&variance| variance <= 0.0) {
            return Err("type from 1 to 8 numbers, each above 0".into());
        }
        Ok(Covariance::diagonal(&numbers)?)
    };
    let (source, noise) = (settings.read("source", variances)?, settings.read("noise", variances)?);
    let system = LinearSystem::new(&source, &noise, settings.number("power"))
        .map_err(|error| Fault::at("power", error))?;
    let mut table = Table::new(["system", "error", "powers, greatest variance first"]).decimals(3);
    for (name, design) in [
        ("no distortion", system.best_without_distortion().ok()),
        ("pseudo-inverse", Some(system.best_with_pseudo_inverse())),
        ("water-filling", Some(system.best())),
    ] {
        let Some(design) = design else {
            table.push(row![name, Cell::Empty, "too few paths"]);
            continue;
        };
        let mut powers = vec!["0".to_owned(); source.eigenvalues().len()];
        for (&component, power) in design.carried.iter().zip(&design.powers) {
            powers[component] = format!("{power:.2}");
        }
        table.push(row![name, design.error, powers.join(", ")]);
    }
    table.push(row!["any code", system.rate_distortion_limit(), ""]);
    Ok(vec![table.into()])
}

pub const POLAR: Lab = Lab {
    name: "polar",
    caption: "The bits of u on the Z channel, in their own order, as the transform grows.",
    controls: &[
        Control::slider("rounds", "rounds of additions", [1.0, 10.0, 1.0], "6"),
        Control::slider("f", "chance f of losing a 1", [0.05, 0.95, 0.05], "0.5"),
    ],
    show: polar,
};

fn polar(settings: &Settings) -> Answer {
    let (n, channel) = (1 << settings.count("rounds"), Dmc::z(settings.number("f"))?);
    let doubts = polar_doubts(n, 0.5, &channel)?;
    let share = |low, high| {
        doubts.iter().filter(|doubt| (low..high).contains(*doubt)).count() as f64 / n as f64
    };
    let mut table = Table::new(["n", "below 0.01", "between", "above 0.4", "I(X;Y)"]).decimals(3);
    let limit = channel.mutual_information(&[0.5, 0.5])?;
    table.push(row![n, share(-1.0, 0.01), share(0.01, 0.4), share(0.4, 1.0), limit]);
    let places = (1..).map(f64::from).zip(doubts.iter().map(|doubt| (doubt * 1e4).round() / 1e4));
    let plot = Plot::new("position in u", "chance of a wrong guess").points("bits", places);
    Ok(vec![table.into(), plot.into()])
}
