//! Rewrites that keep the language. A step is a function from grammar to
//! grammar, and a form is a list of steps.

mod budget;
mod draft;
mod epsilon;
mod long_bodies;
mod naming;
mod new_start;
mod nullable_runs;
mod terminals;
mod unit;
mod useless;

pub use budget::Budget;
pub use naming::{Naming, PlainNaming, Role};
pub use useless::{reduce, without};

use crate::analysis::Sets;
use crate::{Form, Grammar, Production};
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
    /// [`Budget::cancel`] was called.
    #[error("it was cancelled")]
    Cancelled,
}

type Step = fn(&Grammar, &mut Context) -> Result<Grammar, Refusal>;

const EPSILON_FREE: &[Step] = &[new_start::add, nullable_runs::split, epsilon::remove];
const UNIT_FREE: &[Step] = &[unit::remove];
const REDUCED: &[Step] = &[|grammar, _| Ok(reduce(grammar))];
const BINARY: &[Step] = &[terminals::isolate, long_bodies::split];

fn steps(form: Form) -> Vec<Step> {
    match form {
        Form::Reduced => REDUCED.to_vec(),
        Form::EpsilonFree => EPSILON_FREE.to_vec(),
        Form::UnitFree => UNIT_FREE.to_vec(),
        Form::Clean => [EPSILON_FREE, UNIT_FREE, REDUCED].concat(),
        Form::Chomsky => [EPSILON_FREE, UNIT_FREE, REDUCED, BINARY].concat(),
    }
}

/// A rewrite into a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rewrite {
    form: Form,
    drops_empty: bool,
}

impl Rewrite {
    /// The rewrite into `form` that keeps the language, ε included.
    pub fn to(form: Form) -> Rewrite {
        Rewrite { form, drops_empty: false }
    }

    /// The rewrite into `form` that gives L − {ε}, if the form
    /// [bans empty bodies](Form::bans_empty_bodies).
    pub fn dropping_empty(form: Form) -> Option<Rewrite> {
        form.bans_empty_bodies().then_some(Rewrite { form, drops_empty: true })
    }

    /// The form of the result.
    pub fn form(self) -> Form {
        self.form
    }

    /// Whether the result lacks ε.
    pub fn drops_empty(self) -> bool {
        self.drops_empty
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

    /// Rewrites `grammar`. One that needs no change comes back as it is.
    pub fn apply(
        self,
        grammar: &Grammar,
        naming: &dyn Naming,
        budget: &Budget,
    ) -> Result<Grammar, Refusal> {
        let sets = Sets::of(grammar);
        if let Some(obstacle) = self.obstacle(grammar, &sets) {
            return Err(obstacle);
        }
        let loses_empty = self.drops_empty && sets.nullable.contains(grammar.start());
        // The textbooks' CNF, which is the one without ε, has no useless symbols either.
        let is_textbook_cnf = self.drops_empty && self.form == Form::Chomsky;
        let has_work = loses_empty
            || !self.form.holds(grammar)
            || (is_textbook_cnf && sets.useless(grammar).next().is_some());
        let mut result = grammar.clone();
        if has_work {
            let mut context = Context::new(naming, budget, self.drops_empty);
            for step in steps(self.form) {
                result = step(&result, &mut context)?;
            }
        }
        Ok(result)
    }
}
