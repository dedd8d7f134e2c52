//! Names for new nonterminals that suit the file.

use grammar::rewrite::{Naming, Role};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use crate::characters::{is_bracket_name, is_name_char, is_subscript, is_textbook_name, subscript};
use crate::lexicon::is_nltk_letter;
use crate::{Notation, Operator, OperatorKind, Reading};

pub struct FreshNames<'a> {
    reading: &'a Reading,
    /// Names that a new head would capture: in compact notation, a rule for
    /// `S_1` turns the undefined `S_12` into two symbols.
    captured: FxHashSet<&'a str>,
    /// Whether the file is typeset, so that `S₁` suits it and its encoding has that.
    writes_subscripts: bool,
    /// The letter for nonterminals that stand for terminals.
    letter: char,
    has_lower_case_heads: bool,
}

impl<'a> FreshNames<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let grammar = &reading.grammar;
        let heads =
            || reading.nonterminals().filter(|&it| grammar.defines(it)).map(|it| grammar.name(it));
        let is_compact = reading.notation() == Notation::Compact;
        let undefined = grammar.nonterminals().filter(|&it| is_compact && !grammar.defines(it));
        let prefixes = |name: &'a str| name.char_indices().map(move |(at, _)| &name[..at]);
        FreshNames {
            reading,
            captured: undefined.flat_map(|it| prefixes(grammar.name(it))).collect(),
            writes_subscripts: !reading.has_quotes
                && (heads().any(|head| head.contains(is_subscript))
                    || reading.rules.iter().any(|it| reading.slice(it.arrow).contains(['→', '⟶']))),
            // `T_1` should not be both the terminal 1 and a piece of `T`.
            letter: ['T', 'X', 'C', 'U']
                .into_iter()
                .find(|it| grammar.nonterminal(&it.to_string()).is_none())
                .unwrap_or('T'),
            has_lower_case_heads: 2 * heads()
                .filter(|it| it.starts_with(char::is_lowercase))
                .count()
                > heads().count(),
        }
    }

    fn joiner(&self) -> char {
        if self.reading.notation() == Notation::Bnf { '-' } else { '_' }
    }

    /// `stem` with a number, as a subscript where the file has those.
    fn numbered(&self, stem: &str, number: usize, as_subscript: bool) -> String {
        if is_bracket_name(stem) {
            return format!("{}_{number}]", &stem[..stem.len() - 1]);
        }
        let stem = self.base(stem);
        if as_subscript && is_textbook_name(&stem) && !stem.contains('_') {
            stem + &subscript(number)
        } else {
            format!("{stem}{}{number}", self.joiner())
        }
    }

    /// What is left of a head to carry a number: in compact notation, only its capital.
    fn base(&self, stem: &str) -> String {
        if self.reading.notation() == Notation::Compact && is_textbook_name(stem) {
            stem.chars().take(1).collect()
        } else {
            stem.trim_end_matches('\'').into()
        }
    }

    fn start(&self, stem: &str, attempt: usize) -> Option<String> {
        let notation = self.reading.notation();
        let is_bare = matches!(notation, Notation::Compact | Notation::Spaced);
        let base = self.base(stem);
        // `S0` would be hard to tell from `S` and the terminal `0`.
        let takes_digit = notation != Notation::Bnf
            && !is_bracket_name(stem)
            && base.ends_with(char::is_alphabetic)
            && !(is_bare
                && ('0'..='9').any(|it| self.reading.grammar.terminal(&it.to_string()).is_some()));
        match attempt {
            0 => (is_bare && self.writes_subscripts).then(|| self.numbered(stem, 0, true)),
            1 => takes_digit.then(|| format!("{base}0")),
            2 => Some(self.numbered(stem, 0, false)),
            _ if is_bracket_name(stem) => Some(self.numbered(stem, attempt - 2, false)),
            3 => Some(format!("{base}{}start", self.joiner())),
            _ => Some(format!("{base}{}start{}", self.joiner(), attempt - 2)),
        }
    }

    fn piece(&self, stem: &str, attempt: usize) -> String {
        self.numbered(
            stem,
            attempt + 1,
            self.writes_subscripts && self.reading.notation() != Notation::Bnf,
        )
    }

    /// `E'`, or `expr_rest` where a prime would not do.
    fn rest(&self, stem: &str, attempt: usize) -> String {
        let takes_primes = matches!(self.reading.notation(), Notation::Compact | Notation::Spaced)
            && !self.reading.has_quotes
            && self.reading.grammar.terminal("'").is_none()
            && stem.ends_with(|c| is_name_char(c) || c == '\'');
        match attempt {
            0..2 if takes_primes => format!("{stem}{}", "'".repeat(attempt + 1)),
            _ if takes_primes || self.reading.notation() == Notation::Compact => {
                self.piece(stem, attempt.saturating_sub(2 * usize::from(takes_primes)))
            }
            0 => format!("{stem}{}rest", self.joiner()),
            _ => format!("{stem}{}rest{}", self.joiner(), attempt + 1),
        }
    }

    /// `E_T` or `expr_after_term`.
    fn after(&self, stem: &str, corner: &str, attempt: usize) -> String {
        let is_letter = |name: &str| name.chars().exactly_one().is_ok_and(char::is_uppercase);
        let joiner = self.joiner();
        match attempt {
            0 if is_letter(stem) && is_letter(corner) => format!("{stem}{joiner}{corner}"),
            0 if self.reading.notation() != Notation::Compact
                && !is_bracket_name(stem)
                && !is_bracket_name(corner) =>
            {
                format!("{}{joiner}after{joiner}{}", self.base(stem), self.base(corner))
            }
            _ => self.piece(stem, attempt),
        }
    }

    /// `Item_list` for `Item*`, and a piece of the rule's head for what has no one name.
    pub(crate) fn for_operator(&self, operator: &Operator, attempt: usize) -> Option<String> {
        let (grammar, joiner) = (&self.reading.grammar, self.joiner());
        let first = grammar.alternatives(operator.helper)[0];
        let inside =
            grammar.alternatives(operator.helper).iter().flat_map(|&id| self.reading.body(id));
        let subject =
            inside.map(|it| it.0).filter(|it| it.nonterminal().is_some()).exactly_one().ok();
        let head = grammar.name(self.reading.rule_of(first).head);
        let purpose = match operator.kind {
            _ if self.reading.notation() == Notation::Compact => {
                return self.suggest(Role::Piece, head, attempt);
            }
            OperatorKind::Group => return self.suggest(Role::Piece, head, attempt),
            OperatorKind::Optional => "opt",
            OperatorKind::AnyNumber | OperatorKind::OneOrMore => "list",
        };
        let number = if attempt == 0 { String::new() } else { (attempt + 1).to_string() };
        let name = format!(
            "{}{joiner}{purpose}{number}",
            self.base(subject.map_or(head, |it| grammar.name(it)))
        );
        (!self.reading.lexicon.knows(&name)).then_some(name)
    }

    fn stand_in(&self, terminal: &str, attempt: usize) -> String {
        let is_compact = self.reading.notation() == Notation::Compact;
        let letter = if self.has_lower_case_heads && !is_compact { 't' } else { self.letter };
        let joiner = self.joiner().to_string();
        let words = in_words(terminal).join(if is_compact { "" } else { &joiner });
        let number = if attempt == 0 { String::new() } else { (attempt + 1).to_string() };
        format!("{letter}{joiner}{words}{number}")
    }
}

impl Naming for FreshNames<'_> {
    fn suggest(&self, role: Role, stem: &str, attempt: usize) -> Option<String> {
        // A head such as `>` would fall apart from what is added to it.
        let spelled = |head: &str| match head.contains(is_name_char) {
            true => head.to_owned(),
            false => in_words(head).join("_"),
        };
        let name = match role {
            Role::Terminal => self.stand_in(stem, attempt),
            Role::Start => self.start(&spelled(stem), attempt)?,
            Role::Rest => self.rest(&spelled(stem), attempt),
            Role::After(corner) => self.after(&spelled(stem), &spelled(corner), attempt),
            _ => self.piece(&spelled(stem), attempt),
        };
        (!self.reading.lexicon.knows(&name) && !self.captured.contains(&*name)).then_some(name)
    }
}

/// A terminal as words that any notation takes in a name: `:=` is `colon`, `eq`.
fn in_words(terminal: &str) -> Vec<String> {
    let is_letter = |c: char| is_nltk_letter(c) && !is_combining_mark(c);
    let has_letters = terminal.contains(is_letter);
    let mut words = Vec::new();
    for (are_letters, run) in &terminal.chars().chunk_by(|&c| is_letter(c)) {
        if are_letters {
            words.push(run.collect());
        } else if !has_letters {
            words.extend(
                run.map(|c| {
                    mark_name(c).map_or_else(|| format!("u{:x}", u32::from(c)), Into::into)
                }),
            );
        }
    }
    words
}

fn mark_name(mark: char) -> Option<&'static str> {
    const MARKS: &str = "+-−*×/\\()[]{}<>=,;:.!?&|^%#$@~_'\"` ¬∧∨→";
    const NAMES: &str = "plus minus minus star times slash backslash lparen rparen lbracket \
                         rbracket lbrace rbrace lt gt eq comma semicolon colon dot bang question \
                         amp bar caret percent hash dollar at tilde underscore quote dquote \
                         backtick space not and or arrow";
    MARKS.chars().zip(NAMES.split(' ')).find(|&(it, _)| it == mark).map(|(_, name)| name)
}
