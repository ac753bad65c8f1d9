//! Preparata's codes, whole or lengthened.

use num_bigint::BigUint;

use super::by_search;
use crate::catalog::distances::lightest;
use crate::catalog::family::Member;
use crate::catalog::{AnyDecoder, Built, CodeRequest, Family, Structure, refusal};
use crate::code::{Code, CodeError, DistanceRange, LinearCode, Preparata, require};

pub(super) const PREPARATA: Family = Family::new(
    "preparata",
    "preparata:70,58",
    "n = 2^(m+1) − 1 + s for odd m from 3 to 11, with s up to 4, 7, 12, 24 or 48. Not linear, so \
     it has no matrices.",
    build,
)
.with_keys(&["q"]);

fn build(request: &CodeRequest) -> Built {
    let (field, mut members) = (request.field(2)?, Vec::new());
    require(field.order() == 2, || format!("there are no preparata codes over {field:?}"))?;
    for m in [3, 5, 7, 9, 11] {
        members.extend((0..=Preparata::most_tags(m)?).map(|extra| {
            let n = (2 << m) - 1 + extra;
            Member::new(n, n - (2 * m + 1) - extra.min(1), move || Preparata::new(m, extra))
        }));
    }
    request.among(&field, members)
}

impl Structure for Preparata {
    fn code(&self) -> &(dyn Code + Sync) {
        self
    }

    fn linear(&self) -> Result<LinearCode, CodeError> {
        Err(refusal("this needs a matrix, and a Preparata code has none, since it is not linear"))
    }

    fn default_decoder(&self) -> &'static str {
        "algebraic"
    }

    fn own_decoder(&self, name: &str, is_soft: bool) -> Result<Option<AnyDecoder>, CodeError> {
        match name {
            "algebraic" | "bounded" => Ok(Some(AnyDecoder::Symbols(Box::new(self.clone())))),
            _ => by_search(self, name, is_soft),
        }
    }

    fn hamming_range(&self) -> Result<DistanceRange, CodeError> {
        lightest(&self.distance_distribution()).ok_or(CodeError::ZeroCode)
    }

    fn weights(&self) -> Result<Vec<BigUint>, CodeError> {
        Ok(self.distance_distribution())
    }

    fn covering_radius(&self) -> Result<usize, CodeError> {
        Ok(Preparata::covering_radius(self))
    }
}
