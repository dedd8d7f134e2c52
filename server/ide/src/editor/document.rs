//! Between an analysis and the document in an editor. They have the same text, unless the document is
//! another tool's file.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::FxHashSet;
use syntax::Span;
use syntax::import::{Options, Origin};

use crate::{Analysis, Diagnostic};

impl Analysis {
    /// Of another tool's file. If it cannot be imported, the one diagnostic says why.
    pub fn of_foreign(origin: Origin, text: &str, options: &Options) -> Analysis {
        match origin.import(text, options) {
            Ok(imported) => Analysis::imported(imported),
            Err(error) => Analysis::not_imported(text, &error),
        }
    }

    /// Where a span of the analysis is in the document.
    pub fn place_in_document(&self, span: Span) -> Span {
        self.original.as_ref().map_or(span, |it| it.place_of(span))
    }

    /// Where an offset of the document is in the analysis. Of another tool's file, only the symbols
    /// have a place there.
    pub fn offset_from_document(&self, offset: usize) -> Option<usize> {
        let Some(original) = &self.original else {
            return self.reading.text().is_char_boundary(offset).then_some(offset);
        };
        let is_symbol = |&at: &usize| self.symbol_at(at).is_some_and(|(_, span)| span.start == at);
        original.made_of(offset).find(is_symbol)
    }

    /// An import can make many things of one place, and only the first of each key is of use there.
    pub fn distinct<T, K: Eq + Hash>(
        &self,
        mut items: Vec<T>,
        key: impl Fn(&T) -> (Span, K),
    ) -> Vec<T> {
        if let Some(original) = &self.original {
            let mut seen = FxHashSet::default();
            items.retain(|item| {
                let (span, rest) = key(item);
                seen.insert((original.place_of(span), rest))
            });
        }
        items
    }

    /// What an editor underlines, with all that the searches have found so far.
    pub fn underlined(&self) -> Vec<Cow<'_, Diagnostic>> {
        let late = self.late_diagnostics().chain(self.blamed_productions()).map(Cow::Borrowed);
        self.first_diagnostics(Diagnostic::MOST_OF_A_KIND).chain(late).collect()
    }
}
