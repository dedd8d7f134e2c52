//! Builds the grammar from the rules.

use grammar::{Grammar, Nonterminal};
use itertools::Itertools;

use super::Helpers;
use super::bodies::Splitter;
use super::outline::Outline;
use super::raw::RawRule;
use crate::characters::plain;
use crate::dialect::fields::arrow;
use crate::reading::InvalidRule;
use crate::{
    Alternative, BrokenLine, Directives, Lexicon, Notation, Operator, ProblemKind, Reading, Rule,
    Span, WordKind,
};

pub(crate) struct Symbols {
    pub(crate) grammar: Grammar,
    pub(crate) rules: Vec<Rule>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) operators: Vec<Operator>,
}

/// It uses up the rules of `outline`, so that a large file is not held twice.
pub(crate) fn resolve(text: &str, outline: &mut Outline, lexicon: &Lexicon) -> Symbols {
    let size = outline.rules.iter().map(|rule| rule.alternatives.len()).sum();
    let mut helpers = Helpers::with_capacity(size);
    // Numbering the heads first makes lists of nonterminals follow the rules.
    let mut heads = Vec::with_capacity(outline.rules.len());
    for run in outline.rules.chunk_by(|a, b| a.name == b.name) {
        heads.resize(heads.len() + run.len(), helpers.builder.nonterminal(&run[0].name));
    }
    let first = outline.rules.first().map(|rule| (rule.head, &*rule.name));
    let start = start_name(&outline.directives, lexicon, first, &outline.invalid);
    let mut splitter = Splitter { text, lexicon, helpers };
    let mut alternatives = Vec::with_capacity(size);
    let numbered = std::mem::take(&mut outline.rules).into_iter().enumerate();
    // Collected in this way, the rules take over the vector of the raw ones.
    let mut rules: Vec<Rule> = numbered
        .map(|(number, raw)| rule(&raw, number, heads[number], &mut splitter, &mut alternatives))
        .collect();
    let (mut builder, operators) = splitter.helpers.finish(&mut rules, &mut alternatives);
    let start = builder.nonterminal(&start);
    Symbols { grammar: builder.finish(start), rules, alternatives, operators }
}

/// Makes the rule with this `number`, and adds its productions and their `alternatives`.
fn rule(
    raw: &RawRule,
    number: usize,
    head: Nonterminal,
    splitter: &mut Splitter,
    alternatives: &mut Vec<Alternative>,
) -> Rule {
    let own = raw.alternatives.iter().map(|alternative| {
        let body = splitter.split(alternative, number);
        splitter.helpers.push(
            alternatives,
            number,
            head,
            body,
            alternative.weight.as_deref().copied(),
        )
    });
    Rule {
        head,
        head_span: raw.head,
        arrow: raw.arrow,
        alternatives: own.collect(),
        inner: Vec::new(),
        span: raw.span(),
        terminator: raw.terminator,
        shares_line: raw.shares_line,
        lines: raw.lines,
    }
}

/// `first` is the head of the first valid rule.
pub(crate) fn start_name(
    directives: &Directives,
    lexicon: &Lexicon,
    first: Option<(Span, &str)>,
    invalid: &[InvalidRule],
) -> String {
    if let Some(start) = directives.start() {
        return start.nonterminal(lexicon.notation()).into_owned();
    }
    let invalid = invalid.iter().find_map(|it| Some((it.span, it.head.as_deref()?)));
    first.into_iter().chain(invalid).min().map_or("S", |(_, name)| name).to_owned()
}

/// Works out what needs every name of the file: the tokens that have rules, and the broken lines.
pub(crate) fn settle_names(reading: &mut Reading) {
    let Reading { text, grammar, lexicon, rules, directives, problems, invalid, broken, .. } =
        reading;
    if lexicon.notation() != Notation::Bnf {
        let clashes = directives.tokens.iter().filter(|token| lexicon.is_nonterminal(&token.name));
        problems.extend(clashes.map(|token| ProblemKind::TokenIsNonterminal.at(token.span)));
    }
    problems.sort_by_key(|problem| problem.span);
    *broken = invalid.iter().map(|it| salvage(text, it, lexicon, grammar, rules)).collect();
}

/// Guesses whose an invalid rule was, and which nonterminals it would have used.
fn salvage(
    text: &str,
    invalid: &InvalidRule,
    lexicon: &Lexicon,
    grammar: &Grammar,
    rules: &[Rule],
) -> BrokenLine {
    let mut words =
        plain(&text[invalid.span]).replace(['|', '"', '\n', '\r'], " ").replace("->", " ");
    if lexicon.notation() == Notation::Bnf
        && let Some((head, body)) = words.split_once(arrow::BNF)
    {
        words = format!("<{}> {body}", head.trim_matches(['<', '>', ' ']));
    }
    let names = lexicon.split(&words).filter(|word| word.kind == WordKind::Nonterminal);
    let mentions = names.filter_map(|word| grammar.nonterminal(&word.name)).collect_vec();
    let head = match &invalid.head {
        Some(name) => grammar.nonterminal(name),
        None => {
            // A line that begins with no name may be more of the rule above.
            let above = rules[..rules.partition_point(|it| it.span < invalid.span)].last();
            let first = lexicon.split(&words).next().filter(|it| it.kind == WordKind::Nonterminal);
            let is_labelled = text[invalid.span].contains(arrow::is_tip);
            match first {
                Some(first) => grammar.nonterminal(&first.name),
                None if is_labelled => mentions.first().copied(),
                None => above.map(|rule| rule.head),
            }
        }
    };
    BrokenLine { span: invalid.span, head, mentions }
}
