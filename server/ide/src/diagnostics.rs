//! Every check, one to a file. `docs/diagnostics.md` has an example of each.

mod allow;
mod ambiguous;
mod cycle;
mod dead_alternative;
mod doubt;
mod duplicate;
mod form;
mod hash_comment;
mod ignored_text;
mod maybe_ebnf;
mod maybe_empty;
mod mistyped_test;
mod near_miss;
mod start_symbol;
mod test_failed;
mod text_errors;
mod unclear_notation;
mod undefined;
mod unknown_method;
mod useless;
mod weight_sum;

use syntax::Span;

use crate::{Analysis, Code, Diagnostic};
use allow::Allowances;
pub(crate) use allow::names;
pub(crate) use ambiguous::Witness;
pub(crate) use doubt::Doubt;
pub use form::Requirement;
pub(crate) use test_failed::Test;
pub(crate) use undefined::may_be_terminal;
pub use unknown_method::check as unknown_methods;

pub(crate) fn all(analysis: &Analysis) -> Vec<Diagnostic> {
    if analysis.reading.is_configuration {
        let first_line = Span::at(0).lines(analysis.reading.text());
        let message =
            "This looks like a configuration file and not a grammar, so it is not checked.";
        return vec![Diagnostic::new(Code::NotAGrammar, first_line, message)];
    }
    let allowances = Allowances::of(&analysis.reading);
    let about_text = || {
        let mut found = doubts(analysis);
        found.extend(text_errors::check(analysis));
        found.extend(ignored_text::check(analysis));
        found.extend(hash_comment::check(analysis));
        found.extend(duplicate::check(analysis));
        found.extend(cycle::check(analysis));
        found
    };
    let (mut found, later) = rayon::join(about_text, || about_grammar(analysis, &allowances));
    found.extend(later);
    for name in found.iter_mut().filter_map(|it| it.symbol.as_mut()) {
        let helper = analysis
            .grammar()
            .nonterminal(name)
            .filter(|&it| analysis.reading.operator(it).is_some());
        if let Some(helper) = helper {
            *name = analysis.grammar().name(analysis.owner(helper)).into();
        }
    }
    found.retain(|it| !allowances.silences(it.code, it.span));
    found.extend(allowances.unknown_codes);
    found.sort_by_key(|it| (it.span.start, it.code));
    found
}

fn about_grammar(analysis: &Analysis, allowances: &Allowances) -> Vec<Diagnostic> {
    if analysis.reading.rules.is_empty() {
        return Vec::new();
    }
    let doubt = Doubt::of(analysis);
    let (mut found, useless) = rayon::join(
        || undefined::check(analysis, &doubt, allowances),
        || useless::check(analysis, &doubt),
    );
    found.extend(useless);
    found.extend(dead_alternative::check(analysis, &doubt));
    found.extend(weight_sum::check(analysis, &doubt));
    found.extend(form::check(analysis));
    found.extend(test_failed::check(analysis));
    found.extend(mistyped_test::check(analysis));
    found.extend(unknown_method::check(analysis));
    found
}

/// The warnings that the file may have been meant otherwise.
pub(crate) fn doubts(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = maybe_empty::check(analysis);
    found.extend(maybe_ebnf::check(analysis));
    found.extend(unclear_notation::check(analysis));
    found.extend(near_miss::check(analysis));
    found.extend(start_symbol::check(analysis));
    found.sort_by_key(|it| (it.span.start, it.code));
    // One doubt at a place is enough, and settling it may settle the others.
    found.dedup_by(|a, b| {
        a.span.start == b.span.start && (a.code == b.code || a.code == Code::UnclearNotation)
    });
    found
}
