use fugou::channel::{ChannelError, Dmc, z_best_input, z_capacity};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::strategies::seeded;

fn distribution(size: usize) -> impl Strategy<Value = Vec<f64>> {
    let weights = vec(0..5_u32, size).prop_filter("not all zero", |w| w.iter().any(|&w| w > 0));
    weights.prop_map(|w| {
        w.iter().map(|&one| f64::from(one) / f64::from(w.iter().sum::<u32>())).collect()
    })
}

#[test]
fn the_z_channel_meets_its_reference_values() {
    for (f, best, bits, fair) in
        [(0.1, 0.456298, 0.762848, 0.758277), (0.5, 0.4, 0.321928, 0.311278)]
    {
        assert!((z_best_input(f).unwrap() - best).abs() < 5e-7);
        assert!((z_capacity(f).unwrap() - bits).abs() < 5e-7);
        assert!((Dmc::z(f).unwrap().mutual_information(&[0.5, 0.5]).unwrap() - fair).abs() < 5e-7);
    }
}

#[test]
fn a_channel_need_not_be_square() {
    let found = Dmc::new(&[[0.7, 0.2, 0.1], [0.1, 0.3, 0.6]]).unwrap().capacity(1e-12).unwrap();
    assert!((found.bits() - 0.332887).abs() < 5e-7 && (found.input[0] - 0.48935).abs() < 5e-6);
    let transposed = Dmc::new(&[[0.7, 0.1], [0.2, 0.3], [0.1, 0.6]]).unwrap_err();
    assert_eq!(transposed.to_string(), "row 1: the probabilities sum to 0.8, not 1");
}

#[test]
fn a_nearly_useless_channel_still_converges() {
    let found = Dmc::z(0.999_99).unwrap().capacity(1e-12).unwrap();
    assert!(found.gap() <= 1e-12);
    assert!((found.input[1] - z_best_input(0.999_99).unwrap()).abs() < 1e-6);
}

/// Neighbouring inputs are nearly alike here, and Blahut-Arimoto takes 10⁵ steps to tell them apart.
#[test]
fn a_blurred_channel_converges_within_the_classical_bounds() {
    let row = |x: i32| {
        let bell: Vec<_> =
            (0..256).map(|y| (-f64::from((x - y) * (x - y)) / 128.0).exp()).collect();
        bell.iter().map(|p| p / bell.iter().sum::<f64>()).collect::<Vec<_>>()
    };
    let channel = Dmc::new(&(0..256).map(row).collect::<Vec<_>>()).unwrap();
    let (found, classical) =
        (channel.capacity(1e-9).unwrap(), channel.blahut_arimoto().nth(500).unwrap());
    assert!(found.gap() <= 1e-9 && classical.lower < found.lower && found.upper < classical.upper);
    assert!((channel.mutual_information(&found.input).unwrap() - found.bits()).abs() < 1e-9);
}

#[test]
fn bad_channels_are_refused() {
    assert!(matches!(Dmc::bsc(f64::NAN), Err(ChannelError::NotAProbability(_))));
    assert_eq!(Dmc::z(1.5), Err(ChannelError::NotAProbability(1.5)));
    assert_eq!(Dmc::new(&[[1.0]; 0]), Err(ChannelError::Empty));
    assert_eq!(Dmc::new(&[[1.0]; 5000]), Err(ChannelError::TooLarge(5000)));
    assert_eq!(Dmc::z(0.5).unwrap().capacity(0.0), Err(ChannelError::BadTolerance(0.0)));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_bounds_hold_and_the_input_reaches_them(
        (rows, rival) in (1..6_usize, 1..6_usize)
            .prop_flat_map(|(inputs, outputs)| (vec(distribution(outputs), inputs), distribution(inputs)))
    ) {
        let channel = Dmc::new(&rows).unwrap();
        let found = channel.capacity(1e-7).unwrap();
        prop_assert!((0.0..=1e-7).contains(&found.gap()));
        prop_assert!((channel.mutual_information(&found.input).unwrap() - found.lower).abs() < 1e-12);
        prop_assert!(channel.mutual_information(&rival).unwrap() <= found.upper);
        for step in channel.blahut_arimoto().take(50) {
            prop_assert!(step.lower <= found.upper && found.lower <= step.upper);
        }
    }
}
