//! `# method:` comments, which choose how the file is rewritten.

use grammar::rewrite::{Method, Rewrite};
use syntax::{Check, Span};

use crate::Analysis;

impl Analysis {
    /// `rewrite` by the first method that the file names and that applies to its form.
    pub fn by_own_method(&self, rewrite: Rewrite) -> Rewrite {
        let mut methods = self.named_methods().filter_map(|(method, _)| method);
        methods.find_map(|it| rewrite.by(it)).unwrap_or(rewrite)
    }

    /// Each name in such a comment, and the method that has it. A comment that goes on after an
    /// unknown word is prose.
    pub(crate) fn named_methods(&self) -> impl Iterator<Item = (Option<Method>, Span)> {
        let reading = &self.reading;
        let find = |name: &str| Method::from_name(&name.to_lowercase());
        let checks = reading.comments.iter().filter_map(|it| it.check(reading.text()));
        checks.filter(|it| it.0 == Check::Method).flat_map(move |(_, list)| {
            let names =
                crate::diagnostics::names(reading.slice(list), list.start, |it| find(it).is_some());
            let is_list = names.last().is_some_and(|it| it.end == list.end);
            let named = names.into_iter().map(move |it| (find(reading.slice(it)), it));
            named.filter(move |(method, _)| is_list || method.is_some())
        })
    }
}
