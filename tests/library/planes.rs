//! Planes and solids, with the proofs of their errata.

use std::collections::HashSet;

use fugou::algebra::{Field, Matrix, Polynomial};
use fugou::random::Random;
use fugou::signal::{Plane, PlaneParameters, Solid, SolidParameters, WindowArray};
use num_integer::gcd;
use rayon::prelude::*;

fn parameters(n: usize, m: usize, mu: u64, lambda: u64, eta: u64) -> PlaneParameters {
    PlaneParameters { n, m, mu, lambda, eta }
}

/// Reads each window of one block off the M-sequence, at the places that the parameters give.
fn has_every_window(
    q: u64,
    sequence: &[u32],
    [rows, columns]: [u64; 2],
    p: PlaneParameters,
) -> bool {
    let area = sequence.len();
    let place = |i: u64, j: u64| ((columns * i + p.eta * p.lambda * j) % area as u64) as usize;
    let mut patterns = vec![0; area];
    for (i, j) in (0..p.n as u64).flat_map(|i| (0..p.m as u64).map(move |j| (i, j))) {
        let (head, tail) = sequence.split_at(place(i, j));
        for (pattern, symbol) in patterns.iter_mut().zip([tail, head].concat()) {
            *pattern = u32::wrapping_mul(*pattern, q as u32).wrapping_add(symbol);
        }
    }
    let mut is_seen = vec![false; area + 1];
    is_seen[0] = true;
    let corners = (0..rows).flat_map(|i| (0..columns).map(move |j| place(i, j)));
    rows * columns == area as u64
        && corners
            .into_iter()
            .all(|at| !std::mem::replace(&mut is_seen[patterns[at] as usize], true))
}

#[test]
fn every_valid_plane_up_to_4096_has_every_window_once() {
    let mut designs = Vec::new();
    for (q, n, m) in [2_u64, 3, 4, 5]
        .into_iter()
        .flat_map(|q| (0..144).map(move |i| (q, 1 + i / 12, 1 + i % 12)))
    {
        let Some(size @ ..=4096) = q.checked_pow(n * m) else { continue };
        let (small, field) = (q.pow(n) - 1, Field::new(q as u32).unwrap());
        let divisors = (1..=small).filter(|d| small % d == 0);
        for (mu, lambda) in divisors.clone().flat_map(|mu| divisors.clone().map(move |l| (mu, l))) {
            // Equations 5.6 to 5.8.
            let is_valid = small % (lambda * mu) == 0
                && (1..n).all(|k| (q.pow(k) - 1) % (small / mu) != 0)
                && gcd(lambda, (size - 1) / small * mu) == 1;
            let p = parameters(n as usize, m as usize, mu, lambda, 1);
            let plane = Plane::new(&field, p);
            assert_eq!(plane.is_ok(), is_valid, "{q} {p:?}");
            designs.extend(plane.map(|plane| (q, size - 1, p, plane)));
        }
    }
    assert!(designs.len() > 300);
    designs.par_iter().for_each(|(q, area, p, plane)| {
        let sequence = plane.sequence().unwrap();
        // Values of η that agree modulo area/λ give one β.
        let mut is_done = vec![false; (area / p.lambda) as usize];
        for eta in (1..=*area).filter(|&eta| gcd(eta, *area) == 1) {
            if !std::mem::replace(&mut is_done[(eta % (area / p.lambda)) as usize], true) {
                assert!(
                    has_every_window(*q, &sequence, plane.sides(), PlaneParameters { eta, ..*p }),
                    "{q} {p:?} {eta}"
                );
            }
        }
        let eta = (2..).find(|&eta| gcd(eta, *area) == 1).unwrap();
        let varied = Plane::new(plane.field(), PlaneParameters { eta, ..*p }).unwrap();
        let place = (plane.sides()[1] * 5 + eta * p.lambda * 7) % area;
        assert_eq!(varied.cell([5, 7]), sequence[place as usize]);
    });
}

fn expect_located<const D: usize>(q: u32, sides: [u64; D]) {
    let (array, mut random) =
        (WindowArray::with_sides(&Field::new(q).unwrap(), sides).unwrap(), Random::new(1));
    for _ in 0..10 {
        let corner = sides.map(|side| random.below(side as usize) as u64);
        assert_eq!(array.locate(&array.window(corner)), Ok(Some(corner)));
        let moved = array.clone().starting_with(&array.window(corner)).unwrap();
        assert_eq!(moved.window([1; D]), array.window(corner.map(|i| i + 1)));
    }
    assert_eq!(array.locate(&vec![0; array.window_shape().iter().product()]), Ok(None));
}

#[test]
fn windows_are_located_in_any_field_and_dimension() {
    expect_located(2, [1, 1]);
    expect_located(2, [(1 << 20) - 1, (1 << 20) + 1]);
    expect_located(2, [(1 << 31) - 1]);
    expect_located(3, [8, 10, 82]);
    expect_located(4, [15, 273]);
    expect_located(9, [80, 82]);
    expect_located(256, [255, 257, 65537]);
    expect_located(2, [3, 5, 17, 257]);
}

#[test]
fn a_large_plane_is_built_alike_three_ways_and_read_back() {
    let plane = Plane::with_sides(&Field::binary(), [1023, 1025]).unwrap();
    let cells = plane.by_folding().unwrap();
    assert!(cells == plane.by_generator().unwrap() && cells == plane.by_recurrences().unwrap());
    let window: Vec<_> = (0..20).map(|cell| cells.get(900 + cell / 2, 333 + cell % 2)).collect();
    assert_eq!(plane.locate(&window), Ok(Some([900, 333])));
}

#[test]
fn a_broken_condition_is_named() {
    let binary = Field::binary();
    let new = |n, m, mu, lambda, eta| Plane::new(&binary, parameters(n, m, mu, lambda, eta));
    let (small, huge) = (new(3, 2, 1, 7, 1).unwrap(), new(20, 2, 1, 1, 1).unwrap());
    for (error, cause) in [
        (new(3, 2, 1, 3, 1).err(), "lambda * mu = 3 must divide q^n - 1 = 7"),
        (new(4, 1, 5, 1, 1).err(), "(q^n - 1)/mu = 3 divides q^2 - 1, so n must be 2, not 4"),
        (new(2, 3, 1, 3, 1).err(), "lambda = 3 must share no factor with"),
        (new(3, 2, 1, 7, 9).err(), "eta = 9 must share no factor with q^(nm) - 1 = 63"),
        (new(3, 0, 1, 1, 1).err(), "positive"),
        (new(usize::MAX, 2, 1, 1, 1).err(), "2^48"),
        (Plane::with_sides(&binary, [8, 8]).err(), "the nearest such number is 63"),
        (huge.by_folding().err(), "2^24 cells"),
        (small.locate(&[1, 0]).err(), "expected 6"),
        (small.locate(&[2; 6]).err(), "not in GF(2)"),
        (small.locate_cells(&[]).err(), "6 independent cells"),
        (small.autocorrelation([0, 1], |_, _| 0.0).err(), "must not be zero"),
        (
            small.with_modulus(&Polynomial::parse(&binary, "1 + x^3 + x^6").unwrap()).err(),
            "not a primitive",
        ),
    ] {
        assert!(error.as_ref().is_some_and(|e| e.to_string().contains(cause)), "{error:?}");
    }
}

#[test]
fn the_printed_plane_needs_the_ninth_power() {
    let field = Field::with_modulus(2, &[1, 1, 0, 0, 0, 0, 1]).unwrap();
    let value =
        |e| Polynomial::new(&field, &[1, 0, 1, 1]).unwrap().evaluate(field.alpha_power(e)).unwrap();
    assert!(value(9) == 0 && value(7) != 0);
}

#[test]
fn the_printed_plane_has_31_zeros() {
    let printed = include_str!("../../book/printed/imai-fig-5.1/plane.csv");
    assert_eq!(printed.lines().skip(2).map(|row| row.matches(",0").count()).sum::<usize>(), 31);
}

/// The dimensions that are spanned by the shifts of a plane, of its columns, and of its rows.
fn dimensions(q: u32, p: PlaneParameters) -> [usize; 3] {
    let plane = Plane::new(&Field::new(q).unwrap(), p).unwrap();
    let (cells, [height, width]) =
        (plane.by_folding().unwrap(), plane.periods().map(|p| p as usize));
    [[height, width], [height, 1], [1, width]].map(|[rows, columns]| {
        let entry = |shift: usize, at: usize| {
            cells.get((shift / width + at / columns) % height, (shift + at % columns) % width)
        };
        Matrix::from_fn(plane.field(), height * width, rows * columns, entry).unwrap().rank()
    })
}

#[test]
fn a_one_column_window_can_fill_the_product() {
    // With two columns to a window, the rows have the dimension nm that the thesis states.
    assert_eq!(dimensions(2, parameters(3, 2, 1, 7, 1)), [6, 3, 6]);
    // With one they need not. The second of these is the plane of 33 by 31.
    assert_eq!(dimensions(2, parameters(3, 1, 1, 7, 1)), [3, 3, 1]);
    assert_eq!(dimensions(2, parameters(10, 1, 31, 33, 1)), [10, 10, 5]);
}

#[test]
fn the_printed_solid_conditions_repeat_a_window() {
    let printed = SolidParameters { n: [1, 4, 2], mu: [1, 3], lambda: [1, 1], eta: [1, 1] };
    let SolidParameters { n, mu, lambda, .. } = printed;
    let size = |degree: usize| 2_u64.pow(degree as u32) - 1;
    let [first, second, whole] = [n[0], n[0] * n[1], n[0] * n[1] * n[2]].map(size);
    // Equations 5.52 to 5.58, in order and as printed.
    let conditions = [
        first.is_multiple_of(mu[0]),
        gcd(second / first * mu[0], lambda[0]) == 1,
        (mu[1] * first).is_multiple_of(mu[0] * lambda[0]),
        gcd(whole / second * mu[1], lambda[1]) == 1,
        second.is_multiple_of(mu[1] * lambda[1]),
        (1..n[0]).all(|k| !size(k).is_multiple_of(first / mu[0])),
        (1..n[1]).all(|l| !size(n[0] * l).is_multiple_of(second / lambda[0])),
    ];
    assert_eq!(conditions, [true; 7]);

    // Equations 5.66 and 5.68 give the block and its cells, here with no help from `Solid`.
    let field = Field::new(256).unwrap();
    let sides = [first / mu[0], second / first * mu[0] / mu[1], whole / second * mu[1]];
    let window = |lambda1: u64, j: u64, k: u64| -> Vec<_> {
        let power = |j: u64, k: u64| whole / second * lambda1 * j + lambda[1] * k;
        (0..8).map(|at| field.alpha_power(-(power(j + at / 2, k + at % 2) as i64)) & 1).collect()
    };
    let count = |lambda1: u64| {
        let corners = (0..sides[1]).flat_map(|j| (0..sides[2]).map(move |k| (j, k)));
        corners.map(|(j, k)| window(lambda1, j, k)).collect::<HashSet<_>>().len()
    };
    assert_eq!(sides, [1, 5, 51]);
    assert_eq!(window(lambda[0], 1, 0), window(lambda[0], 0, 17));
    assert_eq!([count(lambda[0]), count(mu[1])], [119, 255]);

    let refusal = Solid::new(&Field::binary(), printed).unwrap_err().to_string();
    assert_eq!(refusal, "mu2 = 3 must divide lambda1 = 1");
    let mended = Solid::new(&Field::binary(), SolidParameters { lambda: [3, 1], ..printed });
    assert_eq!(mended.unwrap().sides(), sides);
}

#[test]
fn a_block_of_bricks_laid_as_wallpaper_is_located_one_row_off_at_the_seam() {
    let plane = Plane::new(&Field::binary(), parameters(2, 2, 1, 1, 1)).unwrap();
    for i in 0..3 {
        let seam = [[i, 4], [i, 0], [i + 1, 4], [i + 1, 0]].map(|at| plane.cell(at));
        assert_eq!(plane.locate(&seam), Ok(Some([(i + 2) % 3, 4])));
    }
}

#[test]
fn one_misread_bit_gives_every_displacement_once() {
    let plane = Plane::with_sides(&Field::binary(), [7, 9]).unwrap();
    for bit in 0..6 {
        let displacement = |[i, j]: [u64; 2]| {
            let mut window = plane.window([i, j]);
            window[bit] ^= 1;
            plane.locate(&window).unwrap().map(|[a, b]| [(a + 7 - i) % 7, (b + 9 - j) % 9])
        };
        let found: HashSet<_> = (0..63).map(|at| displacement([at / 9, at % 9])).collect();
        assert!(found.len() == 63 && found.contains(&None) && !found.contains(&Some([0, 0])));
    }
}
