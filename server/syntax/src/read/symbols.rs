//! Splits alternatives into symbols, and builds the grammar.

use grammar::{Builder, Grammar, Symbol};
use itertools::Itertools;

use super::alternatives::{Piece, RawAlternative};
use super::outline::{Outline, Wreck};
use crate::characters::{Plain, composed, plain};
use crate::token::unquote;
use crate::{Alternative, BrokenLine, Lexicon, Notation, Rule, Span, WordKind};

pub(super) struct Symbols {
    pub(super) grammar: Grammar,
    pub(super) rules: Vec<Rule>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) broken: Vec<BrokenLine>,
}

pub(super) fn resolve(text: &str, outline: &Outline, lexicon: &Lexicon) -> Symbols {
    let mut builder = Builder::default();
    // Numbering the heads first makes lists of nonterminals follow the rules.
    let heads = outline.rules.iter().map(|rule| builder.nonterminal(&rule.name)).collect_vec();
    let mut rules = Vec::new();
    let mut alternatives = Vec::new();
    for (raw, head) in outline.rules.iter().zip(heads) {
        let mut ids = Vec::new();
        for alternative in &raw.alternatives {
            let (symbols, epsilon) = body(text, alternative, lexicon, &mut builder);
            let (body, symbols) = symbols.into_iter().unzip();
            ids.push(builder.push(head, body));
            let RawAlternative { span, bar, weight, .. } = *alternative;
            alternatives.push(Alternative {
                rule: rules.len(),
                span,
                bar,
                symbols,
                epsilon,
                weight,
            });
        }
        rules.push(Rule {
            head,
            head_span: raw.head,
            arrow: raw.arrow,
            alternatives: ids,
            span: raw.span(),
            terminator: raw.terminator,
            shares_line: raw.shares_line,
            lines: raw.lines,
        });
    }

    let start = builder.nonterminal(&start_name(outline, lexicon));
    let grammar = builder.finish(start);
    let broken =
        outline.wrecks.iter().map(|it| salvage(text, it, lexicon, &grammar, &rules)).collect();
    Symbols { grammar, rules, alternatives, broken }
}

fn start_name(outline: &Outline, lexicon: &Lexicon) -> String {
    if let Some(start) = outline.directives.start() {
        return start.nonterminal(lexicon.notation()).into_owned();
    }
    let rule = outline.rules.first().map(|rule| (rule.head, &rule.name));
    let wreck = outline.wrecks.iter().find_map(|wreck| Some((wreck.span, wreck.head.as_ref()?)));
    rule.into_iter().chain(wreck).min().map_or("S", |(_, name)| name).to_owned()
}

/// The symbols of an alternative, and its first ε spelling.
fn body(
    text: &str,
    alternative: &RawAlternative,
    lexicon: &Lexicon,
    builder: &mut Builder,
) -> (Vec<(Symbol, Span)>, Option<Span>) {
    if let [Piece::Bare(only)] = alternative.pieces[..]
        && lexicon.spells_epsilon(&plain(&text[only]))
    {
        return (Vec::new(), Some(only));
    }
    let mut symbols = Vec::new();
    let mut epsilon = None;
    let mut add = |kind, name: &str, span| match kind {
        WordKind::Terminal => symbols.push((builder.terminal(name).into(), span)),
        WordKind::Nonterminal => symbols.push((builder.nonterminal(name).into(), span)),
        WordKind::Epsilon => epsilon = epsilon.or(Some(span)),
    };
    for &piece in &alternative.pieces {
        match piece {
            Piece::Quoted(span) => match unquote(&text[span]) {
                "" => add(WordKind::Epsilon, "", span),
                name => add(WordKind::Terminal, &composed(name), span),
            },
            Piece::Bare(span) => {
                let run = Plain::new(text, span);
                lexicon
                    .split(&run.text)
                    .for_each(|it| add(it.kind, &it.name, run.source(it.range)));
            }
        }
    }
    (symbols, epsilon)
}

/// Guesses whose rule a wreck was, and which nonterminals it would have used.
fn salvage(
    text: &str,
    wreck: &Wreck,
    lexicon: &Lexicon,
    grammar: &Grammar,
    rules: &[Rule],
) -> BrokenLine {
    let mut words =
        plain(&text[wreck.span]).replace(['|', '"', '\n', '\r'], " ").replace("->", " ");
    if lexicon.notation() == Notation::Bnf
        && let Some((head, body)) = words.split_once("::=")
    {
        words = format!("<{}> {body}", head.trim_matches(['<', '>', ' ']));
    }
    let names = lexicon.split(&words).filter(|word| word.kind == WordKind::Nonterminal);
    let mentions = names.filter_map(|word| grammar.nonterminal(&word.name)).collect_vec();
    let head = match &wreck.head {
        Some(name) => grammar.nonterminal(name),
        None => {
            // A line that begins with no name may be more of the rule above.
            let above = rules[..rules.partition_point(|it| it.span < wreck.span)].last();
            let first = lexicon.split(&words).next().filter(|it| it.kind == WordKind::Nonterminal);
            let is_labelled = text[wreck.span].contains(['>', '→']);
            match first {
                Some(first) => grammar.nonterminal(&first.name),
                None if is_labelled => mentions.first().copied(),
                None => above.map(|rule| rule.head),
            }
        }
    };
    BrokenLine { span: wreck.span, head, mentions }
}
