//! The table of families.

mod alpha_xi;
mod bch;
mod classical;
mod coconuts;
mod convolutional;
mod crc;
mod ldpc;
mod lee_ring;
mod lengthened_bch;
mod modulated;
mod negacyclic;
mod nr_ldpc;
mod polar;
mod preparata;
mod pulses;
mod quaternary;
mod reed_muller;
mod shaped_polar;
mod tensor;
mod timing;
mod turbo;
mod uncoded;

use super::{AnyDecoder, Family};
use crate::channel::Untyped;
use crate::code::{Code, CodeError, WordList};

pub(super) const FAMILIES: &[Family] = &[
    uncoded::UNCODED,
    classical::REPETITION,
    classical::PARITY,
    classical::HAMMING,
    classical::GOLAY,
    reed_muller::REED_MULLER,
    bch::BCH,
    bch::EXTENDED_BCH,
    bch::REED_SOLOMON,
    crc::CRC,
    convolutional::CONVOLUTIONAL,
    convolutional::VOYAGER,
    turbo::TURBO,
    ldpc::LDPC,
    ldpc::IRREGULAR,
    nr_ldpc::NR_LDPC,
    negacyclic::NEGACYCLIC,
    lee_ring::LEE_RING,
    alpha_xi::ALPHA_XI,
    tensor::TENSOR,
    preparata::PREPARATA,
    lengthened_bch::LENGTHENED_BCH,
    quaternary::KERDOCK,
    quaternary::Z4_PREPARATA,
    modulated::MULTILEVEL,
    modulated::TCM,
    polar::POLAR,
    coconuts::COCONUTS,
    shaped_polar::SHAPED_POLAR,
    pulses::PULSES,
    pulses::BEST_BUDGET,
    timing::TIMING,
    timing::BEST_QUEUE,
];

/// The decoder `ml` of a code that is not linear.
fn by_search(code: &impl Code, name: &str, is_soft: bool) -> Result<Option<AnyDecoder>, CodeError> {
    Ok(match name {
        "ml" if is_soft => Some(AnyDecoder::Ratios(Box::new(WordList::new(code)?.typed()))),
        "ml" => Some(AnyDecoder::Symbols(Box::new(WordList::new(code)?))),
        _ => None,
    })
}
