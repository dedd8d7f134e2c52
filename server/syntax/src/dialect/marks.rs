//! The marks that some authors use, and that the default dialect reads as symbols. A row here makes
//! a [`Rival`](crate::Rival) of a file in which its mark seems so meant.

/// What a mark is to those authors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Arrow,
    Bar,
    Comment,
}

const MARKS: &[(Role, &str)] = &[
    (Role::Arrow, ">"),
    (Role::Arrow, "-"),
    (Role::Bar, "/"),
    (Role::Bar, ","),
    (Role::Comment, "--"),
    (Role::Comment, "%"),
    (Role::Comment, ";"),
];

impl Role {
    pub const ALL: [Role; 3] = [Role::Arrow, Role::Bar, Role::Comment];

    /// That of the directive which gives a mark this role.
    pub fn name(self) -> &'static str {
        match self {
            Role::Arrow => "arrow",
            Role::Bar => "bar",
            Role::Comment => "comment",
        }
    }

    pub fn pin(self, mark: &str) -> String {
        format!("%{} {mark}", self.name())
    }

    pub fn marks(self) -> impl Iterator<Item = &'static str> {
        MARKS.iter().filter(move |it| it.0 == self).map(|it| it.1)
    }
}

/// What stands for ε as a whole alternative. `\u{f065}` is the ε of the Symbol font, as Word
/// pastes it.
pub const EMPTY: &[&str] = &[
    "e", "#", "$", "&", "@", "^", "?", "!", "~", ".", "€", "∈", "∊", "є", "Є", "϶", "∅",
    "\u{f065}", "null", "nil", "empty", "EMPTY", "(empty)", "<empty>", "nothing", "lamda",
    "espilon", "epsilion",
];

/// Real languages have these as tokens, so they stand for ε only under a textbook head.
pub const EMPTY_IN_HOMEWORK: &[&str] = &["∧", "⋀", "φ", "ϕ", "/\\", "_", "{}", "NULL"];
