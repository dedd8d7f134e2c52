//! Names for the nonterminals that a rewrite adds.

/// What a new nonterminal is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role<'a> {
    /// The new start symbol; it is named after the old one.
    Start,
    /// It derives just one terminal, and is named after that.
    Terminal,
    /// It derives part of a body, and is named after that body's head.
    Piece,
    /// It derives what follows the beginning of a head's alternatives: the textbooks' `A'`.
    Rest,
    /// It derives what is left of a head once the nonterminal of this name has been read.
    After(&'a str),
}

/// A source of names that suit some notation.
pub trait Naming {
    /// A name for a nonterminal in `role`, named after `stem`. `attempt`
    /// counts from 0 until a name is free, and each must give a new name.
    /// `None` skips an attempt. A role that never gets a name is left to [`PlainNaming`].
    fn suggest(&self, role: Role, stem: &str, attempt: usize) -> Option<String>;
}

/// `S0`, `T_a` and `S_1`, for callers with no notation to suit.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlainNaming;

impl Naming for PlainNaming {
    fn suggest(&self, role: Role, stem: &str, attempt: usize) -> Option<String> {
        Some(match (role, attempt) {
            (Role::Start, _) => format!("{stem}{attempt}"),
            (Role::Terminal, 0) => format!("T_{stem}"),
            (Role::Terminal, _) => format!("T_{stem}{}", attempt + 1),
            (Role::Rest, 0) => format!("{stem}'"),
            (Role::After(corner), 0) => format!("{stem}_{corner}"),
            (Role::Rest | Role::After(_), _) => format!("{stem}_{attempt}"),
            (Role::Piece, _) => format!("{stem}_{}", attempt + 1),
        })
    }
}
