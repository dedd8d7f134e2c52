//! The file in the editor, and the files beside it.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::time::Duration;

use grammar::Budget;
use ide::{Analysis, OpenOptions, Source};
use serde::{Deserialize, Serialize};
use syntax::import::{Acceptance, Options, Origin};
use syntax::{Document, Edit, Span};

/// Of each search, as in the other editors.
const SEARCH_TIME: Duration = Duration::from_secs(2);

/// A part of the editor's text, in UTF-16 units.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub(crate) struct Range {
    pub(crate) from: usize,
    pub(crate) to: usize,
}

pub(crate) struct Workspace {
    name: String,
    text: String,
    document: Document,
    neighbours: BTreeMap<String, String>,
    analysis: OnceCell<Analysis>,
    /// The neighbours that an import of this text has asked for.
    imported_neighbours: RefCell<BTreeSet<String>>,
}

impl Default for Workspace {
    fn default() -> Workspace {
        Workspace {
            name: String::new(),
            text: String::new(),
            document: Document::new(""),
            neighbours: BTreeMap::new(),
            analysis: OnceCell::new(),
            imported_neighbours: RefCell::default(),
        }
    }
}

pub(crate) fn search_budget() -> Budget {
    Budget::default().with_time(SEARCH_TIME)
}

impl Workspace {
    pub(crate) fn set_file(&mut self, name: String, text: String) {
        self.forget_analysis();
        self.document = Document::named(&text, Path::new(&name));
        self.name = name;
        self.text = text;
    }

    pub(crate) fn edit(&mut self, range: Range, insert: &str) {
        self.forget_analysis();
        let span = self.span(range);
        self.document.edit(&Edit::replace(span, insert));
        self.text.replace_range(span.range(), insert);
    }

    pub(crate) fn set_neighbours(&mut self, neighbours: BTreeMap<String, String>) {
        self.forget_analysis();
        self.neighbours = neighbours;
    }

    fn forget_analysis(&mut self) {
        self.analysis.take();
        self.imported_neighbours.take();
    }

    pub(crate) fn path(&self) -> &Path {
        Path::new(&self.name)
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| match self.origin() {
            Some(origin) => {
                let neighbour = &|name: &str| {
                    self.imported_neighbours.borrow_mut().insert(name.into());
                    self.neighbours.get(name).cloned()
                };
                let options = Options { neighbour, ..Options::default() };
                Analysis::of_foreign(origin, &self.text, &options)
            }
            None => Analysis::new(self.document.read()),
        })
    }

    /// The format, if this is another tool's file.
    pub(crate) fn origin(&self) -> Option<Origin> {
        Origin::of_path(self.path()).or_else(|| self.document.read().origin())
    }

    /// The analysis, unless this is another tool's file that cannot be imported.
    pub(crate) fn imported_analysis(&self) -> Result<&Analysis, String> {
        let analysis = self.analysis();
        match self.origin().and_then(|_| analysis.import_failure()) {
            Some(failure) => Err(failure.message.clone()),
            None => Ok(analysis),
        }
    }

    /// The file as the command line opens it.
    pub(crate) fn source(&self) -> Result<Source, String> {
        self.source_accepting_by(None)
    }

    pub(crate) fn source_accepting_by(&self, way: Option<Acceptance>) -> Result<Source, String> {
        self.imported_analysis()?;
        let source = self.open_accepting_by(&self.name, &self.text, way);
        source.map_err(|cause| format!("Cannot read the file: {cause}."))
    }

    /// Or else the cause, as a clause.
    pub(crate) fn open(&self, name: &str, text: &str) -> Result<Source, String> {
        self.open_accepting_by(name, text, None)
    }

    fn open_accepting_by(
        &self,
        name: &str,
        text: &str,
        acceptance: Option<Acceptance>,
    ) -> Result<Source, String> {
        let neighbour = &|name: &str| self.neighbours.get(name).cloned();
        let options = OpenOptions { neighbour, acceptance, ..OpenOptions::default() };
        Source::open(Path::new(name), name.into(), text.as_bytes(), &options)
            .map_err(|error| error.to_string())
    }

    /// The analysis, once all searches have been made.
    pub(crate) fn searched(&self) -> &Analysis {
        let analysis = self.analysis();
        analysis.compare(|name| self.compared_file(name), search_budget);
        analysis.check_unambiguity(&search_budget());
        analysis.search_for_ambiguity(&Budget::default());
        analysis
    }

    fn compared_file(&self, path: &str) -> Result<Box<Analysis>, String> {
        let name = file_name(path);
        if name == self.name {
            return Err("it is this file itself".into());
        }
        let text =
            self.neighbours.get(name).ok_or("no file of that name is open beside this one")?;
        Ok(Box::new(self.open(name, text)?.analysis))
    }

    pub(crate) fn needed_neighbours(&self) -> Vec<String> {
        let compared = self.analysis().compared_files();
        let mut names = self.imported_neighbours.borrow().clone();
        names.extend(compared.map(|path| file_name(path).to_owned()));
        names.into_iter().collect()
    }

    /// Of a span of the analysis.
    pub(crate) fn range(&self, span: Span) -> Range {
        let span = self.analysis().place_in_document(span);
        let [from, to] = [span.start, span.end].map(|it| self.document.utf16_offset(it));
        Range { from, to }
    }

    /// In the editor's text.
    pub(crate) fn span(&self, Range { from, to }: Range) -> Span {
        Span::new(self.document.offset_of_utf16(from.min(to)), self.document.offset_of_utf16(to))
    }

    /// In the text of the analysis.
    pub(crate) fn offset(&self, at: usize) -> Option<usize> {
        self.analysis().offset_from_document(self.document.offset_of_utf16(at))
    }
}

/// The page has no folders within folders, so only the end of a path counts.
fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
