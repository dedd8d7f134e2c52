//! The habits of a file, for new text to follow.

use itertools::Itertools;

use super::removal;
use crate::characters::{is_blank, is_space};
use crate::encoding::beyond_windows_1252;
use crate::{Edit, Notation, Reading, Span};

#[derive(Clone, Debug)]
pub struct Style {
    pub line_break: &'static str,
    /// How the author writes an empty alternative; that may be as nothing.
    pub(super) epsilon: Option<String>,
    /// A bar within a line, with its spaces.
    pub(super) bar: String,
    /// Whether the symbols of a body run together.
    pub(super) is_glued: bool,
    /// Whether each alternative has a rule of its own.
    pub(super) is_one_per_rule: bool,
    /// The space before a terminator.
    pub(super) before_terminator: String,
    quote: char,
    may_be_legacy: bool,
}

impl Style {
    pub fn of(reading: &Reading) -> Style {
        let text = reading.text();
        let own = reading
            .rules
            .last()
            .and_then(|it| it.alternatives.last())
            .map_or(0, |it| it.index() + 1);
        let alternatives = &reading.alternatives[..own];
        let line_break = match text.find(['\n', '\r']).map(|at| &text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };

        let empty = alternatives.iter().filter(|it| it.symbols.is_empty());
        let epsilon = empty
            .map(|it| it.epsilon.map_or("", |span| &text[span]))
            .find_or_first(|it| !it.is_empty());

        let written = alternatives
            .iter()
            .tuple_windows()
            .filter(|(a, b)| a.rule == b.rule && !a.span.is_empty() && !b.span.is_empty());
        let mut gaps = written.map(|(a, b)| &text[a.span.until(b.span)]);
        let bar = gaps.find(|gap| gap.trim_matches(is_space).chars().count() == 1).map(|gap| {
            let bar = gap.trim_matches(is_space);
            if gap == bar { bar.to_owned() } else { format!(" {bar} ") }
        });

        let joints = alternatives.iter().flat_map(|it| it.symbols.iter().tuple_windows());
        let glue: isize = joints.map(|(a, b)| if a.end == b.start { 1 } else { -1 }).sum();
        let heads = reading.rules.iter().map(|rule| rule.head).dedup().count();

        let mut before_terminators = reading.rules.iter().filter_map(|rule| {
            let last = reading.alternative(*rule.alternatives.last()?);
            Some(&text[last.span.until(rule.terminator?)]).filter(|_| !last.span.is_empty())
        });
        let quoted = reading.occurrences().find(|&(.., span)| reading.is_quoted(span));
        Style {
            line_break,
            epsilon: epsilon.map(Into::into),
            bar: bar.unwrap_or_else(|| " | ".into()),
            is_glued: reading.notation() == Notation::Compact && glue >= 0,
            is_one_per_rule: heads < reading.rules.len()
                && 10 * alternatives.len() < 12 * reading.rules.len(),
            before_terminator: before_terminators
                .find(|it| it.trim().is_empty())
                .unwrap_or("")
                .into(),
            quote: if quoted.is_some_and(|(.., span)| text[span].starts_with('"')) {
                '"'
            } else {
                '\''
            },
            may_be_legacy: !text.is_ascii() && beyond_windows_1252(text).is_none(),
        }
    }

    /// A visible spelling of ε: the author's, or else one that the file's encoding surely has.
    pub fn visible_epsilon(&self) -> &str {
        let own = self.epsilon.as_deref().filter(|it| !it.is_empty());
        own.unwrap_or(if self.may_be_legacy { "epsilon" } else { "ε" })
    }

    /// `terminal` in the author's quotes, or in others if it holds those.
    pub fn quote(&self, terminal: &str) -> String {
        Style::quote_with(self.quote, terminal)
    }

    pub(crate) fn quote_with(quote: char, terminal: &str) -> String {
        let pairs = [(quote, quote), ('\'', '\''), ('"', '"')];
        let free = pairs.into_iter().find(|&(quote, _)| !terminal.contains(quote));
        let (open, close) = free.unwrap_or(('“', '”'));
        format!("{open}{terminal}{close}")
    }

    /// Adds lines after the directives at the top of the file, or else above the first rule.
    pub fn add_directives(&self, reading: &Reading, directives: &[String]) -> Edit {
        let text = reading.text();
        let first_rule = reading.rules.first().map_or(Span::at(0), |rule| rule.lines);
        let last = reading.directives.lines.iter().rfind(|line| line.start < first_rule.start);
        let at =
            last.map_or_else(|| removal::above(reading, first_rule), |line| line.next_line(text));
        Edit::insert(at, directives.iter().map(|it| format!("{it}{}", self.line_break)).join(""))
    }
}

/// The spaces before `span` on its line, if nothing else is there.
pub(super) fn indentation(text: &str, span: Span) -> Option<&str> {
    let before = &text[..span.start];
    let rest = before.trim_end_matches(is_space);
    let spaces = before[rest.len()..].trim_start_matches('\u{feff}');
    (rest.is_empty() || rest.ends_with(['\n', '\r'])).then_some(spaces).filter(|it| is_blank(it))
}
