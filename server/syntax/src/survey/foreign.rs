//! Recognises files that are not in our format at all.

mod ini;
mod yaml;

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::characters::{ascii_name_length, is_name_char, is_textbook_name, plain};
use crate::dialect::DialectClues;
use crate::lexicon::bracketed_name;
use crate::pattern::{has_match, pattern};
use crate::token::{self, Kind, Line, Token};
use crate::{Foreign, Problem, ProblemKind, Reading};
use ini::is_ini;
use yaml::is_yaml;

/// Tells what one line with tokens shows about whether the file is in our format.
pub(super) fn clues(text: &str, line: &Line) -> DialectClues {
    let is_foreign = |has_rule| sign(text, line, has_rule).is_some();
    let is_plain = begins_plainly(text, line);
    debug_assert!(!is_plain || !is_foreign(false));
    // A rule of ours only ever rules a sign out.
    let signs = if !is_plain && is_foreign(false) {
        DialectClues::FOREIGN_UNLESS_RULES | DialectClues::FOREIGN.when(is_foreign(true))
    } else {
        DialectClues::empty()
    };
    signs
        | DialectClues::OURS.when(is_ours(text, line))
        | DialectClues::SECTION.when(is_section(text, line))
        | DialectClues::LIST_ITEM.when(key_text(text, &line.tokens).starts_with("- "))
        | DialectClues::UNTERMINATED.when(!is_terminated(text, line))
        | DialectClues::BAR.when(line.tokens.iter().any(|it| it.kind == Kind::Bar))
        | DialectClues::ANY_ARROW.when(line.tokens.iter().any(|it| it.is_strong_arrow(text)))
}

/// Whether the line begins `name -> `, as most of a large grammar do, and no [`sign`] does.
fn begins_plainly(text: &str, line: &Line) -> bool {
    let [head, arrow, ..] = line.tokens[..] else { return false };
    arrow.kind == Kind::Arrow
        && !head.span.is_empty()
        && ascii_name_length(&text.as_bytes()[head.span.start..]) == head.span.range().len()
        && text[head.span.end..].starts_with(" -> ")
}

/// Whether the line is a rule with a strong arrow, or a directive, and so is no setting.
fn is_ours(text: &str, line: &Line) -> bool {
    match key_and_value(line) {
        Some((_, arrow, _)) => arrow.is_strong_arrow(text),
        // An empty token is the arrow that `%arrow none` implies.
        None if line.tokens.iter().any(|it| it.span.is_empty()) => true,
        None => {
            line.is_directive()
                && crate::Directives::NAMES.contains(&&line.tokens[0].text(text)[1..])
        }
    }
}

fn is_section(text: &str, line: &Line) -> bool {
    let written = key_text(text, &line.tokens);
    written.starts_with('[') && written.ends_with(']') && key_and_value(line).is_none()
}

fn is_terminated(text: &str, line: &Line) -> bool {
    let written = key_text(text, &line.tokens);
    written.ends_with(';') || written.ends_with(" .")
}

/// Whether the file is INI or other configuration, which shares the extension `.cfg`. A setting such
/// as `port = 80` looks like a rule, so this asks whether the lines hang together as rules do.
pub(crate) fn is_configuration(text: &str, lines: &[Line]) -> bool {
    let lines = lines.iter().filter(|line| !line.tokens.is_empty()).collect_vec();
    let written = lines.iter().map(|line| &text[line.span.lines(text)]).collect_vec();
    if is_ini(&written) || is_yaml(&written) {
        return true;
    }
    if lines.iter().any(|line| is_no_setting(text, line)) {
        return false;
    }
    let settings = lines.iter().filter_map(|line| key_and_value(line)).collect_vec();
    let keys: FxHashSet<_> = settings.iter().map(|(key, ..)| plain(key_text(text, key))).collect();
    if !keys.is_empty() && keys.iter().all(|key| is_textbook_name(key) || key.starts_with('<')) {
        return false;
    }

    // In a grammar, the bodies use the heads.
    let has_section = lines.iter().any(|line| is_section(text, line));
    let used = count_used_keys(text, &lines, &keys, has_section);
    if used > 0 && 2 * used + 1 >= keys.len() {
        return false;
    }
    if has_section && !keys.is_empty() {
        return true;
    }

    let mut tokens = lines.iter().flat_map(|line| &line.tokens);
    let has_grammar_marks = tokens.any(|it| it.kind == Kind::Bar || it.is_strong_arrow(text));
    let is_terminated = lines.iter().all(|line| is_terminated(text, line));
    let other_lines = lines.len() - settings.len();
    let has_settings = !has_grammar_marks
        && !is_terminated
        && (keys.len() > 1 || (keys.is_empty() && other_lines > 2));
    (has_section || has_settings)
        && !look_like_rules(lines.iter().map(|it| key_text(text, &it.tokens)))
}

/// Whether `line` is a rule or directive of ours, a move of an automaton, or a rule in LaTeX.
fn is_no_setting(text: &str, line: &Line) -> bool {
    is_ours(text, line)
        || moves_of_automaton(key_text(text, &line.tokens)).is_some()
        || pattern!(r"[\s&]\\(?:to|rightarrow)\s").is_match(&text[line.span])
}

/// Counts the `keys` that occur as a word in some value, as `term` does in `expr = term + expr`.
fn count_used_keys(
    text: &str,
    lines: &[&Line],
    keys: &FxHashSet<Cow<str>>,
    has_section: bool,
) -> usize {
    let mut values = Vec::new();
    for line in lines {
        let key_end = key_and_value(line).map_or(0, |(_, arrow, _)| arrow.span.start);
        values.extend(line.tokens.iter().copied().filter(|it| it.span.start >= key_end));
    }
    let mut used = FxHashSet::default();
    for chunk in token::chunks(&values) {
        let written = key_text(text, chunk);
        // Among sections, and in paths and variables, brackets and dots are no EBNF.
        let marks =
            if has_section || written.contains(['$', '/']) { "()|;,+*=" } else { "()|;,+*=[]{}?." };
        let words = written.split(|c| marks.contains(c)).map(plain);
        used.extend(words.filter(|word| keys.contains(&**word)));
    }
    used.len()
}

impl Reading {
    /// Whether the lines that were not read hang together as rules do, in some notation that is not known.
    pub fn unread_lines_look_like_rules(&self) -> bool {
        let spans = self.ignored.iter().copied().chain(self.problems.iter().map(|it| it.span));
        let lines = spans.map(|it| self.slice(it.lines(self.text()))).collect_vec();
        lines.iter().any(|it| it.trim().contains(|c| !is_name_char(c)))
            && look_like_rules(lines.into_iter())
    }
}

/// Whether half of the words that begin lines are a textbook's heads, or are used in another line, as
/// `term` is in `expr > term` and `term > x`. Of names in angle brackets, it takes only two.
fn look_like_rules<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let lines = lines.collect_vec();
    let mut used = FxHashSet::default();
    for line in lines.iter().filter(|it| !it.contains('=')) {
        let mut words = words(line);
        let Some(first) = words.next() else { continue };
        used.extend(words.filter(|&it| it != first));
    }
    let uses_capitals = used.is_empty() || used.iter().any(|it| it.contains(char::is_uppercase));
    let firsts =
        lines.iter().filter_map(|it| words(it).find(|it| !it.starts_with(char::is_numeric)));
    let (known, others): (Vec<_>, Vec<_>) = firsts.unique().partition(|&it| {
        used.contains(it) || (uses_capitals && it.len() < 4 && is_textbook_name(it))
    });
    let angled =
        lines.iter().filter_map(|it| bracketed_name(it)).filter(|it| words_are_used(it, &used));
    known.len() >= others.len().max(1) || angled.count() > 1
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| !is_name_char(c)).filter(|it| !it.is_empty())
}

fn words_are_used(name: &str, used: &FxHashSet<&str>) -> bool {
    name.split([' ', '-']).all(|it| used.contains(it))
}

fn key_text<'a>(text: &'a str, tokens: &[Token]) -> &'a str {
    token::extent(tokens).map_or("", |span| &text[span])
}

/// Divides `key = value`, where the key holds no space.
fn key_and_value(line: &Line) -> Option<(&[Token], Token, &[Token])> {
    let arrow = line.tokens.iter().position(|token| token.kind == Kind::Arrow)?;
    let key = &line.tokens[..arrow];
    (token::chunks(key).count() == 1).then(|| (key, line.tokens[arrow], &line.tokens[arrow + 1..]))
}

/// The sign of another tool's grammar language, if the file shows one.
pub(crate) fn notation(text: &str, lines: &[Line]) -> Option<Problem> {
    let has_rule = lines.iter().flat_map(|it| &it.tokens).any(|it| it.is_strong_arrow(text));
    lines.iter().find_map(|line| sign(text, line, has_rule))
}

/// Names the other tool whose language `line` is in, as `%%` is in Yacc's and `grammar Expr;` in
/// ANTLR's. Weak signs count only unless the file `has_rule` with a usual arrow.
fn sign(text: &str, line: &Line, has_rule: bool) -> Option<Problem> {
    let span = token::extent(&line.tokens)?;
    let written = &text[span];
    let mut words = written.split_whitespace();
    // A file of rules may quote a move, and only that line is then unread.
    if let Some(moves) = moves_of_automaton(written)
        && (!has_rule || line.tokens.iter().any(|it| it.is_strong_arrow(text)))
    {
        return Some(ProblemKind::Unsupported(moves).at(span));
    }
    let foreign = match (words.next()?, words.next()) {
        ("%%" | "%{", None) => Foreign::Yacc,
        ("<?xml", _) => Foreign::Xml,
        ("grammar", Some(name)) | ("parser" | "lexer", Some(name @ "grammar"))
            if !has_rule || name != "grammar" =>
        {
            if !written.ends_with(';') || key_and_value(line).is_some() {
                return None;
            }
            Foreign::Antlr
        }
        (_, Some("<-" | "←")) if !has_rule => Foreign::Peg,
        (_, Some("-->")) if is_definite_clause(written) => Foreign::Prolog,
        _ if !has_rule && is_entry_of_dictionary(written) => Foreign::Dictionary,
        _ => return None,
    };
    Some(ProblemKind::Unsupported(foreign).at(span))
}

/// `δ(p, a, Z) = {(q, AZ)}`, which may have a number or a bullet before it.
fn moves_of_automaton(written: &str) -> Option<Foreign> {
    // Each line of each file comes here, and few pass.
    memchr::memchr(b'(', written.as_bytes())?;
    let pattern = pattern!(
        r"^[\d.()•*$ -]*(?:[δΔ∂𝛿𝛅]|\\?[Dd]elta|d)\s*\(([^()]*)\)\s*(?:[=∋⊢→]|->|contains)"
    );
    match pattern.captures(written)?[1].split(',').count() {
        2 => Some(Foreign::FiniteMoves),
        3 => Some(Foreign::PushdownMoves),
        _ => None,
    }
}

/// `"S": ["aSb", ""],`, or the same behind the brace that opens the dictionary.
fn is_entry_of_dictionary(written: &str) -> bool {
    has_match!(
        written,
        if written.contains(':') && written.contains(['"', '\'']),
        r#"^(?:["'][\w<>'-]+["']\s*:\s*[\[({]\s*[\[("']"#,
        r#"|["'][A-Z]["']\s*:\s*["'].*["'],$"#,
        r#"|(?:\w+\s*=\s*)?\{\s*["'](?:[\w<>'-]+["']\s*:\s*[\[({]|[A-Z]["']\s*:\s*["']))"#
    )
}

/// `det --> [the].`
fn is_definite_clause(written: &str) -> bool {
    let body = written.split_once("-->").map_or("", |(_, body)| body.trim());
    let word = body.strip_prefix('[').and_then(|it| it.strip_suffix("]."));
    written.starts_with(char::is_lowercase) && word.is_some_and(|it| !it.contains(' '))
}
