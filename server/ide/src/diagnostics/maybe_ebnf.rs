//! `maybe-ebnf`: marks are read as terminals and look like EBNF, or the reverse.

use grammar::{ProductionId, Symbol};
use itertools::Itertools;
use syntax::characters::is_textbook_name;
use syntax::{Edit, Notation, Operator, OperatorKind, Rule, Span};

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::{code, count};
use crate::{Action, Analysis, Change, Code, Diagnostic};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    if analysis.reading.reads_ebnf {
        [loose_brackets(analysis), bracketed_numbers(analysis)].concat()
    } else {
        Vec::from_iter(unread_operator(analysis))
    }
}

/// One warning serves the file, since one directive settles it.
fn unread_operator(analysis: &Analysis) -> Option<Diagnostic> {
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
                Some((
                    across_a_bar(analysis, rule, open, close).or_else(hugs)?,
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

/// In EBNF: round brackets that group nothing, and brackets set off by spaces where others are tight.
fn loose_brackets(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let brackets = reading
        .operators
        .iter()
        .filter(|it| reading.slice(it.span).starts_with(['(', '[', '{']))
        .collect_vec();
    let is_tight = |it: &&Operator| !reading.slice(it.span)[1..].starts_with(char::is_whitespace);
    let is_mixed = brackets.iter().any(|it| is_tight(it) && it.kind != OperatorKind::Group)
        && reading.directives.ebnf.is_some()
        && reading.notation() == Notation::Bnf;
    let is_suspect = |it: &&Operator| {
        let is_idle =
            it.kind == OperatorKind::Group && analysis.grammar().alternatives(it.helper).len() == 1;
        reading.slice(it.span).ends_with([')', ']', '}'])
            && (is_idle || (is_mixed && !is_tight(it)))
    };
    let suspects =
        brackets.iter().copied().filter(is_suspect).sorted_by_key(|it| it.span).collect_vec();
    let marks = |it: &Operator| {
        [Span::new(it.span.start, it.span.start + 1), Span::new(it.span.end - 1, it.span.end)]
    };
    // In a spaced or compact file, quotes would change the notation.
    let can_quote = reading.has_quotes || reading.notation() == Notation::Bnf;
    let quote = |title: String, chosen: &[&Operator]| {
        let edits = chosen
            .iter()
            .flat_map(|it| marks(it))
            .sorted()
            .map(|it| Edit::replace(it, format!("\"{}\"", reading.slice(it))));
        Action::fix(title, ChangesLanguage, Change::Edits(edits.collect()))
    };
    let report = |(number, operator): (usize, &&Operator)| {
        let [open, close] = marks(operator).map(|it| reading.slice(it));
        let message = format!(
            "`{open}` and `{close}` are read as EBNF here. If they are meant as terminals, put them in quotes."
        );
        let one = match can_quote {
            true => quote("Make them terminals".into(), &[operator]),
            false => Action::directive(
                "Make all such brackets terminals",
                ChangesLanguage,
                format!("%token {open} {close}"),
            ),
        };
        let all = (can_quote && number == 0 && suspects.len() > 1).then(|| {
            quote(
                format!("Make terminals of all {} like this", count(suspects.len(), "pair")),
                &suspects,
            )
        });
        let removals = marks(operator).map(|it| Edit::replace(it, " ")).into();
        let remove = (operator.kind == OperatorKind::Group)
            .then(|| Action::fix("Remove them", KeepsLanguage, Change::Edits(removals)));
        Diagnostic::new(Code::MaybeEbnf, operator.span, message)
            .about(open)
            .fix(one)
            .fix(all)
            .fix(remove)
    };
    suspects.iter().enumerate().map(report).collect()
}

/// `[1]` has the shape of a weight, so it is never an option, even under `%ebnf`.
fn bracketed_numbers(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    if reading.has_quotes || reading.lexicon.is_token("[") {
        return Vec::new();
    }
    let weights =
        analysis.grammar().productions().filter_map(|(id, _)| reading.alternative(id).weight);
    let weights = weights.map(|it| (it.span, "a weight"));
    let bare = reading.occurrences().map(|(.., span)| (span, "terminals"));
    let report = |(span, kind): (Span, &str)| {
        let rest = reading.text()[span.start..].strip_prefix('[')?;
        let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit())?];
        let span = rest[digits.len()..]
            .starts_with(']')
            .then(|| Span::new(span.start, span.start + digits.len() + 2))?;
        let option = format!("({digits})?");
        let message =
            format!("`[{digits}]` is read as {kind}. An optional number is written `{option}`.");
        let fix =
            Action::replace(format!("Change to `{option}`"), ChangesLanguage, &[span], &option);
        Some(Diagnostic::new(Code::MaybeEbnf, span, message).fix(fix))
    };
    weights.chain(bare).filter_map(report).collect()
}
