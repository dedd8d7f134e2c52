//! Reads a changed text back, and adds directives until it means what it should.

use std::cell::{Cell, LazyCell};
use std::mem;

use grammar::{Grammar, Production, Symbol};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::spelling::Speller;
use super::{Care, PrintError, Printed, Style, header};
use crate::shapes::{Shape, Shapes};
use crate::{Edit, Notation, Operator, Pin, Reading, Rival, Switches, edit};

/// What a changed file must be read as.
pub(crate) struct Goal<'a> {
    pub(crate) old: &'a Reading,
    pub(crate) style: &'a Style,
    pub(crate) grammar: &'a Grammar,
    /// Those whose helpers `grammar` has: none, unless it was made from the grammar of `old`.
    pub(crate) operators: &'a [Operator],
    pub(crate) notation: Notation,
    /// Whether another notation will do, if it gives the same grammar.
    pub(crate) takes_any_notation: bool,
    /// How the new text writes a symbol of `grammar`.
    pub(crate) spell: &'a dyn Fn(Symbol) -> String,
}

impl Goal<'_> {
    /// `changes` with the directives that are needed, if some suffice.
    pub(crate) fn reach(&self, changes: &[Edit]) -> Option<Printed> {
        self.reach_with(changes, &mut Vec::new())
    }

    /// The same, with a pin against each rival that `original` did not have. With its ε gone,
    /// `A -> a | e` looks as if `e` meant ε.
    pub(crate) fn reach_beyond_doubt(
        &self,
        changes: &[Edit],
        original: &Reading,
    ) -> Option<Printed> {
        let mut directives = Vec::new();
        let printed = self.reach_with(changes, &mut directives)?;
        let key = |it: &Rival| (mem::discriminant(&it.difference), it.mark.clone());
        let known = LazyCell::new(|| original.rivals().iter().map(key).collect::<FxHashSet<_>>());
        let rivals = printed.reading.rivals().into_iter().sorted_by_key(|it| it.places[0]);
        let pins = rivals
            .filter(|it| !known.contains(&key(it)))
            .flat_map(|it| it.pins_against(&printed.reading));
        // Where any notation will do, the file is for NLTK, which knows only `%start`.
        let pins =
            pins.filter(|it| !self.takes_any_notation || matches!(it, Pin::Start(_))).unique();
        let needed = directives.len();
        directives.extend(pins);
        if directives.len() == needed {
            return Some(printed);
        }
        self.reach_with(changes, &mut directives).or(Some(printed))
    }

    fn reach_with(&self, changes: &[Edit], directives: &mut Vec<Pin>) -> Option<Printed> {
        loop {
            let (edits, back) = self.read(changes, directives);
            if back.problems.len() <= self.old.problems.len()
                && back.ignored.len() <= self.old.ignored.len()
                && (self.takes_any_notation || back.notation() == self.notation)
                && back.dialect.standard == self.old.dialect.standard
                && is_same(&back, self.grammar, self.operators)
            {
                return Some(Printed { edits, reading: back, lost_comments: Vec::new() });
            }
            let known = directives.len();
            *directives =
                directives.drain(..).chain(self.needed_directives(&back)).unique().collect();
            if directives.len() == known {
                return None;
            }
        }
    }

    /// All the edits, and the reading that they give. A header may count the rules, which only that
    /// reading can tell.
    fn read(&self, changes: &[Edit], directives: &[Pin]) -> (Vec<Edit>, Reading) {
        let added = match directives {
            [] => None,
            _ => Some(self.style.add_directives(self.old, directives)),
        };
        let edits_for = |rules| self.all_edits(added.as_ref(), changes, rules);
        // Reading takes the most memory of all, so the edits are not held meanwhile.
        let read_for = |rules| {
            let text = edit::apply_edits(self.old.text(), &edits_for(rules));
            self.old.of_other_text(text)
        };
        let mut rules = self.old.rules.len();
        let mut back = read_for(rules);
        if !self.old.header.counts.is_empty() && back.rules.len() != rules {
            rules = back.rules.len();
            back = read_for(rules);
        }
        (edits_for(rules), back)
    }

    /// The new `directives`, the `changes`, and what the header needs above this many `rules`.
    fn all_edits(&self, directives: Option<&Edit>, changes: &[Edit], rules: usize) -> Vec<Edit> {
        let mut amendments = header::amendments(self.old, self.grammar, rules);
        // A rename has its own edit in the list of variables.
        amendments.retain(|it| !changes.iter().any(|own| it.span.holds(own.span.start)));
        edit::normalize(directives.into_iter().chain(changes).cloned().chain(amendments).collect())
    }

    /// The directives that mend the most basic way in which `back` differs.
    fn needed_directives(&self, back: &Reading) -> Vec<Pin> {
        let old = self.old;
        if back.dialect.standard != self.old.dialect.standard {
            let pin = self.old.dialect.standard.map_or(Switches::FORMAT_1.into(), Pin::Standard);
            return vec![pin];
        }
        let is_needed = |pin: &&Pin| match pin {
            Pin::Token(_) => false,
            Pin::Empty(_) => self.grammar.productions().any(|(_, it)| it.body.is_empty()),
            _ => true,
        };
        // The evidence for one is often missing only since an earlier one is.
        let mut needed = old.directives.adopted.iter().filter(is_needed);
        if let Some(lost) = needed.find(|it| !back.dialect.has(it)) {
            return vec![lost.clone()];
        }
        let declarations = self.needed_declarations(back);
        let has_gained = back.directives.adopted.iter().any(|it| !old.dialect.has(it));
        if declarations.is_empty() && has_gained {
            vec![Switches::FORMAT_1.into()]
        } else {
            declarations
        }
    }

    fn needed_declarations(&self, back: &Reading) -> Vec<Pin> {
        let Goal { grammar, spell, .. } = *self;
        let mut needed = Vec::new();
        if back.grammar.name(back.grammar.start()) != grammar.name(grammar.start()) {
            needed.push(Pin::Start(spell(grammar.start().into())));
        }
        if back.dialect.standard.is_some() {
            return needed;
        } else if back.notation() != self.notation {
            return vec![Pin::Notation(self.notation)];
        }
        // The quotes that switched EBNF on may all have gone.
        if !back.dialect.reads_ebnf
            && self.operators.iter().any(|it| !grammar.uses(it.helper).is_empty())
        {
            return vec![Pin::Ebnf];
        }
        // A list of rules with commas may close with another mark.
        let closing = back.rules.last().and_then(|it| back.terminator_of(it));
        let swallowed = closing
            .into_iter()
            .chain(back.dialect.terminator)
            .find(|mark| grammar.terminal(&mark.to_string()).is_some());
        let keep_mark = Vec::from_iter(swallowed.map(|mark| Pin::Token(mark.into())));
        if swallowed.is_some() && swallowed != self.old.dialect.terminator {
            return keep_mark;
        }
        needed.extend(self.misread_symbols(back));
        if needed.is_empty() { keep_mark } else { needed }
    }

    /// A declaration for each terminal or undefined nonterminal that `back` takes for something else.
    fn misread_symbols(&self, back: &Reading) -> Vec<Pin> {
        let Goal { grammar, spell, .. } = *self;
        // A word such as `λ` is a symbol among others, and ε when it is left alone.
        let alone = grammar.productions().filter_map(|(_, it)| it.body.iter().exactly_one().ok());
        let vanished: FxHashSet<_> =
            alone.filter(|&&it| back.lexicon.spells_epsilon(&spell(it))).collect();
        let has_turned = |it: &Symbol| {
            vanished.contains(it) || counterpart(grammar, *it, &back.grammar).is_none()
        };
        let tokens = grammar.terminals().map_into().filter(has_turned).map(spell);
        let undefined = grammar.nonterminals().filter(|&it| !grammar.defines(it));
        let undefined = undefined.map_into().filter(has_turned).map(spell);
        // Nothing can follow a `#` on its line, since that would be a comment.
        let tokens = tokens.sorted_by_key(|it| it == "#").map(Pin::Token);
        tokens.chain(undefined.map(Pin::Nonterminal)).collect()
    }
}

/// `changes` that are to leave the grammar and the notation as they are, with the directives
/// that this takes.
pub(super) fn keeping_grammar(
    reading: &Reading,
    style: &Style,
    changes: &[Edit],
) -> Result<Vec<Edit>, PrintError> {
    let speller = Speller::new(reading, &reading.grammar, style, Care::Natural);
    let goal = Goal {
        old: reading,
        style,
        grammar: &reading.grammar,
        operators: &reading.operators,
        notation: reading.notation(),
        takes_any_notation: false,
        spell: &|symbol| speller.symbol(symbol).into(),
    };
    Ok(goal.reach(changes).ok_or(PrintError::ReadsBackDifferently)?.edits)
}

/// The symbol of `other` that has the name and kind of `symbol`.
fn counterpart(grammar: &Grammar, symbol: Symbol, other: &Grammar) -> Option<Symbol> {
    match symbol {
        Symbol::Terminal(_) => other.terminal(grammar.name(symbol)).map(Into::into),
        Symbol::Nonterminal(_) => other.nonterminal(grammar.name(symbol)).map(Into::into),
    }
}

/// Whether `back` has `grammar`, in which the helpers of `operators` stand for them.
pub(crate) fn is_same(back: &Reading, grammar: &Grammar, operators: &[Operator]) -> bool {
    if back.grammar.name(back.grammar.start()) != grammar.name(grammar.start()) {
        return false;
    }
    if has_same_productions(&back.grammar, grammar) {
        return true;
    }
    // Helpers are numbered, so where operators have come or gone, their shapes are compared.
    let has_operators = !back.operators.is_empty() || !operators.is_empty();
    has_operators && has_same_shapes(back, grammar, operators)
}

/// Whether the productions are the same once each helper is replaced by its shape.
fn has_same_shapes(back: &Reading, grammar: &Grammar, operators: &[Operator]) -> bool {
    let mut shapes = Shapes::default();
    let [new, meant] =
        [(&back.grammar, &*back.operators), (grammar, operators)].map(|(of, operators)| {
            let shape = shapes.of(operators, of);
            let mut shaped = FxHashSet::default();
            for (_, production) in of.productions() {
                if let Shape::Nonterminal(_) = shape(production.head.into()) {
                    shaped.insert(symbols(production).map(&shape).collect_vec());
                }
            }
            shaped
        });
    new == meant
}

/// The head, and then the body.
fn symbols(production: &Production) -> impl Iterator<Item = Symbol> {
    std::iter::once(production.head.into()).chain(production.body.iter().copied())
}

fn has_same_productions(a: &Grammar, b: &Grammar) -> bool {
    // Whether each of `b` has been met in `a`.
    let is_met: FxHashMap<_, _> =
        b.productions().map(|(_, it)| ((it.head.into(), &*it.body), Cell::new(false))).collect();
    let all = a.nonterminals().map_into().chain(a.terminals().map_into());
    let renamed: FxHashMap<Symbol, _> = all.map(|it| (it, counterpart(a, it, b))).collect();
    for (_, production) in a.productions() {
        let in_b: Option<SmallVec<[_; 8]>> = symbols(production).map(|it| renamed[&it]).collect();
        let Some(in_b) = in_b else { return false };
        let Some(met) = is_met.get(&(in_b[0], &in_b[1..])) else { return false };
        met.set(true);
    }
    is_met.values().all(Cell::get)
}
