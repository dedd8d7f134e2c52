//! Small changes at one place. Each keeps the language.

use super::draft::{Context, Draft};
use super::{
    Budget, Naming, Refusal, Role, blow_up, left_recursion, new_start, substitution, useless,
};
use crate::analysis::{Cycles, LeftRecursion, ProvenSet};
use crate::{Grammar, Nonterminal, Production, ProductionId, Symbol};

/// A local change to a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refactoring {
    /// Puts each alternative of the nonterminal at this place of a body in its
    /// stead. On a unit production, that removes it.
    InlineUse(ProductionId, usize),
    /// Does so wherever other rules use the nonterminal.
    InlineAll(Nonterminal),
    /// Gives the symbols from the first place up to the second a nonterminal of their own.
    ExtractSymbols(ProductionId, usize, usize),
    /// Moves a head's alternatives, from the first to the second, into a new nonterminal.
    ExtractAlternatives(ProductionId, ProductionId),
    /// Removes `A → ε`, and adds each body with every choice of its `A`s left out.
    RemoveEmpty(ProductionId),
    /// Removes the left recursion of this nonterminal and of those that it recurs through.
    RemoveLeftRecursion(Nonterminal),
}

impl Refactoring {
    /// [`Refactoring::RemoveLeftRecursion`], if `head` has any that can be removed
    /// without touching other rules: none of it is hidden or a cycle.
    pub fn removing_left_recursion(
        grammar: &Grammar,
        recursion: &LeftRecursion,
        cycles: &Cycles,
        head: Nonterminal,
    ) -> Option<Refactoring> {
        let group = recursion.group_of(grammar, head)?;
        let is_hidden = group
            .iter()
            .flat_map(|&it| grammar.alternatives(it))
            .any(|&id| recursion.is_hidden(id));
        let has_cycle = cycles.groups().any(|cycle| group.binary_search(&cycle[0]).is_ok());
        (!is_hidden && !has_cycle).then_some(Refactoring::RemoveLeftRecursion(head))
    }

    /// Whether it describes a place in `grammar` of the kind that it needs.
    fn fits(self, grammar: &Grammar) -> bool {
        match self {
            Refactoring::InlineUse(user, place) => place < grammar[user].body.len(),
            Refactoring::InlineAll(_) => true,
            Refactoring::ExtractSymbols(source, from, to) => {
                from <= to && to <= grammar[source].body.len()
            }
            Refactoring::ExtractAlternatives(first, last) => {
                first <= last && grammar[first].head == grammar[last].head
            }
            Refactoring::RemoveEmpty(empty) => grammar[empty].body.is_empty(),
            Refactoring::RemoveLeftRecursion(head) => {
                let nullable = &ProvenSet::nullable(grammar);
                let (recursion, cycles) =
                    (LeftRecursion::of(grammar, nullable), Cycles::of(grammar, nullable));
                Refactoring::removing_left_recursion(grammar, &recursion, &cycles, head).is_some()
            }
        }
    }

    /// Changes `grammar`.
    pub fn apply(
        self,
        grammar: &Grammar,
        naming: &dyn Naming,
        budget: &Budget,
    ) -> Result<Grammar, Refusal> {
        if !self.fits(grammar) {
            return Err(Refusal::NotApplicable);
        } else if grammar.is_weighted() {
            return Err(Refusal::LosesWeights);
        }
        let context = &mut Context::new(naming, budget, false);
        match self {
            Refactoring::InlineUse(user, place) => match grammar[user].body[place] {
                Symbol::Nonterminal(inlined) => {
                    inline(grammar, inlined, |id, at| (id, at) == (user, place), context)
                }
                Symbol::Terminal(_) => Err(Refusal::NotApplicable),
            },
            Refactoring::InlineAll(inlined) => {
                inline(grammar, inlined, |id, _| grammar[id].head != inlined, context)
            }
            Refactoring::ExtractSymbols(source, from, to) => {
                extract(grammar, source, source, |_| (from, to), context)
            }
            Refactoring::ExtractAlternatives(first, last) => {
                extract(grammar, first, last, |body| (0, body.len()), context)
            }
            Refactoring::RemoveEmpty(empty) => remove_empty(grammar, grammar[empty].head, context),
            Refactoring::RemoveLeftRecursion(head) => {
                let in_order = |grammar: &Grammar, context: &mut Context| {
                    substitution::remove_left_recursion(grammar, Some(head), true, context)
                };
                match blow_up::comes_of_substituting(grammar, in_order) {
                    true => left_recursion::remove(grammar, Some(head), context),
                    false => in_order(grammar, context),
                }
            }
        }
    }
}

/// Adds `production` with each of `options` at each place that `is_chosen`, less `A → A`.
fn expand(
    production: &Production,
    options: &[&[Symbol]],
    is_chosen: impl Fn(usize) -> bool,
    draft: &mut Draft,
) -> Result<(), Refusal> {
    let places: Vec<_> = (0..production.body.len()).filter(|&it| is_chosen(it)).collect();
    if places.is_empty() {
        return draft.add(production.clone());
    }
    let count = (options.len() as u64).saturating_pow(places.len().try_into().unwrap_or(u32::MAX));
    draft.budget().admit(count)?;
    for mut number in 0..count {
        // The digits of `number` choose the options, the last place fastest.
        let mut body = production.body.clone();
        for &place in places.iter().rev() {
            body.splice(
                place..=place,
                options[(number % options.len() as u64) as usize].iter().copied(),
            );
            number /= options.len() as u64;
        }
        if body != [production.head.into()] {
            draft.push(production.head, body, production)?;
        }
    }
    Ok(())
}

fn inline(
    grammar: &Grammar,
    inlined: Nonterminal,
    is_chosen: impl Fn(ProductionId, usize) -> bool,
    context: &mut Context,
) -> Result<Grammar, Refusal> {
    let options: Vec<_> =
        grammar.alternatives(inlined).iter().map(|&id| &grammar[id].body[..]).collect();
    let mut draft = Draft::new(grammar, context);
    for (id, production) in grammar.productions() {
        expand(
            production,
            &options,
            |place| production.body[place] == inlined.into() && is_chosen(id, place),
            &mut draft,
        )?;
    }
    let result = useless::without_emptied(grammar, draft.finish());
    let is_spent = inlined != grammar.start() && result.uses(inlined).is_empty();
    Ok(if is_spent { useless::without(&result, [inlined]) } else { result })
}

fn extract(
    grammar: &Grammar,
    first: ProductionId,
    last: ProductionId,
    part: impl Fn(&[Symbol]) -> (usize, usize),
    context: &mut Context,
) -> Result<Grammar, Refusal> {
    let head = grammar[first].head;
    let mut draft = Draft::new(grammar, context);
    let new = draft.fresh(Role::Piece, head);
    for (id, production) in grammar.productions() {
        if production.head == head && (first..=last).contains(&id) {
            let (body, (from, to)) = (&production.body, part(&production.body));
            draft.push(head, [&body[..from], &[new.into()], &body[to..]].concat(), production)?;
            draft.push(new, body[from..to].to_vec(), production)?;
        } else {
            draft.add(production.clone())?;
        }
    }
    Ok(draft.finish())
}

fn remove_empty(
    grammar: &Grammar,
    head: Nonterminal,
    context: &mut Context,
) -> Result<Grammar, Refusal> {
    let grammar = &if head == grammar.start() {
        new_start::add_if_needed(grammar, context)?
    } else {
        grammar.clone()
    };
    if head == grammar.start() {
        // It is in no body, so nothing else could derive its ε.
        return Ok(grammar.clone());
    }
    let mut draft = Draft::new(grammar, context);
    for (_, production) in grammar.productions() {
        expand(
            production,
            &[&[head.into()], &[]],
            |place| production.body[place] == head.into(),
            &mut draft,
        )?;
    }
    let result = draft.finish().retain(|_, it| it.head != head || !it.body.is_empty());
    Ok(useless::without_emptied(grammar, result))
}
