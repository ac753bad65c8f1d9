//! The listings of "Codes for the Lee metric".

pub mod lesson;

use lesson::*;

pub const LISTINGS: &[fugou::show::Listing] = fugou::listings![
    perfect_tiling,
    negacyclic_against_bch,
    negacyclic_repairs,
    negacyclic_curve,
    ring_examples,
    m_sequence_weights,
    best_alpha_xi,
    other_multipliers,
    true_lee_distances,
];

fn main() -> std::process::ExitCode {
    fugou::show::print_listings(LISTINGS)
}
