//! Two grammars side by side: whether they have the same words, and how a word that only one has is
//! derived.

use grammar::analysis::ProvenSet;
use grammar::parse::{Parser, Tree};
use grammar::rewrite::Refusal::{NotApplicable, OnlyEmptyWord};
use grammar::rewrite::{PlainNaming, Rewrite};
use grammar::search::{Equivalence, Side, equivalence};
use grammar::{Budget, Form, Grammar, Nonterminal};
use itertools::Itertools;

use crate::model::phrase::{code, list};
use crate::{Analysis, Refusal, View};

/// Trying one takes a pass over the grammar.
const MOST_STARTS: usize = 8;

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

    /// Sentences on what suggests that the second grammar was not read as meant, given that it should
    /// have the words of the first, which is called `name`.
    pub fn suspicions(&self, name: &str) -> Vec<String> {
        self.other_start().into_iter().chain(self.stray_terminals(name)).collect()
    }

    /// A new start symbol is often written last, and a helper's rule sometimes first.
    fn other_start(&self) -> Option<String> {
        let [first, own] = &self.views;
        let (grammar, start) = (own.grammar(), own.grammar().start());
        let usual = ["S", first.grammar().name(first.grammar().start())];
        let is_different = matches!(self.verdict, Equivalence::Different { .. });
        let is_likely = |&it: &Nonterminal| {
            let name = grammar.name(it);
            let is_new = grammar.uses(it).is_empty() && first.grammar().nonterminal(name).is_none();
            it != start && (is_new || (is_different && usual.contains(&name)))
        };
        let leads_to_start = |&it: &Nonterminal| ProvenSet::reachable(grammar, it).contains(start);
        let other = grammar.heads().filter(is_likely).take(MOST_STARTS).find(leads_to_start)?;
        own.reading.directives.start().is_none().then(|| {
            let (start, other) = (own.symbol(start), own.symbol(other));
            format!("{start} is the start symbol because its rule comes first; is {other} meant?")
        })
    }

    fn stray_terminals(&self, name: &str) -> Option<String> {
        let [first, own] = &self.views;
        let is_different = matches!(self.verdict, Equivalence::Different { .. });
        let names = own.grammar().terminals().map(|it| own.grammar().name(it));
        let stray = names.filter(|it| first.grammar().terminal(it).is_none()).collect_vec();
        let show = |name: &&str| match name.chars().exactly_one() {
            // It may look just like another.
            Ok(c) if !c.is_ascii() => format!("{} (U+{:04X})", code(name), u32::from(c)),
            _ => code(name),
        };
        (is_different && !stray.is_empty() && !own.reading.alphabet.is_by_characters).then(|| {
            let (verb, noun) =
                if stray.len() == 1 { ("is", "a terminal") } else { ("are", "terminals") };
            format!("{} {verb} read as {noun}, which {name} does not have.", list(&stray, 4, show))
        })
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
