//! Does some word have two parse trees?

use grammar::Budget;
use grammar::parse::Tree;
use grammar::search::{Ambiguity, Decision, UnambiguityProof, decide_ambiguity};
use itertools::Itertools;
use serde_json::{Value, json};

use super::{Painter, add_assumptions};
use crate::explain::text::{Lexeme, TwoSplits};
use crate::model::phrase::code;
use crate::{Analysis, Assumptions, Ground};

pub struct Answer<'a> {
    /// The grammar that was searched.
    view: &'a Analysis,
    pub verdict: Ambiguity,
    /// Whether no shorter word than the witness has two trees.
    pub is_shortest: bool,
    /// Why the file may be ambiguous though that grammar is not, as a clause.
    pub obstacle: Option<String>,
    pub assumes: Assumptions,
    /// A word of known characters has its trees whatever else is opaque.
    has_known_witness: bool,
    /// A text that has two trees though no word of tokens is known to.
    two_splits: Option<TwoSplits>,
}

/// With no `max_length`, short words are all tried, and then longer ones for a while.
pub fn ask<'a>(
    file: &'a Analysis,
    max_length: Option<usize>,
    painter: &Painter,
    budget: &Budget,
) -> Answer<'a> {
    let view = file.for_ambiguity();
    let Decision { verdict, is_shortest, .. } =
        decide_ambiguity(view.grammar(), &view.sets, max_length, &painter.allow(budget));
    let obstacle = match verdict {
        Ambiguity::Unambiguous(_) => file.why_still_ambiguous(max_length, budget),
        _ => None,
    };
    let opaque = view.opaque_in_use();
    let has_known_witness = match &verdict {
        Ambiguity::Ambiguous { word, .. } => word.iter().all(|it| !opaque.contains(it)),
        _ => false,
    };
    let mut assumes = Assumptions::of(file, view);
    if has_known_witness {
        assumes = assumes.without(Ground::Opaque);
    }
    let two_splits = match verdict {
        Ambiguity::Ambiguous { .. } => None,
        _ => TwoSplits::find(file, budget),
    };
    if two_splits.is_some() {
        assumes = file.assumptions_on_text();
    }
    Answer { view, verdict, is_shortest, obstacle, assumes, has_known_witness, two_splits }
}

impl Answer<'_> {
    pub fn is_ambiguous(&self) -> bool {
        matches!(self.verdict, Ambiguity::Ambiguous { .. }) || self.two_splits.is_some()
    }

    /// Each token with its text, where that is not its name.
    fn split_text(&self, text: &str, split: &[Lexeme]) -> String {
        let mut tokens =
            split.iter().map(|it| match (self.view.grammar().name(it.terminal), &text[it.span]) {
                (name, written) if name == written => code(name),
                (name, written) => format!("{} as {}", code(written), code(name)),
            });
        tokens.join(", ")
    }

    pub fn to_text(&self, painter: &Painter) -> String {
        let (as_read, reservation) = (self.assumes.qualifier(), self.assumes.suffix());
        if let Some(TwoSplits { text, splits }) = &self.two_splits {
            let [one, other] = splits.each_ref().map(|it| self.split_text(text, it));
            let reason = TwoSplits::reason(&format!("{text:?}"));
            return format!("Ambiguous{as_read}: {reason}.{reservation}\n\n- {one}\n- {other}");
        }
        match (&self.verdict, &self.obstacle) {
            (Ambiguity::Ambiguous { word, trees, .. }, _) => {
                let caveat = if self.is_shortest {
                    "No shorter word has."
                } else {
                    "There may be a shorter such word."
                };
                format!(
                    "Ambiguous{as_read}: {} has more than one parse tree. {caveat}{reservation}\n\n{}",
                    self.view.word(word),
                    self.drawings(trees, painter).join("\n\n")
                )
            }
            (Ambiguity::Unambiguous(proof), Some(obstacle)) => format!(
                "Not proved: the grammar as read is unambiguous, since {proof}, but {obstacle}.{reservation}"
            ),
            (Ambiguity::Unambiguous(proof), None) => {
                let reason = match proof {
                    UnambiguityProof::EmptyLanguage => format!(", but only because {proof}."),
                    _ if self.view.grammar().repeats().is_empty() => format!(": {proof}."),
                    _ => format!(": {proof}. A production that is written twice counts once."),
                };
                format!("Unambiguous{as_read}{reason}{reservation}")
            }
            (Ambiguity::NoneUpTo(reach), _) => {
                painter.names.bounded("No word has two trees", *reach) + &reservation
            }
        }
    }

    /// There are fewer than two trees if one was too large to build.
    fn drawings(&self, trees: &[Tree], painter: &Painter) -> Vec<String> {
        let [one, other] = trees else {
            let drawn = trees.iter().map(|tree| painter.draw(self.view, tree, None));
            return drawn.chain([painter.too_large()]).collect();
        };
        let mut drawings = vec![
            painter.draw(self.view, one, Some(other)),
            painter.draw(self.view, other, Some(one)),
        ];
        drawings.extend(self.view.parting_in_operators(one, other));
        drawings
    }

    pub fn to_json(&self) -> Value {
        if let Some(TwoSplits { text, .. }) = &self.two_splits {
            let word = text.chars().collect_vec();
            let assumes = self.assumes.sentences();
            return json!({ "verdict": "ambiguous", "word": word, "shortest": false, "assumes": assumes });
        }
        let mut value = match &self.verdict {
            Ambiguity::Ambiguous { word, .. } => {
                let names = word.iter().map(|&it| self.view.grammar().name(it)).collect_vec();
                let word = self.view.instance(&names);
                json!({ "verdict": "ambiguous", "word": word, "shortest": self.is_shortest })
            }
            Ambiguity::Unambiguous(_) if self.obstacle.is_some() => {
                json!({ "verdict": "none-up-to", "length": null })
            }
            Ambiguity::Unambiguous(proof) => {
                json!({ "verdict": "unambiguous", "proof": proof.to_string() })
            }
            Ambiguity::NoneUpTo(reach) => {
                json!({ "verdict": "none-up-to", "length": reach.length })
            }
        };
        let views: &[&Analysis] = if self.has_known_witness { &[] } else { &[self.view] };
        add_assumptions(&mut value, &self.assumes, views);
        if self.view.reading.alphabet.has_token_rules() {
            value["by_tokens"] = true.into();
        }
        value
    }
}
