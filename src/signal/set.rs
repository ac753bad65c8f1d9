//! A set of signals, and its correlation detector.

use std::collections::HashMap;

use crate::algebra::{Symbol, expect_size};
use crate::channel::phase_point;
use crate::code::{Code, CodeError, Decoded, Decoder, LinearCode, count_within, require};

/// Symbols in all the words of a set.
const MAX_SYMBOLS: u64 = 1 << 24;

/// The words spanned by some rows over Z(q), each sent as a string of phases.
///
/// It is a [`Code`], and a [`Decoder`] for the points that [`Psk`](crate::channel::Psk) delivers:
/// it picks the signal that correlates best, which is the likeliest.
#[derive(Clone, Debug)]
pub struct SignalSet {
    q: u32,
    k: usize,
    /// In the counting order of their messages.
    words: Vec<Vec<Symbol>>,
    numbers: HashMap<Vec<Symbol>, usize>,
    points: Vec<[f64; 2]>,
}

impl SignalSet {
    /// q^m orthogonal signals of length q^m. The columns of the generator are all the words of
    /// length `m`.
    ///
    /// # Errors
    /// Unless q ≥ 2 and m ≥ 1, and the words hold at most 2²⁴ symbols.
    pub fn orthogonal(q: u32, m: usize) -> Result<Self, CodeError> {
        Self::spanned_by(q, &digit_rows(q, m)?)
    }

    /// The orthogonal signals without their common first symbol.
    ///
    /// # Errors
    /// As [`SignalSet::orthogonal`].
    pub fn simplex(q: u32, m: usize) -> Result<Self, CodeError> {
        Self::spanned_by(
            q,
            &digit_rows(q, m)?.iter().map(|row| row[1..].to_vec()).collect::<Vec<_>>(),
        )
    }

    /// The orthogonal signals, each in all q phases. For q = 2 these are the biorthogonal signals.
    ///
    /// # Errors
    /// As [`SignalSet::orthogonal`].
    pub fn n_orthogonal(q: u32, m: usize) -> Result<Self, CodeError> {
        let mut rows = digit_rows(q, m)?;
        rows.push(vec![1; rows[0].len()]);
        Self::spanned_by(q, &rows)
    }

    /// The signals of a linear code over a prime field.
    ///
    /// # Errors
    /// If the field is not prime, or the code has one word only or holds over 2²⁴ symbols.
    pub fn from_code(code: &LinearCode) -> Result<Self, CodeError> {
        require(code.field().degree() == 1 && code.k() > 0, || {
            "signals need a non-zero code over a prime field".into()
        })?;
        Self::spanned_by(code.field().order(), &code.generator().rows().collect::<Vec<_>>())
    }

    fn spanned_by(q: u32, rows: &[Vec<Symbol>]) -> Result<Self, CodeError> {
        count_within("signals", q, rows.len(), MAX_SYMBOLS / rows[0].len() as u64)?;
        let mut words = vec![vec![0; rows[0].len()]];
        for row in rows {
            let plus_row =
                |word: &Vec<Symbol>| Some(word.iter().zip(row).map(|(a, b)| (a + b) % q).collect());
            words = words
                .into_iter()
                .flat_map(|word| std::iter::successors(Some(word), plus_row).take(q as usize))
                .collect();
        }
        let numbers = words.iter().cloned().zip(0..).collect();
        Ok(Self {
            q,
            k: rows.len(),
            words,
            numbers,
            points: (0..q).map(|symbol| phase_point(q, symbol)).collect(),
        })
    }

    /// The words, in the counting order of their messages.
    pub fn words(&self) -> &[Vec<Symbol>] {
        &self.words
    }

    /// The correlation of each signal with the first. Every signal sees the same list.
    pub fn correlations(&self) -> Vec<f64> {
        let mean_cosine = |word: &Vec<Symbol>| {
            word.iter().map(|&x| self.points[x as usize][0]).sum::<f64>() / word.len() as f64
        };
        self.words.iter().map(mean_cosine).collect()
    }

    /// The greatest correlation between two different signals.
    pub fn max_correlation(&self) -> f64 {
        self.correlations().into_iter().skip(1).fold(f64::MIN, f64::max)
    }
}

fn digit_rows(q: u32, m: usize) -> Result<Vec<Vec<Symbol>>, CodeError> {
    require(q >= 2 && m >= 1, || "signals need q >= 2 and m >= 1".into())?;
    let n = count_within("signals", q, m, 1 << 12)? as u32;
    Ok((0..m as u32).rev().map(|i| (0..n).map(|j| j / q.pow(i) % q).collect()).collect())
}

impl Code for SignalSet {
    fn q(&self) -> u32 {
        self.q
    }

    fn n(&self) -> usize {
        self.words[0].len()
    }

    fn k(&self) -> usize {
        self.k
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_size("symbols", self.k, message.len())?;
        require(message.iter().all(|&symbol| symbol < self.q), || {
            format!("the symbols must be below {}", self.q)
        })?;
        Ok(self.words
            [message.iter().fold(0, |number, &digit| number * self.q as usize + digit as usize)]
        .clone())
    }

    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        expect_size("symbols", self.n(), word.len())?;
        let number = self.numbers.get(word).map_or(0, |&number| number as u32);
        Ok((0..self.k as u32).rev().map(|i| number / self.q.pow(i) % self.q).collect())
    }
}

impl Decoder<[f64; 2]> for SignalSet {
    fn decode(&self, received: &[[f64; 2]]) -> Result<Decoded, CodeError> {
        expect_size("points", self.n(), received.len())?;
        require(received.iter().flatten().all(|x| x.is_finite()), || {
            "the points must be finite".into()
        })?;
        let fits: Vec<Vec<_>> = received
            .iter()
            .map(|[x, y]| self.points.iter().map(|[c, s]| x * c + y * s).collect())
            .collect();
        let correlations: Vec<f64> = self
            .words
            .iter()
            .map(|word| word.iter().zip(&fits).map(|(&x, fit)| fit[x as usize]).sum())
            .collect();
        let hard: Vec<_> = fits.iter().map(|fit| greatest(fit) as Symbol).collect();
        Ok(Decoded::corrected(&hard, self.words[greatest(&correlations)].clone()))
    }
}

fn greatest(values: &[f64]) -> usize {
    (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0)
}
