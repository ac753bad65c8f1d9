//! Every chapter's listings and claims, in the order of the book; and the labs and homework.

use crate::press::Chapter;

pub mod homework;
pub mod labs;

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

#[allow(dead_code)]
mod coconuts;
#[path = "coconuts/claims.rs"]
mod coconuts_claims;
#[allow(dead_code)]
mod fields;
#[path = "fields/claims.rs"]
mod fields_claims;
#[allow(dead_code)]
mod sum_product;
#[path = "sum_product/claims.rs"]
mod sum_product_claims;

#[allow(dead_code)]
mod address;
#[path = "address/claims.rs"]
mod address_claims;
#[allow(dead_code)]
mod gray;
#[path = "gray/claims.rs"]
mod gray_claims;
#[allow(dead_code)]
mod joint;
#[allow(dead_code)]
mod lee;
#[path = "lee/claims.rs"]
mod lee_claims;
#[allow(dead_code)]
mod linear_systems;
#[path = "linear_systems/claims.rs"]
mod linear_systems_claims;
#[allow(dead_code)]
mod metrics;
#[path = "metrics/claims.rs"]
mod metrics_claims;
#[allow(dead_code)]
mod planes;
#[path = "planes/claims.rs"]
mod planes_claims;
#[allow(dead_code)]
mod preparata;
#[path = "preparata/claims.rs"]
mod preparata_claims;
#[allow(dead_code)]
mod queue;
#[path = "queue/claims.rs"]
mod queue_claims;
#[allow(dead_code)]
mod shaping;
#[allow(dead_code)]
mod signals;
#[path = "signals/claims.rs"]
mod signals_claims;

pub const CHAPTERS: &[Chapter] = &[
    Chapter { name: "capacity", listings: capacity::LISTINGS, claims: capacity_claims::CLAIMS },
    Chapter { name: "parity", listings: parity::LISTINGS, claims: parity_claims::CLAIMS },
    Chapter { name: "linear", listings: linear::LISTINGS, claims: linear_claims::CLAIMS },
    Chapter { name: "fields", listings: fields::LISTINGS, claims: fields_claims::CLAIMS },
    Chapter { name: "coconuts", listings: coconuts::LISTINGS, claims: coconuts_claims::CLAIMS },
    Chapter { name: "metrics", listings: metrics::LISTINGS, claims: metrics_claims::CLAIMS },
    Chapter { name: "lee", listings: lee::LISTINGS, claims: lee_claims::CLAIMS },
    Chapter { name: "gray", listings: gray::LISTINGS, claims: gray_claims::CLAIMS },
    Chapter { name: "preparata", listings: preparata::LISTINGS, claims: preparata_claims::CLAIMS },
    Chapter { name: "address", listings: address::LISTINGS, claims: address_claims::CLAIMS },
    Chapter { name: "planes", listings: planes::LISTINGS, claims: planes_claims::CLAIMS },
    Chapter {
        name: "linear_systems",
        listings: linear_systems::LISTINGS,
        claims: linear_systems_claims::CLAIMS,
    },
    Chapter { name: "signals", listings: signals::LISTINGS, claims: signals_claims::CLAIMS },
    Chapter {
        name: "sum_product",
        listings: sum_product::LISTINGS,
        claims: sum_product_claims::CLAIMS,
    },
    Chapter { name: "queue", listings: queue::LISTINGS, claims: queue_claims::CLAIMS },
    Chapter { name: "joint", listings: joint::LISTINGS, claims: &[] },
    Chapter { name: "shaping", listings: shaping::LISTINGS, claims: &[] },
];
