//! What is said about the thing under the cursor. The answer comes first, and
//! all of it fits on a screen.

mod nonterminal;
mod nullable;
mod terminal;
mod trees;

use grammar::Symbol;
use itertools::Itertools;
use syntax::Span;
use syntax::characters::plain;

use crate::Analysis;
use crate::explain::BrokenLines;

/// A list in a hover is cut to this many lines.
const MOST_ITEMS: usize = 5;
/// A set in a hover is cut to this many members.
const MOST_MEMBERS: usize = 10;

#[derive(Clone, Debug)]
pub struct Hover {
    pub span: Span,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Paragraph(String),
    List(Vec<String>),
    /// Lines of raw text.
    Drawing(Vec<String>),
    /// A label and a text for each.
    Facts(Vec<(&'static str, String)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    Plain,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the grammar has no symbol {name}{}",
    similar.iter().map(|it| format!("; did you mean {it}?")).join("")
)]
pub struct UnknownSymbol {
    name: String,
    similar: Option<String>,
}

impl Block {
    /// One line for each item, less those past the limit.
    fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> Block {
        let shown = if items.len() > MOST_ITEMS { MOST_ITEMS - 1 } else { items.len() };
        let more = (shown < items.len()).then(|| format!("and {} more", items.len() - shown));
        Block::List(items[..shown].iter().map(show).chain(more).collect())
    }
}

impl Hover {
    pub fn render(&self, markup: Markup) -> String {
        let (bold, line_break) =
            if markup == Markup::Markdown { ("**", "  \n") } else { ("", "\n") };
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Paragraph(text) => text.clone(),
            Block::Drawing(lines) if markup == Markup::Markdown => {
                crate::render::markdown::fenced("text", &lines.join("\n"))
            }
            Block::Drawing(lines) => lines.join("\n"),
            Block::List(items) => items.iter().map(|item| format!("- {item}")).join("\n"),
            Block::Facts(facts) => facts
                .iter()
                .map(|(label, text)| format!("{bold}{label}:{bold} {text}"))
                .join(line_break),
        });
        blocks.filter(|it| !it.is_empty()).join("\n\n")
    }
}

impl Analysis {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        // A cursor just after a symbol is still on it, unless something else begins there.
        let symbol = self
            .symbol_at(offset)
            .map(|(symbol, span)| Hover { span, blocks: self.describe(symbol) });
        let mark = |is_here: &dyn Fn(Span) -> bool| self.hover_on_mark(offset, is_here);
        mark(&|span| span.holds(offset))
            .or(symbol)
            .or_else(|| mark(&|span| span.end == offset))
            .or_else(|| trees::on_test(self, offset))
            .or_else(|| trees::on_comparison(self, offset))
    }

    /// The hover on an arrow, a bar or ε.
    fn hover_on_mark(&self, offset: usize, is_here: &dyn Fn(Span) -> bool) -> Option<Hover> {
        let rule = self.reading.rule_at(offset)?;
        let own = rule.alternatives.iter().flat_map(|id| {
            let alternative = self.reading.alternative(*id);
            alternative
                .bar
                .into_iter()
                .chain(alternative.epsilon)
                .map(|span| (span, std::slice::from_ref(id)))
        });
        let (span, alternatives) =
            own.chain([(rule.arrow, &rule.alternatives[..])]).find(|it| is_here(it.0))?;
        Some(Hover { span, blocks: nullable::describe(self, alternatives) })
    }

    /// The hover of the symbol with this name. Quotes choose the terminal where both kinds have it.
    pub fn explain(&self, name: &str) -> Result<Hover, UnknownSymbol> {
        let grammar = self.grammar();
        let name = plain(name);
        let inside = |open, close| name.strip_prefix(open).and_then(|it| it.strip_suffix(close));
        let nonterminal = |name| grammar.nonterminal(name).map(Symbol::from);
        let terminal = |name| grammar.terminal(name).map(Symbol::from);
        let symbol = nonterminal(&name)
            .or_else(|| terminal(&name))
            .or_else(|| nonterminal(inside('<', '>')?))
            .or_else(|| terminal(inside('\'', '\'').or(inside('"', '"'))?));
        match symbol {
            Some(symbol) => Ok(Hover { span: Span::default(), blocks: self.describe(symbol) }),
            None if name == "ε" || self.reading.lexicon.spells_epsilon(&name) => {
                Ok(Hover { span: Span::default(), blocks: nullable::describe_epsilon(self) })
            }
            None => Err(UnknownSymbol {
                name: crate::model::phrase::code(&name),
                similar: self.intended(inside('<', '>').unwrap_or(&name)).map(|it| self.symbol(it)),
            }),
        }
    }

    fn describe(&self, symbol: Symbol) -> Vec<Block> {
        let mut blocks = match symbol {
            Symbol::Nonterminal(nonterminal) => nonterminal::describe(self, nonterminal),
            Symbol::Terminal(terminal) => terminal::describe(self, terminal),
        };
        if symbol.nonterminal().is_some_and(|it| BrokenLines::of(self).covers(it)) {
            let name = self.symbol(symbol);
            blocks = vec![Block::Paragraph(format!(
                "What is true of {name} depends on a line that could not be read. Mend that first."
            ))];
        } else if !self.reading.broken.is_empty() {
            blocks.push(Block::Paragraph(
                "Part of the file could not be read, so this may change when that is mended."
                    .into(),
            ));
        }
        blocks
    }
}
