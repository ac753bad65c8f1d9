//! The labs: functions from a few controls to something to show.
//!
//! This directory is compiled twice: into the program, which draws each lab's still figure, and
//! into the WebAssembly module of `wasm/`, which answers the controls on the page.

mod codes;
mod controls;
mod graphs;
mod information;
mod signals;

pub use controls::{Control, Fault, Kind, Lab};

/// Every lab, in the order of the book.
pub const LABS: &[Lab] = &[
    information::FOG,
    codes::SYNDROME,
    codes::MATRIX,
    codes::LOCATOR,
    signals::BALLS,
    codes::CASES,
    signals::DELAYS,
    signals::WINDOW,
    information::WATER,
    graphs::MESSAGES,
    graphs::PACKETS,
    information::POLAR,
];

/// The lab of this name.
pub fn find(name: &str) -> Result<&'static Lab, String> {
    LABS.iter().find(|lab| lab.name == name).ok_or_else(|| {
        let names: Vec<_> = LABS.iter().map(|lab| lab.name).collect();
        format!("no lab is named {name:?}; there are: {}", names.join(", "))
    })
}
