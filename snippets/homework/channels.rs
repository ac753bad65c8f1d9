//! Problems on channels, and on coding with a biased coin.

use fugou::algebra::{Field, Matrix};
use fugou::channel::{Channel, Dmc, entropy, z_best_input, z_capacity};
use fugou::code::{Coconuts, CoconutsDecoder, Code, polar_doubts};
use fugou::metric::hamming_weight;
use fugou::random::Random;
use fugou::show::{Outcome, word};

use super::{Problem, between, listed, redraw, rounded};

fn hundredths(low: usize, high: usize, random: &mut Random) -> f64 {
    between(low, high, random) as f64 / 100.0
}

pub fn z_channel(random: &mut Random) -> Outcome<Problem> {
    let (f, p) = (hundredths(5, 80, random), hundredths(55, 85, random));
    let information = Dmc::z(f)?.mutual_information(&[1.0 - p, p])?;
    Ok(Problem {
        question: format!(
            "A Z channel loses a 1 with probability {f}. Find I(X;Y) when a 1 is sent with \
             probability {p}. Then find the best input and the capacity."
        ),
        answer: format!(
            "I(X;Y) = {information:.4} bits. The best input sends a 1 with probability {:.4}, and \
             the capacity is {:.4} bits.",
            z_best_input(f)?,
            z_capacity(f)?
        ),
    })
}

pub fn three_outputs(random: &mut Random) -> Outcome<Problem> {
    let mut row = || {
        let (right, unsure) = (between(5, 7, random), between(1, 2, random));
        [right, unsure, 10 - right - unsure].map(|tenths| tenths as f64 / 10.0)
    };
    let (first, [c, b, a]) = (row(), row());
    let (channel, p) = (Dmc::new(&[first, [a, b, c]])?, between(2, 8, random) as f64 / 10.0);
    let output = channel.output_distribution(&[1.0 - p, p])?;
    Ok(Problem {
        question: format!(
            "A channel with two inputs and three outputs has these rows of P(y|x):\n  {}\n  {}\n\
             The second input is sent with probability {p}. Find the distribution of the output, \
             its entropy, and I(X;Y).",
            listed(first),
            listed([a, b, c])
        ),
        answer: format!(
            "The output has the distribution {}. H(Y) = {:.4} bits, and I(X;Y) = {:.4} bits.",
            rounded(output.iter().copied()),
            entropy(&output)?,
            channel.mutual_information(&[1.0 - p, p])?
        ),
    })
}

/// A scheme of length 4 with one check and one message bit, and the sentence that sets it out.
fn small_scheme(random: &mut Random) -> Outcome<(Coconuts, String)> {
    let p = between(2, 4, random) as f64 / 10.0;
    redraw(|| {
        let (a, b) = (random.word(2, 4), random.word(2, 4));
        let row = |bits| Matrix::new(&Field::binary(), &[bits]);
        let text = format!(
            "A CoCoNuTS scheme has A = ({}), c = 1 and B = ({}). Its coin gives 1 with \
             probability {p}.",
            word(&a),
            word(&b)
        );
        let scheme = Coconuts::new(&row(&a)?, &row(&b)?, &[1], &[1.0 - p, p]).ok();
        Ok(scheme.filter(|_| hamming_weight(&a) > 1).map(|scheme| (scheme, text)))
    })
}

pub fn constrained_draw(random: &mut Random) -> Outcome<Problem> {
    let ((scheme, text), message) = (small_scheme(random)?, random.word(2, 1));
    let words = scheme.candidates(&message)?;
    Ok(Problem {
        question: format!(
            "{text} List the words that can be sent for the message {}, with their probabilities.",
            message[0]
        ),
        answer: listed(words.iter().map(|(x, chance)| format!("{} with {chance:.4}", word(x))))
            + ".",
    })
}

pub fn likeliest_word(random: &mut Random) -> Outcome<Problem> {
    let f = between(2, 5, random) as f64 / 10.0;
    let channel = Dmc::z(f)?;
    let (scheme, text, received, words) = redraw(|| {
        let ((scheme, text), message) = (small_scheme(random)?, random.word(2, 1));
        let received = channel.transmit(&scheme.draw_codeword(&message, random)?, random)?;
        let words = CoconutsDecoder::new(&scheme, &channel)?.likeliest_words(&received)?;
        Ok((!words.contains(&received)).then_some((scheme, text, received, words)))
    })?;
    let mut answers = Vec::new();
    for x in words {
        answers.push(format!("{} (message {})", word(&x), word(&scheme.message(&x)?)));
    }
    Ok(Problem {
        question: format!(
            "{text} Messages are equally likely, and a Z channel with f = {f} delivers {}. Find \
             every word that block MAP decoding may choose, with its message.",
            word(&received)
        ),
        answer: listed(answers) + ".",
    })
}

pub fn polar_erasures(random: &mut Random) -> Outcome<Problem> {
    let f = hundredths(10, 70, random);
    let doubts = polar_doubts(4, 0.5, &Dmc::bec(f)?)?;
    Ok(Problem {
        question: format!(
            "Four fair bits u go through the polar transform, and then through a channel that \
             erases with probability {f}. For each bit of u, find the chance that it cannot be \
             deduced from the output and the earlier bits."
        ),
        // A bit that cannot be deduced is guessed wrongly half of the time.
        answer: rounded(doubts.iter().map(|doubt| 2.0 * doubt)) + ".",
    })
}
