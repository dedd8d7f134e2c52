//! The marks that some authors use, and that the default dialect reads as symbols. A row here makes
//! its mark count where that is surely meant, and a [`Rival`](crate::Rival) where it may be.

/// What a mark is to those authors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Arrow,
    Bar,
    Comment,
    /// It begins a comment at the start of a line alone. Its marks are those of `Comment`.
    Remark,
}

const MARKS: &[(Role, &str)] = &[
    (Role::Arrow, ">"),
    (Role::Arrow, "-"),
    (Role::Arrow, "–"),
    (Role::Arrow, "—"),
    // What Word makes of `-->`: an arrow of the font Wingdings.
    (Role::Arrow, "\u{f0e0}"),
    (Role::Arrow, "- >"),
    (Role::Arrow, "::"),
    (Role::Arrow, ":-"),
    (Role::Arrow, ":: ="),
    (Role::Arrow, ": :="),
    (Role::Arrow, "::=="),
    (Role::Bar, "/"),
    (Role::Bar, ","),
    (Role::Comment, "--"),
    (Role::Comment, "%"),
    (Role::Comment, ";"),
];

impl Role {
    pub const ALL: [Role; 4] = [Role::Arrow, Role::Bar, Role::Comment, Role::Remark];

    /// That of the directive which gives a mark this role.
    pub fn name(self) -> &'static str {
        match self {
            Role::Arrow => "arrow",
            Role::Bar => "bar",
            Role::Comment => "comment",
            Role::Remark => "remark",
        }
    }

    pub fn pin(self, mark: &str) -> String {
        crate::Pin::Mark(self, mark.into()).to_string()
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
    "espilon", "epsilion", "\\e", "ƛ",
];

/// Real languages have these as tokens, so they stand for ε only under a textbook head.
pub const EMPTY_IN_HOMEWORK: &[&str] =
    &["∧", "⋀", "φ", "ϕ", "/\\", "_", "{}", "NULL", "*", "/", "£", "Ø", "ø"];

/// These stand for ε where a header lists the terminals, and leaves them out.
pub(crate) const EMPTY_IF_UNDECLARED: &[&str] = &["E", "0", "-", "\\", "%"];

/// Nobody means these as anything else, if they stand only as whole alternatives.
pub(crate) const SURELY_EMPTY: &[&str] =
    &["\\e", "ƛ", "<empty>", "<Empty>", "<EMPTY>", "<epsilon>", "<eps>", "<lambda>", "<ε>", "<λ>"];

/// What may stand before a weight that ends an alternative. The last is nothing.
pub(crate) const BEFORE_WEIGHT: [&str; 9] = ["[", "(", "{", "<", ":", ";", ",", "@", ""];
