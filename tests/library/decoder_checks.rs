//! `check_decoder` passes the library's decoders, and catches each kind of fault.

use fugou::algebra::{Field, Symbol};
use fugou::code::family::{self, ReedMuller};
use fugou::code::{
    Bch, BchDecoder, BoundedDistanceDecoder, Code, CodeError, Decoded, Decoder, Failure,
    LengthenedBch, MinimumDistanceDecoder, Preparata, SyndromeDecoder, check_decoder,
};

#[test]
fn the_library_decoders_pass_at_their_radius_and_no_further() -> Result<(), CodeError> {
    let (golay, ternary) = (family::binary_golay(), family::ternary_golay());
    let (bch, solomon) =
        (Bch::new(&Field::binary(), 255, 9)?, Bch::reed_solomon(&Field::new(16)?, 15, 9, 1)?);
    let (muller, preparata) = (ReedMuller::new(1, 4)?, Preparata::new(3, 4)?);
    let lengthened = LengthenedBch::new(5, 2)?;
    let cases: [(&dyn Code, &dyn Decoder, usize); 8] = [
        (&golay, &SyndromeDecoder::new(&golay)?, 3),
        (&ternary, &MinimumDistanceDecoder::new(&ternary)?, 2),
        (&ternary, &BoundedDistanceDecoder::new(&ternary)?, 2),
        (&bch, &BchDecoder::new(&bch), 4),
        (&solomon, &BchDecoder::new(&solomon), 3),
        (muller.code(), &muller, 3),
        (&preparata, &preparata, 2),
        (lengthened.code(), &lengthened, 2),
    ];
    for (code, decoder, radius) in cases {
        let report = check_decoder(code, decoder, radius)?;
        assert!(report.passed(), "{report}");
        assert!(!check_decoder(code, decoder, radius + 1)?.passed());
    }
    assert!(check_decoder(&golay, &SyndromeDecoder::new(&golay)?, 23).is_err());
    Ok(())
}

type Answer = Result<Decoded, CodeError>;
type Spoil = fn(&[Symbol], Answer) -> Answer;

/// A sound decoder whose answers pass through a function.
struct Spoilt(BoundedDistanceDecoder, Spoil);

impl Decoder for Spoilt {
    fn decode(&self, received: &[Symbol]) -> Answer {
        self.1(received, self.0.decode(received))
    }
}

#[test]
fn each_kind_of_fault_is_named() -> Result<(), CodeError> {
    fn give_up(word: &[Symbol]) -> Answer {
        Ok(Decoded::Failed { guess: word.to_vec(), reason: Failure::TooFar })
    }
    let faults: [(Spoil, &str); 6] = [
        (|word, _| give_up(word), "it gave up"),
        (|word, _| Ok(Decoded::corrected(word, vec![0; 8])), "it answered [0, 0,"),
        (
            |word, answer| {
                answer.map(|found| {
                    Decoded::corrected(word, found.codeword().unwrap_or(word).to_vec())
                })
            },
            "which is no codeword",
        ),
        (
            |_, answer| answer.map(|found| Decoded::corrected(found.word(), found.word().to_vec())),
            "did not change exactly",
        ),
        (|word, answer| answer.or_else(|_| give_up(word)), "it gave no error"),
        (|_, answer| Ok(answer.unwrap()), "it panicked"),
    ];
    let code = family::extended_hamming(3)?;
    for (spoil, message) in faults {
        let report = check_decoder(&code, &Spoilt(BoundedDistanceDecoder::new(&code)?, spoil), 1)?;
        assert!(!report.passed() && report.to_string().contains(message), "{message}: {report}");
    }
    Ok(())
}
