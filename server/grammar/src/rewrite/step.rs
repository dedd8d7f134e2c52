//! The steps, and which of them each form takes.

use super::draft::Context;
use super::{
    Refusal, cheapest_units, epsilon, greibach, left_factoring, left_recursion, long_bodies,
    new_start, nullable_runs, shared_pairs, terminals, unit, useless,
};
use crate::analysis::{Cycles, LeftRecursion, ProvenSet};
use crate::{Form, Grammar};

/// One function from grammar to grammar. Each keeps the language, but for ε where that is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Adds a start symbol that is in no body, if ε needs one.
    NewStart,
    /// Splits the bodies that have many nullable symbols.
    SplitNullable,
    /// Removes ε-productions.
    RemoveEmpty,
    /// Removes unit productions.
    RemoveUnits,
    /// Removes the symbols that derive no word.
    RemoveNonGenerating,
    /// Removes the symbols that the start symbol does not reach.
    RemoveUnreachable,
    /// Replaces each terminal in a body of two or more symbols by a nonterminal.
    IsolateTerminals,
    /// Splits bodies into pairs.
    SplitLongBodies,
    /// Splits bodies into pairs, sharing common beginnings and equal endings.
    SplitIntoSharedPairs,
    /// Removes each unit production by copying bodies or by substitution, whichever adds less.
    RemoveUnitsCheaply,
    /// Makes each body begin with a terminal.
    ExposeTerminals,
    /// Replaces each terminal after the first symbol by a nonterminal.
    IsolateLaterTerminals,
    /// Factors and groups the alternatives of left-recursive nonterminals, where there are many.
    ShrinkLeftRecursive,
    /// Turns left recursion into right recursion.
    RemoveLeftRecursion,
    /// Factors out the common beginnings of alternatives.
    LeftFactor,
}

impl Step {
    pub(super) fn apply(
        self,
        grammar: &Grammar,
        context: &mut Context,
    ) -> Result<Grammar, Refusal> {
        match self {
            Step::NewStart => new_start::add(grammar, context),
            Step::SplitNullable => nullable_runs::split(grammar, context),
            Step::RemoveEmpty => epsilon::remove(grammar, context),
            Step::RemoveUnits => unit::remove(grammar, context),
            Step::RemoveNonGenerating => Ok(useless::without_non_generating(grammar)),
            Step::RemoveUnreachable => Ok(useless::without_unreachable(grammar)),
            Step::IsolateTerminals => terminals::isolate(grammar, 0, context),
            Step::SplitLongBodies => long_bodies::split(grammar, context),
            Step::SplitIntoSharedPairs => shared_pairs::split(grammar, context),
            Step::RemoveUnitsCheaply => cheapest_units::remove(grammar, context),
            Step::ExposeTerminals => greibach::expose_terminals(grammar, context),
            Step::IsolateLaterTerminals => terminals::isolate(grammar, 1, context),
            Step::ShrinkLeftRecursive => left_recursion::shrink(grammar, context),
            Step::RemoveLeftRecursion => left_recursion::remove(grammar, None, context),
            Step::LeftFactor => left_factoring::factor(grammar, |_| true, context),
        }
    }
}

const EPSILON_FREE: &[Step] = &[Step::NewStart, Step::SplitNullable, Step::RemoveEmpty];
const UNIT_FREE: &[Step] = &[Step::RemoveUnits];
const REDUCED: &[Step] = &[Step::RemoveNonGenerating, Step::RemoveUnreachable];

pub(super) fn steps(form: Form, grammar: &Grammar) -> Vec<Step> {
    let clean = [EPSILON_FREE, UNIT_FREE, REDUCED].concat();
    match form {
        Form::Reduced => REDUCED.into(),
        Form::EpsilonFree => EPSILON_FREE.into(),
        Form::UnitFree => UNIT_FREE.into(),
        Form::Clean => clean,
        Form::Chomsky => [&clean, &[Step::IsolateTerminals, Step::SplitLongBodies][..]].concat(),
        Form::Greibach => {
            [&clean, &[Step::ExposeTerminals, Step::IsolateLaterTerminals][..]].concat()
        }
        Form::NoLeftRecursion => [
            before_left_recursion(grammar),
            vec![Step::ShrinkLeftRecursive, Step::RemoveLeftRecursion],
        ]
        .concat(),
        Form::LeftFactored => vec![Step::LeftFactor],
        Form::Plain => Vec::new(),
    }
}

/// Hidden left recursion and cycles would outlive the transform, so where there
/// are any, the productions that make them go first.
fn before_left_recursion(grammar: &Grammar) -> Vec<Step> {
    let nullable = ProvenSet::nullable(grammar);
    let recursion = LeftRecursion::of(grammar, &nullable);
    let is_hidden = grammar.productions().any(|(id, _)| recursion.is_hidden(id));
    let has_cycle = Cycles::of(grammar, &nullable).groups().next().is_some();
    let erases = is_hidden || (has_cycle && !nullable.members().is_empty());
    [if erases { EPSILON_FREE } else { &[] }, if has_cycle { UNIT_FREE } else { &[] }].concat()
}
