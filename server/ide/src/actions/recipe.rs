//! Works out a [`Recipe`], once it is chosen.

pub(super) mod diff;
mod ll1;
mod loading;
mod obstacle;
mod undefined;

use grammar::Budget;
use grammar::rewrite::{self, Refactoring, Rewrite};
use grammar::{Form, Grammar, Nonterminal};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use syntax::apply_edits;
use syntax::export::Target;
use syntax::print::{FreshNames, Printed, labels, print, regroup, without_weights};

use super::notes;
use crate::{Analysis, Export, Outcome, Recipe, Refusal};

/// What a rewrite makes.
struct Rewritten {
    grammar: Grammar,
    /// The note on the first step that merged derivations.
    merges: Option<String>,
}

impl Analysis {
    /// The file that a recipe makes, for a question or a further step. Unlike what the user is given,
    /// it need not load in the file's own tool.
    pub fn after(&self, recipe: Recipe, budget: &Budget) -> Result<Analysis, Refusal> {
        Ok(Analysis::new(self.reading.after(&self.work_out(recipe, budget)?.edits)))
    }

    /// A rewrite drops repeats, but a rule that has one needs no change for that.
    fn with_repeats(&self, result: Grammar) -> Grammar {
        let old = self.grammar();
        let repeats = old.repeats().into_iter();
        let mut missing =
            repeats.map(|(id, _)| ((old[id].head, &old[id].body), id)).into_group_map();
        if missing.is_empty() || result.is_weighted() {
            return result;
        }
        let kept: FxHashSet<_> =
            result.productions().map(|(_, it)| (it.origin, it.head, &it.body)).collect();
        let mut builder = result.to_builder();
        for (_, production) in result.productions() {
            let (head, body) = (production.head, &production.body);
            let Some(copies) = missing.remove(&(head, body)) else { continue };
            for id in copies {
                if !kept.contains(&(id, head, body)) {
                    builder.push_derived(head, body.clone(), id);
                }
            }
        }
        builder.finish(result.start())
    }

    fn rewritten(&self, rewrite: Rewrite, budget: &Budget) -> Result<Rewritten, Refusal> {
        if rewrite.form() == Form::Ll1 {
            return self.in_ll1_form(budget);
        }
        let names = FreshNames::new(&self.reading);
        let mut merges = None;
        let mut grammar = rewrite.solve(self.grammar(), &names, budget, &mut |stage| {
            if merges.is_none() {
                merges = notes::on_merges(&stage.merges(), &|it| self.written_in(stage.after, it));
            }
        })?;
        if rewrite.form() != Form::LeftFactored {
            grammar = self.with_repeats(grammar);
        }
        Ok(Rewritten { grammar, merges })
    }

    /// The grammar that a recipe makes; that is this one, if it only changes the text.
    fn result_of(&self, recipe: Recipe, budget: &Budget) -> Result<Grammar, Refusal> {
        let grammar = self.grammar();
        Ok(match recipe {
            Recipe::Rewrite(it) => self.rewritten(it, budget)?.grammar,
            Recipe::Refactor(it) => {
                self.with_repeats(it.apply(grammar, &FreshNames::new(&self.reading), budget)?)
            }
            Recipe::Expand(which) => {
                // A count has several helpers at one place.
                let place = which.and_then(|it| self.reading.operator(it)).map(|it| it.span);
                self.reading.expanded(|it| place.is_none_or(|place| place == it.span))
            }
            Recipe::RemoveNonterminal(useless) => rewrite::without(grammar, [useless]),
            Recipe::RemoveAlternative(doomed) => grammar.retain(|id, _| id != doomed),
            Recipe::AddRule(undefined) => self.with_rule_for(undefined),
            Recipe::Regroup(..)
            | Recipe::ChangeNotation(_)
            | Recipe::DropWeights
            | Recipe::FixAll
            | Recipe::Respell(_)
            | Recipe::MakeTerminal(_) => grammar.clone(),
        })
    }

    pub fn follow(&self, recipe: Recipe, budget: &Budget) -> Result<Outcome, Refusal> {
        self.still_loading(self.work_out(recipe, budget)?)
    }

    fn work_out(&self, recipe: Recipe, budget: &Budget) -> Result<Outcome, Refusal> {
        if let Some(refusal) = self.obstacle(recipe) {
            return Err(refusal);
        }
        let outcome = self.outcome_of(recipe, budget)?;
        if labels::has_rising_labels(&self.reading) {
            return Ok(self.renumbered(outcome));
        }
        Ok(outcome)
    }

    fn renumbered(&self, mut outcome: Outcome) -> Outcome {
        let new = self.reading.after(&outcome.edits);
        let edits = labels::renumber(&self.reading, &new);
        let renumbered = new.after(&edits);
        // A wider label can move a head to the right of the line that goes on with its rule.
        if !edits.is_empty() && renumbered.has_grammar_of(&new) && renumbered.problems.is_empty() {
            outcome.edits = diff::edits(self.reading.text(), renumbered.text());
            outcome.notes.push("the rules were numbered anew".into());
        }
        outcome
    }

    fn outcome_of(&self, recipe: Recipe, budget: &Budget) -> Result<Outcome, Refusal> {
        let text = self.reading.text();
        Ok(match recipe {
            Recipe::Rewrite(rewrite) if self.must_expand_for(rewrite) => {
                let expansion = self.outcome_of(Recipe::Expand(None), budget)?;
                let plain = Analysis::new(self.reading.after(&expansion.edits));
                let Outcome { edits, notes } = plain.rewrite(self, rewrite, budget)?;
                Outcome {
                    edits: diff::edits(text, &apply_edits(plain.reading.text(), &edits)),
                    notes: [expansion.notes, notes].concat(),
                }
            }
            Recipe::Rewrite(rewrite) => self.rewrite(self, rewrite, budget)?,
            Recipe::ChangeNotation(it) => {
                diff::edits(text, &self.export(Export::Text(Target::Notation(it)))?.text).into()
            }
            Recipe::FixAll => self.apply_sure_fixes(budget)?,
            Recipe::DropWeights => without_weights(&self.reading)?.into(),
            Recipe::Regroup(head, grouping) => regroup(&self.reading, head, grouping)?.into(),
            Recipe::MakeTerminal(which) => self.make_terminals(which).into(),
            Recipe::Respell(kind) => self.respell(kind)?.into(),
            Recipe::Refactor(Refactoring::RemoveLeftRecursion(_) | Refactoring::RemoveEmpty(_)) => {
                self.write(self, self.result_of(recipe, budget)?)?
            }
            // Whatever the others remove is what was asked for.
            _ => match self.printed(&self.result_of(recipe, budget)?)? {
                Some(printed) => Outcome {
                    notes: Vec::from_iter(notes::on_comments(self, &printed)),
                    edits: printed.edits,
                },
                None => Outcome::default(),
            },
        })
    }

    /// `author` is this file, or the one with EBNF that it was made from.
    fn rewrite(
        &self,
        author: &Analysis,
        asked: Rewrite,
        budget: &Budget,
    ) -> Result<Outcome, Refusal> {
        let taken = asked.suited_to(self.grammar(), &self.sets);
        let Rewritten { grammar, merges } = self.rewritten(taken, budget)?;
        let mut outcome = self.write(author, grammar)?;
        outcome.notes.extend(merges);
        if asked.form() == Form::Ll1 && self.reading.needs_letters() {
            let result = Analysis::new(self.reading.after(&outcome.edits));
            if let Some(refusal) = result.overlap() {
                return Err(refusal);
            }
        }
        if let Some(note) = notes::on_method(asked, taken) {
            outcome.notes.insert(0, note);
        }
        Ok(outcome)
    }

    fn write(&self, author: &Analysis, result: Grammar) -> Result<Outcome, Refusal> {
        let Some(printed) = self.printed(&result)? else { return Ok(Outcome::default()) };
        let removals = notes::on_removals(author, self, &result, &printed.reading.grammar);
        let notes = removals.into_iter().chain(notes::on_comments(self, &printed)).collect();
        Ok(Outcome { edits: printed.edits, notes })
    }

    /// Nothing, if `result` is this grammar.
    fn printed(&self, result: &Grammar) -> Result<Option<Printed>, Refusal> {
        if result.productions().eq(self.grammar().productions()) {
            return Ok(None);
        }
        Ok(Some(print(&self.reading, result)?))
    }

    /// Removing useless rules can leave the operators alone, unless part of one is useless.
    pub(crate) fn must_expand_for(&self, rewrite: Rewrite) -> bool {
        let operators = &self.reading.operators;
        if rewrite.form() == Form::Reduced {
            return operators.iter().any(|it| self.is_partly_useless(it.helper));
        }
        !operators.is_empty()
    }

    fn is_partly_useless(&self, nonterminal: Nonterminal) -> bool {
        let alternatives = self.grammar().alternatives(nonterminal);
        self.sets.useful.contains(nonterminal)
            && alternatives.iter().any(|&id| !self.sets.finishes(id))
    }
}
