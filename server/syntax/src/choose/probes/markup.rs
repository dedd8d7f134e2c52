//! What stands around the rules: code, markup and a header.

use itertools::Itertools;

use super::{OddLine, when};
use crate::formula::{self, Otherwise};
use crate::markup::header::{self, Subject};
use crate::markup::{Mask, documents, labels, latex, treebank};
use crate::pattern::pattern;
use crate::{Arrows, Difference, Pin, Problem, Reading, Rival, Rule, Span, Switches};

/// In bytes, with its comments.
const LONGEST_FORMULA_FILE: usize = 4_000;

/// Commands that come along with a pasted grammar, each with what plain rules have for it, if anything.
/// Any other, such as `\x`, may be a λ, and counts only where the arrow is LaTeX too.
const LATEX_COMMANDS: &[(&str, Option<&str>)] = &[
    (r"\mid", Some("|")),
    (r"\vert", Some("|")),
    (r"\quad", Some("")),
    (r"\qquad", Some("")),
    (r"\{", Some("{")),
    (r"\}", Some("}")),
    (r"\epsilon", None),
    (r"\varepsilon", None),
    (r"\langle", None),
    (r"\text", None),
    (r"\texttt", None),
    (r"\textbf", None),
    (r"\mathtt", None),
    (r"\mathbf", None),
];

/// Whether the file holds nothing but a language such as `{a^n b^n | n ≥ 0}`, and comments.
pub(crate) fn is_formula(reading: &Reading) -> bool {
    let text = reading.text();
    if text.len() > LONGEST_FORMULA_FILE
        || reading.expected.is_some()
        || reading.dialect.follows(Switches::FORMULA)
    {
        return false;
    }
    let lines = Mask::plain_lines(text).into_iter().map(|it| formula::without_remark(&text[it]));
    let is_for_language = |head: &str| {
        pattern!(r"^\$*(?:L[\d\p{No}_{}]*(?:\(G\))?|\\?Sigma|Σ|∑)\s*&?$").is_match(head)
    };
    // A second rule on a line is more likely an equation, as in `…, n = 1`.
    let mut first_of_lines = reading.rules.chunk_by(|rule, _| rule.shares_line);
    let otherwise = if reading.rules.is_empty() && !reading.is_configuration {
        Otherwise::NoRules
    } else if text.contains('L')
        && first_of_lines.all(|it| is_for_language(reading.slice(it[0].head_span)))
    {
        Otherwise::RulesForL
    } else {
        Otherwise::OtherRules
    };
    formula::is_whole_file(&lines.collect_vec().join("\n"), otherwise)
}

pub(crate) fn python(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let opens = |it: &OddLine| !it.is_read && documents::opens_python_string(it.text);
    // `g = read("S -> a")` is read as a rule too, and so is a list of such strings.
    let is_assignment = match &reading.rules[..] {
        [only] if reading.slice(only.arrow) == "=" => {
            let mut lines = super::lines_in(reading.text(), only.span);
            lines.any(|it| documents::opens_python_string(reading.slice(it)))
        }
        _ => false,
    };
    when(is_assignment || odd.iter().any(opens), Switches::PYTHON)
}

pub(crate) fn markdown(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let shows = |it: &OddLine| !it.goes_on(reading) && documents::is_markdown(it.text);
    when(odd.iter().any(shows), Switches::MARKDOWN)
}

pub(crate) fn rulers(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let shows = |it: &OddLine| {
        (!it.goes_on(reading) && documents::is_ruler(it.text))
            || (!it.is_read && documents::is_lone_dash(reading.text(), it.span))
    };
    when(odd.iter().any(shows), Switches::RULERS)
}

pub(crate) fn percent_marks(reading: &Reading, _: &[OddLine]) -> Vec<Pin> {
    let is_sign = |it: &Problem| documents::is_ruler(reading.slice(it.span));
    when(reading.problems.iter().any(is_sign), Switches::RULERS)
}

/// Proposes to read the file as LaTeX, as `$S \to a S \mid b$` is. A grammar that describes LaTeX
/// has its commands as terminals, but not for arrows, and not in formulas.
pub(crate) fn latex(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let mut outer_rules = reading.rules.first().into_iter().chain(reading.rules.last());
    let is_latex = odd.iter().any(|it| shows_latex(reading, it))
        || outer_rules.any(|it| is_unused_formula(reading, it))
        || has_markup_as_terminals(reading);
    when(is_latex, Switches::LATEX)
}

/// Whether the arrow of the first rule is a command, such as `\to`.
fn has_latex_arrow(reading: &Reading) -> bool {
    reading.rules.first().is_some_and(|it| reading.slice(it.arrow).starts_with('\\'))
}

/// Whether an odd line is LaTeX's markup.
fn shows_latex(reading: &Reading, line: &OddLine) -> bool {
    if !line.is_read {
        let text = labels::without(line.text);
        // With no usual arrow, a formula is known by its dollars alone.
        if latex::shows_in(text)
            || (reading.dialect.arrows == Arrows::Weak && latex::is_formula(text))
        {
            return true;
        }
    }
    has_latex_arrow(reading) && line.text.starts_with('$') && latex::shows_in(line.text)
}

/// Whether a formula was read as a rule, whose head no body uses.
fn is_unused_formula(reading: &Reading, rule: &Rule) -> bool {
    latex::is_formula(reading.slice(rule.span)) && reading.grammar.uses(rule.head).is_empty()
}

/// Whether a backslash was read as a terminal on a line that is marked up as LaTeX.
fn has_markup_as_terminals(reading: &Reading) -> bool {
    let text = reading.text();
    let is_markup =
        if has_latex_arrow(reading) { latex::has_more_than_arrows } else { latex::has_formula };
    let terminals = reading.bare_terminals(|it| it.contains('\\'));
    terminals.flat_map(|(_, places)| places).any(|it| is_markup(&text[it.lines(text)]))
}

/// Gives one rival for each command of LaTeX that is read as terminals, such as the `\mid` of
/// `S -> a \mid b`.
pub(crate) fn rivals(reading: &Reading) -> Vec<Rival> {
    let text = reading.text();
    // Each is the place of a command, and the terminal that holds its backslash.
    let mut found = Vec::new();
    for (terminal, places) in reading.bare_terminals(|name| name.ends_with('\\')) {
        let commands = places.into_iter().filter_map(|it| command_at(text, it.end - 1));
        found.extend(commands.map(|place| (place, terminal)));
    }
    found.sort();
    let mut rivals = Vec::new();
    for (command, uses) in found.into_iter().into_group_map_by(|&(place, _)| &text[place]) {
        let row = LATEX_COMMANDS.iter().find(|&&(name, _)| name == command);
        if has_latex_arrow(reading) || (row.is_some() && command.len() > 2) {
            let plain = row.and_then(|&(_, plain)| plain);
            let (_, terminal) = uses[0];
            let places = uses.iter().map(|&(place, _)| place).collect_vec();
            rivals.push(Rival::new(Difference::Latex(plain), terminal, places));
        }
    }
    rivals
}

fn command_at(text: &str, start: usize) -> Option<Span> {
    let name = &text[start + 1..];
    name.bytes().next().filter(u8::is_ascii_graphic)?;
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(Span::new(start, start + 1 + letters.max(1)))
}

pub(crate) fn treebank(_: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let shows = |it: &OddLine| !it.is_read && treebank::shows_in(it.text);
    when(odd.iter().any(shows), Switches::TREEBANK)
}

/// Whether a line is a textbook's tuple, or lists the variables by that name.
pub(crate) fn has_header(text: &str) -> bool {
    pattern!(r"(?m)^(?:G\s*=\s*\((?:\{[\w, ]+\},\s*){2}\w+,\s*\w+\)|Variables:[\w, ]+)\s*$")
        .is_match(text)
}

/// Proposes to look for a header such as `Terminals: a, b`, if a line above or below the rules may
/// be one. The header's own reader is hard to fool, so this only spares most files a second reading.
pub(crate) fn header(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let Some((first, last)) = reading.rules.first().zip(reading.rules.last()) else {
        return when(!odd.is_empty(), Switches::HEADER);
    };
    let mut outer = odd.iter().filter(|it| {
        !it.is_read && (it.span.start < first.span.start || last.span.end < it.span.start)
    });
    let is_declaration =
        reading.dialect.arrows == Arrows::Weak && header::is_declaration(reading.slice(first.span));
    let is_read_as_rule = (is_declaration || header::opens_rules(reading.slice(first.head_span)))
        && reading.grammar.uses(first.head).is_empty();
    when(is_read_as_rule || outer.any(|it| may_declare(reading, it.text)), Switches::HEADER)
}

/// Whether `line` has the marks or the words of a header, or is mostly symbols of the grammar.
fn may_declare(reading: &Reading, line: &str) -> bool {
    let grammar = &reading.grammar;
    let may_be_symbol = |word: &str| {
        word.chars().nth(2).is_none()
            || grammar.nonterminal(word).is_some()
            || grammar.terminal(word).is_some()
    };
    let words = line.split([' ', '\t', ',']).filter(|it| !it.is_empty()).collect_vec();
    line.contains(['{', '}', '=', ':', '：', '<'])
        || 2 * words.iter().filter(|it| may_be_symbol(it)).count() >= words.len()
        || words.iter().any(|it| Subject::named_by(it).is_some())
        || !line.contains(' ')
}
