//! A snapshot of every listing, with plots as their data.

use std::collections::BTreeSet;
use std::path::Path;

use crate::harness::{ROOT, Sandbox, files_under};

#[test]
fn every_listing_matches_its_snapshot() {
    let sandbox = Sandbox::empty();
    let names: BTreeSet<_> = sandbox.run("run").done().lines().skip(1).map(str::to_owned).collect();
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| {
        for name in &names {
            insta::assert_snapshot!(
                name.replace('/', "-"),
                sandbox.run(&format!("run {name}")).done()
            );
        }
    });
    let files = files_under(&Path::new(ROOT).join("tests/snapshots"));
    let stored = files.iter().filter_map(|file| file.file_name()?.to_str()?.strip_suffix(".snap"));
    assert_eq!(stored.map(|name| name.replace('-', "/")).collect::<BTreeSet<_>>(), names);
}
