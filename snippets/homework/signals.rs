//! Problems on distances, addresses, planes and signals.

use fugou::algebra::{Field, Matrix, Symbol};
use fugou::code::{Decoder, LeeCode, LinearCode, Tags};
use fugou::metric::{Geometry, Gray, Hamming, Lee, Metric, gray_label};
use fugou::random::Random;
use fugou::show::{Outcome, word};
use fugou::signal::{AddressCode, Covariance, LinearSystem, Plane, Shift, SignalSet};

use super::{Problem, between, displayed, listed, redraw, rounded};

pub fn three_distances(random: &mut Random) -> Outcome<Problem> {
    let (x, y, n) = (random.word(8, 6), random.word(8, 6), between(3, 9, random));
    let (mut distances, mut sizes) = (Vec::new(), Vec::new());
    for metric in [&Hamming(8) as &dyn Metric, &Lee(8), &Gray(8)] {
        let geometry = Geometry::new(metric)?;
        distances.extend(geometry.distance(&x, &y)?);
        sizes.push(geometry.ball_size(n, 2)?);
    }
    Ok(Problem {
        question: format!(
            "The Gray labels of the phases 0 to 7 are {}. Find the Hamming, Lee and Gray distances \
             between {} and {}. In each metric, how many words of length {n} lie in a ball of radius 2?",
            listed((0..8).map(|phase| format!("{:03b}", gray_label(phase)))),
            word(&x),
            word(&y)
        ),
        answer: format!(
            "The distances are {}. The balls hold {} words.",
            listed(distances),
            listed(sizes)
        ),
    })
}

pub fn one_step(random: &mut Random) -> Outcome<Problem> {
    let p = [11, 13, 17, 19][random.below(4)];
    let lee = LeeCode::negacyclic(p, p as usize / 2, 1)?;
    let (code, check) = (lee.code(), lee.code().check_matrix());
    let mut received = code.encode(&random.word(p, code.k()))?;
    let position = random.below(code.n());
    received[position] = (received[position] + [1, p - 1][random.below(2)]) % p;
    Ok(Problem {
        question: format!(
            "A code modulo {p} has the one check ({}). Show that it corrects any error of Lee \
             weight 1, and decode ({}).",
            listed(check.rows().flatten()),
            listed(&received)
        ),
        answer: format!(
            "The entries and their negatives are all different. The syndrome is {}, and the \
             codeword is ({}).",
            listed(check.times_column(&received)?),
            listed(lee.decode(&received)?.word())
        ),
    })
}

pub fn gray_slips(random: &mut Random) -> Outcome<Problem> {
    let sent = random.word(16, 6);
    let steps = |i: usize| if i == 0 { [2, 14] } else { [1, 15] };
    let received: Vec<_> = (0..6).map(|i| (sent[i] + steps(i)[random.below(2)]) % 16).collect();
    let labels =
        |phases: &[Symbol]| listed(phases.iter().map(|&j| format!("{:04b}", gray_label(j))));
    let plain: u32 = sent.iter().zip(&received).map(|(a, b)| (a ^ b).count_ones()).sum();
    Ok(Problem {
        question: format!(
            "With 16 phases, ({}) is sent and ({}) is received. Give the Gray labels of both. How \
             many bits are wrong, and how many would be with plain binary labels?",
            listed(&sent),
            listed(&received)
        ),
        answer: format!(
            "Sent: {}. Received: {}. Gray labels have {} wrong bits, and plain ones {plain}.",
            labels(&sent),
            labels(&received),
            listed(Geometry::new(&Gray(16))?.distance(&sent, &received)?)
        ),
    })
}

pub fn two_tags(random: &mut Random) -> Outcome<Problem> {
    let mut candidates: Vec<Symbol> = (0..32).collect();
    random.shuffle(&mut candidates);
    let tags = Tags::greedy(5, 2, candidates)?.first(6);
    let (values, first) = (tags.values(), random.below(3));
    let sum = values[first] ^ values[between(3, values.len() - 1, random)];
    let places = tags.locate(sum, 0).ok_or("the tags were not found")?;
    Ok(Problem {
        question: format!(
            "The bits of the part c have the tags {}. Two of these bits are wrong, and their tags \
             add up to {sum:05b}. Which are they, and why can no other pair be meant?",
            listed(values.iter().map(|tag| format!("{tag:05b}")))
        ),
        answer: format!(
            "Bits {}, counted from 1. No two pairs of these tags have the same sum.",
            listed(places.iter().map(|place| place + 1))
        ),
    })
}

pub fn separation(random: &mut Random) -> Outcome<Problem> {
    let code = redraw(|| {
        let code = AddressCode::random(7, 2, random)?;
        Ok((code.separation() > 0).then_some(code))
    })?;
    Ok(Problem {
        question: format!(
            "Find the least distance from the address {} to the cyclic class of {}, and to its \
             flipping class. What is their separation?",
            word(&code.words()[0]),
            word(&code.words()[1])
        ),
        answer: format!(
            "{} and {}, so the separation is {}.",
            code.distance(Shift::Cyclic),
            code.distance(Shift::Flipping),
            code.separation()
        ),
    })
}

pub fn shift_and_add(random: &mut Random) -> Outcome<Problem> {
    let plane = Plane::with_sides(&Field::binary(), [3, 5])?;
    let start = plane.window(plane.position(random.below(15) as u64));
    let plane = plane.starting_with(&start)?;
    let [i, j] = plane.position(between(1, 14, random) as u64);
    let sum = plane.field().add_words(&start, &plane.window([i, j]))?;
    let [down, across] = plane.locate(&sum)?.ok_or("the sum is zero")?;
    Ok(Problem {
        question: format!(
            "A binary plane f with windows of 2 by 2 repeats this block, whose rows and columns \
             count from 0:{}The array f(i, j) + f(i + {i}, j + {j}) is f(i + a, j + b) for some a \
             and b. Find them from one window, with a from 0 to 2 and b from 0 to 4.",
            displayed(&plane.by_folding()?)
        ),
        answer: format!(
            "The sum starts with the window {}, so a = {down} and b = {across}.",
            word(&sum)
        ),
    })
}

pub fn two_wires(random: &mut Random) -> Outcome<Problem> {
    let source = [between(5, 16, random), between(1, 4, random)].map(|variance| variance as f64);
    let noise = [between(1, 2, random), between(3, 9, random)].map(|variance| variance as f64);
    let power = between(2, 20, random) as f64;
    let (source_law, noise_law) = (Covariance::diagonal(&source)?, Covariance::diagonal(&noise)?);
    let system = LinearSystem::new(&source_law, &noise_law, power)?;
    let (undistorted, best) = (system.best_without_distortion()?, system.best());
    Ok(Problem {
        question: format!(
            "Two independent numbers of mean zero have the variances {}. Two wires add independent noise of \
             variances {}, and the total power is {power}. Find the powers and the total squared \
             error of the best linear system without distortion, and of the best \
             linear system with no constraint.",
            listed(source),
            listed(noise)
        ),
        answer: format!(
            "The greater variance takes the quieter wire. Without distortion the powers are {}, \
             and the error is {:.4}. Water-filling spends {}, for an error of {:.4}.",
            rounded(undistorted.powers),
            undistorted.error,
            rounded(best.powers.into_iter().chain([0.0]).take(2)),
            best.error
        ),
    })
}

pub fn correlations(random: &mut Random) -> Outcome<Problem> {
    let row: Vec<_> = (0..6).map(|i| between(usize::from(i < 4), 4, random) as Symbol).collect();
    let code = LinearCode::from_generator(&Matrix::new(&Field::new(5)?, &[&row])?)?;
    Ok(Problem {
        question: format!(
            "The five multiples of the word ({}), modulo 5, are \
             sent as signals with five phases. What is the \
             greatest correlation between two of them?",
            listed(&row)
        ),
        answer: format!("{:.4}.", SignalSet::from_code(&code)?.max_correlation()),
    })
}
