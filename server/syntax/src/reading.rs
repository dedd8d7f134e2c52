//! What a file means, and where each part of that meaning is written.

pub(crate) mod alphabet;
mod block;
pub(crate) mod formulas;
pub(crate) mod header;
pub(crate) mod operator;
pub(crate) mod properties;
pub(crate) mod spellings;

use grammar::{Grammar, Nonterminal, ProductionId, Symbol};
use smallvec::SmallVec;

use crate::characters::{is_name_char, is_space, run_length};
use crate::{
    Alphabet, Dialect, Directives, Header, Lexicon, Notation, Operator, Pin, Problem, Spacing,
    Span, Standard, Switches, formula,
};
pub(crate) use alphabet::Exception;
pub(crate) use block::Block;

#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) text: String,
    /// One production for each alternative, in the order of the file, and then those of the
    /// operators. With no rule at all, its start symbol is a placeholder.
    pub grammar: Grammar,
    pub dialect: Dialect,
    pub lexicon: Lexicon,
    pub rules: Vec<Rule>,
    pub(crate) alternatives: Vec<Alternative>,
    /// In the order of their helpers.
    pub operators: Vec<Operator>,
    pub alphabet: Alphabet,
    /// What the file's name says that it is written in.
    pub(crate) expected: Option<Standard>,
    /// A rule whose brackets are deeper than this is not read.
    pub max_nesting: usize,
    pub directives: Directives,
    pub comments: Vec<Comment>,
    pub header: Header,
    /// In order. The header is among it.
    pub markup: Vec<Markup>,
    /// Lines above the first rule that are no part of the grammar.
    pub ignored: Vec<Span>,
    pub problems: Vec<Problem>,
    pub broken: Vec<BrokenLine>,
    /// The evidence by which compact and spaced files are told apart.
    pub spacing: Spacing,
    /// Whether the file is configuration and no grammar; nothing was read if so.
    pub is_configuration: bool,
    /// The lines of such a file.
    pub(crate) settings: Vec<Span>,
    /// What [`Reading::broken`] is made from.
    pub(crate) invalid: Vec<InvalidRule>,
    pub(crate) blocks: Vec<Block>,
    /// If not, an edit anywhere may change how the rest is read.
    pub(crate) is_divisible: bool,
    /// No fewer than the times that `/*` occurs.
    pub(crate) comment_openings: usize,
    /// How many lines were read to make it: after an edit, only those around that.
    pub lines_read: usize,
}

/// `head arrow alternative | alternative …`
#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Nonterminal,
    pub head_span: Span,
    pub arrow: Span,
    pub alternatives: SmallVec<[ProductionId; 4]>,
    /// The productions of its EBNF operators.
    pub inner: Vec<ProductionId>,
    /// From the head, or a weight before it, to the terminator, or else to the end of the last alternative.
    pub span: Span,
    pub terminator: Option<Span>,
    /// Whether the next rule begins on the line where this one ends.
    pub shares_line: bool,
    /// Its whole lines, comments included, without the last line break or what wraps all rules.
    pub lines: Span,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its place in [`Reading::rules`].
    pub rule: usize,
    /// With its weight. If nothing is written, this is empty and follows the bar or arrow.
    pub span: Span,
    /// The bar before it.
    pub bar: Option<Span>,
    /// Where each symbol of the body is.
    pub symbols: SmallVec<[Span; 3]>,
    /// The first ε spelling in it.
    pub epsilon: Option<Span>,
    pub weight: Option<Weight>,
}

#[derive(Clone, Copy, Debug)]
pub struct Weight {
    pub span: Span,
    pub value: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Comment {
    pub span: Span,
    /// Whether its line holds nothing but comments.
    pub stands_alone: bool,
    /// Whether it holds a colon, as each that asks for a check does.
    pub has_colon: bool,
}

/// Text within one line that belongs to a document, and not to the grammar in it.
#[derive(Clone, Copy, Debug)]
pub struct Markup {
    pub span: Span,
    /// Whether it stands around all the rules, as a fence does. A bullet belongs to one.
    pub is_wrapper: bool,
}

impl Markup {
    /// Those of `all`, which are in order, that begin inside `span`.
    pub(crate) fn within(all: &[Markup], span: Span) -> &[Markup] {
        let from = |offset| all.partition_point(|it| it.span.start < offset);
        &all[from(span.start)..from(span.end.max(span.start))]
    }
}

/// What a comment such as `# allow: cycle` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Allow,
    AllowFile,
    Form,
    Method,
    Accept,
    Reject,
    SameAs,
    Language,
    Alphabet,
}

/// A line or rule that could not be read, and what it was probably meant to say.
#[derive(Clone, Debug)]
pub struct BrokenLine {
    pub span: Span,
    pub head: Option<Nonterminal>,
    pub mentions: Vec<Nonterminal>,
}

/// Text that could not be read, and the head that it was meant for if that is certain.
#[derive(Clone, Debug)]
pub(crate) struct InvalidRule {
    pub(crate) span: Span,
    pub(crate) head: Option<String>,
}

impl Rule {
    /// The whole lines of some rules that follow one another.
    pub(crate) fn lines_of(rules: &[Rule]) -> Span {
        rules[0].lines.to(rules[rules.len() - 1].lines)
    }

    /// Its alternatives, and those inside its operators.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.alternatives.iter().chain(&self.inner).copied()
    }
}

impl Comment {
    pub(crate) fn at(text: &str, span: Span) -> Comment {
        let ends_line = |it: Option<char>| it.is_none_or(|it| matches!(it, '\n' | '\r'));
        let stands_alone = ends_line(text[..span.start].chars().rfind(|&it| !is_space(it)))
            && ends_line(text[span.end..].chars().find(|&it| !is_space(it)));
        Comment { span, stands_alone, has_colon: text[span].contains(':') }
    }

    /// What opens it.
    pub fn mark(self, text: &str) -> Span {
        let raw = &text[self.span];
        let length = match raw.chars().next() {
            _ if ["/*", "//", "(*"].iter().any(|it| raw.starts_with(it)) => 2,
            Some('#') => 1,
            // One that `%comment` names.
            _ => run_length(raw, |c| !is_name_char(c) && !is_space(c)),
        };
        Span::new(self.span.start, self.span.start + length)
    }

    /// The text without its comment marks and outer spaces.
    pub fn content(self, text: &str) -> Span {
        let (raw, mark) = (&text[self.span], self.mark(text).range().len());
        let inside = &raw[mark..];
        let close = match &raw[..mark] {
            "/*" => "*/",
            "(*" => "*)",
            _ => "",
        };
        let inside = inside.strip_suffix(close).unwrap_or(inside);
        let start = self.span.start + mark + inside.len() - inside.trim_start().len();
        Span::new(start, start + inside.trim().len())
    }

    /// The check that this comment asks for, and the text after its colon.
    // Each kind of check asks this of every comment at every keystroke.
    #[inline]
    pub fn check(self, text: &str) -> Option<(Check, Span)> {
        if self.has_colon { self.check_before_colon(text) } else { None }
    }

    fn check_before_colon(self, text: &str) -> Option<(Check, Span)> {
        let content = self.content(text);
        let (key, value) = text[content].split_once(':')?;
        let check = match key.trim_end() {
            "allow" => Check::Allow,
            "allow-file" => Check::AllowFile,
            "form" => Check::Form,
            "method" | "Method" => Check::Method,
            "accept" => Check::Accept,
            "reject" => Check::Reject,
            "same-as" => Check::SameAs,
            "language" if !formula::is_prose(formula::without_remark(value)) => Check::Language,
            "alphabet" if formula::is_alphabet(formula::without_remark(value)) => Check::Alphabet,
            _ => return None,
        };
        Some((check, Span::new(content.end - value.trim_start().len(), content.end)))
    }
}

impl Reading {
    /// Each operator is shown as its own text, so the cost of a rule grows with the square of its
    /// depth.
    pub const DEFAULT_MAX_NESTING: usize = 200;

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.text()[span]
    }

    pub fn notation(&self) -> Notation {
        self.dialect.notation
    }

    pub fn alternative(&self, id: ProductionId) -> &Alternative {
        &self.alternatives[id.index()]
    }

    /// An EBNF operator adds productions that nobody wrote, such as the ε of an option.
    pub fn is_written(&self, id: ProductionId) -> bool {
        self.operator(self.grammar[id].head).is_none_or(|it| it.span != self.alternative(id).span)
    }

    pub(crate) fn terminator_of(&self, rule: &Rule) -> Option<char> {
        self.slice(rule.terminator?).chars().next()
    }

    pub fn rule_of(&self, id: ProductionId) -> &Rule {
        &self.rules[self.alternative(id).rule]
    }

    /// The rules of `head`, in order.
    pub fn rules_for(&self, head: Nonterminal) -> impl Iterator<Item = &Rule> {
        let ids = self.grammar.alternatives(head).iter();
        ids.filter(|&&id| self.rule_of(id).alternatives[0] == id).map(|&id| self.rule_of(id))
    }

    /// The rule around `offset`, its ends included.
    pub fn rule_at(&self, offset: usize) -> Option<&Rule> {
        let later = self.rules.partition_point(|rule| rule.span.start <= offset);
        self.rules[..later].last().filter(|rule| offset <= rule.span.end)
    }

    /// The rules that `span` touches.
    pub fn rules_in(&self, span: Span) -> &[Rule] {
        let rules = &self.rules[self.rules.partition_point(|rule| rule.span.end < span.start)..];
        &rules[..rules.partition_point(|rule| rule.span.start <= span.end)]
    }

    /// Gives the symbols of the grammar that directives such as `%start S` name, each with its place.
    pub fn declarations(&self) -> impl Iterator<Item = (Symbol, Span)> {
        let Directives { starts, nonterminals, tokens, .. } = &self.directives;
        let nonterminals = starts.iter().chain(nonterminals).filter_map(|it| {
            let nonterminal = self.grammar.nonterminal(&it.nonterminal(self.notation()))?;
            Some((Symbol::from(nonterminal), it.span))
        });
        let terminals = tokens.iter().filter_map(|it| {
            let terminal = self.grammar.terminal(&it.name)?;
            Some((Symbol::from(terminal), it.span))
        });
        nonterminals.chain(terminals).filter(|(_, span)| !span.is_empty())
    }

    /// Every place where `symbol` is written, in order.
    pub fn mentions(&self, symbol: Symbol) -> Vec<Span> {
        let rules = symbol.nonterminal().into_iter().flat_map(|it| self.rules_for(it));
        let mut spans: Vec<Span> =
            rules.map(|rule| rule.head_span).chain(self.uses(symbol)).collect();
        spans.extend(self.declarations().filter(|&(it, _)| it == symbol).map(|(_, span)| span));
        spans.sort();
        spans
    }

    /// The symbols that are written in one body and in none of its operators, each with its place.
    pub fn body(&self, id: ProductionId) -> impl Iterator<Item = (Symbol, Span)> {
        let symbols =
            self.grammar[id].body.iter().copied().zip(self.alternative(id).symbols.iter().copied());
        symbols.filter(|&(symbol, _)| self.operator(symbol).is_none())
    }

    /// Every symbol of every body, each with its place.
    pub fn occurrences(&self) -> impl Iterator<Item = (ProductionId, Symbol, Span)> {
        let body = |(id, _)| self.body(id).map(move |(symbol, span)| (id, symbol, span));
        self.grammar.productions().flat_map(body)
    }

    /// The productions whose bodies hold `symbol`, in order.
    pub fn users(&self, symbol: Symbol) -> impl Iterator<Item = ProductionId> {
        let uses = match symbol {
            Symbol::Terminal(it) => self.grammar.terminal_uses(it),
            Symbol::Nonterminal(it) => self.grammar.uses(it),
        };
        uses.chunk_by(|a, b| a == b).map(|same| same[0])
    }

    /// The places where bodies use `symbol`.
    pub fn uses(&self, symbol: impl Into<Symbol>) -> impl Iterator<Item = Span> {
        let symbol = symbol.into();
        let symbols = self.users(symbol).flat_map(|id| self.body(id));
        symbols.filter(move |&(it, _)| it == symbol).map(|(_, span)| span)
    }

    /// Gives the place that stands for `nonterminal`: the head of its first rule or its operator, or
    /// else its first use, or else the `%start` that names it.
    pub fn place_of(&self, nonterminal: Nonterminal) -> Option<Span> {
        if let Some(rule) = self.rules_for(nonterminal).next() {
            return Some(rule.head_span);
        }
        if let Some(operator) = self.operator(nonterminal) {
            return Some(operator.span);
        }
        if let Some(first_use) = self.uses(nonterminal).next() {
            return Some(first_use);
        }
        if nonterminal != self.grammar.start() {
            return None;
        }
        self.directives.start().map(|argument| argument.span)
    }

    /// An alternative, or if nothing is written there, the bar or arrow before it.
    pub fn visible_span(&self, id: ProductionId) -> Span {
        let Alternative { span, bar, .. } = *self.alternative(id);
        if span.is_empty() { bar.unwrap_or(self.rule_of(id).arrow) } else { span }
    }

    /// Whether some comment asks for this.
    pub fn has_check(&self, wanted: Check) -> bool {
        self.comments
            .iter()
            .any(|it| it.check(&self.text).is_some_and(|(check, _)| check == wanted))
    }

    /// The comments that begin inside `span`.
    pub fn comments_in(&self, span: Span) -> &[Comment] {
        let from = |offset| self.comments.partition_point(|comment| comment.span.start < offset);
        &self.comments[from(span.start)..from(span.end)]
    }

    pub(crate) fn markup_in(&self, span: Span) -> &[Markup] {
        Markup::within(&self.markup, span)
    }

    /// Whether the lines of its rules mean something, or hold more than rules and comments.
    pub fn has_fixed_layout(&self) -> bool {
        use Switches as C;
        let is_on_a_rule = |it: &Markup| !self.rules_in(it.span.lines(&self.text)).is_empty();
        self.dialect.follows(C::NO_ARROW | C::LINE_BARS | C::LEADING_WEIGHTS | C::LATEX)
            || self.dialect.standard.is_some()
            || self.markup.iter().any(is_on_a_rule)
    }

    /// Whether the file is also Markdown, LaTeX or Python, so that another program reads it too.
    pub fn is_in_document(&self) -> bool {
        self.dialect.follows(Switches::MARKDOWN | Switches::LATEX | Switches::PYTHON)
    }

    /// Whether the file is Python, with a string for each rule.
    pub fn has_rules_as_strings(&self) -> bool {
        self.dialect.follows(Switches::PYTHON)
            && self
                .markup
                .iter()
                .any(|it| !it.is_wrapper && self.slice(it.span).ends_with(['"', '\'']))
    }

    /// Whether the file is in a standard's notation, or in that part of one which format 1 reads alike.
    pub fn is_like_a_standard(&self) -> bool {
        self.dialect.standard.is_some()
            || (self.notation() == Notation::Quoted
                && !self.is_weighted()
                && self.rules.iter().all(|it| self.is_like_a_standard_rule(it)))
    }

    /// Whether `rule` is the only one for its head, and is written `a ::= b` or `a = b ;`.
    fn is_like_a_standard_rule(&self, rule: &Rule) -> bool {
        let has_its_arrow = match self.slice(rule.arrow) {
            "=" => rule.terminator.is_some(),
            arrow => arrow == "::=",
        };
        has_its_arrow && self.grammar.alternatives(rule.head).len() == rule.alternatives.len()
    }

    pub fn is_weighted(&self) -> bool {
        self.grammar.is_weighted()
    }

    /// Weights give words none if there are operators, whose choices have no weights.
    pub fn has_probabilities(&self) -> bool {
        self.is_weighted() && self.operators.is_empty()
    }

    /// Whether the symbol at `span` is written in quotes.
    pub fn is_quoted(&self, span: Span) -> bool {
        let written = self.slice(span);
        written.starts_with(['\'', '"', '‘', '’', '“', '”']) && written.chars().nth(2).is_some()
    }

    /// Whether the file keeps to the notation and directives that NLTK knows.
    pub fn suits_nltk(&self) -> bool {
        self.operators.is_empty() && self.suits_nltk_but_for_ebnf()
    }

    pub(crate) fn has_only_start_directives(&self) -> bool {
        self.directives.lines.len() + self.header.starts.len() == self.directives.starts.len()
    }

    pub(crate) fn suits_nltk_but_for_ebnf(&self) -> bool {
        let is_around =
            |it: &Pin| [Switches::PYTHON, Switches::MARKDOWN].map(Pin::from).contains(it);
        self.notation() == Notation::Quoted
            && self.dialect.standard.is_none()
            && self.has_only_start_directives()
            && self.directives.adopted.iter().all(is_around)
            && self.rules.iter().all(|rule| self.slice(rule.arrow) == "->")
    }
}
