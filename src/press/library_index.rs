//! Which file of the library defines each name.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Context;
use include_dir::{Dir, include_dir};
use syn::{ImplItem, Item, TraitItem, Type, Visibility};

use super::syntax::{Excerpt, Names, rust_files};

static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");
/// The parts of `src/` that belong to the program and not to the library.
const PROGRAM: [&str; 5] = ["cli/", "files.rs", "press/", "verify/", "main.rs"];

struct Definition {
    /// The type or trait, for a method.
    owner: Option<String>,
    name: String,
    is_public: bool,
    in_trait: bool,
    file: String,
    excerpt: Excerpt,
}

pub struct LibraryIndex {
    definitions: Vec<Definition>,
    /// The text of each file, by its path under `src/`.
    pub files: BTreeMap<String, &'static str>,
}

impl LibraryIndex {
    pub fn new() -> anyhow::Result<Self> {
        let mut index = Self { definitions: Vec::new(), files: BTreeMap::new() };
        for (path, text) in rust_files(&SOURCE) {
            if !PROGRAM.iter().any(|part| path.starts_with(part)) {
                let file = syn::parse_file(text).with_context(|| format!("src/{path}"))?;
                file.items.iter().for_each(|item| index.add(&path, text, item));
                index.files.insert(path, text);
            }
        }
        Ok(index)
    }

    fn add(&mut self, file: &str, text: &str, item: &Item) {
        let in_trait = matches!(item, Item::Trait(_));
        let mut define = |owner: Option<&syn::Ident>, name: &syn::Ident, is_public, excerpt| {
            let (owner, name, file) =
                (owner.map(ToString::to_string), name.to_string(), file.into());
            self.definitions.push(Definition { owner, name, is_public, in_trait, file, excerpt });
        };
        let is_public = |visibility: &Visibility| matches!(visibility, Visibility::Public(_));
        match item {
            Item::Fn(f) => define(None, &f.sig.ident, is_public(&f.vis), Excerpt::cut(text, f)),
            Item::Struct(s) => define(None, &s.ident, is_public(&s.vis), Excerpt::cut(text, s)),
            Item::Enum(e) => define(None, &e.ident, is_public(&e.vis), Excerpt::cut(text, e)),
            Item::Trait(t) => {
                define(None, &t.ident, is_public(&t.vis), Excerpt::cut(text, t));
                for member in &t.items {
                    if let TraitItem::Fn(f) = member {
                        define(Some(&t.ident), &f.sig.ident, false, Excerpt::cut(text, f));
                    }
                }
            }
            Item::Impl(block) => {
                let Type::Path(owner) = &*block.self_ty else { return };
                let owner = owner.path.segments.last().map(|segment| &segment.ident);
                for member in &block.items {
                    if let ImplItem::Fn(f) = member {
                        define(owner, &f.sig.ident, is_public(&f.vis), Excerpt::cut(text, f));
                    }
                }
            }
            _ => {}
        }
    }

    /// The item called `name` or `Type::name`, with its file. Of several in one file, the first.
    pub fn item(&self, path: &str) -> Result<(&str, &Excerpt), String> {
        let (owner, name) = path.split_once("::").map_or((None, path), |(o, name)| (Some(o), name));
        let mut found =
            self.definitions.iter().filter(|d| d.name == name && d.owner.as_deref() == owner);
        match (found.next(), found.next()) {
            (Some(first), Some(other)) if first.file != other.file => {
                Err(format!("the library has several items named {path}"))
            }
            (Some(first), _) => Ok((&first.file, &first.excerpt)),
            (None, _) => Err(format!("the library has no item named {path}")),
        }
    }

    /// Whether the code calls a method of the trait `name`, and so needs it imported.
    pub fn needs_trait(&self, name: &str, used: &Names) -> bool {
        let mut methods =
            self.definitions.iter().filter(|d| d.in_trait && d.owner.as_deref() == Some(name));
        methods.any(|method| used.methods.contains(&method.name))
    }

    /// The files that define the public items which the code uses. A method counts when its name
    /// is the only one of its kind. The `show` module counts only when nothing else does.
    pub fn files_behind(
        &self,
        used: &Names,
        is_imported: impl Fn(&str) -> bool,
    ) -> BTreeSet<String> {
        let public = || self.definitions.iter().filter(|d| d.is_public);
        let is_unique = |name: &str| public().filter(|d| d.name == name).count() == 1;
        let is_used = |d: &&Definition| match d.owner {
            None => {
                let module = d.file.rsplit('/').nth(1).unwrap_or_default();
                used.plain.contains(&d.name) && (is_imported(&d.name) || is_imported(module))
            }
            Some(_) => used.methods.contains(&d.name) && d.name.len() > 4 && is_unique(&d.name),
        };
        let (show, mathematics): (BTreeSet<_>, BTreeSet<_>) =
            public().filter(is_used).map(|d| d.file.clone()).partition(|f| f.starts_with("show/"));
        if mathematics.is_empty() { show } else { mathematics }
    }
}
