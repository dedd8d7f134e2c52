//! The common questions, asked and answered by name.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;
use std::time::Duration;

use crate::analysis::{Cardinality, Lookahead, Sets};
use crate::parse::{Forest, Parser};
use crate::rewrite::{PlainNaming, Refusal, Rewrite};
use crate::search::{
    Ambiguity, DEFAULT_LENGTH, Equivalence, MAX_LENGTH, Reach, UnambiguityProof, Words,
    decide_ambiguity, equivalence,
};
use crate::{Budget, Form, GaveUp, Grammar, Nonterminal, ReadError};

/// A grammar together with its own sets. It takes and gives names only, so nothing from one grammar
/// can be used with another.
#[derive(Clone, Debug)]
pub struct Cfg {
    grammar: Grammar,
    sets: Sets,
    lookahead: OnceLock<Option<Lookahead>>,
    time_limit: Duration,
}

/// What [`Cfg::ambiguity`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum AmbiguityVerdict {
    /// A word with two trees, and two of them in brackets, unless they are too large to build.
    #[non_exhaustive]
    Ambiguous { word: Vec<String>, trees: Vec<String> },
    /// No word has two trees.
    Unambiguous(UnambiguityProof),
    /// No proof, and no such word this far.
    NoneUpTo(Reach),
}

impl Cfg {
    /// How long a parse or a search may take, unless [`Cfg::with_time_limit`] says otherwise.
    pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

    /// Works out the sets, in linear time.
    pub fn new(grammar: Grammar) -> Cfg {
        Cfg {
            sets: Sets::of(&grammar),
            grammar,
            lookahead: OnceLock::new(),
            time_limit: Self::DEFAULT_TIME_LIMIT,
        }
    }

    /// The same, with this much time for each parse or search.
    #[must_use]
    pub fn with_time_limit(self, time_limit: Duration) -> Cfg {
        Cfg { time_limit, ..self }
    }

    /// For the rest of this crate.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn budget(&self) -> Budget {
        Budget::default().with_time(self.time_limit)
    }

    fn names(&self, is_member: impl Fn(Nonterminal) -> bool) -> Vec<&str> {
        self.grammar
            .nonterminals()
            .filter(|&it| is_member(it))
            .map(|it| self.grammar.name(it))
            .collect()
    }

    /// The nonterminals that derive ε.
    pub fn nullable(&self) -> Vec<&str> {
        self.names(|it| self.sets.nullable.contains(it))
    }

    /// The nonterminals that derive a word.
    pub fn generating(&self) -> Vec<&str> {
        self.names(|it| self.sets.generating.contains(it))
    }

    /// The nonterminals that the start symbol leads to.
    pub fn reachable(&self) -> Vec<&str> {
        self.names(|it| self.sets.reachable.contains(it))
    }

    /// The nonterminals that take part in no word.
    pub fn useless(&self) -> Vec<&str> {
        self.names(|it| !self.sets.useful.contains(it))
    }

    /// Whether there is no word, finitely many, or infinitely many.
    pub fn cardinality(&self) -> Cardinality {
        Cardinality::of(&self.grammar, &self.sets)
    }

    /// Whether it is in `form`.
    pub fn is_in(&self, form: Form) -> bool {
        form.holds_given(&self.grammar, &self.sets)
    }

    /// The terminals that can begin what a nonterminal derives. ε is left to [`Cfg::nullable`].
    /// Nothing, if there is no such nonterminal or the grammar is too large for these sets.
    pub fn first(&self, nonterminal: &str) -> Option<Vec<&str>> {
        let (nonterminal, lookahead) = self.lookahead(nonterminal)?;
        Some(lookahead.first(nonterminal).map(|it| self.grammar.name(it)).collect())
    }

    /// The same for what can follow it, with `None` for the end of the input.
    pub fn follow(&self, nonterminal: &str) -> Option<Vec<Option<&str>>> {
        let (nonterminal, lookahead) = self.lookahead(nonterminal)?;
        Some(lookahead.follow(nonterminal).map(|it| Some(self.grammar.name(it?))).collect())
    }

    fn lookahead(&self, name: &str) -> Option<(Nonterminal, &Lookahead)> {
        let lookahead =
            self.lookahead.get_or_init(|| Lookahead::of(&self.grammar, &self.sets.nullable));
        self.grammar.nonterminal(name).zip(lookahead.as_ref())
    }

    /// A grammar in `form` with the same words, by the procedure of the textbooks.
    pub fn convert(&self, form: Form) -> Result<Cfg, Refusal> {
        let result = Rewrite::to(form).apply(&self.grammar, &PlainNaming, &Budget::default())?;
        Ok(Cfg::new(result).with_time_limit(self.time_limit))
    }

    fn parse(&self, word: &[&str]) -> Result<Option<Forest>, GaveUp> {
        let word: Option<Vec<_>> = word.iter().map(|it| self.grammar.terminal(it)).collect();
        let Some(word) = word else { return Ok(None) };
        Ok(Parser::new(&self.grammar, &self.sets).parse(&word, &self.budget())?.ok())
    }

    /// Whether these terminals are a word.
    pub fn accepts(&self, word: &[&str]) -> Result<bool, GaveUp> {
        Ok(self.parse(word)?.is_some())
    }

    /// At most `most` parse trees of a word, each in brackets.
    pub fn trees(&self, word: &[&str], most: usize) -> Result<Vec<String>, GaveUp> {
        let forest = self.parse(word)?;
        let trees = forest.iter().flat_map(|it| it.trees()).take(most);
        Ok(trees.map(|it| self.grammar.display_tree(&it).to_string()).collect())
    }

    /// The first `most` words, shortest first. None is longer than [`MAX_LENGTH`].
    pub fn words(&self, most: usize) -> Result<Vec<Vec<&str>>, GaveUp> {
        let (grammar, budget) = (&self.grammar, self.budget());
        let words =
            Words::new(grammar, &self.sets, grammar.start(), MAX_LENGTH, &budget).take(most);
        words.map(|word| Ok(word?.into_iter().map(|it| grammar.name(it)).collect())).collect()
    }

    /// Looks for a word with two trees, and for a proof that there is none.
    pub fn ambiguity(&self) -> AmbiguityVerdict {
        let grammar = &self.grammar;
        match decide_ambiguity(grammar, &self.sets, None, &self.budget()).verdict {
            Ambiguity::Ambiguous { word, trees } => AmbiguityVerdict::Ambiguous {
                word: word.into_iter().map(|it| grammar.name(it).into()).collect(),
                trees: trees.iter().map(|it| grammar.display_tree(it).to_string()).collect(),
            },
            Ambiguity::Unambiguous(proof) => AmbiguityVerdict::Unambiguous(proof),
            Ambiguity::NoneUpTo(reach) => AmbiguityVerdict::NoneUpTo(reach),
        }
    }

    /// Looks for a word that only one of the two has, and for a proof that there is none.
    pub fn compare(&self, other: &Cfg) -> Equivalence {
        equivalence(&self.grammar, &other.grammar, DEFAULT_LENGTH, &self.budget())
    }
}

/// See [`Grammar::from_str`].
impl FromStr for Cfg {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Cfg, ReadError> {
        text.parse().map(Cfg::new)
    }
}

impl fmt::Display for Cfg {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.grammar.fmt(out)
    }
}
