//! What can be typed next: a symbol, a directive, or a comment that asks for a check.

use grammar::Symbol;
use grammar::rewrite::Method;
use itertools::Itertools;
use syntax::characters::{is_name_char, is_space};
use syntax::{Directives, Notation, Span};

use crate::{Analysis, Code, Requirement, match_rank};

/// A longer list is cut, and the editor asks again as more is typed.
const MOST_SYMBOLS: usize = 200;

const CHECKS: &[(&str, &str)] = &[
    ("accept:", "test that this is a word"),
    ("reject:", "test that this is no word"),
    ("form:", "flag what is not in this form"),
    ("same-as:", "check that this file has the same words"),
    ("method:", "choose how the file is converted"),
    ("allow:", "silence these codes for the rule below"),
    ("allow-file:", "silence these codes for the file"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Nonterminal,
    Terminal,
    Epsilon,
    Keyword,
}

#[derive(Clone, Debug)]
pub struct Completion {
    /// It is shown, and takes the place of `span`.
    pub text: String,
    pub span: Span,
    pub kind: CompletionKind,
    pub detail: String,
    /// What the editor should match the typed text against, if not `text`.
    pub filter: Option<String>,
}

fn keyword(text: &str, detail: &str, span: Span) -> Completion {
    Completion {
        text: text.into(),
        span,
        kind: CompletionKind::Keyword,
        detail: detail.into(),
        filter: None,
    }
}

impl Analysis {
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let (reading, text) = (&self.reading, self.reading.text());
        let before = text[Span::at(offset).line_start(text)..offset].trim_start_matches(is_space);
        let word = |is_part: &dyn Fn(char) -> bool| {
            Span::new(offset - (before.len() - before.trim_end_matches(is_part).len()), offset)
        };
        let plain_word = word(&|c| is_name_char(c) || c == '-');

        let comment = reading.comments_in(Span::new(0, offset)).last();
        if let Some(comment) = comment.filter(|it| {
            offset < it.span.end + usize::from(!reading.slice(it.span).ends_with("*/"))
        }) {
            let said = text[comment.span.start..plain_word.start.max(comment.span.start)]
                .trim_start_matches(|c: char| !c.is_alphanumeric());
            return in_comment(said, plain_word);
        }
        match before.strip_prefix('%').map(|it| it.trim_start().split_once(' ')) {
            Some(None) => {
                let directive = |name| {
                    keyword(
                        &format!("%{name}"),
                        "directive",
                        Span::new(offset - before.len(), offset),
                    )
                };
                Directives::NAMES.map(directive).into()
            }
            Some(Some(("notation", _))) => {
                Notation::ALL.map(|it| keyword(it.name(), "notation", plain_word)).into()
            }
            Some(Some((directive, _))) => {
                let wanted = if directive == "token" {
                    CompletionKind::Terminal
                } else {
                    CompletionKind::Nonterminal
                };
                self.symbol_completions(self.typed_symbol(before, offset))
                    .into_iter()
                    .filter(|it| it.kind == wanted)
                    .collect()
            }
            None => {
                let typed = self.typed_symbol(before, offset);
                let symbols = self.symbol_completions(typed).into_iter();
                let symbols = symbols.filter(|it| self.is_worth_offering(it, before));
                let is_glued = |it: &Completion| {
                    let rest = &text[..it.span.start];
                    it.span.range().len() == 1 && rest.ends_with(is_name_char)
                };
                epsilon(before, offset)
                    .filter(|it| !is_glued(it))
                    .into_iter()
                    .chain(symbols)
                    .collect()
            }
        }
    }

    /// Editors ask at every letter. Where symbols run together, that letter has most likely ended
    /// one, so only a name that is plainly unfinished is completed.
    fn is_worth_offering(&self, completion: &Completion, before: &str) -> bool {
        let typed = self.reading.slice(completion.span);
        match self.reading.notation() {
            Notation::Compact if typed.is_empty() => !before.ends_with(is_name_char),
            Notation::Compact if !typed.starts_with('[') => {
                let is_defined = |it| self.grammar().defines(it);
                typed.chars().nth(1).is_some()
                    && !self.grammar().nonterminal(typed).is_some_and(is_defined)
            }
            _ => true,
        }
    }

    /// The part of a symbol that stands before the cursor.
    fn typed_symbol(&self, before: &str, offset: usize) -> Span {
        let name = before.trim_end_matches(|c| {
            is_name_char(c) || c == '-' || (c == '\'' && !self.reading.dialect.has_quotes)
        });
        let mut length = before[name.len()..].trim_start_matches(['-', '\'']).len();
        let opened = |open: char, close: char| {
            before.rfind(open).filter(|&at| !before[at + 1..].contains([close, '|']))
        };
        match self.reading.notation() {
            Notation::Compact => {
                let capital = before[before.len() - length..].rfind(char::is_uppercase);
                let marks = capital.map(|at| &before[before.len() - length + at..]);
                let is_name = |it: &&str| it.chars().nth(1).is_none_or(|c| !c.is_lowercase());
                length = opened('[', ']')
                    .map(|at| before.len() - at)
                    .or(marks.filter(is_name).map(str::len))
                    .unwrap_or(0);
            }
            Notation::Bnf if opened('<', '>').is_some() => {
                length = before.len() - opened('<', '>').unwrap_or(0)
            }
            _ => {
                let rest = &before[..before.len() - length];
                let is_open =
                    |quote: char| rest.ends_with(quote) && rest.matches(quote).count() % 2 == 1;
                length += usize::from(is_open('\'') || is_open('"'));
            }
        }
        // An editor may have closed the bracket or quote already.
        let closer = match before[before.len() - length..].chars().next() {
            Some('<') => '>',
            Some('[') => ']',
            Some(quote @ ('\'' | '"')) => quote,
            _ => return Span::new(offset - length, offset),
        };
        Span::new(
            offset - length,
            offset + usize::from(self.reading.text()[offset..].starts_with(closer)),
        )
    }

    fn symbol_completions(&self, span: Span) -> Vec<Completion> {
        let grammar = self.grammar();
        let typed = self.reading.slice(span).trim_matches(['<', '>', '\'', '"', '[', ']']);
        // The half-typed word is a symbol of the file too.
        let being_typed = self
            .symbol_at(span.start)
            .filter(|it| it.1.touches(Span::at(span.end)) && !span.is_empty());
        let being_typed = being_typed
            .map(|it| it.0)
            .filter(|&it| self.reading.mentions(it).len() == 1 && self.definitions(it).is_empty());
        let symbols =
            self.reading.nonterminals().map(Symbol::from).chain(grammar.terminals().map_into());
        let others = symbols.filter(|&it| Some(it) != being_typed);
        let ranked = others.filter_map(|it| Some((match_rank(typed, grammar.name(it))?, it)));
        let complete = |(_, symbol): (u8, Symbol)| {
            let (kind, detail) =
                match symbol.nonterminal().map(|it| grammar.alternatives(it).first()) {
                    None => (CompletionKind::Terminal, "terminal".into()),
                    Some(None) => (CompletionKind::Nonterminal, "no rule".into()),
                    Some(Some(&id)) => (
                        CompletionKind::Nonterminal,
                        format!("→ {}", self.sentential_form(&grammar[id].body)),
                    ),
                };
            Completion { text: self.written(symbol), span, kind, detail, filter: None }
        };
        ranked.sorted_by_key(|&(rank, _)| rank).take(MOST_SYMBOLS).map(complete).collect()
    }
}

/// `said` is what the comment holds before the word being typed.
fn in_comment(said: &str, word: Span) -> Vec<Completion> {
    match said.split_once(':').map(|(check, _)| check) {
        None if said.is_empty() => {
            CHECKS.iter().map(|(check, detail)| keyword(check, detail, word)).collect()
        }
        Some("form") => Requirement::all().map(|it| keyword(it.name(), "form", word)).collect(),
        Some("method") => Method::ALL.iter().map(|it| keyword(it.name(), "method", word)).collect(),
        Some("allow" | "allow-file") => {
            let codes = Code::ALL.iter().filter(|it| !it.is_about_broken_text());
            codes.map(|code| keyword(code.name(), code.severity().name(), word)).collect()
        }
        _ => Vec::new(),
    }
}

/// ε in place of a start of `epsilon`, or where nothing is typed yet.
fn epsilon(before: &str, offset: usize) -> Option<Completion> {
    const SPELLED: &str = "\\epsilon";
    let mut starts = (2..=SPELLED.len()).rev().flat_map(|end| [&SPELLED[..end], &SPELLED[1..end]]);
    let typed = starts
        .find(|it| before.ends_with(it))
        .or((!before.ends_with(is_name_char)).then_some(""))?;
    Some(Completion {
        text: "ε".into(),
        span: Span::new(offset - typed.len(), offset),
        kind: CompletionKind::Epsilon,
        detail: "the empty string".into(),
        filter: Some(SPELLED[usize::from(!typed.starts_with('\\'))..].into()),
    })
}
