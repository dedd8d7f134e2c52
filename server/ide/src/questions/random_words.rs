//! Random words that between them use every alternative, for testing a parser.
//!
//! As in Purdom's sentence generator (1972), each word is steered towards productions that no word
//! has used yet. That takes a walk through the grammar for each word, until all are used.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::ops::ControlFlow;
use std::time::Duration;

use grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use web_time::Instant;

use super::dice::Dice;
use crate::explain::text::Writer;
use crate::{Analysis, count, printable};

/// After so many free choices, at most, a word takes the quickest way to its end.
const MOST_CHOICES: usize = 100;
/// Even a shortest derivation can be exponentially long.
const MOST_STEPS: usize = 1_000_000;
/// How often a word is drawn, before one is given that was given already.
const MOST_DRAWS: usize = 20;
/// A class gives one of its most readable characters. This reaches a little beyond ASCII.
const MOST_INSTANCES: usize = 110;

#[derive(Clone, Copy)]
pub struct Question {
    pub count: usize,
    pub seed: u64,
    pub time_limit: Duration,
}

/// Why a list ends where it does.
pub enum End {
    /// It has as many words as were asked for, and they leave so many alternatives unused.
    Whole {
        unused: usize,
    },
    EmptyLanguage,
    NoGrammar,
    TooLong,
    NoText,
    OutOfTime,
}

/// Gives each word to `take` as it is made. A seed gives the same words on every machine.
pub fn ask<B>(
    file: &Analysis,
    question: Question,
    mut take: impl FnMut(&[String]) -> ControlFlow<B>,
) -> ControlFlow<B, End> {
    let view = file.by_characters();
    if view.formula_without_grammar().is_some() {
        return ControlFlow::Continue(End::NoGrammar);
    }
    if !view.has_words() {
        return ControlFlow::Continue(End::EmptyLanguage);
    }
    let started = Instant::now();
    let mut generator = Generator::new(view, question.seed);
    for _ in 0..question.count {
        if started.elapsed() > question.time_limit {
            return ControlFlow::Continue(End::OutOfTime);
        }
        match generator.next_word() {
            Ok(word) => take(&word)?,
            Err(end) => return ControlFlow::Continue(end),
        }
    }
    let unused = generator.unused.iter().filter(|&&id| view.reading.is_written(id)).count();
    ControlFlow::Continue(End::Whole { unused })
}

/// A word that [`ask`] has given, on one line.
pub fn shown(file: &Analysis, word: &[String]) -> String {
    if file.scanner().is_some() {
        printable(&word.concat())
    } else {
        file.by_characters().word_of_names(word)
    }
}

impl End {
    /// A clause to follow the list.
    pub fn note(&self) -> Option<String> {
        Some(match self {
            End::Whole { unused: 0 } => return None,
            End::Whole { unused } => format!(
                "these words leave {} unused; ask for more to use them all",
                count(*unused, "alternative")
            ),
            End::EmptyLanguage => "the grammar derives no word".into(),
            End::NoGrammar => "random words need a grammar, and this formula has none".into(),
            End::TooLong => {
                format!("the list stops, because a word took more than {MOST_STEPS} steps")
            }
            End::NoText => {
                "the list stops, because no text was found that gives a word's tokens".into()
            }
            End::OutOfTime => "the list stops, because the time limit was reached".into(),
        })
    }
}

struct Generator<'a> {
    view: &'a Analysis,
    /// Where tokens stand for text.
    writer: Option<Writer<'a>>,
    dice: Dice,
    /// The productions that can take part in a word, and have not yet.
    unused: FxHashSet<ProductionId>,
    /// The hashes of the words so far.
    given: FxHashSet<u64>,
}

/// What is left to guide one derivation.
struct Course {
    /// For a nonterminal, a production that leads towards an unused one. Each is followed once.
    signposts: FxHashMap<Nonterminal, ProductionId>,
    free_choices: usize,
}

impl<'a> Generator<'a> {
    /// `view` must have a word.
    fn new(view: &'a Analysis, seed: u64) -> Self {
        let grammar = view.grammar();
        let all = grammar.productions().map(|(id, _)| id);
        let unused = all.filter(|&id| view.sets.is_used(grammar, id)).collect();
        Generator {
            view,
            writer: Writer::new(view),
            dice: Dice::new(seed),
            unused,
            given: FxHashSet::default(),
        }
    }

    /// A new word if one turns up, and else one that was given before.
    fn next_word(&mut self) -> Result<Vec<String>, End> {
        let mut last = None;
        for _ in 0..MOST_DRAWS {
            let terminals = self.derive().ok_or(End::TooLong)?;
            let Some(word) = self.spell(&terminals) else { continue };
            if self.given.insert(FxBuildHasher.hash_one(&word)) {
                return Ok(word);
            }
            last = Some(word);
        }
        last.ok_or(End::NoText)
    }

    /// What is printed for each terminal: its name, or a character of its class. Where tokens stand for
    /// text, it is the characters of a text, if there is one.
    fn spell(&mut self, terminals: &[Terminal]) -> Option<Vec<String>> {
        if let Some(writer) = &mut self.writer {
            return Some(writer.text_of(terminals)?.chars().map(String::from).collect());
        }
        let mut word = Vec::new();
        for &terminal in terminals {
            let name = self.view.grammar().name(terminal);
            let mut instances = self.view.instances(name).take(MOST_INSTANCES).collect_vec();
            word.push(instances.swap_remove(self.dice.below(instances.len())));
        }
        Some(word)
    }

    fn derive(&mut self) -> Option<Vec<Terminal>> {
        let grammar = self.view.grammar();
        let free_choices = 1 + self.dice.below(MOST_CHOICES);
        let mut course = Course { signposts: self.signposts(), free_choices };
        let mut open = vec![Symbol::from(grammar.start())];
        let mut word = Vec::new();
        for _ in 0..MOST_STEPS {
            match open.pop() {
                None => return Some(word),
                Some(Symbol::Terminal(terminal)) => word.push(terminal),
                Some(Symbol::Nonterminal(head)) => {
                    let id = self.choose(head, &mut course)?;
                    self.unused.remove(&id);
                    open.extend(grammar[id].body.iter().rev());
                }
            }
        }
        None
    }

    fn choose(&mut self, head: Nonterminal, course: &mut Course) -> Option<ProductionId> {
        let view = self.view;
        let alternatives = view.grammar().alternatives(head).iter().copied();
        let unused = self.most_wanted(alternatives.clone());
        if unused.iter().any(|&id| view.reading.is_written(id)) {
            return Some(self.dice.pick(&unused));
        }
        if let Some(id) = course.signposts.remove(&head) {
            return Some(id);
        }
        if !unused.is_empty() {
            return Some(self.dice.pick(&unused));
        }
        if course.free_choices == 0 {
            return view.sets.generating.witness(head);
        }
        let finishing = alternatives.filter(|&id| view.sets.finishes(id)).collect_vec();
        if finishing.len() > 1 {
            course.free_choices -= 1;
        }
        Some(self.dice.pick(&finishing))
    }

    /// The unused ones of `productions`. Those that the author wrote come before such as the ε of an
    /// option, or the thousand ways to stop within `x{0,1000}`.
    fn most_wanted(&self, productions: impl Iterator<Item = ProductionId>) -> Vec<ProductionId> {
        let unused = productions.filter(|id| self.unused.contains(id));
        let (written, implied): (Vec<_>, Vec<_>) =
            unused.partition(|&id| self.view.reading.is_written(id));
        if written.is_empty() { implied } else { written }
    }

    /// Searches backwards from the most wanted productions, so each signpost is on a shortest way.
    fn signposts(&self) -> FxHashMap<Nonterminal, ProductionId> {
        let grammar = self.view.grammar();
        let wanted = self.most_wanted(self.unused.iter().copied().sorted());
        let mut queue: VecDeque<_> = wanted.iter().map(|&id| grammar[id].head).unique().collect();
        let mut met: FxHashSet<_> = queue.iter().copied().collect();
        let mut signposts = FxHashMap::default();
        while let Some(goal) = queue.pop_front() {
            for &id in grammar.uses(goal) {
                let head = grammar[id].head;
                if self.view.sets.finishes(id) && met.insert(head) {
                    signposts.insert(head, id);
                    queue.push_back(head);
                }
            }
        }
        signposts
    }
}
