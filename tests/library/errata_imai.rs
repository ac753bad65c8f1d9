//! The errata of Imai's thesis, each proved by another route.
