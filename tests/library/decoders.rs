use fugou::algebra::{Field, Symbol, all_words, words_of_weight};
use fugou::channel::Dmc;
use fugou::code::family::{self, ReedMuller};
use fugou::code::{
    BoundedDistanceDecoder, CodeError, CosetTable, Decoded, Decoder, Failure,
    MaximumLikelihoodDecoder, MinimumDistanceDecoder, SoftDecoder, SyndromeDecoder,
    block_error_probability,
};
use fugou::metric::hamming_distance;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::strategies::{seeded, small_code};

/// The only codeword with the least `cost`, if there is just one.
fn only_best(codewords: &[Vec<Symbol>], cost: impl Fn(&[Symbol]) -> i64) -> Option<&[Symbol]> {
    let least = codewords.iter().map(|codeword| cost(codeword)).min()?;
    let mut best = codewords.iter().filter(|codeword| cost(codeword) == least);
    best.next().filter(|_| best.next().is_none()).map(Vec::as_slice)
}

#[test]
fn hamming_on_the_z_channel_meets_its_reference_values() {
    let code = family::hamming(&Field::binary(), 3).unwrap();
    let decoder = SyndromeDecoder::new(&code).unwrap();
    for (f, expected) in [(0.1, 0.044487), (0.5, 0.578125)] {
        let error = block_error_probability(&code, &decoder, &Dmc::z(f).unwrap()).unwrap();
        assert!((error - expected).abs() < 5e-7);
    }
}

#[test]
fn tiny_block_errors_keep_their_accuracy() {
    let table = CosetTable::new(&family::hamming(&Field::binary(), 3).unwrap()).unwrap();
    assert!((table.block_error(1e-12).unwrap() / 21e-24 - 1.0).abs() < 1e-9);
    assert_eq!([table.block_error(0.0), table.block_error(1.0)], [Ok(0.0), Ok(1.0)]);
}

#[test]
fn golay_codes_correct_every_error_in_their_radius() {
    for (code, radius) in [(family::binary_golay(), 3), (family::ternary_golay(), 2)] {
        let (decoder, field) = (BoundedDistanceDecoder::new(&code).unwrap(), code.field());
        let sent = code.encode(&vec![1; code.k()]).unwrap();
        assert_eq!(decoder.radius(), radius);
        for error in (0..=radius).flat_map(|weight| words_of_weight(field, code.n(), weight)) {
            let decoded = decoder.decode(&field.add_words(&sent, &error).unwrap()).unwrap();
            let changed = (0..code.n()).filter(|&i| error[i] != 0).collect();
            assert_eq!(decoded, Decoded::Corrected { codeword: sent.clone(), changed });
        }
    }
}

#[test]
fn majority_logic_is_bounded_distance_decoding() {
    for (r, m, symbols) in [(0, 3, 3), (1, 3, 3), (2, 3, 3), (1, 4, 2), (2, 4, 2)] {
        let rm = ReedMuller::new(r, m).unwrap();
        let bounded = BoundedDistanceDecoder::new(rm.code()).unwrap();
        for word in all_words(&Field::new(symbols).unwrap(), 1 << m) {
            let received: Vec<_> =
                word.iter().map(|&symbol| (symbol < 2).then_some(symbol)).collect();
            assert_eq!(
                rm.decode(&received).unwrap().codeword(),
                bounded.decode(&received).unwrap().codeword()
            );
        }
    }
}

#[test]
fn extreme_ratios_give_an_answer() {
    let decoder = SoftDecoder::new(&family::repetition(&Field::binary(), 3).unwrap()).unwrap();
    let reason = |ratios: [f64; 3]| match decoder.decode(&ratios).unwrap() {
        Decoded::Failed { reason, .. } => Some(reason),
        Decoded::Corrected { .. } => None,
    };
    assert_eq!(reason([0.0; 3]), Some(Failure::Tie));
    assert_eq!(reason([f64::INFINITY, f64::NEG_INFINITY, 1.0]), Some(Failure::Impossible));
    assert_eq!(decoder.decode(&[f64::MAX, f64::MAX, f64::NEG_INFINITY]).unwrap().word(), [1, 1, 1]);
    assert_eq!(decoder.decode(&[0.0, f64::NAN, 0.0]), Err(CodeError::NotANumber(1)));
}

#[test]
fn bad_words_are_errors() {
    let rm = ReedMuller::new(1, 2).unwrap();
    let decoders: [Box<dyn Decoder>; 5] = [
        Box::new(SyndromeDecoder::new(rm.code()).unwrap()),
        Box::new(MinimumDistanceDecoder::new(rm.code()).unwrap()),
        Box::new(BoundedDistanceDecoder::new(rm.code()).unwrap()),
        Box::new(MaximumLikelihoodDecoder::new(rm.code(), &Dmc::bsc(0.1).unwrap()).unwrap()),
        Box::new(rm),
    ];
    for decoder in decoders {
        assert!(decoder.decode(&[0, 1, 0]).is_err() && decoder.decode(&[0, 1, 0, 2]).is_err());
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn the_coset_table_finds_nearest_codewords_and_ties(code in small_code()) {
        let (codewords, decoder) = (code.codewords().unwrap(), SyndromeDecoder::new(&code).unwrap());
        for received in all_words(code.field(), code.n()) {
            let distance = |codeword: &[Symbol]| hamming_distance(codeword, &received).unwrap() as i64;
            let decoded = decoder.decode(&received).unwrap();
            prop_assert!(code.contains(decoded.word()));
            prop_assert!(codewords.iter().all(|codeword| distance(codeword) >= distance(decoded.word())));
            let coset = decoder.table().coset(&code.syndrome(&received).unwrap()).unwrap();
            prop_assert_eq!(coset.tied, only_best(&codewords, distance).is_none());
        }
    }

    #[test]
    fn erasures_count_for_nothing(code in small_code(), words in vec(vec(prop::option::weighted(0.8, 0..180_u32), 9), 40)) {
        let (codewords, decoder) = (code.codewords().unwrap(), MinimumDistanceDecoder::new(&code).unwrap());
        for word in words {
            let received: Vec<_> = word[..code.n()].iter().map(|s| s.map(|s| s % code.field().order())).collect();
            let misses = |c: &[Symbol]| c.iter().zip(&received).filter(|(c, r)| r.is_some_and(|r| r != **c)).count() as i64;
            let decoded = decoder.decode(&received).unwrap();
            prop_assert_eq!(decoded.codeword(), only_best(&codewords, misses));
        }
    }

    #[test]
    fn soft_decoding_maximises_correlation(ratios in vec(-5..=5_i32, 7)) {
        let code = family::hamming(&Field::binary(), 3).unwrap();
        let against = |c: &[Symbol]| c.iter().zip(&ratios).map(|(&bit, &r)| i64::from(bit) * i64::from(r)).sum();
        let received: Vec<f64> = ratios.iter().map(|&ratio| 0.1 * f64::from(ratio)).collect();
        let (decoded, codewords) = (SoftDecoder::new(&code).unwrap().decode(&received).unwrap(), code.codewords().unwrap());
        prop_assert_eq!(decoded.codeword(), only_best(&codewords, against));
    }

    #[test]
    fn a_long_reed_muller_code_corrects_its_radius(message in vec(0..2_u32, 93), hits in vec(0..256_usize, 15)) {
        let rm = ReedMuller::new(3, 8).unwrap();
        let sent = rm.code().encode(&message).unwrap();
        let mut received = sent.clone();
        hits.iter().for_each(|&position| received[position] ^= 1);
        let decoded = rm.decode(&received).unwrap();
        prop_assert_eq!(decoded.codeword(), Some(&sent[..]));
    }
}
