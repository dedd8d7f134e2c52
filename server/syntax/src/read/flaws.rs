//! Finds the rules that cannot be read in the file's notation.

use itertools::Itertools;

use super::alternatives::RawAlternative;
use super::outline::{Outline, RawRule};
use crate::characters::{Plain, is_name_char, is_space, is_textbook_name};
use crate::token::{Kind, Token};
use crate::{Foreign, Lexicon, Notation, Problem, ProblemKind, Word, WordKind};

pub(super) fn set_aside(text: &str, outline: &mut Outline, lexicon: &Lexicon, has_quotes: bool) {
    let terminals = match lexicon.notation() {
        Notation::Quoted => Terminals::Quoted,
        Notation::Bnf if has_quotes => Terminals::Quoted,
        Notation::Compact => Terminals::Textbook,
        _ if outline
            .rules
            .iter()
            .all(|it| is_textbook_name(&it.name) && it.name == text[it.head]) =>
        {
            Terminals::Textbook
        }
        _ => Terminals::Bare,
    };
    let finder = Finder { text, lexicon, terminals };
    outline.set_aside(|rule| finder.bad_token(rule).or_else(|| finder.foreign_operator(rule)));
}

/// How a file writes its terminals, which decides what bare punctuation can be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Terminals {
    /// Bare brackets and operators are EBNF.
    Quoted,
    /// Only an operator that trails a name or a bracket is.
    Bare,
    /// Nothing is: `R -> R* | (R)` is how textbooks define regular expressions.
    Textbook,
}

struct Finder<'a> {
    text: &'a str,
    lexicon: &'a Lexicon,
    terminals: Terminals,
}

impl Finder<'_> {
    fn bad_token(&self, rule: &RawRule) -> Option<Problem> {
        let text = self.text;
        let is_quoted = self.terminals == Terminals::Quoted;
        (0..rule.body.len()).find_map(|at| {
            let token = rule.body[at];
            let glued_word =
                rule.body.get(at + 1).filter(|it| token.meets(**it) && it.kind == Kind::Word);
            let is_unclosed = match token.kind {
                Kind::Control => return Some(ProblemKind::ControlCharacter.at(token.span)),
                Kind::UnclosedQuote => {
                    !self.lexicon.is_token(token.text(text)) && (is_quoted || self.opens(token))
                }
                // `'a | 'b'` lexes as the string `'a | '` and the primed name `b'`.
                Kind::Quoted => glued_word.is_some_and(|word| {
                    let word = crate::characters::plain(word.text(text));
                    word.ends_with('\'') && !self.lexicon.knows(&word)
                }),
                _ => false,
            };
            is_unclosed.then(|| ProblemKind::UnclosedQuote.at(token.span))
        })
    }

    /// Whether a lone quote stands where one would open a terminal.
    fn opens(&self, quote: Token) -> bool {
        self.text[quote.span.end..].starts_with(is_name_char)
            && self.text[..quote.span.start].ends_with(|c| is_space(c) || c == '|' || c == '>')
    }

    fn foreign_operator(&self, rule: &RawRule) -> Option<Problem> {
        let may_have_one =
            |&span: &crate::Span| self.text[span].contains(|c| "()[]{}*+?".contains(c));
        let runs = rule.alternatives.iter().flat_map(RawAlternative::bare).filter(may_have_one);
        runs.map(|span| Plain::new(self.text, span)).find_map(|run| {
            let words = self.lexicon.split(&run.text).collect_vec();
            (0..words.len()).find_map(|at| {
                let foreign = self.operator_at(&run, &words, at)?;
                let rest = &run.text[words[at].range.start..];
                let number =
                    rest.strip_prefix('[').map(|it| it.trim_start_matches([' ', '-', '.']));
                let kind =
                    match number.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit())) {
                        true => ProblemKind::MalformedWeight,
                        false => ProblemKind::Unsupported(foreign),
                    };
                Some(kind.at(run.source(words[at].range.clone())))
            })
        })
    }

    fn operator_at(&self, run: &Plain, words: &[Word], at: usize) -> Option<Foreign> {
        let word = &words[at];
        if word.kind != WordKind::Terminal || self.lexicon.is_token(&word.name) {
            return None;
        }
        let span = run.source(word.range.clone());
        let before = self.text[..span.start].chars().next_back().unwrap_or(' ');
        let previous = words[..at].last().filter(|it| it.range.end == word.range.start);
        let trails_name = previous.is_some_and(|it| it.kind == WordKind::Nonterminal);
        let is_repetition = matches!(&*word.name, "*" | "+" | "?");
        let is_ebnf = match self.terminals {
            Terminals::Quoted => {
                if word.name == "[" && trails_name && self.lexicon.notation() == Notation::Quoted {
                    return Some(Foreign::FeatureStructures);
                }
                let trails_symbol = previous.is_some() || "'\"’”".contains(before);
                word.name.starts_with(|c| "()[]{}".contains(c)) || (is_repetition && trails_symbol)
            }
            Terminals::Bare => {
                let ends_word = self.text[span.end..]
                    .chars()
                    .next()
                    .is_none_or(|c| c.is_whitespace() || "|)]};.".contains(c));
                is_repetition && ends_word && (trails_name || ")]}".contains(before))
            }
            Terminals::Textbook => false,
        };
        is_ebnf.then_some(Foreign::Ebnf)
    }
}
