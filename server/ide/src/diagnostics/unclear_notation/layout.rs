//! Doubts about where a rule begins or ends.

use itertools::Itertools;
use syntax::characters::is_name_char;
use syntax::{Features, Notation, Rule, Span};

use super::unclear;
use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let rules = |features| analysis.reading.rules_with(features);
    let mut found =
        rules(Features::SEVERAL_LINES).filter_map(|rule| leading_bar(analysis, rule)).collect_vec();
    found.extend(rules(Features::MARKED_HEAD).filter_map(|rule| mark_as_head(analysis, rule)));
    found.extend(few_terminators(analysis));
    found.extend(
        [";", ".", ","].into_iter().filter_map(|mark| forgotten_terminator(analysis, mark)),
    );
    found.extend(second_start(analysis));
    found
}

/// Whether the file's arrow is one that usually comes with terminators.
fn has_yacc_arrows(analysis: &Analysis) -> bool {
    analysis
        .reading
        .rules
        .first()
        .is_some_and(|it| matches!(analysis.reading.slice(it.arrow), ":" | "=" | ":=" | "::="))
}

/// A final `;` is little evidence of a habit in one or two rules, where the last rule lacks it,
/// or where it ends inner alternatives too. A lone rule's last alternative may be the mark itself.
fn few_terminators(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let mark = reading.dialect.terminator.filter(|_| !reading.dialect.has_quotes)?;
    let is_expected = has_yacc_arrows(analysis) && reading.notation() != Notation::Bnf;
    let is_lacking =
        reading.notation() != Notation::Compact && reading.rules.last()?.terminator.is_none();
    let is_few = mark == ';' && !is_expected && (reading.rules.len() <= 2 || is_lacking);
    let ends_inner = grammar.productions().any(|(id, _)| {
        reading
            .alternative(id)
            .symbols
            .last()
            .is_some_and(|&it| reading.slice(it).chars().eq([mark]))
    });
    let is_alternative = matches!(&reading.rules[..], [only] if only.alternatives.last().is_some_and(|&id| reading.alternative(id).span.is_empty()));
    let is_doubtful = (is_few || (ends_inner && mark == ';') || is_alternative)
        && reading.rules.iter().all(|rule| !rule.shares_line);
    let first = reading.rules.first()?.terminator.filter(|_| is_doubtful)?;
    let with_space = |span: Span| {
        Span::new(reading.text()[..span.start].trim_end_matches([' ', '\t']).len(), span.end)
    };
    let all = reading.rules.iter().filter_map(|rule| rule.terminator).map(with_space).collect_vec();
    let diagnostic = unclear(
        first,
        format!(
            "This `{mark}` is read as the end of the rule, and not as a terminal. Is it meant \
             as one?"
        ),
    )
    .fix(Action::directive("Make it a terminal", ChangesLanguage, format!("%token {mark}")));
    // Without its terminator, another mark or a bar below the arrow could become punctuation.
    let is_plain = |rule: &Rule| {
        let rest = Span::new(rule.span.start, rule.terminator.map_or(rule.span.end, |it| it.start));
        let ends_in_mark =
            reading.slice(rest).trim_end().ends_with([';', '.', ',', '\\', '#', '/']);
        !ends_in_mark && !rest.spans_lines(reading.text())
    };
    let remove = Action::replace("Remove the terminators", KeepsLanguage, &all, "");
    Some(diagnostic.fix(reading.rules.iter().all(is_plain).then_some(remove)))
}

/// One rule without its terminator turns all the others into terminals.
fn forgotten_terminator(analysis: &Analysis, mark: &str) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    if reading.dialect.terminator.is_some()
        || reading.lexicon.is_token(mark)
        || analysis.grammar().terminal(mark).is_none()
    {
        return None;
    }
    let lacking =
        reading.rules.iter().filter(|rule| !reading.slice(rule.span).ends_with(mark)).collect_vec();
    let share = match reading.notation() {
        _ if has_yacc_arrows(analysis) || reading.dialect.has_quotes => 2,
        Notation::Compact => 3,
        _ => 4,
    };
    let first = lacking.first().filter(|_| share * lacking.len() <= reading.rules.len())?;
    let ends = lacking.iter().map(|rule| Span::at(rule.span.end)).collect_vec();
    let message = format!(
        "This rule does not end in `{mark}` as most others do, so every `{mark}` in the file is \
         read as a terminal."
    );
    let ending =
        if reading.notation() == Notation::Compact { mark.into() } else { format!(" {mark}") };
    let add =
        Action::replace(format!("End every rule in `{mark}`"), ChangesLanguage, &ends, &ending);
    Some(
        unclear(first.head_span, message)
            .about(mark)
            .fix(add)
            .fix(Action::keep_terminal(reading, mark)),
    )
}

/// A `|` below the arrow follows an empty alternative in Yacc, and is layout in OCaml.
fn leading_bar(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let (&first, &second) = rule.alternatives.iter().next_tuple()?;
    let bar = reading.alternative(second).bar?;
    let gap = rule.arrow.until(bar);
    let is_doubtful = reading.alternative(first).span.is_empty()
        && reading.dialect.terminator.is_none()
        && gap.spans_lines(reading.text())
        && reading.slice(gap).trim().is_empty();
    is_doubtful.then(|| {
        let epsilon = analysis.style().visible_epsilon();
        unclear(
            bar,
            "An empty alternative is read between the arrow and this `|`. Is the bar meant as \
             layout?",
        )
        .fix(Action::replace("Remove the bar", ChangesLanguage, &[bar], " "))
        .fix(Action::replace(
            format!("Write `{epsilon}`"),
            KeepsLanguage,
            &[Span::at(gap.start)],
            &format!(" {epsilon}"),
        ))
    })
}

/// After a final `|`, a line such as `* -> x` may be one more alternative.
fn mark_as_head(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let name = analysis.grammar().name(rule.head);
    let is_doubtful = !name.contains(is_name_char)
        && reading.text()[..rule.span.start].trim_end().ends_with('|')
        && !reading.directives.has_nonterminal(name);
    is_doubtful.then(|| {
        let message = format!(
            "This line is read as a rule for {}. If it is more of the rule above, move the \
             `|` down to its start.",
            code(name)
        );
        let keep =
            Action::directive("Keep it a rule", KeepsLanguage, format!("%nonterminal {name}"));
        unclear(rule.head_span, message).about(name).fix(keep)
    })
}

fn second_start(analysis: &Analysis) -> Option<Diagnostic> {
    let (last, others) = analysis.reading.directives.starts.split_last()?;
    let overruled = others.iter().find(|it| it.name != last.name)?;
    let diagnostic =
        unclear(overruled.span, "This `%start` has no effect: the last one in the file counts.");
    Some(diagnostic.related([(last.span, "this is the start symbol")]))
}
