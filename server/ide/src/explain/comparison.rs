//! Two grammars side by side: whether they have the same words, and how a word that only one has is
//! derived.

use grammar::parse::{Parser, Tree};
use grammar::rewrite::Refusal::{NotApplicable, OnlyEmptyWord};
use grammar::rewrite::{PlainNaming, Rewrite};
use grammar::search::{Equivalence, Side, equivalence};
use grammar::{Budget, Form, Grammar};
use itertools::Itertools;

use crate::{Analysis, Refusal, View};

pub struct Comparison<'a> {
    /// They name the same characters alike.
    pub views: [View<'a>; 2],
    pub verdict: Equivalence,
}

impl<'a> Comparison<'a> {
    pub fn of(both: [&'a Analysis; 2], max_length: usize, budget: &Budget) -> Self {
        let views = Analysis::for_comparison(both);
        let verdict = equivalence(views[0].grammar(), views[1].grammar(), max_length, budget);
        Comparison { views, verdict }
    }

    /// The same, but that ε is left out of the first language.
    pub fn dropping_empty(
        both: [&'a Analysis; 2],
        max_length: usize,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        let views = Analysis::for_comparison(both);
        let first = without_empty_word(&views[0], budget)?;
        let verdict = equivalence(&first, views[1].grammar(), max_length, budget);
        Ok(Comparison { views, verdict })
    }

    pub fn view(&self, side: Side) -> &Analysis {
        &self.views[usize::from(side == Side::Second)]
    }

    /// A tree of the word that tells them apart, in the view that has it.
    pub(crate) fn tree(&self, budget: &Budget) -> Option<Tree> {
        let Equivalence::Different { word, side, .. } = &self.verdict else { return None };
        let view = self.view(*side);
        let word: Option<Vec<_>> = word.iter().map(|it| view.grammar().terminal(it)).collect();
        Parser::new(view.grammar(), &view.sets).parse(&word?, budget).ok()?.ok()?.trees().next()
    }

    /// What the verdict must add, after a space, if it depends on something opaque.
    pub fn reservation(&self) -> String {
        self.views.iter().map(|it| it.reservation()).dedup().join("")
    }
}

fn without_empty_word(analysis: &Analysis, budget: &Budget) -> Result<Grammar, Refusal> {
    let grammar = analysis.grammar();
    if !analysis.sets.nullable.contains(grammar.start()) {
        return Ok(grammar.clone());
    }
    let mut unweighted = grammar.retain(|_, _| false).into_builder();
    for (_, production) in grammar.productions() {
        unweighted.push(production.head, production.body.clone());
    }
    let unweighted = unweighted.finish(grammar.start());
    let rewrite = Rewrite::dropping_empty(Form::EpsilonFree);
    match rewrite.ok_or(NotApplicable)?.apply(&unweighted, &PlainNaming, budget) {
        Err(OnlyEmptyWord) => Ok(grammar.retain(|_, _| false)),
        result => Ok(result?),
    }
}
