//! Labs on distances between phases, addresses and planes.

use std::f64::consts::TAU;

use fugou::algebra::{Field, Symbol};
use fugou::metric::{Geometry, Gray, Hamming, Lee, Metric, hamming_distance};
use fugou::row;
use fugou::show::{Diagram, Output, Plot, Table, Tone};
use fugou::signal::{AddressCode, Plane, Shift};

use super::controls::{Answer, Control, Fault, Kind, Lab, Settings};

pub const BALLS: Lab = Lab {
    name: "balls",
    caption: "Each phase shows its distance from the marked one, and the ball is shaded. The \
              table counts the balls of the same radius among words of n phases.",
    controls: &[
        Control::new("q", "phases q", Kind::Choice(&["4", "8", "16"]), "8"),
        Control::slider("turn", "steps round to the centre", [0.0, 15.0, 1.0], "0"),
        Control::slider("radius", "radius", [0.0, 8.0, 1.0], "1"),
        Control::slider("n", "length n", [1.0, 12.0, 1.0], "4"),
    ],
    show: balls,
};

fn balls(settings: &Settings) -> Answer {
    let (q, radius) = (settings.count("q") as u32, settings.count("radius"));
    let (centre, n) = (settings.count("turn") as u32 % q, settings.count("n"));
    let metrics: [(&str, &dyn Metric); 3] =
        [("Hamming", &Hamming(q)), ("Lee", &Lee(q)), ("Gray", &Gray(q))];
    let mut shown = Vec::<Output>::new();
    let mut table = Table::new(["distance", "phases in the ball", "words in the ball"]);
    for (name, metric) in metrics {
        let geometry = Geometry::new(metric)?;
        let about = format!("The {name} ball of radius {radius} about phase {centre} of {q}.");
        let mut diagram = Diagram::new(200.0, 200.0, &about);
        diagram.label((100.0, 100.0), name);
        for phase in 0..q {
            let (sine, cosine) = libm::sincos(TAU * f64::from(phase) / f64::from(q));
            let distance = metric.distance(centre, phase).unwrap_or(u32::MAX);
            let tone = match distance as usize {
                0 => Tone::Marked,
                near if near <= radius => Tone::Shaded,
                _ => Tone::Faint,
            };
            let place = (100.0 + 80.0 * cosine, 100.0 - 80.0 * sine);
            diagram.circle(place, 13.0, &distance.to_string(), tone);
        }
        shown.push(diagram.into());
        table.push(row![name, geometry.ball_size(1, radius)?, geometry.ball_size(n, radius)?]);
    }
    shown.push(table.into());
    Ok(shown)
}

pub const DELAYS: Lab = Lab {
    name: "delays",
    caption: "How near the second address, or its complement, comes to the first at each delay.",
    controls: &[
        Control::new("first", "first address", Kind::Text, "0000101100"),
        Control::new("second", "second address", Kind::Text, "0010010111"),
    ],
    show: delays,
};

fn delays(settings: &Settings) -> Answer {
    let (first, second) = (settings.bits("first")?, settings.bits("second")?);
    let n = first.len();
    if !(2..=64).contains(&n) {
        return Err(Fault::at("first", "type from 2 to 64 bits"));
    }
    if second.len() != n {
        return Err(Fault::at("second", format!("type {n} bits, as in the first address")));
    }
    let code = AddressCode::new(&[&first, &second])?;
    let mut table = Table::new(["least, cyclic", "least, flipping", "separation"]);
    let [cyclic, flipping] = Shift::BOTH.map(|shift| code.distance(shift));
    table.push(row![cyclic, flipping, code.separation()]);
    let mut plot = Plot::new("delay in chips", "distance");
    for (name, shift) in [("cyclic", Shift::Cyclic), ("flipping", Shift::Flipping)] {
        let mut points = Vec::new();
        for delay in 0..n {
            let distance = hamming_distance(&first, &shift.apply(&second, delay))?;
            points.push((delay as f64, distance.min(n - distance) as f64));
        }
        plot = plot.points(name, points);
    }
    Ok(vec![table.into(), plot.into()])
}

pub const WINDOW: Lab = Lab {
    name: "window",
    caption: "A window of 3 by 2 on a plane of 7 by 9, which wraps round. The library is given \
              only its six bits, row by row, and circles the corner that it computes.",
    controls: &[
        Control::slider("row", "row", [0.0, 6.0, 1.0], "2"),
        Control::slider("column", "column", [0.0, 8.0, 1.0], "4"),
        Control::new("misread", "bits to misread", Kind::Switches, "000000"),
    ],
    show: window,
};

fn window(settings: &Settings) -> Answer {
    let plane = Plane::with_sides(&Field::binary(), [7, 9])?;
    let corner = ["row", "column"].map(|name| settings.count(name) as u64);
    let seen: Vec<Symbol> =
        plane.field().add_words(&plane.window(corner), &settings.bits("misread")?)?;
    let found = plane.locate(&seen)?;
    let mut diagram = Diagram::new(330.0, 258.0, "Seven rows of nine bits, with a window marked.");
    for (i, j) in (0..7).flat_map(|i| (0..9).map(move |j| (i, j))) {
        let is_inside = (i + 7 - corner[0]) % 7 < 3 && (j + 9 - corner[1]) % 9 < 2;
        let (place, bit) = ((21.0 + 36.0 * j as f64, 21.0 + 36.0 * i as f64), plane.cell([i, j]));
        let tone = if is_inside { Tone::Marked } else { Tone::Faint };
        diagram.boxed(place, (31.0, 31.0), &bit.to_string(), tone);
        if found == Some([i, j]) {
            diagram.circle(place, 12.0, "", Tone::Plain);
        }
    }
    let mut table = Table::new(["bits read", "located at", "right"]);
    let place = found.map_or("nowhere".into(), |[i, j]| format!("row {i}, column {j}"));
    table.push(row![seen, place, found == Some(corner)]);
    Ok(vec![diagram.into(), table.into()])
}
