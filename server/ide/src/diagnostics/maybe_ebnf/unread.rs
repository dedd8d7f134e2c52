//! Where EBNF is off: terminals that look like operators.

use grammar::{ProductionId, Symbol};
use itertools::Itertools;
use syntax::characters::is_textbook_name;
use syntax::{Notation, Rule, Span};

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// One warning serves the file, since one directive settles it.
pub(super) fn check(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_open = |mark: &str| grammar.terminal(mark).is_some() && !reading.lexicon.is_token(mark);
    let brackets = BRACKETS.into_iter().filter(|it| is_open(it.0)).collect_vec();
    // `R -> R* | (R)` is how textbooks define regular expressions.
    let is_textbook = reading.notation() != Notation::Bnf
        && reading.rules.iter().all(|it| is_textbook_name(grammar.name(it.head)));
    let may_repeat = !is_textbook && ["*", "+", "?"].into_iter().any(is_open);
    let (span, marks) =
        reading.rules.iter().filter(|_| may_repeat || !brackets.is_empty()).find_map(|rule| {
            let in_brackets = |&(open, close): &(&str, &str)| {
                let hugs = || {
                    rule.alternatives
                        .iter()
                        .filter(|_| open != "(" && !is_textbook)
                        .find_map(|&id| hugging(analysis, id, open, close))
                };
                let continues = || {
                    rule.alternatives.iter().find_map(|&id| {
                        continuing(analysis, id, open, close)
                            .or_else(|| repeating(analysis, id, open))
                    })
                };
                Some((
                    across_a_bar(analysis, rule, open, close).or_else(hugs).or_else(continues)?,
                    format!("{open} {close}"),
                ))
            };
            brackets.iter().find_map(in_brackets).or_else(|| {
                rule.alternatives
                    .iter()
                    .filter(|_| may_repeat)
                    .find_map(|&id| trailing(analysis, id))
            })
        })?;
    let message = format!(
        "{} is read as plain symbols, but it looks like EBNF. Add `%ebnf` if it is.",
        code(&reading.on_one_line(span))
    );
    let diagnostic = Diagnostic::new(Code::MaybeEbnf, span, message)
        .about(&marks[..1])
        .fix(Action::directive("Read the file as EBNF", ChangesLanguage, "%ebnf".into()));
    Some(diagnostic.fix(Action::directive(
        "Keep these terminals",
        KeepsLanguage,
        format!("%token {marks}"),
    )))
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

/// `a [b]`: brackets apart from what precedes them, and tight around a nonterminal.
fn hugging(analysis: &Analysis, id: ProductionId, open: &str, close: &str) -> Option<Span> {
    let reading = &analysis.reading;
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

/// `{ + term }`, `[ else s ]` or `(, id)*`: what is inside could not begin a phrase of its own.
fn continuing(analysis: &Analysis, id: ProductionId, open: &str, close: &str) -> Option<Span> {
    let reading = &analysis.reading;
    let body = &reading.alternative(id).symbols;
    let written = |place: usize| body.get(place).map_or("", |&it| reading.slice(it));
    // `a[-1]` is an index.
    let is_apart =
        |place: usize| open != "[" || place == 0 || body[place - 1].end < body[place].start;
    let is_connective = |place| match written(place) {
        "else" => written(place + 1) != "-",
        mark => matches!(mark, "+" | "-" | "*" | "/" | "," | ";"),
    };
    let first =
        (0..body.len()).find(|&it| written(it) == open && is_apart(it) && is_connective(it + 1))?;
    let last = (first..body.len()).find(|&it| written(it) == close)?;
    // `(- a)` and `{+ a b}` are Lisp.
    let is_call = open == "(" || (last > first + 3 && "+-*/".contains(written(first + 1)));
    let is_repeated = matches!(written(last + 1), "*" | "+" | "?");
    (!is_call || is_repeated).then(|| body[first].to(body[last]))
}

/// `term { op term }`: braces that end with the nonterminal before them, which is not the head.
fn repeating(analysis: &Analysis, id: ProductionId, open: &str) -> Option<Span> {
    let reading = &analysis.reading;
    let head = analysis.grammar()[id].head;
    let pairs = || reading.body(id).tuple_windows().filter(|_| open == "{");
    let ((item, _), (_, first)) = pairs().find(|(_, (_, it))| reading.slice(*it) == "{")?;
    let ((again, _), (_, last)) =
        pairs().find(|(_, (_, it))| reading.slice(*it) == "}" && first < *it)?;
    (item == again && item.nonterminal().is_some_and(|it| it != head)).then(|| first.to(last))
}

/// `item+` or `)*` at the end of a word.
fn trailing(analysis: &Analysis, id: ProductionId) -> Option<(Span, String)> {
    let reading = &analysis.reading;
    reading.body(id).tuple_windows().find_map(|((operand, before), (_, span))| {
        let (mark, after) =
            (reading.slice(span), reading.text()[span.end..].chars().next().unwrap_or(' '));
        let is_operator = matches!(mark, "*" | "+" | "?")
            && !reading.lexicon.is_token(mark)
            && before.end == span.start
            && (operand.nonterminal().is_some()
                || matches!(reading.slice(before), ")" | "]" | "}"))
            && (after.is_whitespace() || "|)]};.".contains(after));
        is_operator.then(|| (before.to(span), mark.into()))
    })
}
