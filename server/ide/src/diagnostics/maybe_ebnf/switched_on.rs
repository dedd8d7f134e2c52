//! Where quotes have switched EBNF on, and the author may not know it.

use itertools::Itertools;
use syntax::characters::is_name_char;
use syntax::{Notation, Operator, OperatorKind, Span};

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    if reading.directives.ebnf.is_some() {
        return Vec::new();
    }
    let infixes = reading.operators.iter().filter_map(|it| infix(analysis, it)).collect_vec();
    if infixes.is_empty() { Vec::from_iter(among_bare_terminals(analysis)) } else { infixes }
}

fn confirm() -> Action {
    Action::directive("Keep it EBNF", KeepsLanguage, "%ebnf".into())
}

/// The `+` of `E+T`, which touches a name on both sides.
fn infix(analysis: &Analysis, operator: &Operator) -> Option<Diagnostic> {
    let (reading, span) = (&analysis.reading, operator.span);
    let operand = reading.slice(span).strip_suffix(['+', '*'])?;
    let is_infix = operand.ends_with(|c| is_name_char(c) || matches!(c, '>' | '⟩'))
        && reading.text()[span.end..].starts_with(|c| is_name_char(c) || matches!(c, '<' | '⟨'));
    is_infix.then(|| {
        let mark = Span::new(span.end - 1, span.end);
        let (written, quoted) = (reading.slice(mark), analysis.style().quote(reading.slice(mark)));
        let message = format!(
            "This `{written}` is read as repeating {}, because a file with quoted terminals is \
             EBNF. If it is a terminal, write {}.",
            code(&reading.on_one_line(Span::new(span.start, mark.start))),
            code(&quoted)
        );
        let spaced = format!(" {quoted} ");
        Diagnostic::new(Code::MaybeEbnf, mark, message)
            .about(written)
            .fix(Action::replace("Make it a terminal", ChangesLanguage, &[mark], &spaced))
            .fix(confirm())
    })
}

/// Brackets in a BNF file that quotes only a few of its terminals, such as `"||"`.
fn among_bare_terminals(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let is_loose = |it: &&Operator| {
        it.kind != OperatorKind::Group
            && ["{ ", "[ "].iter().any(|open| reading.slice(it.span).starts_with(open))
            && reading.slice(it.span).ends_with([']', '}'])
    };
    let first = reading.operators.iter().filter(is_loose).min_by_key(|it| it.span)?;
    let is_mostly_bare =
        2 * analysis.bare_terminals(|_| true).count() > analysis.grammar().terminals().count();
    (reading.notation() == Notation::Bnf && is_mostly_bare).then(|| {
        let written = reading.slice(first.span);
        let (open, close) = (&written[..1], &written[written.len() - 1..]);
        let message = format!(
            "`{open}` and `{close}` are read as EBNF, because some terminal in this file is in \
             quotes. Are they meant as terminals?"
        );
        let terminals = format!("%token {open} {close}");
        Diagnostic::new(Code::MaybeEbnf, first.span, message)
            .about(open)
            .fix(Action::directive("Make all such brackets terminals", ChangesLanguage, terminals))
            .fix(confirm())
    })
}
