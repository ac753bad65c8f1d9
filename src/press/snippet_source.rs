//! The source of a listing, completed with its imports and helpers so that it can be pasted.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Context;
use include_dir::{Dir, include_dir};
use syn::{Item, UseTree};

use super::library_index::LibraryIndex;
use super::syntax::{Excerpt, Names, rust_files};

static SNIPPETS: Dir = include_dir!("$CARGO_MANIFEST_DIR/snippets");

pub struct ListingSource {
    /// File and line, for messages.
    pub place: String,
    pub caption: String,
    pub code: String,
    /// The library files behind it.
    pub files: BTreeSet<String>,
}

struct Function {
    place: String,
    excerpt: Excerpt,
    /// What its file imports from outside the snippets: each name with the path before it.
    imports: Vec<(String, String)>,
}

/// The functions of one chapter's snippets, by name.
pub struct ChapterSource(BTreeMap<String, Function>);

impl ChapterSource {
    pub fn new(chapter: &str) -> anyhow::Result<Self> {
        let directory =
            SNIPPETS.get_dir(chapter).with_context(|| format!("no snippets/{chapter}"))?;
        let mut functions = BTreeMap::new();
        for (path, text) in
            rust_files(directory).iter().filter(|(path, _)| !path.contains("/claims"))
        {
            let items = syn::parse_file(text).with_context(|| format!("snippets/{path}"))?.items;
            let mut imports = Vec::new();
            for item in &items {
                if let Item::Use(import) = item {
                    flatten(&import.tree, "", &mut imports);
                }
            }
            imports.retain(|(parent, _)| !parent.starts_with("super"));
            for item in &items {
                if let Item::Fn(f) = item {
                    let place = format!("snippets/{path}:{}", f.sig.ident.span().start().line);
                    let function = Function {
                        place,
                        excerpt: Excerpt::cut(text, f),
                        imports: imports.clone(),
                    };
                    functions.insert(f.sig.ident.to_string(), function);
                }
            }
        }
        Ok(Self(functions))
    }

    pub fn listing(&self, name: &str, library: &LibraryIndex) -> anyhow::Result<ListingSource> {
        let main = self.0.get(name).with_context(|| format!("no function {name} in snippets/"))?;
        let (mut code, mut files) = (Vec::new(), BTreeSet::new());
        let mut imports: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        let mut wanted = vec![name];
        while let Some(function) = wanted.get(code.len()).map(|&name| &self.0[name]) {
            let used = Names::of(&function.excerpt.code);
            let is_needed =
                |name: &str| used.plain.contains(name) || library.needs_trait(name, &used);
            let needed: Vec<_> =
                function.imports.iter().filter(|(_, name)| is_needed(name)).collect();
            for (parent, name) in &needed {
                imports.entry(parent).or_default().insert(name);
            }
            files.extend(library.files_behind(&used, |name| needed.iter().any(|(_, n)| n == name)));
            let is_called = |name: &&String| {
                used.plain.contains(*name) && function.excerpt.code.contains(&format!("{name}("))
            };
            let helpers: Vec<_> =
                self.0.keys().filter(is_called).filter(|n| !wanted.contains(&n.as_str())).collect();
            wanted.extend(helpers.into_iter().map(String::as_str));
            let text = function.excerpt.code.trim_start_matches("pub ");
            code.push(if code.is_empty() {
                text.to_owned()
            } else {
                format!("/// {}\n{text}", function.excerpt.summary)
            });
        }
        if files.iter().any(|file| !file.starts_with("show/")) {
            files.retain(|file| !file.starts_with("show/"));
        }
        let code = format!("{}\n{}", use_lines(&imports), code.join("\n\n"));
        Ok(ListingSource {
            place: main.place.clone(),
            caption: main.excerpt.summary.clone(),
            code,
            files,
        })
    }
}

fn flatten(tree: &UseTree, parent: &str, into: &mut Vec<(String, String)>) {
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &format!("{parent}{}::", path.ident), into),
        UseTree::Name(name) => into.push((parent.to_owned(), name.ident.to_string())),
        UseTree::Group(group) => group.items.iter().for_each(|item| flatten(item, parent, into)),
        UseTree::Rename(_) | UseTree::Glob(_) => {}
    }
}

fn use_lines(imports: &BTreeMap<&str, BTreeSet<&str>>) -> String {
    let line =
        |(parent, names): (&&str, &BTreeSet<&str>)| match Vec::from_iter(names.iter().copied())[..]
        {
            [only] => format!("use {parent}{only};\n"),
            ref several => format!("use {parent}{{{}}};\n", several.join(", ")),
        };
    imports.iter().map(line).collect()
}
