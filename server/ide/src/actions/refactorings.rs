//! The small changes on offer at the cursor.

use grammar::rewrite::Refactoring;
use grammar::{ProductionId, Symbol};
use itertools::Itertools;
use syntax::print::Grouping;
use syntax::{Rule, Span};

use crate::{Action, Analysis, Recipe};

fn local(kind: &'static str, title: String, refactoring: Refactoring) -> Action {
    Action::refactor(kind, title, Recipe::Refactor(refactoring))
}

impl Analysis {
    pub fn refactorings_at(&self, span: Span) -> Vec<Action> {
        let Some(rule) = self.reading.rule_at(span.start) else { return Vec::new() };
        let here = rule.alternatives.iter().copied().find(|&id| {
            self.reading.visible_span(id).touches(Span::at(span.start))
                || self.reading.alternative(id).span.touches(Span::at(span.start))
        });
        let mut actions = Vec::from_iter(self.extraction(rule, span));
        actions.extend(self.inlinings(span.start, here));
        actions.extend(here.and_then(|id| self.removal_of_empty(id)));
        let recursion = Refactoring::removing_left_recursion(
            self.grammar(),
            self.left_recursion(),
            self.cycles(),
            rule.head,
        );
        let title = format!("Remove the left recursion of {}", self.symbol(rule.head));
        actions.extend(recursion.map(|it| local("rule.remove-left-recursion", title, it)));
        actions.extend(self.regroupings(rule));
        let outermost = here
            .into_iter()
            .flat_map(|id| &self.grammar()[id].body)
            .filter_map(|&it| self.reading.operator(it));
        actions.extend(outermost.filter(|it| it.span.touches(Span::at(span.start))).take(1).map(
            |it| {
                Action::refactor(
                    "rule.expand-operator",
                    format!("Expand {} into a rule", self.symbol(it.helper)),
                    Recipe::Expand(Some(it.helper)),
                )
            },
        ));

        actions.into_iter().map(|action| self.with_obstacle(action)).collect()
    }

    fn extraction(&self, rule: &Rule, selection: Span) -> Option<Action> {
        let overlaps = |span: Span| span.start < selection.end && selection.start < span.end;
        let touched = rule
            .alternatives
            .iter()
            .copied()
            .filter(|&id| overlaps(self.reading.visible_span(id)))
            .collect_vec();
        let (what, refactoring) = match touched[..] {
            _ if selection.is_empty() || selection.end > rule.lines.end => return None,
            [only] => {
                let places = self
                    .reading
                    .alternative(only)
                    .symbols
                    .iter()
                    .positions(|&it| overlaps(it))
                    .collect_vec();
                ("symbols", Refactoring::ExtractSymbols(only, *places.first()?, places.last()? + 1))
            }
            _ => (
                "alternatives",
                Refactoring::ExtractAlternatives(*touched.first()?, *touched.last()?),
            ),
        };
        Some(local(
            "extract.nonterminal",
            format!("Extract these {what} into a new nonterminal"),
            refactoring,
        ))
    }

    fn inlinings(&self, offset: usize, alternative: Option<ProductionId>) -> Vec<Action> {
        let grammar = self.grammar();
        let Some((Symbol::Nonterminal(inlined), span)) = self.symbol_at(offset) else {
            return Vec::new();
        };
        let name = self.symbol(inlined);
        let this_use = alternative.and_then(|id| {
            let place = self.reading.alternative(id).symbols.iter().position(|&it| it == span)?;
            Some(match grammar[id].unit_target() {
                Some(target) if target == grammar[id].head => Action::refactor(
                    "rule.remove-unit",
                    format!("Remove the unit production {}", self.production(id)),
                    Recipe::RemoveAlternative(id),
                ),
                Some(_) => local(
                    "rule.remove-unit",
                    format!("Remove the unit production {}: inline {name}", self.production(id)),
                    Refactoring::InlineUse(id, place),
                ),
                None => local(
                    "inline.use",
                    format!("Inline this use of {name}"),
                    Refactoring::InlineUse(id, place),
                ),
            })
        });
        let is_used = grammar.uses(inlined).iter().any(|&id| grammar[id].head != inlined);
        let all_uses = is_used.then(|| {
            local(
                "inline.all",
                format!("Inline all uses of {name}"),
                Refactoring::InlineAll(inlined),
            )
        });
        // What derives no word has nothing to put in its place.
        this_use
            .into_iter()
            .chain(all_uses)
            .filter(|_| self.sets.generating.contains(inlined))
            .collect()
    }

    fn removal_of_empty(&self, id: ProductionId) -> Option<Action> {
        let (grammar, head) = (self.grammar(), self.grammar()[id].head);
        let is_needed = head == grammar.start() && grammar.uses(head).is_empty();
        (grammar[id].body.is_empty() && !is_needed).then(|| {
            local(
                "rule.remove-epsilon",
                format!("Remove the ε-production {}", self.production(id)),
                Refactoring::RemoveEmpty(id),
            )
        })
    }

    fn regroupings(&self, rule: &Rule) -> Vec<Action> {
        let (reading, name) = (&self.reading, self.symbol(rule.head));
        let rules = reading.rules_for(rule.head).collect_vec();
        let has_own_lines = |rule: &&Rule| {
            !rule.shares_line && reading.text()[rule.lines.start..rule.span.start].trim().is_empty()
        };
        let regroup = |kind, title, grouping| {
            Action::refactor(kind, title, Recipe::Regroup(rule.head, grouping))
        };
        let merge = (rules.len() > 1).then(|| {
            regroup("rule.merge", format!("Merge the rules for {name} into one"), Grouping::OneRule)
        });
        let split = rules.iter().any(|it| it.alternatives.len() > 1).then(|| {
            regroup(
                "rule.split",
                format!("Split the alternatives of {name}, one to a line"),
                Grouping::OneAlternativeToARule,
            )
        });
        merge
            .into_iter()
            .chain(split)
            .filter(|_| !reading.has_fixed_layout() && rules.iter().all(has_own_lines))
            .collect()
    }
}
