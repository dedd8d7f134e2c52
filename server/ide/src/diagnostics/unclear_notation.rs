//! `unclear-notation`: the text can be read in two ways.

mod absorbed;
mod bars;
mod comments;
mod decoration;
mod hyphens;
mod latex;
mod layout;
mod marks;
mod ranges;
mod run_together;
mod separators;
mod spelled_out;
mod stacked;

use grammar::Grammar;
use syntax::{Notation, Span};

use crate::{Action, Analysis, Code, Diagnostic, Effect};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let mut found = bars::check(analysis);
    found.extend(separators::check(analysis));
    found.extend(stacked::check(analysis));
    found.extend(latex::check(analysis));
    found.extend(decoration::check(analysis));
    found.extend(ranges::check(analysis));
    found.extend(marks::check(analysis));
    found.extend(comments::check(analysis));
    found.extend(hyphens::check(analysis));
    found.extend(layout::check(analysis));
    found.extend(absorbed::check(analysis));
    match reading.notation() {
        _ if reading.directives.notation.is_some() => {}
        Notation::Spaced => found.extend(run_together::check(analysis)),
        Notation::Compact => found.extend(spelled_out::check(analysis)),
        Notation::Bnf | Notation::Quoted => {}
    }
    found
}

fn unclear(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::UnclearNotation, span, message)
}

/// Such a grammar has one word at most, so its author probably parts alternatives otherwise.
fn has_no_choice(grammar: &Grammar) -> bool {
    grammar.productions().all(|(_, it)| grammar.alternatives(it.head).len() == 1)
}

fn set_notation(analysis: &Analysis, notation: Notation) -> Action {
    let is_same = analysis.reading.notation() == notation;
    let purpose = match notation {
        Notation::Compact => "Read the whole file letter by letter",
        _ => "Read the whole file word by word",
    };
    let effect = if is_same { Effect::KeepsLanguage } else { Effect::ChangesLanguage };
    Action::directive(purpose, effect, format!("%notation {}", notation.name()))
}
