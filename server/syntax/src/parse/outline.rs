//! Sorts lines into rules, directives, comments and mistakes.

use super::latex;
use super::raw::RawRule;
use super::{directives, heads};
use crate::Directives;
use crate::characters::is_blank;
use crate::lexicon::is_nltk_name;
use crate::reading::InvalidRule;
use crate::token::{self, Kind, Line, Token};
use crate::{Arrows, Comment, Dialect, Markup, Problem, ProblemKind, Span, Switches};

#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub(crate) rules: Vec<RawRule>,
    pub(crate) invalid: Vec<InvalidRule>,
    pub(crate) directives: Directives,
    pub(crate) comments: Vec<Comment>,
    pub(crate) ignored: Vec<Span>,
    pub(crate) problems: Vec<Problem>,
    /// The start of each line that begins a rule, and would do so with nothing above it.
    pub(crate) openings: Vec<usize>,
    pub(crate) line_count: usize,
}

impl Outline {
    pub(crate) fn of(text: &str, lines: &[Line], dialect: &Dialect) -> Outline {
        let (rules, line_count) = (Vec::with_capacity(lines.len()), lines.len());
        let mut outliner = Outliner {
            text,
            has_strong_arrows: dialect.arrows == Arrows::Strong,
            heads_hold_arrows: dialect.heads_hold_arrows,
            has_line_bars: dialect.follows(Switches::LINE_BARS),
            has_leading_weights: dialect.follows(Switches::LEADING_WEIGHTS),
            open: None,
            joins_at: None,
            outline: Outline { rules, line_count, ..Outline::default() },
        };
        lines.iter().for_each(|line| outliner.add(line));
        outliner.outline
    }

    /// Keeps what wraps all the rules out of the lines of any one, so that no edit to it takes that
    /// along. `markup` is in order.
    pub(crate) fn stay_inside(&mut self, text: &str, markup: &[Markup]) {
        if markup.is_empty() {
            return;
        }
        let within = |span: Span| Markup::within(markup, span).iter();
        for rule in &mut self.rules {
            for wrapper in within(rule.lines).filter(|it| it.is_wrapper).map(|it| it.span) {
                if wrapper.start < rule.span().start {
                    rule.lines.start = Span::new(wrapper.end, rule.lines.end).trimmed(text).start;
                } else if (rule.span().end..rule.lines.end).contains(&wrapper.start) {
                    rule.lines.end = text[..wrapper.start].trim_end().len();
                }
            }
        }
        for comment in &mut self.comments {
            comment.stands_alone &= within(comment.span.lines(text)).next().is_none();
        }
    }

    /// Turns each rule in which `flaw` finds one into an invalid one.
    pub(crate) fn set_aside(&mut self, mut flaw: impl FnMut(&RawRule) -> Option<Problem>) {
        self.rules.retain(|rule| {
            let Some(problem) = flaw(rule) else { return true };
            let head = (problem.kind != ProblemKind::NotContextFree).then(|| rule.name.to_string());
            self.invalid.push(InvalidRule { span: rule.span(), head });
            self.problems.push(problem);
            false
        });
        self.invalid.sort_by_key(|it| it.span);
    }
}

/// The rule, valid or not, that the next line may add to.
#[derive(Clone, Copy)]
struct Open {
    is_invalid: bool,
    indent: usize,
    /// Whether it ends in a bar or its arrow.
    wants_more: bool,
}

struct Outliner<'a> {
    text: &'a str,
    has_strong_arrows: bool,
    heads_hold_arrows: bool,
    has_line_bars: bool,
    has_leading_weights: bool,
    open: Option<Open>,
    /// The start of the line that a `\` joins to the open rule.
    joins_at: Option<usize>,
    outline: Outline,
}

impl Outliner<'_> {
    /// Takes in the next line, which is comments alone, a directive, more of the open rule, or the
    /// start of a new one.
    fn add(&mut self, line: &Line) {
        let text = self.text;
        let stands_alone = line.tokens.is_empty();
        self.outline.comments.extend(line.comments.iter().map(|&span| Comment {
            span,
            stands_alone,
            has_colon: text[span].contains(':'),
        }));
        let lines = line.span.lines(text);
        let is_joined = self.joins_at.take() == Some(lines.start);
        let Some((last, before_last)) = line.tokens.split_last() else {
            // A backslash joins lines across a comment between them.
            if is_joined {
                self.joins_at = Some(lines.next_line(text));
            }
            return;
        };
        if directives::is_early(text, line)
            || (!is_joined && directives::is_meant(text, line, self.open.is_some()))
        {
            self.open = None;
            self.outline.problems.extend(self.outline.directives.add(text, line).err());
            return;
        }
        let mut tokens = &line.tokens[..];
        if last.text(text) == "\\" && last.span.end == line.span.end {
            self.joins_at = Some(lines.next_line(text));
            tokens = before_last;
        }
        let mut weight = None;
        if self.has_leading_weights
            && let [first, rest @ ..] = tokens
            && first.kind == Kind::Weight
        {
            weight = Some(*first);
            tokens = rest;
        }
        let Some(span) = token::extent(tokens) else { return };

        let indent = indent(&text[lines.start..span.start]);
        match self.open {
            Some(open) if is_joined => self.extend(open, tokens, lines),
            Some(open) if self.has_line_bars && indent > open.indent => {
                let has_bar = open.wants_more || tokens[0].kind == Kind::Bar || &text[span] == ";";
                if has_bar {
                    self.extend(open, tokens, lines);
                } else {
                    let bar = Token { kind: Kind::Bar, span: Span::at(span.start) };
                    self.extend(open, &[&[bar], tokens].concat(), lines);
                }
            }
            Some(open) if self.continues(open, tokens, indent) => self.extend(open, tokens, lines),
            _ => {
                let known = self.outline.rules.len();
                self.begin(tokens, span, lines, indent);
                if let Some(rule) = self.outline.rules.get_mut(known) {
                    rule.weight = weight;
                }
            }
        }
    }

    fn counts(&self, token: Token) -> bool {
        token.kind == Kind::Arrow && token.is_strong_arrow(self.text) == self.has_strong_arrows
    }

    /// The place of the arrow that makes these tokens a rule.
    fn arrow_of(&self, tokens: &[Token]) -> Option<usize> {
        let text = self.text;
        // To NLTK, `A->B -> 'c'` is a rule for `A->B`.
        let first = token::chunks(tokens).next()?;
        if self.heads_hold_arrows
            && first.len() > 1
            && tokens.get(first.len()).is_some_and(|next| next.text(text) == "->")
            && is_nltk_name(&text[token::extent(first)?])
        {
            return Some(first.len());
        }
        tokens.iter().take_while(|it| it.kind != Kind::Bar).position(|&it| self.counts(it))
    }

    fn continues(&self, open: Open, tokens: &[Token], indent: usize) -> bool {
        let text = self.text;
        let is_placed_so = open.wants_more || indent > open.indent;
        match self.arrow_of(tokens) {
            None => is_placed_so || tokens[0].kind == Kind::Bar || tokens[0].text(text) == ";",
            Some(arrow) => {
                // Below `stmt :`, an indented `ID = expr` is a body and no rule.
                let is_weak_and_other = !self.has_strong_arrows
                    && self
                        .outline
                        .rules
                        .last()
                        .is_some_and(|it| text[it.arrow] != *tokens[arrow].text(text));
                let has_no_head = heads::name(text, &tokens[..arrow], tokens[arrow]).is_err();
                let opens_with_mark = match tokens[0].text(text) {
                    ";" => true,
                    mark => is_placed_so && matches!(mark, "," | "."),
                };
                (is_placed_so && is_weak_and_other)
                    || (has_no_head && opens_with_mark)
                    || (has_no_head
                        && (open.wants_more || (is_placed_so && !self.has_strong_arrows)))
            }
        }
    }

    fn begin(&mut self, tokens: &[Token], span: Span, lines: Span, indent: usize) {
        let text = self.text;
        let arrow = self.arrow_of(tokens);
        let problem = match arrow.map(|it| self.push_rule(&tokens[..it], tokens[it], lines)) {
            Some(Ok(())) => {
                let is_plain = matches!(tokens[0].kind, Kind::Word | Kind::AngleName)
                    || tokens[0].text(text) == "[";
                self.outline.openings.extend(is_plain.then_some(lines.start));
                let open = Open { is_invalid: false, indent, wants_more: true };
                return self.extend(open, &tokens[arrow.map_or(0, |it| it + 1)..], lines);
            }
            Some(Err(problem)) => problem,
            None => self.why_no_rule(tokens, span),
        };
        let is_plain_text =
            !tokens.iter().any(|it| it.kind == Kind::Bar || it.is_strong_arrow(text))
                && !text[span].contains('>');
        if self.outline.rules.is_empty() && is_plain_text {
            self.outline.ignored.push(span);
            self.open = None;
        } else {
            self.outline.problems.push(problem);
            self.outline.invalid.push(InvalidRule { span, head: None });
            self.open = Some(Open { is_invalid: true, indent, wants_more: false });
        }
    }

    fn why_no_rule(&self, tokens: &[Token], span: Span) -> Problem {
        let control = tokens.iter().find(|token| token.kind == Kind::Control);
        match (control, tokens) {
            (Some(control), _) => ProblemKind::ControlCharacter.at(control.span),
            (_, [first, ..]) if first.kind == Kind::Bar => ProblemKind::StrayAlternative.at(span),
            (_, [first, _, name, arrow, ..]) if arrow.is_strong_arrow(self.text) => {
                ProblemKind::NotContextFree.at(first.span.to(name.span))
            }
            _ => ProblemKind::MissingArrow.at(span),
        }
    }

    fn push_rule(&mut self, left: &[Token], arrow: Token, lines: Span) -> Result<(), Problem> {
        let (name, head) = heads::name(self.text, left, arrow)?;
        let name = match self.outline.rules.last() {
            Some(above) if *above.name == *name => above.name.clone(),
            _ => name.into(),
        };
        self.outline.rules.push(RawRule {
            name,
            weight: None,
            head,
            arrow: arrow.span,
            body: Vec::new(),
            shares_line: false,
            lines,
            terminator: None,
            alternatives: Vec::new(),
        });
        Ok(())
    }

    /// Adds `tokens` to what is open, and begins each further rule among them.
    fn extend(&mut self, mut open: Open, mut tokens: &[Token], lines: Span) {
        if open.is_invalid {
            if let (Some(rule), Some(last)) = (self.outline.invalid.last_mut(), tokens.last()) {
                rule.span.end = last.span.end;
            }
            return;
        }
        while let Some(rule) = self.outline.rules.last() {
            let next = self.next_rule(rule.arrow, tokens);
            let own = &tokens[..next.map_or(tokens.len(), |(head, _)| head)];
            let index = self.outline.rules.len() - 1;
            match &mut self.outline.rules[index].body {
                // Most rules have one line, and need no room to grow.
                body if body.is_empty() => *body = own.to_vec(),
                body => body.extend_from_slice(own),
            }
            self.outline.rules[index].lines.end = lines.end;
            let Some((head, arrow)) = next else { break };
            if self.push_rule(&tokens[head..arrow], tokens[arrow], lines).is_ok() {
                self.outline.rules[index].shares_line = true;
            }
            tokens = &tokens[arrow + 1..];
        }
        open.wants_more = tokens.last().is_none_or(|last| last.kind == Kind::Bar);
        self.open = Some(open);
    }

    /// Finds `, name arrow` among `tokens`, and gives the places of name and arrow. LaTeX may have
    /// its markup in place of the comma.
    fn next_rule(&self, own_arrow: Span, tokens: &[Token]) -> Option<(usize, usize)> {
        let text = self.text;
        let is_like_own = |it: Token| self.has_strong_arrows || it.text(text) == &text[own_arrow];
        let arrows =
            (0..tokens.len()).filter(|&it| self.counts(tokens[it]) && is_like_own(tokens[it]));
        let mut found = arrows.filter_map(|arrow| {
            let head = heads::start_of_last_name(text, &tokens[..arrow])?;
            let before = tokens[..head].last()?;
            let is_separated = parts_rules(before.text(text))
                || latex::parts_rules(&text[before.span.until(tokens[head].span)]);
            let is_head = heads::name(text, &tokens[head..arrow], tokens[arrow]).is_ok();
            (is_separated && is_head).then_some((head, arrow))
        });
        found.next()
    }
}

/// Whether `mark` may stand between two rules on a line.
pub(super) fn parts_rules(mark: &str) -> bool {
    matches!(mark, "," | ";" | ".")
}

/// The column at which the text after `prefix` begins, with tab stops every eight.
pub(crate) fn indent(prefix: &str) -> usize {
    let advance = |column: usize, c| match c {
        '\t' => (column + 1).next_multiple_of(8),
        '\u{feff}' => column,
        _ => column + 1,
    };
    if is_blank(prefix) { prefix.chars().fold(0, advance) } else { 0 }
}
