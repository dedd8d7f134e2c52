//! Writes symbols and bodies as the author does.

use std::borrow::Cow;

use grammar::{Grammar, ProductionId, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Care, Style, glue};
use crate::characters::is_name_char;
use crate::{Alternative, Notation, Reading};

/// What stands between the symbols of a body, in every rule that a change touches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Joints {
    /// No body of two symbols is written, so there is nothing to match.
    AsTheyAre,
    Glued,
    Spaced,
}

pub(super) struct Speller<'a> {
    pub(super) result: &'a Grammar,
    pub(super) style: &'a Style,
    pub(super) care: Care,
    reading: &'a Reading,
    /// How each old symbol was first written.
    written: FxHashMap<Symbol, &'a str>,
    joints: Joints,
    is_for_nltk: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(
        reading: &'a Reading,
        result: &'a Grammar,
        style: &'a Style,
        care: Care,
    ) -> Self {
        let mut written = FxHashMap::default();
        let heads = reading.rules.iter().map(|rule| (rule.head.into(), rule.head_span));
        for (symbol, span) in
            reading.occurrences().map(|(_, symbol, span)| (symbol, span)).chain(heads)
        {
            written.entry(symbol).or_insert(reading.slice(span));
        }
        let is_for_nltk = reading.suits_nltk_but_for_ebnf();
        Speller { result, style, care, reading, written, joints: Joints::AsTheyAre, is_for_nltk }
    }

    /// Settles one spacing for these productions of the result.
    pub(super) fn for_bodies(self, ids: impl Iterator<Item = ProductionId>) -> Self {
        let bodies = ids.map(|id| &self.result[id].body[..]);
        let mut bodies = bodies.filter(|it| it.len() > 1).peekable();
        let joints = if bodies.peek().is_none() {
            Joints::AsTheyAre
        } else if self.style.is_glued
            && self.care < Care::Explicit
            && glue::suits(self.reading, self.result, bodies, |it| self.symbol(it).into())
        {
            Joints::Glued
        } else {
            Joints::Spaced
        };
        Speller { joints, ..self }
    }

    /// Whether a file that has no spaces between symbols is getting some. A bar then needs them too,
    /// or it would seem to bind closer than they do.
    pub(super) fn spreads_out(&self) -> bool {
        self.style.is_glued && self.joints == Joints::Spaced && !self.style.has_line_bars
    }

    /// An alternative of the old file that stays in a rule that changes.
    pub(super) fn kept(&self, id: ProductionId) -> String {
        let Alternative { span, symbols, .. } = self.reading.alternative(id);
        if self.joints != Joints::Spaced {
            return self.reading.slice(*span).into();
        }
        let touching = symbols.iter().tuple_windows().filter(|(a, b)| a.end == b.start);
        let cuts = touching.map(|(a, _)| a.end);
        let ends = [span.start].into_iter().chain(cuts).chain([span.end]);
        ends.tuple_windows().map(|(start, end)| &self.reading.text()[start..end]).join(" ")
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Cow<'a, str> {
        let name = self.result.name(symbol);
        let is_bnf = self.reading.notation() == Notation::Bnf;
        if self.reading.operator(symbol).is_some() {
            return self.reading.name_in(self.result, symbol);
        }
        match (symbol, self.written.get(&symbol)) {
            _ if self.reading.alphabet.meaning(symbol).is_some() => name.trim_end().into(),
            (Symbol::Terminal(_), None) if self.reading.dialect.has_quotes => {
                self.style.quote(name).into()
            }
            (Symbol::Terminal(_), _) if self.needs_quotes(name) => self.style.quote(name).into(),
            (Symbol::Nonterminal(_), Some(&written)) if is_bnf && written != name => written.into(),
            (Symbol::Nonterminal(_), _) if is_bnf => format!("<{name}>").into(),
            (_, written) => written.copied().unwrap_or(name).into(),
        }
    }

    fn needs_quotes(&self, terminal: &str) -> bool {
        match self.care {
            _ if self.reading.dialect.standard.is_some() => false,
            Care::Natural => false,
            Care::QuoteMarks => {
                terminal.starts_with(['#', '/', '\\', '\'', '"']) || terminal.contains('>')
            }
            _ => {
                !terminal.chars().all(is_name_char) || self.reading.lexicon.spells_epsilon(terminal)
            }
        }
    }

    /// A production of the result, as it stands after the arrow.
    pub(super) fn body(&self, id: ProductionId) -> String {
        let mut body = self.symbols(id) + &self.weight(id, false);
        body.drain(..body.len() - body.trim_start().len());
        body
    }

    /// That of a production of the result, if it belongs before the head or after the body.
    pub(super) fn weight(&self, id: ProductionId, leads: bool) -> String {
        let weights = &self.style.weights;
        if weights.leads != leads {
            return String::new();
        }
        weights.write(self.result[id].weight)
    }

    /// How an empty body is written.
    fn epsilon(&self) -> &str {
        let spelling = match &self.style.epsilon {
            Some(own) if self.care < Care::Explicit => own,
            // NLTK has no spelling for ε.
            _ if self.is_for_nltk => "",
            _ => self.style.visible_epsilon(),
        };
        // A name that has a rule is never ε.
        let is_taken = self.result.nonterminal(spelling).is_some_and(|it| self.result.defines(it));
        if is_taken { "''" } else { spelling }
    }

    fn symbols(&self, id: ProductionId) -> String {
        let body = &self.result[id].body;
        if body.is_empty() {
            return self.epsilon().into();
        }
        let words: SmallVec<[_; 4]> = body.iter().map(|&symbol| self.symbol(symbol)).collect();
        // Alone, a name such as `eps` would need a directive, which changes each `eps` that is ε.
        if let [Symbol::Nonterminal(only)] = body[..]
            && self.care == Care::Explicit
            && self.reading.dialect.standard.is_none()
            && !self.result.defines(only)
            && self.reading.lexicon.spells_epsilon(&words[0])
        {
            return format!("ε {}", words[0]);
        }
        let joint = self.reading.dialect.standard.map_or(" ", |it| it.family.joint());
        words.join(if self.joints == Joints::Glued { "" } else { joint })
    }
}
