//! Independent checks of the library: axioms, theorems, brute force and second algorithms.

mod algebra;
mod channels;
mod codes;
mod decoders;
mod errata;
mod readers;
#[cfg(feature = "show")]
mod show;
mod strategies;
