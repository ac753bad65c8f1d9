//! Every chapter's listings and claims, in the order of the book.

use crate::press::Chapter;

// A chapter's `mod.rs` is also an example, whose `main` is not used here.
#[allow(dead_code)]
mod capacity;
#[path = "capacity/claims.rs"]
mod capacity_claims;
#[allow(dead_code)]
mod linear;
#[path = "linear/claims.rs"]
mod linear_claims;
#[allow(dead_code)]
mod parity;
#[path = "parity/claims.rs"]
mod parity_claims;

pub const CHAPTERS: &[Chapter] = &[
    Chapter { name: "capacity", listings: capacity::LISTINGS, claims: capacity_claims::CLAIMS },
    Chapter { name: "parity", listings: parity::LISTINGS, claims: parity_claims::CLAIMS },
    Chapter { name: "linear", listings: linear::LISTINGS, claims: linear_claims::CLAIMS },
];
