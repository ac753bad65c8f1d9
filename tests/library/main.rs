//! Independent checks of the library: axioms, theorems, brute force and second algorithms.

mod algebra;
mod algebraic;
mod channels;
mod codes;
mod decoders;
mod errata;
mod iterative;
mod readers;
#[cfg(feature = "show")]
mod show;
mod simulation;
mod sparse_files;
mod strategies;
