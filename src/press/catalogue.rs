//! Everything that depends on the program alone, and so is prepared once.

use std::collections::BTreeMap;
use std::path::Path;

use super::Chapter;
use super::library_index::LibraryIndex;
use super::results::Results;
use super::snippet_source::{ChapterSource, ListingSource};

pub struct Catalogue {
    pub chapters: &'static [Chapter],
    pub library: LibraryIndex,
    /// Each listing's chapter and source, by its name.
    pub listings: BTreeMap<&'static str, (&'static str, ListingSource)>,
    pub results: Results,
}

impl Catalogue {
    pub fn new(chapters: &'static [Chapter], cache: Option<&Path>) -> anyhow::Result<Self> {
        let (library, mut listings) = (LibraryIndex::new()?, BTreeMap::new());
        for chapter in chapters {
            let source = ChapterSource::new(chapter.name)?;
            for listing in chapter.listings {
                listings
                    .insert(listing.name, (chapter.name, source.listing(listing.name, &library)?));
            }
        }
        Ok(Self { chapters, library, listings, results: Results::obtain(chapters, cache)? })
    }
}
