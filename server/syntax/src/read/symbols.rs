//! Builds the grammar from the rules.

use grammar::{Builder, Grammar};
use itertools::Itertools;

use super::bodies::{Body, Splitter};
use super::outline::{Outline, Wreck};
use crate::characters::plain;
use crate::{Alternative, BrokenLine, Lexicon, Notation, Operator, Rule, WordKind};

pub(super) struct Symbols {
    pub(super) grammar: Grammar,
    pub(super) rules: Vec<Rule>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) operators: Vec<Operator>,
    pub(super) broken: Vec<BrokenLine>,
}

pub(super) fn resolve(text: &str, outline: &Outline, lexicon: &Lexicon) -> Symbols {
    let size = outline.rules.iter().map(|rule| rule.alternatives.len()).sum();
    let mut builder = Builder::with_capacity(size);
    // Numbering the heads first makes lists of nonterminals follow the rules.
    let heads = outline.rules.iter().map(|rule| builder.nonterminal(&rule.name)).collect_vec();
    let mut splitter =
        Splitter { text, lexicon, builder, operators: Vec::new(), inner: Vec::new() };
    let mut rules = Vec::with_capacity(outline.rules.len());
    let mut alternatives = Vec::with_capacity(size);
    let mut add = |builder: &mut Builder, rule, head, body: Body, weight: Option<crate::Weight>| {
        alternatives.push(Alternative {
            rule,
            span: body.span,
            bar: body.bar,
            symbols: body.spans.into(),
            epsilon: body.epsilon,
            weight,
        });
        let id = builder.push(head, body.symbols);
        builder.weigh_last(weight.map(|it| it.value));
        id
    };
    for (raw, head) in outline.rules.iter().zip(heads) {
        let own = raw.alternatives.iter().map(|alternative| {
            let body = splitter.split(alternative, rules.len());
            add(&mut splitter.builder, rules.len(), head, body, alternative.weight)
        });
        let rule = Rule {
            head,
            head_span: raw.head,
            arrow: raw.arrow,
            alternatives: own.collect(),
            inner: Vec::new(),
            span: raw.span(),
            terminator: raw.terminator,
            shares_line: raw.shares_line,
            lines: raw.lines,
        };
        rules.push(rule);
    }
    let Splitter { mut builder, operators, inner, .. } = splitter;
    for (rule, helper, body) in inner {
        rules[rule].inner.push(add(&mut builder, rule, helper, body, None));
    }

    let start = builder.nonterminal(&start_name(outline, lexicon));
    let grammar = builder.finish(start);
    let broken =
        outline.wrecks.iter().map(|it| salvage(text, it, lexicon, &grammar, &rules)).collect();
    Symbols { grammar, rules, alternatives, operators, broken }
}

fn start_name(outline: &Outline, lexicon: &Lexicon) -> String {
    if let Some(start) = outline.directives.start() {
        return start.nonterminal(lexicon.notation()).into_owned();
    }
    let rule = outline.rules.first().map(|rule| (rule.head, &rule.name));
    let wreck = outline.wrecks.iter().find_map(|wreck| Some((wreck.span, wreck.head.as_ref()?)));
    rule.into_iter().chain(wreck).min().map_or("S", |(_, name)| name).to_owned()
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
