//! Codes named as `family:n,k[,key=value...]`.

use anyhow::{Context, bail, ensure};
use fugou::algebra::Field;
use fugou::code::family::{self, ReedMuller};
use fugou::code::{CodeError, LinearCode};

pub const FAMILIES: [&str; 5] = ["repetition", "parity", "hamming", "golay", "rm"];

/// A code, with whatever structure its best decoder needs.
pub enum Named {
    /// Read from a file.
    Matrix(LinearCode),
    /// A family small enough in checks or in dimension to decode by table or search.
    Classical(LinearCode),
    ReedMuller(ReedMuller),
}

impl Named {
    pub fn code(&self) -> &LinearCode {
        match self {
            Self::Matrix(code) | Self::Classical(code) => code,
            Self::ReedMuller(rm) => rm.code(),
        }
    }
}

/// One member of a family, not yet built.
struct Member {
    n: usize,
    k: usize,
    build: Box<dyn Fn() -> Result<Named, CodeError>>,
}

fn classical(
    n: usize,
    k: usize,
    build: impl Fn() -> Result<LinearCode, CodeError> + 'static,
) -> Member {
    Member { n, k, build: Box::new(move || build().map(Named::Classical)) }
}

/// Builds the code `name:parameters`. `field` is the order given with `--field`, if any.
pub fn build(name: &str, parameters: &str, field: Option<u32>) -> anyhow::Result<Named> {
    let usage = || format!("write the code as {name}:n,k, with whole numbers n and k");
    let mut parts = parameters.split(',').map(str::trim);
    let mut number =
        || parts.next().and_then(|part| part.parse::<usize>().ok()).with_context(usage);
    let (n, k) = (number()?, number()?);
    let mut q = field;
    for option in parts {
        let Some(order) = option.strip_prefix("q=") else {
            bail!("{name} takes only q=Q, not {option:?}")
        };
        let order = order.parse().with_context(|| format!("{option:?} is not a field order"))?;
        ensure!(q.is_none_or(|q| q == order), "two different fields are given for the code");
        q = Some(order);
    }
    // The ternary Golay codes are known by their lengths.
    let field = Field::new(q.unwrap_or(if name == "golay" && n <= 12 { 3 } else { 2 }))?;
    let mut members = members(name, &field, n, k);
    ensure!(!members.is_empty(), "there are no {name} codes over {field:?}");
    members.sort_by_key(|member| (member.n.abs_diff(n), member.k.abs_diff(k)));
    if (members[0].n, members[0].k) == (n, k) {
        return Ok((members[0].build)()?);
    }
    let suffix = if field.order() == 2 { String::new() } else { format!(",q={}", field.order()) };
    let mut nearest: Vec<_> =
        members.iter().take(3).map(|m| format!("{name}:{},{}{suffix}", m.n, m.k)).collect();
    nearest.dedup();
    bail!(
        "there is no ({n},{k}) {name} code over {field:?}; the nearest are {}",
        nearest.join(", ")
    )
}

/// The members of a family, or of an endless one those near (`n`, `k`).
fn members(name: &str, field: &Field, n: usize, k: usize) -> Vec<Member> {
    let q = field.order() as usize;
    let over_field = |n, k, size, build: fn(&Field, usize) -> Result<LinearCode, CodeError>| {
        let field = field.clone();
        classical(n, k, move || build(&field, size))
    };
    match (name, q) {
        ("repetition", _) => vec![over_field(n.max(1), 1, n, family::repetition)],
        ("parity", _) => [n.saturating_sub(1), k.min(usize::MAX - 1)]
            .map(|k| over_field(k.max(1) + 1, k.max(1), k, family::single_parity))
            .into(),
        ("hamming", _) => {
            let lengths =
                (2..).map_while(|m| Some((m as usize, (q.checked_pow(m)? - 1) / (q - 1))));
            let plain = lengths.clone().map(|(m, n)| over_field(n, n - m, m, family::hamming));
            let extended =
                lengths.map(|(m, n)| classical(n + 1, n - m, move || family::extended_hamming(m)));
            plain.chain(extended.filter(|_| q == 2)).collect()
        }
        ("golay", 2) => vec![
            classical(23, 12, || Ok(family::binary_golay())),
            classical(24, 12, || family::binary_golay().extend()),
        ],
        ("golay", 3) => vec![
            classical(11, 6, || Ok(family::ternary_golay())),
            classical(12, 6, || family::ternary_golay().extend()),
        ],
        ("rm", 2) => (0..24).flat_map(reed_muller_members).collect(),
        _ => Vec::new(),
    }
}

fn reed_muller_members(m: usize) -> impl Iterator<Item = Member> {
    (0..=m).scan((0, 1), move |(k, binomial), r| {
        *k += std::mem::replace(binomial, *binomial * (m - r) / (r + 1));
        let build = Box::new(move || ReedMuller::new(r, m).map(Named::ReedMuller));
        Some(Member { n: 1 << m, k: *k, build })
    })
}
