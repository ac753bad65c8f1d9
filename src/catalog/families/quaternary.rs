//! The Gray images of the Kerdock and Preparata codes over Z4.

use num_bigint::BigUint;

use super::by_search;
use crate::algebra::Field;
use crate::catalog::distances::lightest;
use crate::catalog::family::Member;
use crate::catalog::{AnyDecoder, Family, Structure, refusal};
use crate::code::{Code, CodeError, DistanceRange, Kerdock, LinearCode, Z4Preparata};

const DEGREES: [usize; 4] = [3, 5, 7, 9];

pub(super) const KERDOCK: Family = Family::new(
    "kerdock",
    "kerdock:64,12",
    "n = 2^(m+1) and k = 2m + 2, for m = 3, 5, 7 or 9. The Gray image of a linear code over Z4, so it has no binary matrices.",
    |request| {
        let member = |m: usize| Member::new(2 << m, 2 * m + 2, move || Kerdock::new(m));
        request.among(&Field::binary(), DEGREES.map(member).into())
    },
);

pub(super) const Z4_PREPARATA: Family = Family::new(
    "z4-preparata",
    "z4-preparata:64,52",
    "The image of the dual of that code over Z4, with k = n − 2m − 2 and distance 6.",
    |request| {
        let member =
            |m: usize| Member::new(2 << m, (2 << m) - 2 * m - 2, move || Z4Preparata::new(m));
        request.among(&Field::binary(), DEGREES.map(member).into())
    },
);

fn no_matrix() -> CodeError {
    refusal("this needs a binary matrix, and the code is linear only over Z4")
}

impl Structure for Kerdock {
    fn code(&self) -> &(dyn Code + Sync) {
        self
    }

    fn linear(&self) -> Result<LinearCode, CodeError> {
        Err(no_matrix())
    }

    fn default_decoder(&self) -> &'static str {
        "hadamard"
    }

    fn own_decoder(&self, name: &str, is_soft: bool) -> Result<Option<AnyDecoder>, CodeError> {
        Ok(Some(match name {
            "hadamard" => AnyDecoder::Ratios(Box::new(self.clone())),
            _ => return by_search(self, name, is_soft),
        }))
    }

    fn hamming_range(&self) -> Result<DistanceRange, CodeError> {
        lightest(&self.weights()?).ok_or(CodeError::ZeroCode)
    }

    fn weights(&self) -> Result<Vec<BigUint>, CodeError> {
        Ok(self.weight_distribution().counts().to_vec())
    }
}

impl Structure for Z4Preparata {
    fn code(&self) -> &(dyn Code + Sync) {
        self
    }

    fn linear(&self) -> Result<LinearCode, CodeError> {
        Err(no_matrix())
    }

    fn default_decoder(&self) -> &'static str {
        "algebraic"
    }

    fn own_decoder(&self, name: &str, is_soft: bool) -> Result<Option<AnyDecoder>, CodeError> {
        Ok(Some(match name {
            "algebraic" | "bounded" => AnyDecoder::without_erasures(self.clone()),
            _ => return by_search(self, name, is_soft),
        }))
    }

    fn hamming_range(&self) -> Result<DistanceRange, CodeError> {
        lightest(&self.weights()?).ok_or(CodeError::ZeroCode)
    }

    fn weights(&self) -> Result<Vec<BigUint>, CodeError> {
        Ok(self.weight_distribution()?.counts().to_vec())
    }
}
