//! Where EBNF is off: the round brackets with which linguists mark an optional phrase.

use itertools::Itertools;
use syntax::{Edit, Span};

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Change, Code, Diagnostic};

/// Elsewhere `(Type) Expr` means what it says, so only a grammar of phrases is doubted.
pub(super) fn check(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    ["NP", "VP"].into_iter().find_map(|it| grammar.nonterminal(it))?;
    analysis.bare_terminals().find(|&(name, _)| name == "(")?;
    let bodies = grammar.productions().map(|(id, _)| reading.body(id).tuple_windows());
    let pairs = bodies.flatten().filter_map(|((_, open), _, (_, close))| {
        ([open, close].map(|it| reading.slice(it)) == ["(", ")"]).then_some((open, close))
    });
    let pairs: Vec<(Span, Span)> = pairs.collect();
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
