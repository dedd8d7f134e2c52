//! Writes symbols and bodies as the author does.

use std::borrow::Cow;

use grammar::{Grammar, Nonterminal, Production, ProductionId, Symbol};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Care, Style};
use crate::characters::{is_name_char, plain};
use crate::{Lexicon, Notation, Reading};

pub(super) struct Speller<'a> {
    pub(super) result: &'a Grammar,
    pub(super) style: &'a Style,
    pub(super) care: Care,
    reading: &'a Reading,
    /// How each old symbol was first written.
    written: FxHashMap<Symbol, &'a str>,
    /// How the new file will split its text, where symbols run together.
    lexicon: Option<Lexicon>,
    /// The heads whose new alternatives get spaces all the same.
    spaced_heads: FxHashSet<Nonterminal>,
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
        let lexicon = (style.is_glued && care < Care::Explicit).then(|| {
            let heads = result.nonterminals().filter(|&it| result.defines(it));
            let heads = heads.map(|head| result.name(head)).collect_vec();
            Lexicon::new(Notation::Compact, &heads, &reading.directives)
        });
        let is_hard_to_read = |it: &Production| {
            it.body.len() > 1 && it.nonterminals().any(|it| has_long_subscript(result.name(it)))
        };
        let spaced_heads = result
            .productions()
            .filter(|(_, it)| lexicon.is_some() && is_hard_to_read(it))
            .map(|(_, it)| it.head)
            .collect();
        Speller {
            result,
            style,
            care,
            reading,
            written,
            lexicon,
            spaced_heads,
            is_for_nltk: reading.suits_nltk_but_for_ebnf(),
        }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Cow<'a, str> {
        let name = self.result.name(symbol);
        let is_bnf = self.reading.notation() == Notation::Bnf;
        if self.reading.operator(symbol).is_some() {
            return self.reading.name_in(self.result, symbol);
        }
        match (symbol, self.written.get(&symbol)) {
            (Symbol::Terminal(_), None) if self.reading.has_quotes => self.style.quote(name).into(),
            (Symbol::Terminal(_), _) if self.needs_quotes(name) => self.style.quote(name).into(),
            (Symbol::Nonterminal(_), Some(&written)) if is_bnf && written != name => written.into(),
            (Symbol::Nonterminal(_), _) if is_bnf => format!("<{name}>").into(),
            (_, written) => written.copied().unwrap_or(name).into(),
        }
    }

    fn needs_quotes(&self, terminal: &str) -> bool {
        match self.care {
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
        (self.symbols(id) + &weight_text(self.result[id].weight)).trim_start().into()
    }

    fn symbols(&self, id: ProductionId) -> String {
        let body = &self.result[id].body;
        if body.is_empty() {
            let own = self.style.epsilon.as_deref().filter(|_| self.care < Care::Explicit);
            // NLTK has no spelling for ε.
            let own = own.or(self.is_for_nltk.then_some(""));
            let spelling = own.unwrap_or(self.style.visible_epsilon());
            // A name that has a rule is never ε.
            let is_taken =
                self.result.nonterminal(spelling).is_some_and(|it| self.result.defines(it));
            return if is_taken { "''" } else { spelling }.into();
        }
        let words = body.iter().map(|&symbol| self.symbol(symbol)).collect_vec();
        // Alone, a name such as `eps` would need a directive, which changes each `eps` that is ε.
        if let [Symbol::Nonterminal(only)] = body[..]
            && self.care == Care::Explicit
            && !self.result.defines(only)
            && self.reading.lexicon.spells_epsilon(&words[0])
        {
            return format!("ε {}", words[0]);
        }
        let glued = self.lexicon.as_ref().and_then(|lexicon| {
            let glued = words.concat();
            let plain = plain(&glued);
            let names = body.iter().map(|&symbol| self.result.name(symbol));
            let reads_back = lexicon.split(&plain).map(|word| word.name).eq(names)
                && (body.len() == 1 || !lexicon.spells_epsilon(&plain));
            (reads_back && !self.spaced_heads.contains(&self.result[id].head))
                .then_some(glued.clone())
        });
        glued.unwrap_or_else(|| words.join(" "))
    }
}

/// `T_plusE` or `E_TF` is read right, but not easily.
fn has_long_subscript(name: &str) -> bool {
    name.split_once('_').is_some_and(|(_, it)| {
        it.starts_with(char::is_uppercase)
            || (it.chars().count() > 1 && it.chars().all(char::is_alphabetic))
    })
}

/// ` [0.25]`, with no exponent, which NLTK would not read, and without the noise of the last
/// digits.
pub(crate) fn weight_text(weight: Option<f64>) -> String {
    weight.map_or(String::new(), |it| {
        format!(" [{}]", format!("{it:.13e}").parse::<f64>().unwrap_or(it))
    })
}
