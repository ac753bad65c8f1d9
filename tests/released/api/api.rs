//! The library still has every item of `items.txt`, with the same signature.
//!
//! With `RECORD` set to a checkout of a release, this rewrites that file from it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn rustdoc_json(checkout: &Path) -> PathBuf {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["rustdoc", "--quiet", "--lib", "--no-default-features", "--features", "show"]);
    cargo.arg("--target-dir").arg(target).args([
        "--",
        "-Zunstable-options",
        "--output-format=json",
    ]);
    assert!(
        cargo.env("RUSTC_BOOTSTRAP", "fugou").current_dir(checkout).status().unwrap().success()
    );
    target.join("doc/fugou.json")
}

/// A line for what a user may have spelt out in full, so that adding to it is a break: the variants
/// of an exhaustive enum, the fields of a struct literal, and the required items of a trait.
fn closed_list(item: &Value, index: &Value) -> Option<String> {
    let (kind, inner) = item["inner"].as_object()?.iter().next()?;
    let members = match kind.as_str() {
        _ if item["attrs"].as_array()?.contains(&"non_exhaustive".into()) => return None,
        "enum" => &inner["variants"],
        "struct" if inner["kind"]["plain"]["has_stripped_fields"] == false => {
            &inner["kind"]["plain"]["fields"]
        }
        "variant" => &inner["kind"]["struct"]["fields"],
        "trait" => &inner["items"],
        _ => return None,
    };
    let is_provided = |member: &&Value| {
        let inner = &member["inner"];
        inner["function"]["has_body"] == true || inner["assoc_const"]["value"].is_string()
    };
    let members = members.as_array()?.iter().map(|id| &index[id.to_string()]);
    let names: BTreeSet<_> =
        members.filter(|member| !is_provided(member)).filter_map(|m| m["name"].as_str()).collect();
    let object = if inner["is_dyn_compatible"] == true { "dyn " } else { "" };
    Some(format!("{object}{kind} {} has exactly {names:?}", item["name"].as_str()?))
}

fn items(checkout: &Path) -> BTreeSet<String> {
    let json = rustdoc_json(checkout);
    let api =
        public_api::Builder::from_rustdoc_json(&json).omit_blanket_impls(true).build().unwrap();
    let whole: Value = serde_json::from_str(&fs::read_to_string(json).unwrap()).unwrap();
    let index = &whole["index"];
    let own = index.as_object().unwrap().values().filter(|item| item["crate_id"] == 0);
    let lists = own.filter_map(|item| closed_list(item, index));
    // A user cannot tell an alias from its type, nor how a struct keeps a private field.
    let as_used = |line: String| line.replace("fugou::algebra::Symbol", "u32").replace("(_)", "");
    api.items().map(|item| as_used(item.to_string())).chain(lists).collect()
}

/// A provided method of `Decoder<Received>` is listed with that parameter, until a type overrides it and
/// so spells out what the release's `impl` receives.
fn as_overridden(line: &str, released: &str) -> Option<String> {
    let (owner, _) = line.strip_prefix("pub fn ")?.split_once('(')?.0.rsplit_once("::")?;
    let ending = format!("> for {owner}");
    let received = released
        .lines()
        .find_map(|item| item.strip_prefix("impl fugou::code::Decoder<")?.strip_suffix(&ending))?;
    Some(line.replace("Received", received))
}

#[test]
fn every_released_item_is_still_there() {
    let file = Path::new(HERE).join("items.txt");
    if let Some(release) = env::var_os("RECORD") {
        let lines: String = items(release.as_ref()).into_iter().map(|line| line + "\n").collect();
        fs::write(&file, lines).unwrap();
    }
    let (released, now) =
        (fs::read_to_string(file).unwrap(), items(&Path::new(HERE).join("../../..")));
    let is_kept = |line: &str| {
        now.contains(line) || as_overridden(line, &released).is_some_and(|line| now.contains(&line))
    };
    let lost: Vec<_> = released.lines().filter(|line| !is_kept(line)).collect();
    assert!(
        released.lines().count() > 1000 && lost.is_empty(),
        "gone or changed:\n{}",
        lost.join("\n")
    );
}
