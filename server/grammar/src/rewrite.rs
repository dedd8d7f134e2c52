//! Rewrites that keep the language. A step is a function from grammar to
//! grammar, and a form is a list of steps.

mod blow_up;
mod cheapest_units;
mod draft;
mod epsilon;
mod greibach;
mod left_factoring;
mod left_recursion;
mod ll1;
mod local;
mod long_bodies;
mod merges;
mod method;
mod moves;
mod naming;
mod new_start;
mod nullable_runs;
mod plan;
mod shared_pairs;
mod size;
mod step;
mod substitution;
mod terminals;
mod unit;
mod useless;
mod weights;
mod worksheet;

pub use local::Refactoring;
pub use merges::Merge;
pub use method::Method;
pub use moves::{Move, MoveKind};
pub use naming::{Naming, PlainNaming, Role};
pub use step::{Stage, Step};
pub use useless::{reduce, without};

use std::borrow::Cow;

use crate::analysis::Sets;
use crate::{Budget, Form, Grammar, Production};
use draft::Context;

/// Why a rewrite gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The language is empty.
    #[error("the grammar derives no word")]
    EmptyLanguage,
    /// The language is {ε}, and ε was to be dropped.
    #[error("ε is the grammar's only word, so dropping it would leave none")]
    OnlyEmptyWord,
    /// A step passed [`Budget::max_productions`], which is given here.
    #[error("the result would pass the size limit of {0} productions")]
    TooLarge(usize),
    /// A step would make `size` productions before repeats are dropped, and `limit` are allowed.
    #[error(
        "the result would have {} {size} productions, and the size limit is {limit}",
        if *size == u64::MAX { "more than" } else { "about" }
    )]
    #[allow(missing_docs)]
    WouldHave { size: u64, limit: usize },
    /// No weights for the result were found that keep the probability of every word and sum to 1.
    #[error(
        "the weights would be lost: this change cannot keep every word's probability with weights \
         that sum to 1"
    )]
    LosesWeights,
    /// A [`Refactoring`] names a place that is not of the kind that it needs.
    #[error("it does not apply at this place")]
    NotApplicable,
    /// [`Budget::cancel`] was called.
    #[error("it was cancelled")]
    Cancelled,
    /// No LL(1) grammar was found. The last [`Stage`] has the grammar in which a conflict remains.
    #[error("an LL(1) conflict remains")]
    ConflictRemains,
}

impl Refusal {
    /// Whether a larger [`Budget`] might lift it.
    pub fn is_about_size(self) -> bool {
        matches!(self, Refusal::TooLarge(_) | Refusal::WouldHave { .. })
    }
}

/// A rewrite into a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rewrite {
    form: Form,
    drops_empty: bool,
    method: Method,
}

impl Rewrite {
    /// The rewrite into `form` that keeps the language, ε included.
    pub fn to(form: Form) -> Rewrite {
        Rewrite { form, drops_empty: false, method: Method::Textbook }
    }

    /// The rewrite into `form` that gives L − {ε}, if the form
    /// [bans empty bodies](Form::bans_empty_bodies).
    pub fn dropping_empty(form: Form) -> Option<Rewrite> {
        form.bans_empty_bodies().then_some(Rewrite { drops_empty: true, ..Rewrite::to(form) })
    }

    /// The same by another method, if that [applies to](Method::applies_to) its form.
    pub fn by(self, method: Method) -> Option<Rewrite> {
        method.applies_to(self.form).then_some(Rewrite { method, ..self })
    }

    /// Every rewrite into one of [`Form::ALL`], by the default method.
    pub fn all() -> impl Iterator<Item = Rewrite> {
        Rewrite::every().filter(|rewrite| Form::ALL.contains(&rewrite.form))
    }

    /// Every rewrite into one of [`Form::every`], by the default method.
    pub fn every() -> impl Iterator<Item = Rewrite> {
        Form::every()
            .flat_map(|form| [Some(Rewrite::to(form)), Rewrite::dropping_empty(form)])
            .flatten()
    }

    /// The name of its form, followed by `.drop-empty` if it does that. The method is no part of it.
    pub fn name(self) -> String {
        [self.form.name(), if self.drops_empty { ".drop-empty" } else { "" }].concat()
    }

    /// The rewrite with this [`name`](Rewrite::name).
    pub fn from_name(name: &str) -> Option<Rewrite> {
        Rewrite::every().find(|rewrite| rewrite.name() == name)
    }

    /// The form of the result.
    pub fn form(self) -> Form {
        self.form
    }

    /// Whether the result lacks ε.
    pub fn drops_empty(self) -> bool {
        self.drops_empty
    }

    /// The method that was asked for.
    pub fn method(self) -> Method {
        self.method
    }

    /// The rewrite that is really carried out on `grammar`, whose sets these are. That is this one,
    /// but that [`Method::Smallest`] takes over where the textbook steps would give a CNF of more
    /// than 1,000 productions, or for another form more than double the grammar and add over 200.
    #[must_use]
    pub fn suited_to(self, grammar: &Grammar, sets: &Sets) -> Rewrite {
        let blows_up = self.method == Method::Textbook
            && self.obstacle(grammar, sets).is_none()
            && self.has_work(grammar, sets)
            && blow_up::is_ahead(self, grammar, sets);
        if blows_up { Rewrite { method: Method::Smallest, ..self } } else { self }
    }

    /// Whether it would change `grammar`, whose sets these are. It may, though that is in the form.
    pub fn has_work(self, grammar: &Grammar, sets: &Sets) -> bool {
        // To the courses that teach these, a start symbol in a body is not CNF.
        let needs_start = matches!(self.method, Method::Sipser | Method::SplitFirst)
            && !grammar.uses(grammar.start()).is_empty();
        let loses_empty = self.drops_empty && sets.nullable.contains(grammar.start());
        // The textbooks' CNF, which is the one without ε, has no useless symbols either.
        let is_textbook_cnf = self.drops_empty && self.form == Form::Chomsky;
        loses_empty
            || needs_start
            || !self.form.holds_given(grammar, sets)
            || (is_textbook_cnf && sets.useless(grammar).next().is_some())
    }

    /// Why the result would have no word, if that is so. `sets` are those of `grammar`.
    pub fn obstacle(self, grammar: &Grammar, sets: &Sets) -> Option<Refusal> {
        let is_solid = |(id, production): (_, &Production)| {
            sets.is_used(grammar, id) && production.body.iter().any(|it| it.terminal().is_some())
        };
        if !sets.generating.contains(grammar.start()) {
            Some(Refusal::EmptyLanguage)
        } else {
            (self.drops_empty && !grammar.productions().any(is_solid))
                .then_some(Refusal::OnlyEmptyWord)
        }
    }

    /// Rewrites `grammar`. One that needs no change comes back as it is, unless there is an
    /// [`obstacle`](Rewrite::obstacle).
    pub fn apply(
        self,
        grammar: &Grammar,
        naming: &dyn Naming,
        budget: &Budget,
    ) -> Result<Grammar, Refusal> {
        self.trace(grammar, naming, budget, &mut |_, _, _| {})
    }

    /// [`apply`](Rewrite::apply), showing `observer` each step and the grammars around it.
    pub fn trace(
        self,
        grammar: &Grammar,
        naming: &dyn Naming,
        budget: &Budget,
        observer: &mut dyn FnMut(Step, &Grammar, &Grammar),
    ) -> Result<Grammar, Refusal> {
        self.solve(grammar, naming, budget, &mut |it| observer(it.step, it.before, it.after))
    }

    /// [`trace`](Rewrite::trace), with the moves within each step too.
    pub fn solve(
        self,
        grammar: &Grammar,
        naming: &dyn Naming,
        budget: &Budget,
        observer: &mut dyn FnMut(Stage),
    ) -> Result<Grammar, Refusal> {
        let sets = Sets::of(grammar);
        if let Some(obstacle) = self.obstacle(grammar, &sets) {
            return Err(obstacle);
        }
        let has_work = self.has_work(grammar, &sets);
        let mut result = Cow::Borrowed(grammar);
        // These forms are about shape alone, so their steps would not all be idle.
        let is_shape = matches!(self.form, Form::Chomsky | Form::Greibach);
        if !has_work
            && is_shape
            && (self.method != Method::Textbook || sets.useless(grammar).next().is_some())
        {
            return Ok(result.into_owned());
        }
        let keeps_weights = self.method != Method::Smallest
            && !matches!(
                self.form,
                Form::Greibach | Form::NoLeftRecursion | Form::LeftFactored | Form::Ll1
            );
        if has_work && grammar.is_weighted() && (!keeps_weights || weights::are_absurd(grammar)) {
            return Err(Refusal::LosesWeights);
        }
        let mut context = Context::new(naming, budget, self.drops_empty);
        context.pass_over_repeats_of(grammar);
        for step in plan::steps(self.suited_to(grammar, &sets), grammar, &sets) {
            let next = if has_work { Some(step.apply(&result, &mut context)?) } else { None };
            let (after, moves) =
                (next.as_ref().unwrap_or(&result), std::mem::take(&mut context.moves));
            let candidates = std::mem::take(&mut context.merges);
            observer(Stage {
                step,
                before: &result,
                after,
                moves: &moves,
                candidates: &candidates,
            });
            result = next.map_or(result, Cow::Owned);
        }
        if self.form == Form::Ll1 && !self.form.holds(&result) {
            return Err(Refusal::ConflictRemains);
        }
        // Weight that went to alternatives which never finish has nowhere else to go.
        let leaks =
            grammar.is_weighted() && weights::are_proper(grammar) && !weights::are_proper(&result);
        // Weights that sum to more than 1 can leave the arithmetic with no solution.
        if leaks || (has_work && weights::are_absurd(&result)) {
            return Err(Refusal::LosesWeights);
        }

        Ok(result.into_owned())
    }
}
