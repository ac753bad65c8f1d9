//! Metrics of a user's own, their bounds, and the errors of phase-shift keying.

use fugou::channel::{Dmc, Psk};
use fugou::metric::{Geometry, Hamming, Lee, Metric, MetricError, ZeroOneInfinity};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

struct Own(u32, fn(u32, u32) -> u32);

impl Metric for Own {
    fn q(&self) -> u32 {
        self.0
    }

    fn distance(&self, a: u32, b: u32) -> Option<u32> {
        Some(self.1(a, b))
    }
}

/// Steps along the edges of a triangular prism.
const PRISM: Own = Own(6, |a, b| u32::from(a % 3 != b % 3) + u32::from(a / 3 != b / 3));

fn prism_distance(a: u32, b: u32) -> usize {
    [1, 6, 36].iter().map(|unit| PRISM.1(a / unit % 6, b / unit % 6) as usize).sum()
}

#[test]
fn balls_of_an_own_metric_match_a_count() {
    let geometry = Geometry::new(&PRISM).unwrap();
    for radius in 0..8 {
        let count = (0..216).filter(|&word| prism_distance(word, 101) <= radius).count();
        assert_eq!(geometry.ball_size(3, radius).unwrap(), count.into());
    }
}

#[test]
fn greedy_codes_lie_between_the_bounds_of_an_own_metric() {
    let geometry = Geometry::new(&PRISM).unwrap();
    for d in 1..=6 {
        let mut code = Vec::new();
        for word in 0..216 {
            if code.iter().all(|&other| prism_distance(word, other) >= d) {
                code.push(word);
            }
        }
        let size = BigUint::from(code.len());
        assert!(geometry.gilbert(3, d).unwrap() <= size);
        let elias = geometry.elias(3, &size).unwrap();
        assert!(d as u64 <= elias && elias <= geometry.plotkin(3, &size).unwrap());
    }
    // A ball of radius 1 has 10 words, and the mean distance of two symbols is 7/6.
    assert_eq!(geometry.gilbert(3, 2).unwrap(), 22_u32.into());
    assert_eq!(geometry.plotkin(30, &6_u32.into()).unwrap(), 42);
    let size = BigUint::from(6_u32).pow(30);
    assert!(geometry.elias(60, &size).unwrap() < geometry.plotkin(60, &size).unwrap());
}

#[test]
fn doubling_an_own_metric_leaves_its_reliability_alone() {
    let channel = Psk::new(6, 30.0).unwrap().decisions();
    let reliability = |metric: &Own| {
        let geometry = Geometry::new(metric).unwrap();
        geometry.reliability(1.0, &geometry.error_weights(&channel).unwrap()).unwrap()
    };
    let plain = reliability(&Own(6, |a, b| a.abs_diff(b).min(6 - a.abs_diff(b))));
    let doubled = reliability(&Own(6, |a, b| 2 * a.abs_diff(b).min(6 - a.abs_diff(b))));
    assert!(0.0 < plain.lower && plain.lower < plain.upper);
    assert!((plain.lower - doubled.lower).abs() + (plain.upper - doubled.upper).abs() < 1e-8);
}

#[test]
fn what_is_no_metric_is_refused() {
    let refusal = |metric: Own| Geometry::new(&metric).unwrap_err();
    assert_eq!(refusal(Own(3, |a, b| (3 + a - b) % 3)), MetricError::NotADistance(0, 1));
    assert_eq!(refusal(Own(4, |a, b| (a ^ b) & 1)), MetricError::NotADistance(0, 2));
    assert_eq!(refusal(Own(4, u32::abs_diff)), MetricError::NotHomogeneous(1));
    for metric in [Own(1, u32::abs_diff), Own(257, u32::abs_diff), Own(2, |a, b| (a ^ b) << 20)] {
        assert!(matches!(refusal(metric), MetricError::OutOfRange(_)));
    }
}

#[test]
fn bounds_refuse_a_metric_that_breaks_their_assumptions() {
    let squared = Own(5, |a, b| a.abs_diff(b).min(5 - a.abs_diff(b)).pow(2));
    let (channel, size) = (Psk::new(5, 10.0).unwrap().decisions(), BigUint::from(4_u32));
    for metric in [&squared as &dyn Metric, &ZeroOneInfinity(5)] {
        let geometry = Geometry::new(metric).unwrap();
        assert_eq!(geometry.ball_size(4, 2).unwrap(), 33_u32.into());
        let errors = geometry.error_weights(&channel).unwrap();
        let refusals = [
            geometry.gilbert(4, 3).err(),
            geometry.plotkin(4, &size).err(),
            geometry.elias(4, &size).err(),
            geometry.reliability(1.0, &errors).err(),
        ];
        assert_eq!(refusals, [const { Some(MetricError::NoTriangleInequality) }; 4]);
    }
    // Paths in the complete bipartite graph on 3 + 3 points: a metric, but not of negative type.
    let bipartite = Own(6, |a, b| u32::from(a != b) * (2 - (a + b) % 2));
    let geometry = Geometry::new(&bipartite).unwrap();
    assert_eq!(geometry.gilbert(1, 2).unwrap(), 2_u32.into());
    assert_eq!(geometry.plotkin(4, &size), Err(MetricError::NotNegativeType));
}

#[test]
fn unfit_channels_and_sizes_are_refused() {
    let (bits, z) = (Geometry::new(&Hamming(2)).unwrap(), Dmc::z(0.2).unwrap());
    assert_eq!(bits.error_weights(&z), Err(MetricError::WeightsDependOnInput(1)));
    let errors = bits.mean_error_weights(&z).unwrap();
    assert!((errors.mean() - 0.1).abs() < 1e-15);
    for refusal in [
        bits.error_weights(&Dmc::bec(0.1).unwrap()).err(),
        bits.reliability(1.5, &errors).err(),
        bits.reliability(f64::NAN, &errors).err(),
        bits.ball_size(usize::MAX, usize::MAX).err(),
        bits.plotkin(5, &1_u32.into()).err(),
        bits.distance(&[0, 2], &[0, 1]).err(),
        errors.tail(usize::MAX, 3).err(),
    ] {
        assert!(matches!(refusal, Some(MetricError::OutOfRange(_))), "{refusal:?}");
    }
}

#[test]
fn tiny_tails_match_exact_integer_arithmetic() {
    // Out of 10⁴, a symbol of Z(5) slips one step in 20 cases and two steps in 2.
    let row = [0.9978, 0.001, 0.0001, 0.0001, 0.001];
    let rows: Vec<Vec<_>> =
        (0..5).map(|x| (0..5).map(|y| row[(5 + y - x) % 5]).collect()).collect();
    let errors = Geometry::new(&Lee(5)).unwrap().error_weights(&Dmc::new(&rows).unwrap()).unwrap();
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let ways = |count: u32, cases: u32| (BigUint::from(cases).pow(count), factorial(count));
    for (radius, at_most) in [(1, 1e-1), (12, 1e-15), (30, 1e-40), (59, 1e-110)] {
        let mut cases = BigUint::ZERO;
        for ones in 0..=30 {
            for twos in (0..=30 - ones).filter(|twos| ones + 2 * twos > radius) {
                let [a, b, c] = [ways(30 - ones - twos, 9978), ways(ones, 20), ways(twos, 2)];
                cases += factorial(30) / (a.1 * b.1 * c.1) * a.0 * b.0 * c.0;
            }
        }
        let (exact, tail) =
            (cases.to_f64().unwrap() / 1e120, errors.tail(30, radius as usize).unwrap());
        assert!(
            exact < at_most && (tail / exact - 1.0).abs() < 1e-12,
            "{tail:e} against {exact:e}"
        );
    }
}

#[test]
fn eight_phases_give_the_known_slips_and_reliabilities() {
    let slips = Psk::new(8, 10.0).unwrap().slip_probabilities();
    assert!((slips[1] + slips[7] - 0.0869701).abs() < 1e-7);
    // Two bits a symbol at Eb/N0 = 10.
    let channel = Psk::new(8, 20.0).unwrap().decisions();
    for (metric, lower, upper) in
        [(&Hamming(8) as &dyn Metric, 0.05587, 0.17410), (&Lee(8), 0.11965, 0.35267)]
    {
        let geometry = Geometry::new(metric).unwrap();
        let found = geometry.reliability(2.0, &geometry.error_weights(&channel).unwrap()).unwrap();
        assert!(
            (found.lower - lower).abs() < 1e-5 && (found.upper - upper).abs() < 1e-5,
            "{found:?}"
        );
    }
}
