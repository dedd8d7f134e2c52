//! A grammar as plain text, for tests, examples and logs. The many notations of real files are read
//! by the `cfg-lsp` program.

use std::fmt;
use std::str::FromStr;

use rustc_hash::FxHashSet;

use crate::parse::Tree;
use crate::{Builder, Grammar, Symbol};

const ARROWS: [&str; 2] = ["->", "→"];

/// Why a text is no [`Grammar`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing to take the start symbol from.
    #[error("there is no rule")]
    NoRule,
    /// This line, counted from 1, does not begin with a name and an arrow.
    #[error("line {0} is no rule such as `S -> a S b | ε`")]
    NotARule(usize),
    /// On this line, this word may be meant as several symbols.
    #[error(
        "line {0}: `{1}` has no rule; put spaces between its symbols, or quotes around a terminal"
    )]
    Glued(usize, String),
}

fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix('\'')?.strip_suffix('\'').filter(|it| !it.is_empty())
}

fn looks_glued(word: &str) -> bool {
    word.contains(|c: char| c.is_uppercase() || c == '|' || c == 'ε')
        || ARROWS.iter().any(|it| word.contains(it))
}

/// Each line is a rule such as `S -> a S b | ε`, with spaces between all its parts. A word is a
/// nonterminal if it has a rule or is one capital. Any other is a terminal, and so is one in
/// single quotes. The first head is the start symbol.
impl FromStr for Grammar {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Grammar, ReadError> {
        let mut rules = Vec::new();
        for (line, number) in text.lines().zip(1..) {
            match *Vec::from_iter(line.split_whitespace()) {
                [] => {}
                [head, arrow, ref rest @ ..] if ARROWS.contains(&arrow) => {
                    rules.push((number, head, rest.to_vec()));
                }
                _ => return Err(ReadError::NotARule(number)),
            }
        }
        let heads: FxHashSet<_> = rules.iter().map(|it| it.1).collect();
        let mut builder = Builder::default();
        let start = builder.nonterminal(rules.first().ok_or(ReadError::NoRule)?.1);
        for (number, head, rest) in rules {
            let head = builder.nonterminal(head);
            for alternative in rest.split(|&it| it == "|") {
                let symbol = |&word: &&str| match unquoted(word) {
                    Some(name) => Ok(builder.terminal(name).into()),
                    None if heads.contains(word) || is_one_capital(word) => {
                        Ok(builder.nonterminal(word).into())
                    }
                    None if looks_glued(word) => Err(ReadError::Glued(number, word.into())),
                    None => Ok(builder.terminal(word).into()),
                };
                let body = alternative.iter().filter(|&&it| it != "ε").map(symbol);
                let body = body.collect::<Result<_, _>>()?;
                builder.push(head, body);
            }
        }
        Ok(builder.finish(start))
    }
}

/// Such as `B` or `A1'`. A longer word with no rule could be `AB`.
fn is_one_capital(word: &str) -> bool {
    let rest = word.strip_prefix(char::is_uppercase);
    rest.is_some_and(|it| it.chars().all(|c| c.is_numeric() || c == '\''))
}

impl Grammar {
    fn write_symbol(&self, out: &mut fmt::Formatter, symbol: Symbol) -> fmt::Result {
        let name = self.name(symbol);
        let could_mislead = || {
            looks_glued(name)
                || unquoted(name).is_some()
                || name.contains(' ')
                || self.nonterminal(name).is_some()
        };
        match symbol.terminal().is_some() && could_mislead() {
            true => write!(out, "'{name}'"),
            false => out.write_str(name),
        }
    }

    /// A tree of this grammar in brackets, as in `(S a (S ε) b)`.
    pub fn display_tree<'a>(&'a self, tree: &'a Tree) -> impl fmt::Display + 'a {
        Bracketed(self, tree)
    }
}

/// A line for each head, with the start symbol's first.
impl fmt::Display for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let start = Some(self.start()).filter(|&it| self.defines(it));
        if start.is_none() {
            writeln!(out, "%start {}", self.name(self.start()))?;
        }
        for head in start.into_iter().chain(self.heads().filter(|&it| Some(it) != start)) {
            write!(out, "{} ->", self.name(head))?;
            for (place, &id) in self.alternatives(head).iter().enumerate() {
                out.write_str(if place == 0 { "" } else { " |" })?;
                out.write_str(if self[id].body.is_empty() { " ε" } else { "" })?;
                for &symbol in &self[id].body {
                    out.write_str(" ")?;
                    self.write_symbol(out, symbol)?;
                }
                self[id].weight.map_or(Ok(()), |weight| write!(out, " [{weight}]"))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

struct Bracketed<'a>(&'a Grammar, &'a Tree);

impl fmt::Display for Bracketed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (Bracketed(grammar, tree), mut open) = (self, 0);
        for node in tree.nodes() {
            write!(
                out,
                "{}{}",
                ")".repeat(open - node.depth),
                if node.depth == 0 { "" } else { " " }
            )?;
            out.write_str(if node.production.is_some() { "(" } else { "" })?;
            grammar.write_symbol(out, node.symbol)?;
            let is_empty = node.production.is_some_and(|id| grammar[id].body.is_empty());
            out.write_str(if is_empty { " ε" } else { "" })?;
            open = node.depth + usize::from(node.production.is_some());
        }
        out.write_str(&")".repeat(open))
    }
}
