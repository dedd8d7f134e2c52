//! What is said about the thing under the cursor. The answer comes first, and
//! all of it fits on a screen.

mod nonterminal;
mod nullable;
mod terminal;

use grammar::Symbol;
use itertools::Itertools;
use syntax::Span;
use syntax::characters::plain;

use crate::Analysis;

/// A list in a hover is cut to this many lines.
const MOST_ITEMS: usize = 5;
/// A set in a hover is cut to this many members.
const MOST_MEMBERS: usize = 12;

#[derive(Clone, Debug)]
pub struct Hover {
    pub span: Span,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Paragraph(String),
    List(Vec<String>),
    /// A label and a text for each.
    Facts(Vec<(&'static str, String)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    Plain,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the grammar has no symbol {name}{}", similar.iter().map(|it| format!("; did you mean {it}?")).join(""))]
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
        let mut blocks = self.blocks.iter().map(|block| match block {
            Block::Paragraph(text) => text.clone(),
            Block::List(items) => items.iter().map(|item| format!("- {item}")).join("\n"),
            Block::Facts(facts) => facts
                .iter()
                .map(|(label, text)| format!("{bold}{label}:{bold} {text}"))
                .join(line_break),
        });
        blocks.join("\n\n")
    }
}

impl Analysis {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let reading = &self.reading;
        let of_symbol = |symbol, span| Hover { span, blocks: self.describe(symbol) };
        let Some(rule) = reading.rule_at(offset) else {
            let start =
                reading.directives.start().filter(|it| it.span.touches(Span::at(offset)))?;
            return Some(of_symbol(self.grammar().start().into(), start.span));
        };
        // A cursor just after a word is still on it, unless something else begins there.
        let at = |is_here: &dyn Fn(Span) -> bool| {
            let mut alternatives =
                rule.alternatives.iter().map(|&id| (id, reading.alternative(id)));
            if is_here(rule.head_span) {
                Some(of_symbol(rule.head.into(), rule.head_span))
            } else if is_here(rule.arrow) {
                Some(Hover {
                    span: rule.arrow,
                    blocks: nullable::describe(self, &rule.alternatives),
                })
            } else {
                alternatives.find_map(|(id, alternative)| {
                    let mark = alternative
                        .bar
                        .into_iter()
                        .chain(alternative.epsilon)
                        .find(|&it| is_here(it));
                    let mark =
                        mark.map(|span| Hover { span, blocks: nullable::describe(self, &[id]) });
                    mark.or_else(|| {
                        reading
                            .body(id)
                            .find(|&(_, it)| is_here(it))
                            .map(|(symbol, span)| of_symbol(symbol, span))
                    })
                })
            }
        };
        at(&|span| span.holds(offset)).or_else(|| at(&|span| span.end == offset))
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
            None => Err(UnknownSymbol {
                name: crate::phrase::code(&name),
                similar: self.intended(inside('<', '>').unwrap_or(&name)).map(|it| self.symbol(it)),
            }),
        }
    }

    fn describe(&self, symbol: Symbol) -> Vec<Block> {
        let mut blocks = match symbol {
            Symbol::Nonterminal(nonterminal) => nonterminal::describe(self, nonterminal),
            Symbol::Terminal(terminal) => terminal::describe(self, terminal),
        };
        if !self.reading.broken.is_empty() {
            blocks.push(Block::Paragraph(
                "Part of the file could not be read, so this may change when that is mended."
                    .into(),
            ));
        }
        blocks
    }
}
