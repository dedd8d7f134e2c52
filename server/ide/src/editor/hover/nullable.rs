//! What can vanish: the hover on an arrow, a bar or ε, and the facts that a nonterminal's hover
//! shares.

use grammar::{Nonterminal, ProductionId};
use itertools::Itertools;

use super::{Block, MOST_MEMBERS};
use crate::Analysis;
use crate::model::phrase::code;

/// The sentential forms of a derivation that are shown before it skips to ε.
const MOST_FORMS: usize = 8;

/// The hover on some alternatives of one head.
pub(super) fn describe(analysis: &Analysis, alternatives: &[ProductionId]) -> Vec<Block> {
    let head = analysis.grammar()[alternatives[0]].head;
    let line =
        |&id: &ProductionId| format!("{} {}", analysis.production(id), vanishing(analysis, id));
    let name = analysis.symbol(head);
    let verdict = match derivation(analysis, head) {
        Some(derivation) => format!("{name} is nullable: {derivation}."),
        None => format!("{name} is not nullable: none of its alternatives can vanish."),
    };
    let (first, second) = match alternatives {
        [only] => (Block::Paragraph(line(only) + "."), Block::Paragraph(verdict)),
        _ => (Block::Paragraph(verdict), Block::list(alternatives, line)),
    };
    vec![first, second, Block::Facts(vec![("Nullable set", set(analysis))])]
}

pub(super) fn describe_epsilon(analysis: &Analysis) -> Vec<Block> {
    let answer = match derivation(analysis, analysis.grammar().start()) {
        Some(derivation) => format!("The empty string is a word of the grammar: {derivation}."),
        None => "The empty string is not a word of the grammar.".into(),
    };
    vec![Block::Paragraph(answer), Block::Facts(vec![("Nullable set", set(analysis))])]
}

fn vanishing(analysis: &Analysis, id: ProductionId) -> String {
    let (production, nullable) = (&analysis.grammar()[id], &analysis.sets.nullable);
    let members =
        production.nonterminals().filter(|&it| nullable.contains(it)).unique().collect_vec();
    let subject = format!(
        "{} {}",
        analysis.symbols(&members, 6),
        if members.len() == 1 { "is" } else { "are" }
    );
    match production.body.iter().find(|&&symbol| !nullable.contains_symbol(symbol)) {
        None if members.is_empty() => "is an ε-production: it derives the empty string".into(),
        None => format!("can vanish: {subject} nullable"),
        Some(_) if members.is_empty() => "cannot vanish: nothing in it is nullable".into(),
        Some(&solid) => {
            format!("cannot vanish: {subject} nullable, but {} is not", analysis.symbol(solid))
        }
    }
}

/// `A ⇒ B C ⇒ C ⇒ ε`
fn derivation(analysis: &Analysis, nonterminal: Nonterminal) -> Option<String> {
    let forms = analysis
        .sets
        .empty_derivation(analysis.grammar(), nonterminal)
        .take(MOST_FORMS)
        .collect_vec();
    let rest = if forms.last()?.is_empty() { "" } else { " ⇒⁺ ε" };
    Some(code(&(forms.iter().map(|form| analysis.sentential_form(form)).join(" ⇒ ") + rest)))
}

pub(super) fn verdict(analysis: &Analysis, nonterminal: Nonterminal) -> String {
    derivation(analysis, nonterminal)
        .map_or_else(|| "no".into(), |derivation| format!("yes, {derivation}"))
}

pub(super) fn set(analysis: &Analysis) -> String {
    match analysis.sets.nullable.members() {
        members if members.iter().all(|&it| analysis.reading.operator(it).is_some()) => {
            "empty".into()
        }
        members => analysis.set(members, MOST_MEMBERS),
    }
}
