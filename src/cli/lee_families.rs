//! The members of the families for phase modulation.

use fugou::algebra::Field;
use fugou::code::family::AlphaXi;
use fugou::code::{Bch, LeeCode, LeeRingCode, TensorCode};

use super::family::{Member, Options, bch_members};
use super::named::Named;

/// Codes of length `n`, whole or shortened from the next length (p^m − 1)/2, strongest first.
pub fn negacyclic(field: &Field, n: usize, k: usize) -> anyhow::Result<Vec<Member>> {
    let (p, n) = (field.order(), n.max(1));
    anyhow::ensure!(field.degree() == 1 && p > 2, "negacyclic codes need an odd prime: add ,q=P");
    let lengths = (1..).map_while(|m| (p as usize).checked_pow(m)).map(|size| (size - 1) / 2);
    let longer = lengths.into_iter().find(|&length| length >= n).unwrap_or(n);
    let mut ranked = Vec::new();
    for length in [n, longer] {
        // The dimension falls as the radius grows, so bisection meets the codes on both sides of k.
        let (mut low, mut high) = (1, (p as usize - 1) / 2);
        let mut t = 1;
        while low <= high {
            match LeeCode::negacyclic(p, length, t).and_then(|code| code.shortened_to(n)) {
                Err(error) if length == longer && ranked.is_empty() && t == 1 => {
                    return Err(error.into());
                }
                Ok(code) if code.code().k() > 0 => {
                    let dimension = code.code().k();
                    let build = move || Ok(Named::Lee(code.clone()));
                    ranked.push((t, Member::new(n, dimension, build)));
                    if dimension < k { high = t - 1 } else { low = t + 1 }
                }
                _ => high = t - 1,
            }
            t = low.midpoint(high).min(2 * low);
        }
    }
    ranked.sort_by_key(|(t, _)| std::cmp::Reverse(*t));
    Ok(ranked.into_iter().map(|(_, member)| member).collect())
}

/// The ring is Z(`q`), or by default the smallest that has room for the code.
pub fn lee_ring(q: Option<u32>, n: usize, k: usize) -> anyhow::Result<Named> {
    anyhow::ensure!((1..n).contains(&k), "a lee-ring code needs 1 <= k < n");
    let needed = n.saturating_add(n - k).saturating_mul(2).saturating_add(2);
    let smallest = || {
        (u32::try_from(needed).unwrap_or(u32::MAX)..=Field::MAX_ORDER)
            .find_map(|order| Field::new(order).ok())
    };
    let field = q.map_or_else(smallest, |q| Field::new(q.saturating_add(1)).ok());
    let field = field.ok_or_else(|| {
        anyhow::anyhow!("a lee-ring code needs q + 1 to be a prime power up to 2^20, as in q=15")
    })?;
    if needed > field.order() as usize {
        let (q, most) = (field.order() - 1, (field.order() as usize - 2) / 2);
        let t = (n - k).min(most.saturating_sub(1) / 2);
        anyhow::ensure!(t > 0, "there are no lee-ring codes over Z({q})");
        anyhow::bail!(
            "there is no ({n},{k}) lee-ring code over Z({q}); the nearest is lee-ring:{},{},q={q}",
            most - t,
            most - 2 * t
        );
    }
    let code = LeeRingCode::with_powers(&field, n, n - k)?;
    let found = fugou::code::Code::k(code.code());
    anyhow::ensure!(
        found == k,
        "the checks of this lee-ring code are dependent, so that k is {found}"
    );
    Ok(Named::Ring(code))
}

/// Without the option `xi`, the code with the greatest Lee distance.
pub fn alpha_xi(field: &Field, options: &Options) -> Vec<Member> {
    let (p, xi) = (field.order(), options.get("xi"));
    let lengths = (2..).map_while(|m| Some((m as usize, (p as usize).checked_pow(m)? - 1)));
    let member = |(m, n): (usize, usize)| {
        Member::new(n, m + 1, move || {
            let family = AlphaXi::new(p, m)?;
            family.to_linear()?;
            let best =
                || (0..p - 1).rev().max_by_key(|&j| family.with_xi(j).lee_distance()).unwrap_or(0);
            let code = family.with_xi(xi.map_or_else(best, |j| (j % u64::from(p - 1)) as u32));
            Ok(Named::AlphaXi(code.to_linear()?, code.lee_distance() as usize))
        })
    };
    lengths.map(member).collect()
}

pub fn tensor(field: &Field, n: usize, options: &Options) -> anyhow::Result<Vec<Member>> {
    anyhow::ensure!(
        field.degree() == 1 && field.order() > 2,
        "tensor codes need an odd prime: add ,q=P"
    );
    let width = field.order().ilog(3) as usize;
    let around = |outer: Member<Bch>| {
        let n = width * outer.n;
        Member::new(n, n - (outer.n - outer.k), move || {
            Ok(Named::Tensor(TensorCode::new(&(outer.build)()?)?))
        })
    };
    Ok(bch_members(field, n / width, options)?.into_iter().map(around).collect())
}
