//! `maybe-ebnf`: bare brackets are read as terminals, but stand as EBNF's would.

use grammar::{ProductionId, Symbol};
use syntax::{Notation, Rule, Span};

use crate::{Action, Analysis, Code, Diagnostic, Effect};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_open = |&(open, _): &(&str, &str)| {
        grammar.terminal(open).is_some() && !reading.lexicon.is_token(open)
    };
    let report = |(open, close): (&str, &str)| {
        let (span, looks) = reading.rules.iter().find_map(|rule| {
            let group =
                across_a_bar(analysis, rule, open, close).map(|it| (it, "a group of alternatives"));
            let looks = if open == "[" { "an optional part" } else { "a repetition" };
            let part =
                || rule.alternatives.iter().find_map(|&id| hugging(analysis, id, open, close));
            group.or_else(|| part().filter(|_| open != "(").map(|it| (it, looks)))
        })?;
        let message = format!(
            "`{open}` and `{close}` are read as terminals, but this looks like {looks} in EBNF, which \
             cfg-lsp does not read. If it is one, give it a rule of its own."
        );
        let keep = Action::directive(
            "Keep them terminals",
            Effect::KeepsLanguage,
            format!("%token {open} {close}"),
        );
        Some(Diagnostic::new(Code::MaybeEbnf, span, message).about(open).fix(keep))
    };
    BRACKETS.into_iter().filter(is_open).filter_map(report).collect()
}

/// `a (b | c)`: a bracket that opens in one alternative and closes in a later one.
fn across_a_bar(analysis: &Analysis, rule: &Rule, open: &str, close: &str) -> Option<Span> {
    let reading = &analysis.reading;
    let mut left_open = None;
    for &id in &rule.alternatives {
        let symbols = &reading.alternative(id).symbols;
        let mut stack = Vec::new();
        for (place, &span) in symbols.iter().enumerate() {
            if reading.slice(span) == open {
                stack.push((place, span));
            } else if reading.slice(span) == close
                && stack.pop().is_none()
                && place > 0
                && left_open.is_some()
            {
                return left_open.map(|it: Span| it.to(span));
            }
        }
        // A bracket with nothing inside it, as in `B -> ( | )`, is just a terminal.
        let holds_something = stack.first().filter(|(place, _)| place + 1 < symbols.len());
        left_open = holds_something.map(|&(_, span)| span).or(left_open);
    }
    None
}

/// `<a> [<b>]` in BNF: brackets apart from what precedes them, and tight around a nonterminal.
fn hugging(analysis: &Analysis, id: ProductionId, open: &str, close: &str) -> Option<Span> {
    let reading = &analysis.reading;
    if reading.notation() != Notation::Bnf {
        return None;
    }
    let body: Vec<(Symbol, Span)> = reading.body(id).collect();
    let is = |place: usize, bracket| reading.slice(body[place].1) == bracket;
    let meets_next =
        |place: usize| body.get(place + 1).is_some_and(|next| next.1.start == body[place].1.end);
    let first = (0..body.len())
        .find(|&it| is(it, open) && meets_next(it) && (it == 0 || !meets_next(it - 1)))?;
    let last = (first..body.len()).find(|&it| is(it, close))?;
    let holds_name = body[first..last].iter().any(|(symbol, _)| symbol.nonterminal().is_some());
    (holds_name && meets_next(last - 1)).then(|| body[first].1.to(body[last].1))
}
