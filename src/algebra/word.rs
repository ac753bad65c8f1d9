//! Writing words down, and running through them.

use super::{AlgebraError, Field, Symbol};

/// The binary word written in `text`. Spaces are ignored.
///
/// # Errors
/// [`AlgebraError::NotABit`] for any other character.
///
/// # Examples
/// ```
/// assert_eq!(fugou::algebra::bits("101 1")?, [1, 0, 1, 1]);
/// # Ok::<(), fugou::algebra::AlgebraError>(())
/// ```
pub fn bits(text: &str) -> Result<Vec<Symbol>, AlgebraError> {
    text.chars()
        .filter(|&c| c != ' ')
        .map(|c| c.to_digit(2).ok_or(AlgebraError::NotABit(c)))
        .collect()
}

/// All qⁿ words of length `n`, in counting order.
///
/// # Examples
/// ```
/// use fugou::algebra::{Field, all_words};
/// let words: Vec<_> = all_words(&Field::binary(), 2).collect();
/// assert_eq!(words, [[0, 0], [0, 1], [1, 0], [1, 1]]);
/// ```
pub fn all_words(field: &Field, n: usize) -> impl Iterator<Item = Vec<Symbol>> + use<> {
    count_through(0, field.order(), n)
}

/// All words of length `n` with exactly `weight` non-zero symbols, leftmost positions first.
///
/// # Examples
/// ```
/// use fugou::algebra::{Field, words_of_weight};
/// let words: Vec<_> = words_of_weight(&Field::binary(), 3, 2).collect();
/// assert_eq!(words, [[1, 1, 0], [1, 0, 1], [0, 1, 1]]);
/// ```
pub fn words_of_weight(
    field: &Field,
    n: usize,
    weight: usize,
) -> impl Iterator<Item = Vec<Symbol>> + use<> {
    patterns_of_weight(field.order(), n, weight)
}

/// As [`words_of_weight`], for any `q` symbols.
pub(crate) fn patterns_of_weight(
    q: u32,
    n: usize,
    weight: usize,
) -> impl Iterator<Item = Vec<Symbol>> {
    subsets(n, weight).flat_map(move |support| {
        count_through(1, q, weight).map(move |values| {
            let mut word = vec![0; n];
            for (&position, value) in support.iter().zip(values) {
                word[position] = value;
            }
            word
        })
    })
}

/// An odometer with `n` wheels, each running from `low` up to `end` − 1.
fn count_through(low: Symbol, end: Symbol, n: usize) -> impl Iterator<Item = Vec<Symbol>> {
    std::iter::successors(Some(vec![low; n]), move |word| {
        let turning = word.iter().rposition(|&symbol| symbol + 1 < end)?;
        let mut next = word.clone();
        next[turning] += 1;
        next[turning + 1..].fill(low);
        Some(next)
    })
}

/// The subsets of `0..n` with `size` members, in dictionary order.
fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    let first = (size <= n).then(|| (0..size).collect());
    std::iter::successors(first, move |subset: &Vec<usize>| {
        let moving = (0..size).rfind(|&i| subset[i] < n - size + i)?;
        let tail = (subset[moving] + 1..).take(size - moving);
        Some(subset[..moving].iter().copied().chain(tail).collect())
    })
}
