//! `cycle`: A ⇒⁺ A. Nonterminals that derive one another are reported once.

use grammar::rewrite::Rewrite;
use grammar::{Form, Nonterminal};

use crate::{Action, Analysis, Change, Code, Diagnostic, Effect, Recipe};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let report = |group: &[Nonterminal]| {
        let path = analysis.cycles().through(grammar, group[0])?;
        let harm = match analysis.sets.useful.contains(group[0]) {
            true => " Any word derived through it has infinitely many parse trees.",
            false => "",
        };
        let (name, derivation) = (analysis.symbol(group[0]), analysis.cycle_derivation(&path));
        let message = format!("{name} derives itself: {derivation}.{harm}");
        let (title, form) = match path.iter().all(|&id| grammar[id].body.len() == 1) {
            true => ("Break the cycle: remove all unit productions", Form::UnitFree),
            false => ("Break the cycle: convert to clean form", Form::Clean),
        };
        let steps =
            path[1..].iter().map(|&id| (reading.visible_span(id), "the cycle goes on here"));
        let diagnostic = Diagnostic::new(Code::Cycle, reading.visible_span(path[0]), message);
        let cure = Change::Recipe(Recipe::Rewrite(Rewrite::to(form)));
        Some(diagnostic.about(grammar.name(group[0])).related(steps).fix(Action::fix(
            title,
            Effect::KeepsLanguage,
            cure,
        )))
    };
    analysis.cycles().groups().filter_map(report).collect()
}
