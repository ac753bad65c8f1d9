//! A snapshot of every listing, with plots as their data.

use std::collections::BTreeSet;
use std::path::Path;

use crate::harness::{ROOT, Sandbox, assert_snapshot, files_under};

#[test]
fn every_listing_matches_its_snapshot() {
    let sandbox = Sandbox::empty();
    let names: BTreeSet<_> = sandbox.run("run").done().lines().skip(1).map(str::to_owned).collect();
    for name in &names {
        assert_snapshot(&name.replace('/', "-"), &sandbox.run(&format!("run {name}")).done());
    }
    let mut files = files_under(&Path::new(ROOT).join("tests/snapshots"));
    files.retain(|file| file.parent().is_some_and(|directory| directory.ends_with("snapshots")));
    let stored = files.iter().filter_map(|file| file.file_name()?.to_str()?.strip_suffix(".snap"));
    assert_eq!(stored.map(|name| name.replace('-', "/")).collect::<BTreeSet<_>>(), names);
}
