//! The normal forms, and whether a grammar is in one. Each check is linear.

use crate::analysis::Sets;
use crate::{Grammar, Symbol};

/// A form that a grammar can be rewritten into.
///
/// Where a form bans empty bodies, it still allows `start → ε` if the start
/// symbol is in no body: without that no grammar in it could derive ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// No symbol is useless.
    Reduced,
    /// No body is empty.
    EpsilonFree,
    /// No body is a single nonterminal.
    UnitFree,
    /// ε-free, unit-free and reduced.
    Clean,
    /// Chomsky normal form: each body is one terminal or two nonterminals.
    Chomsky,
}

impl Form {
    /// Every form, simplest first.
    pub const ALL: &[Form] =
        &[Form::Reduced, Form::EpsilonFree, Form::UnitFree, Form::Clean, Form::Chomsky];

    /// Its short name, such as `cnf`.
    pub fn name(self) -> &'static str {
        match self {
            Form::Reduced => "reduced",
            Form::EpsilonFree => "epsilon-free",
            Form::UnitFree => "unit-free",
            Form::Clean => "clean",
            Form::Chomsky => "cnf",
        }
    }

    /// The form with this [`name`](Form::name).
    pub fn from_name(name: &str) -> Option<Form> {
        Form::ALL.iter().copied().find(|form| form.name() == name)
    }

    /// Whether the form bans empty bodies other than `start → ε`.
    pub fn bans_empty_bodies(self) -> bool {
        matches!(self, Form::EpsilonFree | Form::Clean | Form::Chomsky)
    }

    /// Whether `grammar` is in this form.
    pub fn holds(self, grammar: &Grammar) -> bool {
        match self {
            Form::Reduced => Sets::of(grammar).useless(grammar).next().is_none(),
            Form::EpsilonFree => bodies_fit(grammar, |_| true),
            Form::UnitFree => grammar.productions().all(|(_, it)| it.unit_target().is_none()),
            Form::Clean => [Form::EpsilonFree, Form::UnitFree, Form::Reduced]
                .iter()
                .all(|it| it.holds(grammar)),
            Form::Chomsky => bodies_fit(grammar, |body| {
                use Symbol::{Nonterminal, Terminal};
                matches!(body, [Terminal(_)] | [Nonterminal(_), Nonterminal(_)])
            }),
        }
    }
}

/// Whether each body is a terminal followed by nonterminals, with the same
/// allowance for `start → ε` as in [`Form`].
pub fn is_greibach(grammar: &Grammar) -> bool {
    bodies_fit(grammar, |body| {
        body[0].terminal().is_some() && body[1..].iter().all(|it| it.nonterminal().is_some())
    })
}

/// Whether every body is a lawful `start → ε`, or is not empty and `fits`.
fn bodies_fit(grammar: &Grammar, fits: impl Fn(&[Symbol]) -> bool) -> bool {
    let start = grammar.start();
    grammar.productions().all(|(_, production)| match &production.body[..] {
        [] => production.head == start && grammar.uses(start).is_empty(),
        body => fits(body),
    })
}
