//! Problems on message passing and the queue.

use fugou::algebra::{Matrix, SparseMatrix, Symbol};
use fugou::channel::{Channel, Queue, QueueTrellis};
use fugou::code::{BeliefPropagation, Rule};
use fugou::random::Random;
use fugou::show::{Outcome, word};

use super::{Problem, between, displayed, listed, redraw, rounded};

pub fn one_iteration(random: &mut Random) -> Outcome<Problem> {
    let dense = Matrix::binary(&["11100", "00111"])?;
    let ratio = |_| between(3, 25, random) as f64 / [10.0, 10.0, -10.0][random.below(3)];
    let (check, ratios) = (SparseMatrix::from_dense(&dense)?, Vec::from_iter((0..5).map(ratio)));
    let after_one = |rule| -> Outcome<String> {
        let decoder = BeliefPropagation::new(&check).rule(rule)?;
        Ok(rounded(decoder.beliefs(&ratios)?.nth(1).ok_or("no iteration")?))
    };
    Ok(Problem {
        question: format!(
            "A code has the check matrix{}Its bits arrive with the log-likelihood ratios {}. Find \
             each bit's ratio after one flooding iteration of sum-product, and of unscaled min-sum.",
            displayed(&dense),
            listed(&ratios)
        ),
        answer: format!(
            "Sum-product gives {}. Min-sum gives {}.",
            after_one(Rule::SumProduct)?,
            after_one(Rule::MinSum { scale: 1.0 })?
        ),
    })
}

/// Departure times, rounded up to tenths, so that they stay possible.
fn departures(queue: &Queue, sent: &[Symbol], random: &mut Random) -> Outcome<Vec<f64>> {
    let mut last = 0.0_f64;
    let round = |time: f64| {
        last = (10.0 * time).ceil().max(last + 1.0);
        last / 10.0
    };
    Ok(queue.transmit(sent, random)?.into_iter().map(round).collect())
}

pub fn four_packets(random: &mut Random) -> Outcome<Problem> {
    let (queue, sent) = (Queue::new(&[0.5, 1.5, 3.0, 6.0])?, random.word(4, 4));
    let times = departures(&queue, &sent, random)?;
    Ok(Problem {
        question: format!(
            "The symbols 0 to 3 are the gaps {}, and the mean service time is 1. The word {} is \
             sent, and the packets depart at {}. Find the arrival times, and the natural logarithm \
             of the word's likelihood.",
            listed(queue.gaps()),
            word(&sent),
            listed(&times)
        ),
        answer: format!(
            "They arrive at {}. The logarithm is {:.1}: minus the total time in service.",
            listed(queue.arrivals(&sent)?),
            queue.log_likelihood(&sent, &times)?
        ),
    })
}

pub fn three_packets(random: &mut Random) -> Outcome<Problem> {
    let queue = Queue::new(&[1.0, 2.0])?;
    let (times, chances) = redraw(|| {
        let times = departures(&queue, &random.word(2, 3), random)?;
        let evidence = QueueTrellis::new(&queue).evidence(&times, &[0.5; 6])?;
        let chances: Vec<_> = evidence.chunks(2).map(|pair| pair[1]).collect();
        // No bit is certain, and no packet can have left at the instant that it came.
        let is_open = chances.iter().all(|&chance| (0.01..0.99).contains(&chance));
        Ok((is_open && times.iter().all(|time| time.fract() != 0.0)).then_some((times, chances)))
    })?;
    Ok(Problem {
        question: format!(
            "The bits 0 and 1 are the gaps {}, and the mean service time is 1. Three fair bits are \
             sent, and the packets depart at {}. By forward-backward, find the probability that \
             each bit is 1.",
            listed(queue.gaps()),
            listed(&times)
        ),
        answer: rounded(chances) + ".",
    })
}
