//! Message passing on a stream of frames, one frame in each lane of a vector.
//!
//! A lane is refilled as soon as its frame settles. Lanes never affect each other, and no operation
//! is fused or approximate, so a frame's result depends neither on its neighbours nor on the
//! instruction set.

mod min_sum;
mod sum_product;

use fearless_simd::Level;
use fearless_simd::prelude::*;

pub(super) use self::min_sum::MAX_FIXED_WEIGHT;
use self::min_sum::{Fixed, Float, MinSum};
use self::sum_product::SumProduct;
use super::graph::Graph;
use super::rule::{Rule, Schedule, heaviest_column, is_settled};
use crate::algebra::{SparseMatrix, Symbol};
use crate::code::decode::batch::lane_of;
use crate::code::decode::expect_ratios;
use crate::code::{Attempt, CodeError};
use crate::simd::{dispatch_large, prefetch};

/// About the bytes that a core keeps near at hand.
const NEAR_CACHE: usize = 1 << 19;

/// The numbers in which one rule works. A belief is positive for 0, and negative for 1.
trait Arithmetic<S: Simd>: Copy {
    type Vector: SimdBase<S, Element: Copy + Default + PartialOrd>;

    /// A log-likelihood ratio as a belief.
    fn belief(self, ratio: f64) -> Element<S, Self>;
    /// The message that says nothing.
    fn silence(self) -> Self::Vector;
    fn without(self, belief: Self::Vector, message: Self::Vector) -> Self::Vector;
    fn with(self, belief: Self::Vector, message: Self::Vector) -> Self::Vector;
    /// Lets each check of the group hear its bits, and sends its replies.
    fn update<const PARTS: usize>(self, group: Group<'_, S, Self, PARTS>);
}

type Element<S, A> = <<A as Arithmetic<S>>::Vector as SimdBase<S>>::Element;

/// Some checks that need not wait for each other. Their edges are counted from 0, row by row.
struct Group<'a, S: Simd, A: Arithmetic<S>, const PARTS: usize> {
    weights: &'a [u32],
    edges: Edges<'a, S, A, PARTS>,
    scratch: [&'a mut [A::Vector]; 3],
}

struct Edges<'a, S: Simd, A: Arithmetic<S>, const PARTS: usize> {
    arithmetic: A,
    bits: &'a [u32],
    /// The bits of later edges, whose beliefs are fetched early. It is empty if they all fit the cache.
    ahead: &'a [u32],
    messages: &'a mut [A::Vector],
    beliefs: &'a mut [[A::Vector; PARTS]],
    /// The lanes whose messages belong to an earlier frame.
    fresh: <A::Vector as SimdBase<S>>::Mask,
}

impl<S: Simd, A: Arithmetic<S>, const PARTS: usize> Edges<'_, S, A, PARTS> {
    /// A bit tells a check all that it believes, except what that check told it.
    #[inline(always)]
    fn told(&self, edge: usize) -> A::Vector {
        self.fetch_ahead(edge, 0);
        let old = self.fresh.select(self.arithmetic.silence(), self.messages[edge]);
        self.arithmetic.without(self.beliefs[self.bits[edge] as usize][0], old)
    }

    #[inline(always)]
    fn send(&mut self, edge: usize, told: A::Vector, reply: A::Vector) {
        if PARTS > 1 {
            self.fetch_ahead(edge, PARTS - 1);
        }
        let belief = &mut self.beliefs[self.bits[edge] as usize][PARTS - 1];
        *belief = self.arithmetic.with(if PARTS == 1 { told } else { *belief }, reply);
        self.messages[edge] = reply;
    }

    #[inline(always)]
    fn fetch_ahead(&self, edge: usize, part: usize) {
        if let Some(&bit) = self.ahead.get(edge) {
            prefetch(self.arithmetic.silence().token(), &self.beliefs[bit as usize][part]);
        }
    }

    /// Cuts off the first `count` edges.
    #[inline(always)]
    fn take(&mut self, count: usize) -> Edges<'_, S, A, PARTS> {
        let bits;
        (bits, self.bits) = self.bits.split_at(count);
        let messages = take(&mut self.messages, count);
        if !self.ahead.is_empty() {
            for edge in 0..count {
                (0..PARTS).for_each(|part| self.fetch_ahead(edge, part));
            }
            self.ahead = self.ahead.get(count..).unwrap_or_default();
        }
        Edges {
            bits,
            ahead: &[],
            messages,
            beliefs: self.beliefs,
            arithmetic: self.arithmetic,
            fresh: self.fresh,
        }
    }
}

/// The settings of a decoder, already checked.
pub(super) struct Job<'a> {
    pub check: &'a SparseMatrix,
    pub rule: Rule,
    pub schedule: Schedule,
    pub iterations: u32,
}

pub(super) fn decode(
    level: Level,
    decoder: &Job,
    frames: &mut dyn Iterator<Item = Vec<f64>>,
    answer: &mut dyn FnMut(usize, Attempt),
) -> Result<(), CodeError> {
    match decoder.rule {
        Rule::SumProduct => {
            dispatch_large!(level, simd => Lanes::new(SumProduct::new(simd, heaviest_column(decoder.check)), decoder).run(frames, answer))
        }
        Rule::MinSum { scale } => dispatch_large!(level, simd => {
            Lanes::new(MinSum(simd, Float::new(scale)), decoder).run(frames, answer)
        }),
        Rule::FixedMinSum { scale } => dispatch_large!(level, simd => {
            Lanes::new(MinSum(simd, Fixed::new(scale, heaviest_column(decoder.check))), decoder).run(frames, answer)
        }),
    }
}

struct Lanes<'a, S: Simd, A: Arithmetic<S>> {
    arithmetic: A,
    decoder: &'a Job<'a>,
    graph: Graph,
    /// The last message along each edge.
    messages: Vec<A::Vector>,
    /// Only flooding needs the channel after the start.
    channel: Vec<A::Vector>,
    /// Each bit's belief. Flooding keeps it in two parts: as the checks hear it, and as it grows.
    beliefs: Vec<A::Vector>,
    /// For each bit, the lanes that take it for a 1.
    ones: Vec<u32>,
    /// Room for one group of checks.
    scratch: [Vec<A::Vector>; 3],
}

impl<'a, S: Simd, A: Arithmetic<S>> Lanes<'a, S, A> {
    #[inline(always)]
    fn new(arithmetic: A, decoder: &'a Job<'a>) -> Self {
        let (graph, n) =
            (Graph::new(decoder.check, decoder.schedule), decoder.check.columns().len());
        let silence = arithmetic.silence();
        let zero = A::Vector::splat(silence.token(), Default::default());
        let parts = if decoder.schedule == Schedule::Flooding { 2 } else { 1 };
        let largest = graph.largest_group();
        Self {
            arithmetic,
            decoder,
            messages: vec![silence; graph.groups().map(|(_, bits)| bits.len()).sum()],
            graph,
            channel: vec![zero; (parts - 1) * n],
            beliefs: vec![zero; parts * n],
            ones: vec![0; n],
            scratch: [(); 3].map(|()| vec![zero; largest]),
        }
    }

    #[inline(always)]
    fn run(
        mut self,
        frames: &mut dyn Iterator<Item = Vec<f64>>,
        answer: &mut dyn FnMut(usize, Attempt),
    ) -> Result<(), CodeError> {
        let (mut frames, mut entered) = (frames.enumerate().fuse(), Vec::new());
        // Each lane's frame, and the iterations that it has had.
        let mut lanes: Vec<Option<(usize, u32)>> = vec![None; A::Vector::LEN];
        loop {
            let (mut fresh, mut idle) = (0, 0);
            for (lane, slot) in lanes.iter_mut().enumerate() {
                while slot.is_none()
                    && let Some((frame, ratios)) = frames.next()
                {
                    match self.load(lane, &ratios, &mut entered)? {
                        Some(attempt) => answer(frame, attempt),
                        None => (*slot, fresh) = (Some((frame, 0)), fresh | 1 << lane),
                    }
                }
                idle |= u32::from(slot.is_none()) << lane;
            }
            if idle.count_ones() as usize == lanes.len() {
                return Ok(());
            }
            let unsettled = match self.decoder.schedule {
                Schedule::Flooding => self.iterate::<2>(fresh),
                Schedule::Layered => self.iterate::<1>(fresh),
            };
            for (lane, slot) in lanes.iter_mut().enumerate() {
                let Some((frame, iterations)) = slot else { continue };
                *iterations += 1;
                let gave_up = unsettled >> lane & 1 == 1;
                if !gave_up || *iterations == self.decoder.iterations {
                    let word = lane_of(&self.ones, lane);
                    answer(*frame, Attempt { word, gave_up, iterations: *iterations });
                    *slot = None;
                }
            }
        }
    }

    /// Puts a frame into a lane, unless it has its answer without iterating.
    #[inline(always)]
    fn load(
        &mut self,
        lane: usize,
        ratios: &[f64],
        entered: &mut Vec<Element<S, A>>,
    ) -> Result<Option<Attempt>, CodeError> {
        expect_ratios(self.ones.len(), ratios)?;
        let is_settled = is_settled(self.decoder.check, ratios);
        if is_settled || self.decoder.iterations == 0 {
            let word = ratios.iter().map(|&ratio| Symbol::from(ratio < 0.0)).collect();
            return Ok(Some(Attempt { word, gave_up: !is_settled, iterations: 0 }));
        }
        // Converting first lets that loop run in vectors.
        entered.resize(ratios.len(), Default::default());
        for (belief, &ratio) in entered.iter_mut().zip(ratios) {
            *belief = self.arithmetic.belief(ratio);
        }
        let start = if self.channel.is_empty() { &mut self.beliefs } else { &mut self.channel };
        put_in_lane::<S, _>(start, lane, entered);
        Ok(None)
    }

    /// One iteration in every lane, with each belief in `PARTS` parts. The `fresh` lanes start from
    /// the channel. Returns the lanes that are not yet codewords.
    #[inline(always)]
    fn iterate<const PARTS: usize>(&mut self, fresh: u32) -> u32 {
        let (arithmetic, silence) = (self.arithmetic, self.arithmetic.silence());
        let mask = |lanes| <A::Vector as SimdBase<S>>::Mask::from_bitmask(silence.token(), lanes);
        let (fresh, beliefs) = (mask(fresh.into()), self.beliefs.as_chunks_mut::<PARTS>().0);
        for (belief, &channel) in beliefs.iter_mut().zip(&self.channel) {
            let start = fresh.select(channel, belief[PARTS - 1]);
            belief[PARTS - 1] = channel;
            belief[0] = start;
        }
        let (mut messages, [first, second, third]) = (&mut self.messages[..], &mut self.scratch);
        let mut ahead =
            if size_of_val(beliefs) > NEAR_CACHE { self.graph.bits_after_a_group() } else { &[] };
        for (weights, bits) in self.graph.groups() {
            let (count, messages) = (bits.len(), take(&mut messages, bits.len()));
            let scratch = [&mut first[..count], &mut second[..count], &mut third[..count]];
            let edges = Edges { arithmetic, bits, ahead, messages, beliefs, fresh };
            ahead = ahead.get(count..).unwrap_or_default();
            arithmetic.update(Group { weights, edges, scratch });
        }
        let (zero, mut undecided) = (Element::<S, A>::default(), mask(0));
        let zero = A::Vector::splat(silence.token(), zero);
        for (ones, belief) in self.ones.iter_mut().zip(&*beliefs) {
            *ones = belief[PARTS - 1].simd_lt(zero).to_bitmask() as u32;
            undecided |= belief[PARTS - 1].simd_eq(zero);
        }
        undecided.to_bitmask() as u32
            | self.graph.failing(&self.ones, u32::MAX >> (32 - A::Vector::LEN))
    }
}

/// Scalar stores are faster than any that the compiler would choose with wide vectors at hand.
#[inline(never)]
fn put_in_lane<S: Simd, V: SimdBase<S>>(vectors: &mut [V], lane: usize, values: &[V::Element]) {
    let ((fours, rest), (values, last)) = (vectors.as_chunks_mut::<4>(), values.as_chunks::<4>());
    for (vectors, values) in fours.iter_mut().zip(values) {
        for i in 0..4 {
            vectors[i].as_mut_slice()[lane] = values[i];
        }
    }
    rest.iter_mut().zip(last).for_each(|(vector, &value)| vector.as_mut_slice()[lane] = value);
}

/// Cuts `count` items off the front.
#[inline(always)]
fn take<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = std::mem::take(items).split_at_mut(count);
    *items = rest;
    front
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::channel::{BitChannel, Channel};
    use crate::code::ldpc;
    use crate::random::Random;
    use crate::simd::levels;

    #[test]
    fn every_instruction_set_gives_the_same_answers() {
        let (check, mut random) = (ldpc::regular(204, 3, 6, 0).unwrap(), Random::new(0));
        let channel = BitChannel::awgn(1.0, 0.5).unwrap();
        let frames: Vec<_> =
            (0..70).map(|_| channel.transmit(&[0; 204], &mut random).unwrap()).collect();
        let scale = 0.8;
        for rule in [Rule::SumProduct, Rule::MinSum { scale }, Rule::FixedMinSum { scale }] {
            for schedule in [Schedule::Flooding, Schedule::Layered] {
                let decoder = Job { check: &check, rule, schedule, iterations: 100 };
                let answers = |level| {
                    let mut answers = vec![None; frames.len()];
                    let mut keep = |frame: usize, attempt| answers[frame] = Some(attempt);
                    decode(level, &decoder, &mut frames.iter().cloned(), &mut keep).unwrap();
                    answers
                };
                // A frame that wanders for 100 iterations magnifies a difference in any last bit.
                let scalar = answers(Level::fallback());
                assert!(scalar.iter().flatten().filter(|attempt| attempt.gave_up).count() > 10);
                levels().into_iter().for_each(|level| assert_eq!(answers(level), scalar));
            }
        }
    }
}
