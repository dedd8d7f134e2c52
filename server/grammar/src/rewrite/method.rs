//! The procedures by which a form can be reached.

use crate::Form;

/// A procedure for a [`Rewrite`](super::Rewrite). All give the same language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// What most courses teach. Where that would blow up, it gives way to [`Method::Smallest`].
    #[default]
    Textbook,
    /// For CNF: always a new start symbol, then no ε and no unit productions, then pairs.
    Sipser,
    /// For CNF: a new start symbol, terminals and pairs first, which keeps removing ε linear.
    SplitFirst,
    /// What keeps large grammars small: shared pairs for CNF, and left corners against left
    /// recursion. On a small grammar, the textbook's result can be the smaller.
    Smallest,
}

impl Method {
    /// Every method, the default first.
    pub const ALL: &[Method] =
        &[Method::Textbook, Method::Sipser, Method::SplitFirst, Method::Smallest];

    /// Its short name, such as `split-first`.
    pub fn name(self) -> &'static str {
        match self {
            Method::Textbook => "textbook",
            Method::Sipser => "sipser",
            Method::SplitFirst => "split-first",
            Method::Smallest => "smallest",
        }
    }

    /// The method with this [`name`](Method::name).
    pub fn from_name(name: &str) -> Option<Method> {
        Method::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Whether it is a way to reach `form`.
    pub fn applies_to(self, form: Form) -> bool {
        match self {
            Method::Textbook => true,
            Method::Sipser | Method::SplitFirst => form == Form::Chomsky,
            Method::Smallest => {
                matches!(form, Form::Chomsky | Form::Greibach | Form::NoLeftRecursion)
            }
        }
    }
}
