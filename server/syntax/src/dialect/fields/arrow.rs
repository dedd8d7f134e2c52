//! The marks that are arrows.

use std::cmp::Reverse;
use std::sync::LazyLock;

use itertools::Itertools;

use crate::characters::is_name_char;
use crate::pattern::has_match;

/// These are arrows in any file. The tree-sitter grammar has them too.
pub(crate) const USUAL: &[&str] = &[
    "->",
    "-->",
    "--->",
    "−>",
    "–>",
    "—>",
    "=>",
    "==>",
    "::=",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "➞",
    r"\rightarrow",
];

/// These are arrows only in a file that has none of the usual ones.
pub(crate) const WEAK: &[&str] = &[":", "=", ":="];

/// Whoever has these has an editor and an encoding that are fit for subscripts too.
pub(crate) const TYPESET: [char; 2] = ['→', '⟶'];

/// That of BNF, and of most standards.
pub(crate) const BNF: &str = "::=";

/// Configuration files have these between a key and its value, beside the weak ones.
const IN_SETTINGS: &[&str] = &["", "=>", "-", ">"];

/// These are arrows where the rules are LaTeX.
pub(crate) const LATEX: &[&str] =
    &[r"\to", r"\rightarrow", r"\Rightarrow", r"\longrightarrow", r"\Longrightarrow", r"\Coloneqq"];

/// Books use these for a step of a derivation too.
pub const OF_DERIVATIONS: &[&str] = &["=>", "==>", "⇒", "⟹", r"\Rightarrow"];

/// The default dialect reads these as symbols. A row here makes its mark an arrow where that is surely
/// meant, and a doubt where it may be.
pub(crate) const MARKS: &[&str] = &[
    ">", "-", "–", "—",
    // What Word makes of `-->`: an arrow of the font Wingdings.
    "\u{f0e0}", "- >", "::", ":-", ":: =", ": :=", "::==",
    // What newer versions of Word make of `-->`.
    "🡪", "↦", "~",
];

/// A regular expression for any arrow that a line can be known for a rule by.
pub(crate) fn pattern() -> &'static str {
    static PATTERN: LazyLock<String> = LazyLock::new(|| {
        let longest_first = USUAL.iter().chain(LATEX).sorted_by_key(|it| Reverse(it.len()));
        let whole = |it: &&str| regex::escape(it) + if *it == r"\to" { r"\b" } else { "" };
        format!("(?:{})", longest_first.map(whole).join("|"))
    });
    &PATTERN
}

/// Whether `text` holds such an arrow.
pub fn is_in(text: &str) -> bool {
    has_match!(text, if !text.chars().all(is_name_char), pattern())
}

pub fn is_weak(mark: &str) -> bool {
    WEAK.contains(&mark)
}

/// Whether a line with this arrow may as well be a setting. A rule with no arrow has an empty one.
pub fn is_in_settings(mark: &str) -> bool {
    is_weak(mark) || IN_SETTINGS.contains(&mark.trim())
}

/// Whether `c` is the last character of a usual arrow. Every other mark with a point ends so too.
pub fn is_tip(c: char) -> bool {
    !c.is_alphabetic() && c != '=' && USUAL.iter().any(|it| it.ends_with(c))
}

/// Whether `c` is the last character of any arrow that the tree-sitter grammar knows, but LaTeX's.
pub fn is_end(c: char) -> bool {
    is_tip(c) || WEAK.iter().any(|it| it.ends_with(c))
}
