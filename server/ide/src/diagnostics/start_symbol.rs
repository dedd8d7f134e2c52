//! `start-symbol`: the first rule is taken for the start, and another would fit better.

use grammar::analysis::ProvenSet;
use grammar::{Grammar, Nonterminal};
use rustc_hash::FxHashSet;

use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::{Action, Analysis, Code, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let first = grammar.start();
    let name = grammar.name(first);
    let is_settled =
        reading.directives.start().is_some() || name == "S" || name.eq_ignore_ascii_case("start");
    let misses_a_rule = || {
        grammar
            .nonterminals()
            .any(|it| grammar.defines(it) && !analysis.sets.reachable.contains(it))
    };
    if is_settled || !reading.problems.is_empty() || !misses_a_rule() {
        return None;
    }
    let reaches_all = head_that_reaches_all(grammar).map(|it| analysis.owner(it));
    let better = reaches_all.filter(|&it| it != first && !only_repeats(grammar, it, first))?;
    let (first_name, better_name) = (analysis.symbol(first), analysis.symbol(better));
    let message = format!(
        "{first_name} is the start symbol because its rule comes first, but it does not reach \
         every rule, and {better_name} does."
    );
    let start_at = |purpose: String, effect, head| {
        Action::directive(&purpose, effect, format!("%start {}", analysis.written(head)))
    };
    let diagnostic = Diagnostic::new(Code::StartSymbol, reading.place_of(first)?, message)
        .about(name)
        .related(reading.place_of(better).map(|span| (span, "this reaches every rule")))
        .fix(start_at(format!("Start at {better_name}"), ChangesLanguage, better));
    Some(diagnostic.fix(start_at(
        format!("Keep {first_name} the start symbol"),
        KeepsLanguage,
        first,
    )))
}

/// Searches from each head that no earlier search met. If any head reaches all
/// others, the last one searched from does, so this is linear.
fn head_that_reaches_all(grammar: &Grammar) -> Option<Nonterminal> {
    let heads = || grammar.nonterminals().filter(|&it| grammar.defines(it));
    let mut met = FxHashSet::default();
    let mut last = None;
    for root in heads() {
        let mut stack = Vec::from_iter(met.insert(root).then_some(root));
        last = stack.first().copied().or(last);
        while let Some(head) = stack.pop() {
            let used = grammar.alternatives(head).iter().flat_map(|&id| grammar[id].nonterminals());
            stack.extend(used.filter(|&it| met.insert(it)));
        }
    }
    last.filter(|&last| {
        let reachable = ProvenSet::reachable(grammar, last);
        heads().all(|head| reachable.contains(head))
    })
}

/// Whether `list` is `list → ε | list item`. Such a rule is as often a spare
/// helper as the start, and `unreachable` offers to make it the start anyway.
fn only_repeats(grammar: &Grammar, list: Nonterminal, item: Nonterminal) -> bool {
    let bodies = || grammar.alternatives(list).iter().map(|&id| &grammar[id].body);
    bodies().any(Vec::is_empty)
        && bodies().flatten().all(|&it| it == list.into() || it == item.into())
}
