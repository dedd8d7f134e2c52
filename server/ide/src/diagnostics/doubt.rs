//! Holds back the findings that may only follow from a broken line.
//!
//! It gives each such line the benefit of the doubt: its head derives a word,
//! and all that it mentions is reachable. A finding stands if it still holds then.

use grammar::analysis::Sets;
use grammar::{Grammar, Nonterminal, ProductionId};

use crate::Analysis;

pub(crate) struct Doubt<'a> {
    analysis: &'a Analysis,
    hoped: Option<(Grammar, Sets)>,
}

impl<'a> Doubt<'a> {
    pub(crate) fn of(analysis: &'a Analysis) -> Self {
        let broken = &analysis.reading.broken;
        let hoped = (!broken.is_empty()).then(|| {
            let mut builder = analysis.grammar().to_builder();
            // No file can name a symbol so.
            let root = builder.nonterminal("");
            builder.push(root, vec![analysis.grammar().start().into()]);
            for line in broken {
                if let Some(head) = line.head {
                    builder.push(head, Vec::new());
                }
                for &mention in &line.mentions {
                    builder.push(root, vec![mention.into()]);
                }
            }
            let grammar = builder.finish(root);
            let sets = Sets::of(&grammar);
            (grammar, sets)
        });
        Doubt { analysis, hoped }
    }

    /// Whether mending the broken lines might change how useful `nonterminal` is.
    pub(crate) fn covers(&self, nonterminal: Nonterminal) -> bool {
        let actual = self.analysis.sets.usefulness(self.analysis.grammar(), nonterminal);
        self.hoped
            .as_ref()
            .is_some_and(|(grammar, sets)| sets.usefulness(grammar, nonterminal) != actual)
    }

    pub(super) fn may_finish(&self, id: ProductionId) -> bool {
        self.hoped.as_ref().is_some_and(|(_, sets)| sets.finishes(id))
    }

    pub(super) fn may_have_more_rules(&self, head: Nonterminal) -> bool {
        let known = self.analysis.grammar().alternatives(head).len();
        self.hoped.as_ref().is_some_and(|(grammar, _)| grammar.alternatives(head).len() > known)
    }
}
