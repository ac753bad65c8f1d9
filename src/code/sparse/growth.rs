//! Irregular matrices, grown an edge at a time so that short cycles avoid the weakest nodes.

use std::hint::select_unpredictable;

use crate::algebra::SparseMatrix;
use crate::code::{CodeError, Degrees, Ensemble, require};
use crate::random::Random;

/// The most checks that all the searches of one matrix may visit: under a minute.
const MAX_WORK: usize = 1 << 31;
/// Free sockets that are drawn for an edge, before the farthest of them is taken.
const DRAWS: usize = 64;

/// A matrix of `checks` rows and `n` columns, whose column weights follow `lambda`, the heaviest first.
/// Its rows are as near to one weight as can be.
///
/// Edges are placed from the lightest columns up, each at a free socket drawn at random. As in the
/// progressive edge growth of Hu, Eleftheriou and Arnold, the `reach` checks nearest to the column are
/// passed over, so that the edge closes no short cycle. Columns of weight 2 also close no cycle among
/// themselves, while a socket can be found that allows it. With a reach of 0 the graph is simply random.
///
/// # Errors
/// Unless there are fewer checks than columns and at least as many as the greatest degree, the matrix is within
/// the limits of [`SparseMatrix`], and its ones times the reach are at most 2³¹.
///
/// # Examples
/// ```
/// let check = fugou::code::ldpc::irregular(1000, 500, &"2:0.3/3:0.28/8:0.42".parse()?, 200, 0)?;
/// assert_eq!((check.columns()[0].len(), check.columns()[999].len()), (8, 2));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn irregular(
    n: usize,
    checks: usize,
    lambda: &Degrees,
    reach: usize,
    seed: u64,
) -> Result<SparseMatrix, CodeError> {
    grown(n, checks, lambda, Avoid { reach, has_forest: reach > 0 }, seed, |ones| {
        (0..ones).map(|socket| (socket % checks) as u32).collect()
    })
}

/// As [`irregular`], but the row weights follow the `ensemble` too, and the columns are in a random order, so that a
/// channel with memory sees every weight everywhere. If the design rate is not 1 − `checks`/`n`, the rows give way:
/// ones are added to them, or taken from those with over two, at random.
///
/// Columns of weight 2 may close long cycles. To forbid that would draw them to the light rows, and density
/// evolution would no longer describe the graph.
///
/// # Errors
/// As [`irregular`], or if there are not two ones for each row.
///
/// # Examples
/// ```
/// let ensemble = fugou::code::Ensemble::new("2".parse()?, "3:0.25/9:0.75".parse()?);
/// let check = fugou::code::ldpc::of_ensemble(900, 300, &ensemble, 100, 0)?;
/// assert_eq!((check.rows()[0].len(), check.rows()[299].len()), (3, 9));
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn of_ensemble(
    n: usize,
    checks: usize,
    ensemble: &Ensemble,
    reach: usize,
    seed: u64,
) -> Result<SparseMatrix, CodeError> {
    require(2.0 * checks as f64 <= (n as f64 * ensemble.lambda.mean()).floor(), || {
        "there must be two ones for each check".into()
    })?;
    let mut random = Random::new(!seed);
    let sockets = |ones: usize| {
        let mut weights = weights_of(checks, &ensemble.rho);
        let mut total: usize = weights.iter().sum();
        let (heaviest, aim) = (weights[checks - 1], ones.max(2 * checks));
        while total != aim {
            let weight = &mut weights[random.below(checks)];
            // A row is changed in proportion to its weight, since the light ones matter most.
            if random.below(heaviest) < *weight && (total < aim || *weight > 2) {
                (*weight, total) =
                    if total < aim { (*weight + 1, total + 1) } else { (*weight - 1, total - 1) };
            }
        }
        (0..).zip(weights).flat_map(|(check, weight)| std::iter::repeat_n(check, weight)).collect()
    };
    let matrix =
        grown(n, checks, &ensemble.lambda, Avoid { reach, has_forest: false }, seed, sockets)?;
    let mut places = Vec::from_iter(0..n);
    random.shuffle(&mut places);
    let moved = |row: &Vec<usize>| row.iter().map(|&column| places[column]).collect();
    Ok(SparseMatrix::new(n, matrix.rows().iter().map(moved).collect())?)
}

/// The cycles that an edge tries not to close.
#[derive(Clone, Copy)]
struct Avoid {
    reach: usize,
    /// Those of any length among the columns of weight 2.
    has_forest: bool,
}

/// `sockets` gives the check of each of so many ones.
fn grown(
    n: usize,
    checks: usize,
    lambda: &Degrees,
    avoid: Avoid,
    seed: u64,
    sockets: impl FnOnce(usize) -> Vec<u32>,
) -> Result<SparseMatrix, CodeError> {
    let heaviest = lambda.edge_shares().last().map_or(0, |(degree, _)| *degree);
    require(heaviest <= checks && checks < n, || {
        format!(
            "the checks must number at least the greatest degree, {heaviest}, and be fewer than {n}"
        )
    })?;
    SparseMatrix::expect_small(checks, n, (n as f64 * lambda.mean()) as usize)?;
    let weights = weights_of(n, lambda);
    let ones: usize = weights.iter().sum();
    require(ones.saturating_mul(avoid.reach.min(checks)) <= MAX_WORK, || {
        format!("at this size, the reach may be at most {}", MAX_WORK / ones)
    })?;
    let mut graph = Growth {
        rows: vec![Vec::new(); checks],
        edges: Vec::with_capacity(ones),
        sockets: sockets(ones),
        visits: vec![0; checks],
        clock: 1,
        found: vec![0; checks + 1],
        trees: (0..checks as u32).collect(),
    };
    let mut random = Random::new(seed);
    let mut rows = vec![Vec::new(); checks];
    for (column, &weight) in (0..n).rev().zip(&weights) {
        for &check in graph.connect(weight, avoid, &mut random) {
            rows[check as usize].push(column);
        }
    }
    Ok(SparseMatrix::new(n, rows)?)
}

/// The lightest first.
fn weights_of(n: usize, side: &Degrees) -> Vec<usize> {
    let (mut weights, mut so_far) = (Vec::new(), 0.0);
    for (degree, share) in side.node_shares() {
        so_far += share;
        weights.resize(((so_far * n as f64).round() as usize).min(n), degree);
    }
    weights
}

struct Growth {
    /// For each check, where each of its finished columns starts and ends in `edges`.
    rows: Vec<Vec<[u32; 2]>>,
    /// The check of each edge, column after column.
    edges: Vec<u32>,
    /// The check of each socket that is still free.
    sockets: Vec<u32>,
    /// When a search last came to each check. Later is farther, within one search.
    visits: Vec<u64>,
    clock: u64,
    /// The checks of the last search, in order, with room for one more than there are.
    found: Vec<u32>,
    /// A union-find forest of the checks that columns of weight 2 join.
    trees: Vec<u32>,
}

impl Growth {
    /// Adds a column, and returns its checks.
    fn connect(&mut self, weight: usize, avoid: Avoid, random: &mut Random) -> &[u32] {
        let first = self.edges.len();
        for _ in 0..weight {
            let start = self.clock;
            self.search([first, self.edges.len()].map(|edge| edge as u32), avoid.reach);
            let own = self.edges[first..].to_vec();
            let tree = own
                .first()
                .filter(|_| weight == 2 && avoid.has_forest)
                .map(|&check| self.root(check));
            let mut best = None;
            for _ in 0..DRAWS {
                let socket = random.below(self.sockets.len());
                let check = self.sockets[socket];
                let is_apart = tree.is_none_or(|tree| tree != self.root(check));
                let visit = self.visits[check as usize];
                let rank =
                    (!own.contains(&check), is_apart, if visit < start { u64::MAX } else { visit });
                best = best.max(Some((rank, socket)));
                if rank == (true, true, u64::MAX) {
                    break;
                }
            }
            let mut check = self.sockets.swap_remove(best.map_or(0, |(_, socket)| socket));
            // The last few sockets may all be at checks that this column has.
            while own.contains(&check) {
                check = random.below(self.rows.len()) as u32;
            }
            if let Some(tree) = tree {
                self.trees[tree as usize] = self.root(check);
            }
            self.edges.push(check);
        }
        for &check in &self.edges[first..] {
            self.rows[check as usize].push([first as u32, self.edges.len() as u32]);
        }
        &self.edges[first..]
    }

    /// Visits the checks nearest to `column`, breadth first, until about `reach` are found.
    fn search(&mut self, column: [u32; 2], reach: usize) {
        let Self { rows, edges, visits, found, .. } = self;
        let (start, mut count, mut done, mut onward) = (self.clock, 0, 0, &[column][..]);
        while count < reach {
            for &[from, to] in onward {
                // No branch asks whether a check is new, since that cannot be predicted.
                for &check in &edges[from as usize..to as usize] {
                    let visit = &mut visits[check as usize];
                    let is_new = *visit < start;
                    *visit = select_unpredictable(is_new, start + count as u64, *visit);
                    found[count] = check;
                    count += usize::from(is_new);
                }
            }
            let Some(&check) = found[..count].get(done) else { break };
            (onward, done) = (&rows[check as usize], done + 1);
        }
        self.clock += count as u64;
    }

    fn root(&mut self, mut check: u32) -> u32 {
        while self.trees[check as usize] != check {
            self.trees[check as usize] = self.trees[self.trees[check as usize] as usize];
            check = self.trees[check as usize];
        }
        check
    }
}
