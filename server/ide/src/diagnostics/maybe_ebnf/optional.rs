//! Where EBNF is off: the round brackets with which linguists mark an optional phrase.

use itertools::Itertools;
use syntax::{Edit, Span};

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::diagnostics::is_about_phrases;
use crate::phrase::code;
use crate::{Action, Analysis, Change, Code, Diagnostic};

/// Elsewhere `(Type) Expr` means what it says, so only a grammar of phrases is doubted.
pub(super) fn check(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    analysis.bare_places("(").filter(|_| is_about_phrases(analysis))?;
    let brackets = |(id, _)| {
        let spans = reading.alternative(id).symbols.iter().copied();
        spans.filter(|&it| matches!(reading.slice(it), "(" | ")")).tuple_windows()
    };
    let is_pair = |&(open, close): &(Span, Span)| {
        [open, close].map(|it| reading.slice(it)) == ["(", ")"] && open.end < close.start
    };
    let pairs = grammar.productions().flat_map(brackets).filter(is_pair).collect_vec();
    let &(open, close) = pairs.first()?;
    let message = format!(
        "{} is read as plain symbols. An optional part is written {}, in a file with `%ebnf`.",
        code(reading.slice(open.to(close))),
        code(&format!("[{}]", reading.slice(open.until(close))))
    );
    let squared = pairs
        .iter()
        .flat_map(|&(open, close)| [Edit::replace(open, "["), Edit::replace(close, "]")]);
    let edits = [analysis.style().add_directives(reading, &["%ebnf".into()])].into_iter();
    let edits = Change::Edits(edits.chain(squared).collect());
    Some(
        Diagnostic::new(Code::MaybeEbnf, open.to(close), message)
            .about("(")
            .fix(Action::fix("Make such parts optional", ChangesLanguage, edits))
            .fix(Action::directive("Keep these terminals", KeepsLanguage, "%token ( )".into())),
    )
}
