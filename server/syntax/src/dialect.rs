//! How one file is written, as one value.
//!
//! Directives pin fields, and the rest are chosen from the [`Evidence`] of the whole file. Parsing
//! and printing take the result, and never guess. Where the result is surely not what the author
//! meant, [`choose`](crate::choose) adds pins as a directive would.

pub(crate) mod directives;
pub(crate) mod evidence;
pub(crate) mod fields;
pub mod marks;
pub(crate) mod pin;

use crate::{Argument, Directives, Notation, Pin, Standard, Switches};
pub(crate) use evidence::{DialectClues, Evidence};
use marks::Role;

/// The fields are in the order in which they are chosen: each needs the text parsed by those above.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    /// Such a file has a reader of its own, and the other fields only describe it.
    pub standard: Option<Standard>,
    /// What stands around the rules, and the other habits that have no mark of their own.
    pub switches: Switches,
    /// The arrows, bars and comment marks that it has beside the usual ones.
    pub(crate) marks: Vec<(Role, String)>,
    /// What stands before a weight that ends an alternative, if that is not written as NLTK's is.
    pub(crate) weight_mark: Option<&'static str>,
    /// What stands for ε beside the usual spellings.
    pub empties: Vec<String>,
    /// These two are so however they are spelled.
    pub tokens: Vec<String>,
    pub nonterminals: Vec<String>,
    /// Without one, the start symbol is the first head.
    pub start: Option<String>,
    /// Whether a `'` straight after a name opens a terminal, as in NLTK, and is no prime.
    pub primes_open_quotes: bool,
    pub arrows: Arrows,
    /// Whether `A->B -> 'c'` is a rule for `A->B`, as in NLTK.
    pub(crate) heads_hold_arrows: bool,
    /// Whether a terminal is written in quotes.
    pub has_quotes: bool,
    /// Whether brackets and `* + ?` are EBNF.
    pub reads_ebnf: bool,
    /// Those that are no EBNF all the same, since a name such as `[qXp]` holds them.
    pub(crate) marks_in_names: OperatorMarks,
    /// What ends every rule, if anything does.
    pub terminator: Option<char>,
    /// Whether a `|` that opens the line below an arrow is only layout.
    pub has_layout_bars: bool,
    pub weights: Weights,
    pub notation: Notation,
    /// Whether only the spaces in its bodies tell that notation from the other.
    pub(crate) rests_on_spacing: bool,
}

/// Which arrows count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrows {
    /// `->`, `::=` and their like.
    #[default]
    Strong,
    /// `:`, `=` and `:=`, in a file that has no other.
    Weak,
}

/// Where `[0.5]` is a weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Weights {
    #[default]
    Nowhere,
    /// At the end of an alternative.
    Last,
    /// As in NLTK.
    Anywhere,
}

/// A set of EBNF's marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct OperatorMarks(u16);

impl OperatorMarks {
    pub(crate) fn in_name(name: &str) -> OperatorMarks {
        let rest = &name[crate::characters::ascii_name_length(name.as_bytes())..];
        OperatorMarks(rest.bytes().fold(0, |marks, byte| marks | Self::bit(byte)))
    }

    pub(crate) fn contains(self, mark: u8) -> bool {
        self.0 & Self::bit(mark) != 0
    }

    fn union(self, other: OperatorMarks) -> OperatorMarks {
        OperatorMarks(self.0 | other.0)
    }

    fn bit(mark: u8) -> u16 {
        match mark {
            b'('..=b'+' => 1 << (mark - b'('),
            b'?' => 1 << 4,
            b'[' => 1 << 5,
            b']' => 1 << 6,
            b'{' => 1 << 7,
            b'}' => 1 << 8,
            _ => 0,
        }
    }
}

impl Dialect {
    /// The fields that only pins can set, and the defaults for the others.
    pub(crate) fn pinned(directives: &Directives) -> Dialect {
        let names = |list: &[Argument]| list.iter().map(|it| it.name.clone()).collect();
        let mut dialect = Dialect {
            empties: names(&directives.empties),
            tokens: names(&directives.tokens),
            nonterminals: names(&directives.nonterminals),
            start: directives.start().map(|it| it.name.clone()),
            ..Dialect::default()
        };
        for pin in directives.early.iter().chain(&directives.adopted) {
            match pin {
                Pin::Switch(switch) => dialect.switches |= *switch,
                Pin::Mark(role, mark) => dialect.marks.push((*role, mark.clone())),
                Pin::Weights(mark) => dialect.weight_mark = Some(mark),
                _ => {}
            }
        }
        dialect
    }

    pub(crate) fn in_notation(&self, notation: Notation) -> Dialect {
        Dialect { notation, ..self.clone() }
    }

    pub fn marks_for(&self, role: Role) -> impl Iterator<Item = &str> {
        self.marks.iter().filter(move |(it, _)| *it == role).map(|(_, mark)| mark.as_str())
    }

    /// Whether one of `switches` is on.
    pub fn follows(&self, switches: Switches) -> bool {
        self.switches.intersects(switches)
    }

    /// Whether what `pin` says is so already.
    pub(crate) fn has(&self, pin: &Pin) -> bool {
        match pin {
            Pin::Switch(switch) => self.follows(*switch),
            Pin::Mark(role, mark) => self.marks_for(*role).any(|it| it == mark),
            Pin::Weights(mark) => self.weight_mark == Some(mark),
            Pin::Empty(name) => self.empties.contains(name),
            Pin::Token(name) => self.tokens.contains(name),
            Pin::Nonterminal(name) => self.nonterminals.contains(name),
            Pin::Start(name) => self.start.as_ref() == Some(name),
            Pin::Notation(notation) => self.notation == *notation,
            Pin::Ebnf => self.reads_ebnf,
            Pin::Standard(standard) => self.standard == Some(*standard),
        }
    }

    /// Whether a token may be other than the tree has it.
    pub(crate) fn changes_tokens(&self) -> bool {
        !self.marks.is_empty() || !self.switches.is_empty() || self.weight_mark.is_some()
    }

    /// Whether a line is read alike with the rest of the file and without it.
    pub(crate) fn is_local(&self) -> bool {
        (self.switches - Switches::FORMAT_1 - Switches::OF_SINGLE_LINES).is_empty()
    }

    /// Whether some text is hidden from the lexer, or made a comment.
    pub(crate) fn masks_lines(&self) -> bool {
        self.follows(Switches::OF_SINGLE_LINES) || self.marks_for(Role::Remark).next().is_some()
    }
    /// The dialect that this much is known of. A field is right once all its evidence is counted.
    pub(crate) fn choose(evidence: &Evidence, pins: &Directives) -> Dialect {
        let pinned = Dialect::pinned(pins);
        let has = |clue| evidence.clues.contains(clue);
        let has_quotes = has(DialectClues::QUOTED_TERMINAL);
        let is_bare = matches!(pins.notation, Some((Notation::Compact | Notation::Spaced, _)));
        let reads_ebnf = pins.ebnf.is_some() || (has_quotes && !is_bare);
        let declared = pins.tokens.iter().chain(&pins.nonterminals);
        let marks_in_names = declared
            .fold(evidence.marks_in_heads, |all, it| all.union(OperatorMarks::in_name(&it.name)));
        let terminator = terminator(evidence, pins);
        let evident = evident_notation(evidence, pins);
        let rests_on_spacing = evident.is_none() && !has(DialectClues::ODD_HEAD);
        let pins_weights =
            pinned.weight_mark.is_some() || pinned.follows(Switches::LEADING_WEIGHTS);
        let weights = if has_quotes {
            Weights::Anywhere
        } else if pins_weights || !has(DialectClues::NO_WEIGHT) {
            Weights::Last
        } else {
            Weights::Nowhere
        };
        let notation = match evident {
            Some(notation) => notation,
            None if rests_on_spacing && evidence.looks_compact() => Notation::Compact,
            None => Notation::Spaced,
        };
        Dialect {
            primes_open_quotes: has(DialectClues::QUOTES_AS_LEXED)
                && !has(DialectClues::NEEDS_PRIMES),
            arrows: if has(DialectClues::STRONG_ARROW) { Arrows::Strong } else { Arrows::Weak },
            heads_hold_arrows: has(DialectClues::QUOTES),
            has_quotes,
            reads_ebnf,
            marks_in_names: if reads_ebnf { marks_in_names } else { OperatorMarks::default() },
            terminator,
            has_layout_bars: terminator.is_none()
                && evidence.rules > 1
                && !has(DialectClues::NO_BAR_BELOW),
            weights,
            notation,
            rests_on_spacing,
            ..pinned
        }
    }
}

/// The notation, if spacing has no say in it.
pub(crate) fn evident_notation(evidence: &Evidence, pins: &Directives) -> Option<Notation> {
    let shown_by = |clue, notation| evidence.clues.contains(clue).then_some(notation);
    let pinned = pins.notation.map(|(notation, _)| notation);
    pinned
        .or(shown_by(DialectClues::ANGLED_HEAD, Notation::Bnf))
        .or(shown_by(DialectClues::QUOTED_TERMINAL, Notation::Quoted))
}

/// Finds the mark that ends every rule, such as the `;` of `S : a S | b ;`. The last rule may end in
/// `.` instead, or after commas or two terminators, in nothing. A mark that `%token` names ends none.
fn terminator(evidence: &Evidence, pins: &Directives) -> Option<char> {
    let is_token = |mark: char| pins.has_token(mark.encode_utf8(&mut [0; 4]));
    let other_rules = evidence.rules.checked_sub(1)?;
    let last = evidence.last_ending;
    let mark = if other_rules == 0 {
        last?
    } else {
        Evidence::ENDINGS
            .into_iter()
            .find(|&mark| evidence.ending_in(mark) - u32::from(last == Some(mark)) == other_rules)?
    };
    let suits_last_rule = match last {
        Some(last) => last == mark || (last == '.' && !is_token(last)),
        None => mark == ',' || other_rules > 1,
    };
    if suits_last_rule && !is_token(mark) { Some(mark) } else { None }
}
