//! The marks that some authors use and that no dialect takes by default. Each is one row.

/// What stands for ε as a whole alternative. `\u{f065}` is the ε of the Symbol font, as Word
/// pastes it.
pub const EMPTY: &[&str] = &[
    "e", "#", "$", "&", "@", "^", "?", "!", "~", ".", "€", "∈", "∊", "є", "Є", "϶", "∅",
    "\u{f065}", "null", "nil", "empty", "EMPTY", "(empty)", "<empty>", "nothing", "lamda",
    "espilon", "epsilion",
];

/// Real languages have these as tokens, so they stand for ε only under a textbook head.
pub const EMPTY_IN_HOMEWORK: &[&str] = &["∧", "⋀", "φ", "ϕ", "/\\", "_", "{}", "NULL"];
