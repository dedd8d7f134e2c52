//! Changes that are made to the text before a rewrite, and export to other notations.

use ::similar::{Algorithm, DiffTag};
use grammar::Budget;
use itertools::Itertools;
use syntax::export::{Exported, Target, export};
use syntax::{Edit, Notation, Span, apply_edits};

use crate::page::latex;
use crate::{Action, ActionKind, Analysis, Change, Effect, Recipe, Refusal};

/// What `export --as` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Text(Target),
    Latex,
}

impl Export {
    pub const ALL: [(&str, Export); 7] = [
        ("nltk", Export::Text(Target::Notation(Notation::Quoted))),
        ("bnf", Export::Text(Target::Notation(Notation::Bnf))),
        ("spaced", Export::Text(Target::Notation(Notation::Spaced))),
        ("yacc", Export::Text(Target::Yacc)),
        ("jflap", Export::Text(Target::Jflap)),
        ("lark", Export::Text(Target::Lark)),
        ("latex", Export::Latex),
    ];

    pub fn keeps_weights(self) -> bool {
        matches!(self, Export::Text(Target::Notation(_)) | Export::Latex)
    }
}

impl Analysis {
    pub fn export(&self, format: Export) -> Result<Exported, Refusal> {
        self.why_unread().map_or(Ok(()), Err)?;
        match format {
            _ if !self.reading.operators.is_empty() => {
                let drops_weights = self.reading.is_weighted() && !format.keeps_weights();
                let first = if drops_weights { Recipe::DropWeights } else { Recipe::Expand(None) };
                self.after(first, &Budget::default())?.export(format)
            }
            Export::Latex => Ok(Exported { text: latex::grammar(self), respelled: Vec::new() }),
            Export::Text(target) => Ok(export(&self.reading, target)?),
        }
    }

    /// The file that a recipe makes.
    pub fn after(&self, recipe: Recipe, budget: &Budget) -> Result<Analysis, Refusal> {
        Ok(Analysis::of(&apply_edits(
            self.reading.text(),
            &self.edits(&Change::Recipe(recipe), budget)?,
        )))
    }

    pub fn notation_changes(&self) -> Vec<Action> {
        let targets = [
            (Notation::Quoted, "notation.nltk", "NLTK"),
            (Notation::Bnf, "notation.bnf", "BNF"),
            (Notation::Spaced, "notation.spaced", "spaced"),
        ];
        let is_so = |notation| {
            self.reading.notation() == notation
                && (notation != Notation::Quoted || self.reading.suits_nltk())
        };
        let changes = targets.into_iter().filter(|it| !is_so(it.0)).map(|(it, kind, name)| {
            (kind, format!("Change notation to {name}"), Recipe::ChangeNotation(it))
        });
        let weights = self
            .reading
            .is_weighted()
            .then(|| ("weights.drop", "Remove the weights".into(), Recipe::DropWeights));
        let action = |(kind, title, recipe): (_, String, _)| Action {
            kind: ActionKind::Refactor(kind),
            ..Action::fix(title, Effect::KeepsLanguage, Change::Recipe(recipe))
        };
        changes.chain(weights).map(action).filter(|_| self.why_unread().is_none()).collect()
    }

    pub(crate) fn without_weights(&self) -> Vec<Edit> {
        let reading = &self.reading;
        let weights =
            self.grammar().productions().filter_map(|(id, _)| reading.alternative(id).weight);
        weights
            .map(|it| {
                Edit::delete(Span::new(
                    reading.text()[..it.span.start].trim_end_matches([' ', '\t']).len(),
                    it.span.end,
                ))
            })
            .collect()
    }

    /// The edits, line by line, that turn the file into `new`.
    pub(crate) fn edits_towards(&self, new: &str) -> Vec<Edit> {
        let text = self.reading.text();
        let [old, new] = [text, new].map(|it| it.split_inclusive('\n').collect_vec());
        let starts = [0]
            .into_iter()
            .chain(
                old.iter()
                    .scan(0, |at, line| Some(std::mem::replace(at, *at + line.len()) + line.len())),
            )
            .collect_vec();
        let deadline = std::time::Instant::now() + std::time::Duration::from_secs(2);
        let operations = ::similar::capture_diff_slices_deadline(
            Algorithm::Patience,
            &old,
            &new,
            Some(deadline),
        );
        let changed = operations
            .chunk_by(|a, b| a.tag() != DiffTag::Equal && b.tag() != DiffTag::Equal)
            .filter(|it| it[0].tag() != DiffTag::Equal);
        let edit = |run: &[::similar::DiffOp]| {
            let (from, to) = (
                run[0].old_range().start,
                run.iter().map(|it| it.old_range().len()).sum::<usize>(),
            );
            let lines = run.iter().flat_map(|it| &new[it.new_range()]).copied().collect::<String>();
            Edit::replace(Span::new(starts[from], starts[from + to]), lines).trimmed(text)
        };
        changed.map(edit).collect()
    }
}
