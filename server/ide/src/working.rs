//! A rewrite as a worked solution, from the same steps that make its result.

mod evidence;
mod listing;
mod wording;

use grammar::rewrite::{Rewrite, Step};
use grammar::{Budget, Grammar};
use syntax::apply_edits;
use syntax::print::FreshNames;

use crate::actions::form_title;
use crate::page::{Page, Part};
use crate::{Analysis, Change, Recipe, Refusal};

impl Analysis {
    pub fn working(&self, rewrite: Rewrite, budget: &Budget) -> Result<Page, Refusal> {
        if self.must_expand_for(rewrite) && self.obstacle(Recipe::Rewrite(rewrite)).is_none() {
            let mut page = self.after(Recipe::Expand(None), budget)?.working(rewrite, budget)?;
            page.parts.insert(
                0,
                Part::Paragraph(
                    "First, each EBNF operator is given a nonterminal and plain rules.".into(),
                ),
            );
            return Ok(page);
        }
        let edits = self.edits(&Change::Recipe(Recipe::Rewrite(rewrite)), budget)?;
        let mut parts = vec![Part::Paragraph(format!(
            "The start symbol is {}.",
            self.symbol(self.grammar().start())
        ))];
        parts.push(listing::changes(self, self.grammar(), self.grammar()));
        let mut number = 0;
        rewrite.trace(
            self.grammar(),
            &FreshNames::new(&self.reading),
            budget,
            &mut |step, before, after| {
                let is_idle = listing::is_unchanged(before, after);
                // These only keep large grammars small, and no lecturer would mention them
                // otherwise.
                if !(is_idle && matches!(step, Step::SplitNullable | Step::ShrinkLeftRecursive)) {
                    number += 1;
                    parts.extend(self.explain_step(number, step, rewrite, before, after));
                }
            },
        )?;

        let result = if edits.is_empty() {
            "The grammar is in this form already, so it is unchanged."
        } else if rewrite.drops_empty() && self.sets.nullable.contains(self.grammar().start()) {
            "This grammar derives the same words as the first, except ε."
        } else {
            "This grammar derives the same words as the first."
        };
        parts.extend([
            Part::Heading("Result".into()),
            Part::Paragraph(result.into()),
            Part::File(apply_edits(self.reading.text(), &edits)),
        ]);
        Ok(Page { title: format!("Converting to {}", form_title(rewrite.form())), parts })
    }

    fn explain_step(
        &self,
        number: usize,
        step: Step,
        rewrite: Rewrite,
        before: &Grammar,
        after: &Grammar,
    ) -> Vec<Part> {
        let (title, purpose, idle) = wording::of(step, rewrite, before, after);
        let mut parts =
            vec![Part::Heading(format!("Step {number}. {title}")), Part::Paragraph(purpose.into())];
        parts.extend(evidence::of(self, step, before));
        parts.push(match listing::is_unchanged(before, after) {
            true => Part::Paragraph(format!("There is nothing to do: {idle}.")),
            false => listing::changes(self, before, after),
        });
        parts
    }
}
