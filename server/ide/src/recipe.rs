//! Changes to the grammar, which are worked out only when they are chosen.

use grammar::Budget;
use grammar::rewrite::{self, Refactoring, Rewrite};
use grammar::{Form, Grammar, Nonterminal, ProductionId};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use syntax::print::{FreshNames, Grouping, PrintError, print, regroup};
use syntax::{Edit, Notation, Reading, apply_edits};

use crate::{Analysis, Change, Effect, diagnostics};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    Rewrite(Rewrite),
    Refactor(Refactoring),
    Regroup(Nonterminal, Grouping),
    /// Removes a useless nonterminal's rules, and the alternatives that use it.
    RemoveNonterminal(Nonterminal),
    RemoveAlternative(ProductionId),
    AddRule(Nonterminal),
    /// Makes a terminal of one undefined name, or of all of them.
    MakeTerminal(Option<Nonterminal>),
}

/// Why a change was not made. Each reads on from "Cannot convert: ".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("this looks like a configuration file and not a grammar")]
    NotAGrammar,
    #[error("the file has an error in its text, so part of the grammar is unknown")]
    BrokenText,
    #[error("the file has no rule")]
    NoRules,
    #[error(transparent)]
    Grammar(#[from] rewrite::Refusal),
    #[error(transparent)]
    Print(#[from] PrintError),
}

impl Analysis {
    /// The edits that make a change, in order and apart.
    pub fn edits(&self, change: &Change, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        match change {
            Change::Edits(edits) => Ok(edits.clone()),
            Change::Directive(line) => Ok(self.add_directive(line.clone())),
            Change::Recipe(recipe) => self.follow(*recipe, budget),
        }
    }

    /// The edits that lay the file out tidily.
    pub fn format(&self) -> Result<Vec<Edit>, Refusal> {
        match self.why_unread() {
            None | Some(Refusal::NoRules) => Ok(syntax::format(&self.reading)?),
            Some(refusal) => Err(refusal),
        }
    }

    /// Why nothing can be said of the grammar as a whole, if that is so.
    pub fn why_unread(&self) -> Option<Refusal> {
        if self.reading.is_configuration {
            Some(Refusal::NotAGrammar)
        } else if !self.reading.problems.is_empty() {
            Some(Refusal::BrokenText)
        } else {
            self.reading.rules.is_empty().then_some(Refusal::NoRules)
        }
    }

    /// Why a recipe would be refused, as far as that shows without following it.
    pub(crate) fn obstacle(&self, recipe: Recipe) -> Option<Refusal> {
        let (grammar, sets) = (self.grammar(), &self.sets);
        let no_word = match recipe {
            Recipe::AddRule(_) | Recipe::MakeTerminal(_) => return None,
            Recipe::Regroup(..) => return self.why_unread(),
            Recipe::Rewrite(rewrite) => rewrite.obstacle(grammar, sets),
            Recipe::Refactor(_) => (!self.has_words()).then_some(rewrite::Refusal::EmptyLanguage),
            // The start symbol needs it, and would lose every rule.
            Recipe::RemoveNonterminal(it) if sets.reachable.contains(it) && !self.has_words() => {
                Some(rewrite::Refusal::EmptyLanguage)
            }
            _ => None,
        };
        let loses_weights = || {
            (self.reading.is_weighted() && self.unsettles_weights(recipe))
                .then_some(PrintError::LosesWeights.into())
        };
        self.why_unread().or(no_word.map(Into::into)).or_else(loses_weights)
    }

    /// Whether some head would keep only part of its alternatives, or get others.
    fn unsettles_weights(&self, recipe: Recipe) -> bool {
        let grammar = self.grammar();
        let kept = match recipe {
            Recipe::RemoveNonterminal(useless) => rewrite::without(grammar, [useless]),
            Recipe::Rewrite(it) if it.form().holds(grammar) && !it.drops_empty() => return false,
            Recipe::Rewrite(it)
                if !matches!(
                    it.form(),
                    Form::Reduced | Form::Clean | Form::Chomsky | Form::Greibach
                ) =>
            {
                return !it.form().holds(grammar);
            }
            Recipe::Rewrite(it) if it.form().holds(&rewrite::reduce(grammar)) => {
                rewrite::reduce(grammar)
            }
            _ => return true,
        };
        kept.nonterminals().any(|it| {
            kept.defines(it) && kept.alternatives(it).len() < grammar.alternatives(it).len()
        })
    }

    /// A rewrite drops repeats, but a rule that has one needs no change for that.
    fn with_repeats(&self, result: Grammar) -> Grammar {
        let mut missing = self
            .grammar()
            .productions()
            .map(|(id, it)| (id, (it.head, &it.body)))
            .into_group_map_by(|it| it.1);
        missing.retain(|_, copies| copies.len() > 1);
        if missing.is_empty() {
            return result;
        }
        let kept: FxHashSet<_> =
            result.productions().map(|(_, it)| (it.origin, (it.head, &it.body))).collect();
        let mut builder = result.to_builder();
        for (_, production) in result.productions() {
            let copies = missing.remove(&(production.head, &production.body)).unwrap_or_default();
            for &(id, (head, body)) in copies.iter().skip(1).filter(|copy| !kept.contains(copy)) {
                builder.push_derived(head, body.clone(), id);
            }
        }
        builder.finish(result.start())
    }

    fn follow(&self, recipe: Recipe, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        if let Some(obstacle) = self.obstacle(recipe) {
            return Err(obstacle);
        }
        let grammar = self.grammar();
        let names = || FreshNames::new(&self.reading);
        let result = match recipe {
            Recipe::Rewrite(rewrite) if rewrite.form() == Form::LeftFactored => {
                rewrite.apply(grammar, &names(), budget)?
            }
            Recipe::Rewrite(rewrite) => {
                self.with_repeats(rewrite.apply(grammar, &names(), budget)?)
            }
            Recipe::Refactor(refactoring) => {
                self.with_repeats(refactoring.apply(grammar, &names(), budget)?)
            }
            Recipe::Regroup(head, grouping) => return Ok(regroup(&self.reading, head, grouping)?),
            Recipe::RemoveNonterminal(useless) => rewrite::without(grammar, [useless]),
            Recipe::RemoveAlternative(doomed) => grammar.retain(|id, _| id != doomed),
            Recipe::AddRule(undefined) => self.with_rule_for(undefined),
            Recipe::MakeTerminal(which) => return Ok(self.make_terminals(which)),
        };
        if result.productions().eq(grammar.productions()) {
            return Ok(Vec::new());
        }
        let printed = print(&self.reading, &result, &[])?;
        let settling = self.settling_directives(&Analysis::new(printed.reading));
        let settled = (!settling.is_empty()).then(|| print(&self.reading, &result, &settling));
        Ok(settled.and_then(Result::ok).map_or(printed.edits, |settled| settled.edits))
    }

    /// A change can make a text look doubtful where it was not: with its ε gone,
    /// `A -> a | e` looks as if `e` meant ε. These directives say what is meant.
    fn settling_directives(&self, after: &Analysis) -> Vec<String> {
        let old: FxHashSet<_> =
            diagnostics::guards(self).into_iter().map(|it| (it.code, it.symbol)).collect();
        let new = diagnostics::guards(after)
            .into_iter()
            .filter(|it| !old.contains(&(it.code, it.symbol.clone())));
        let settling = new.filter_map(|guard| {
            guard.fixes.into_iter().find_map(|fix| match (fix.effect, fix.change) {
                (Effect::KeepsLanguage, Change::Directive(line)) => Some(line),
                _ => None,
            })
        });
        let is_allowed = |line: &String| !self.reading.suits_nltk() || line.starts_with("%start");
        settling.filter(is_allowed).unique().collect()
    }

    /// Declaring a word can tip the choice between compact and spaced, so that is pinned if it would.
    fn add_directive(&self, line: String) -> Vec<Edit> {
        let (reading, notation) = (&self.reading, self.reading.notation());
        let alone = vec![self.style().add_directives(reading, std::slice::from_ref(&line))];
        if line.starts_with("%notation")
            || Reading::of(&apply_edits(reading.text(), &alone)).notation() == notation
        {
            return alone;
        }
        vec![
            self.style().add_directives(reading, &[format!("%notation {}", notation.name()), line]),
        ]
    }

    /// The new rule derives a placeholder word, since an empty body would mean ε.
    fn with_rule_for(&self, undefined: Nonterminal) -> Grammar {
        let grammar = self.grammar();
        let name =
            grammar.name(undefined).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let is_compact = self.reading.notation() == Notation::Compact;
        let word: String = name.chars().take(if is_compact { 1 } else { usize::MAX }).collect();
        let is_free = !word.is_empty()
            && (self.reading.has_quotes
                || self.reading.notation() == Notation::Bnf
                || grammar.nonterminal(&word).is_none());
        let mut builder = grammar.to_builder();
        let placeholder = builder.terminal(if is_free { &word } else { "todo" });
        let near = grammar
            .uses(undefined)
            .first()
            .copied()
            .or(grammar.productions().map(|(id, _)| id).next());
        near.into_iter()
            .for_each(|origin| builder.push_derived(undefined, vec![placeholder.into()], origin));
        builder.finish(grammar.start())
    }

    fn make_terminals(&self, which: Option<Nonterminal>) -> Vec<Edit> {
        let (grammar, reading) = (self.grammar(), &self.reading);
        let undefined = grammar.nonterminals().filter(|&it| diagnostics::may_be_terminal(self, it));
        let chosen = undefined.filter(|&it| which.is_none_or(|which| which == it)).collect_vec();
        if matches!(reading.notation(), Notation::Compact | Notation::Spaced) {
            return self.add_directive(format!(
                "%token {}",
                chosen.iter().map(|&it| grammar.name(it)).join(" ")
            ));
        }
        let edits = chosen.iter().flat_map(|&nonterminal| {
            let name = grammar.name(nonterminal);
            let needs_quotes =
                reading.has_quotes || reading.notation() == Notation::Quoted || name.contains(' ');
            let terminal = if needs_quotes { self.style().quote(name) } else { name.into() };
            reading.uses(nonterminal).map(move |span| {
                // Without its brackets, a name could run into its neighbour.
                let pad = |neighbour: Option<char>| match neighbour {
                    Some(c) if !needs_quotes && !c.is_whitespace() => " ",
                    _ => "",
                };
                let before = pad(reading.text()[..span.start].chars().next_back());
                Edit::replace(
                    span,
                    [before, &terminal, pad(reading.text()[span.end..].chars().next())].concat(),
                )
            })
        });
        edits.sorted_by_key(|edit| edit.span).collect()
    }
}
