//! Problems on linear and algebraic codes.

use fugou::algebra::{Field, Matrix, Symbol};
use fugou::code::{
    Bch, BchDecoder, Code, CosetTable, Decoder, LinearCode, SyndromeDecoder, family,
};
use fugou::metric::Bounds;
use fugou::random::Random;
use fugou::show::{Outcome, word};

use super::{Problem, between, displayed, listed, redraw};

/// A random codeword with `count` of its symbols changed.
fn damaged(code: &dyn Code, count: usize, random: &mut Random) -> Outcome<Vec<Symbol>> {
    let mut word = code.encode(&random.word(code.q(), code.k()))?;
    let mut positions: Vec<_> = (0..code.n()).collect();
    random.shuffle(&mut positions);
    for &i in &positions[..count] {
        word[i] = (word[i] + between(1, code.q() as usize - 1, random) as Symbol) % code.q();
    }
    Ok(word)
}

/// One error in a word of the Hamming code with `m` checks, whose columns are shuffled.
fn one_error(field: &Field, m: usize, random: &mut Random) -> Outcome<Problem> {
    let hamming = family::hamming(field, m)?;
    let mut order: Vec<_> = (0..hamming.n()).collect();
    random.shuffle(&mut order);
    let check = hamming.check_matrix().select_columns(&order)?;
    let code = LinearCode::from_check(&check)?;
    let received = damaged(&code, 1, random)?;
    let decoded = SyndromeDecoder::new(&code)?.decode(&received)?;
    Ok(Problem {
        question: format!(
            "A code over GF({}) has the check matrix{}The word {} arrives. Find its syndrome, the \
             lightest error that has this syndrome, and the nearest codeword.",
            field.order(),
            displayed(&check),
            word(&received)
        ),
        answer: format!(
            "The syndrome is {}, the error is {}, and the codeword is {}.",
            word(&check.times_column(&received)?),
            word(&field.sub_words(&received, decoded.word())?),
            word(decoded.word())
        ),
    })
}

pub fn hamming_repair(random: &mut Random) -> Outcome<Problem> {
    one_error(&Field::binary(), 3, random)
}

pub fn ternary_coset(random: &mut Random) -> Outcome<Problem> {
    one_error(&Field::new(3)?, 2, random)
}

pub fn lost_blocks(random: &mut Random) -> Outcome<Problem> {
    let (m, f) = (between(3, 5, random), between(2, 40, random) as f64 / 1000.0);
    let code = family::hamming(&Field::binary(), m)?;
    Ok(Problem {
        question: format!(
            "A binary Hamming code has {m} checks. Give its length and its number of message \
             bits. Each bit flips with probability {f}. Find the exact probability that a block is \
             decoded wrongly."
        ),
        answer: format!(
            "n = {} and k = {}. A block is wrong with probability {:.6}.",
            code.n(),
            code.k(),
            CosetTable::new(&code)?.block_error(f)?
        ),
    })
}

pub fn weights(random: &mut Random) -> Outcome<Problem> {
    let binary = Field::binary();
    let (generator, code) = redraw(|| {
        let checks = Matrix::from_fn(&binary, 3, 4, |_, _| random.below(2) as Symbol)?;
        let generator = Matrix::identity(&binary, 3)?.beside(&checks)?;
        let code = LinearCode::from_generator(&generator)?;
        Ok((code.minimum_distance()? > 1).then_some((generator, code)))
    })?;
    let (weights, d) = (code.weight_distribution()?, code.minimum_distance()?);
    Ok(Problem {
        question: format!(
            "A binary code has the generator matrix{}Count its codewords of each weight, from 0 \
             to 7, and give its minimum distance. Then count those of its dual.",
            displayed(&generator)
        ),
        answer: format!(
            "The counts are {}, so d = {d}. The dual has {}.",
            listed(weights.counts()),
            listed(weights.dual().counts())
        ),
    })
}

pub fn bounds(random: &mut Random) -> Outcome<Problem> {
    let (n, d) = (between(12, 24, random), 2 * between(2, 3, random) + 1);
    let bounds = Bounds::new(2, n, d)?;
    Ok(Problem {
        question: format!(
            "A binary linear code is to have length {n} and distance {d}. What is the greatest k \
             that Singleton's bound allows, and Hamming's? What k does the Varshamov-Gilbert \
             bound promise?"
        ),
        answer: format!(
            "Singleton allows {}, and Hamming {}. Varshamov-Gilbert promises {}.",
            bounds.singleton(),
            bounds.hamming(),
            bounds.varshamov_gilbert()
        ),
    })
}

const SIXTEEN: &str = "In GF(16), let α^4 = α + 1.";

fn sixteen() -> Outcome<Field> {
    Ok(Field::with_modulus(2, &[1, 1, 0, 0, 1])?)
}

fn as_power(field: &Field, element: Symbol) -> String {
    field.log(element).map_or("0".into(), |exponent| format!("α^{exponent}"))
}

pub fn field_sums(random: &mut Random) -> Outcome<Problem> {
    let (field, mut exponents) = (sixteen()?, Vec::from_iter(1..15));
    random.shuffle(&mut exponents);
    let [a, b, c] = [0, 1, 2].map(|i| exponents[i]);
    let sum = field.add(field.alpha_power(a), field.alpha_power(b));
    let quotient = field.div(sum, field.add(1, field.alpha_power(c))).ok_or("α^c is 1")?;
    Ok(Problem {
        question: format!(
            "{SIXTEEN} Write s = α^{a} + α^{b} as a power of α, and then s/(1 + α^{c})."
        ),
        answer: format!("{} and {}.", as_power(&field, sum), as_power(&field, quotient)),
    })
}

pub fn two_errors(random: &mut Random) -> Outcome<Problem> {
    let (field, code) = (sixteen()?, Bch::new(&Field::binary(), 15, 5)?);
    let received = damaged(&code, 2, random)?;
    let symbols: Vec<_> = received.iter().copied().map(Some).collect();
    let found = BchDecoder::new(&code).diagnose(&symbols)?;
    let (locator, errors) = found.locator.zip(found.errors).ok_or("two errors were not found")?;
    Ok(Problem {
        question: format!(
            "{SIXTEEN} The (15, 7) BCH code has the roots α to α^4. The word {} arrives, with the \
             coefficient of x^0 first. Find S1, S3, the locator, and the wrong positions, counted \
             from 0.",
            word(&received)
        ),
        answer: format!(
            "S1 = {} and S3 = {}. The locator is 1 + {} x + {} x^2, and the positions are {}.",
            as_power(&field, found.syndromes[0]),
            as_power(&field, found.syndromes[2]),
            as_power(&field, locator.coefficients()[1]),
            as_power(&field, locator.coefficients()[2]),
            listed(errors.iter().map(|(position, _)| position))
        ),
    })
}
