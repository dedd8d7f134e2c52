//! The pieces of an editor's preview. It asks only for those that are in sight, so following the
//! cursor or an edit costs little in any grammar.

use grammar::parse::{Forest, Tree};
use grammar::{Budget, Nonterminal};
use itertools::Itertools;

use super::sections::{SEARCH_TIME, Section, is_large};
use super::{card, style, tables, trees};
use crate::questions::parse::Parser;
use crate::render::html::escape;
use crate::render::page::Part;
use crate::{Analysis, match_rank, sum_text, tree_count};

const MOST_IN_CONTENTS: usize = 300;
/// Reaching a tree builds all before it.
const MOST_TREES: usize = 1_000;
const MOST_STEPS: usize = 60;

#[derive(Clone, Debug)]
pub enum Piece {
    /// The style, the boxes to type in, and an element with a `data-piece` for each other piece.
    Frame,
    Headline,
    /// The rule at this offset, or else the last one above it.
    Rule(usize),
    /// Links to the nonterminals that match a query.
    Contents(String),
    /// The verdict on a string, with one of its trees, counted from 0, and the next beside it.
    String(String, usize),
    /// The parsing tables, with their runs on a string.
    Runs(String),
    /// One of the report's, by its place.
    Section(usize),
}

impl Piece {
    pub fn section(name: &str) -> Option<Piece> {
        Section::ALL.iter().position(|it| it.name == name).map(Piece::Section)
    }
}

fn say(text: String) -> String {
    Part::Paragraph(text).to_html()
}

/// It stays empty until it is opened.
fn fold(section: Section) -> String {
    let Section { name, heading, .. } = section;
    format!("<details><summary>{heading}</summary><div data-piece=\"{name}\"></div></details>")
}

fn frame() -> String {
    let sections = Section::ALL.map(fold).join("\n");
    let style = style();
    format!(
        r#"<style>{style}</style>
<main class="preview">
<input id="input" aria-label="Try a string" placeholder="Try a string; '' is the empty one" spellcheck="false">
<div data-piece="string" aria-live="polite"></div>
<div data-piece="rule"></div>
<input id="query" aria-label="Find a rule" placeholder="Find a rule" spellcheck="false">
<div data-piece="contents"></div>
{sections}
<p class="quiet" data-piece="headline"></p>
</main>"#
    )
}

impl Analysis {
    pub fn preview(&self, piece: &Piece, budget: &Budget) -> String {
        match piece {
            Piece::Frame => frame(),
            Piece::Headline => escape(&self.headline().unwrap_or_default()),
            Piece::Rule(offset) => self.card_near(*offset),
            Piece::Contents(query) => self.contents(query.trim()),
            Piece::String(input, tree) => self.on_string(input, *tree, budget),
            Piece::Runs(_) if self.reading.rules.is_empty() || is_large(self) => self.no_section(),
            Piece::Runs(input) => tables::draw(self, Some(input), budget),
            Piece::Section(place) => {
                let html = Section::ALL.get(*place).and_then(|it| it.draw(self, budget));
                html.unwrap_or_else(|| self.no_section())
            }
        }
    }

    fn no_section(&self) -> String {
        if self.reading.rules.is_empty() {
            say("The file has no rule.".into())
        } else {
            say("The grammar is too large for this.".into())
        }
    }

    fn card_near(&self, offset: usize) -> String {
        let Some(head) = self.rule_near(offset) else { return String::new() };
        format!("<h2>{}</h2>{}", card::link(self, head), card::draw(self, head, &|_| true))
    }

    fn rule_near(&self, offset: usize) -> Option<Nonterminal> {
        let rules = &self.reading.rules;
        if rules.is_empty() {
            return None;
        }
        let above = rules[..rules.partition_point(|it| it.span.start <= offset)].last();
        match self.reading.rule_at(offset).or(above) {
            Some(rule) => Some(rule.head),
            None => Some(self.grammar().start()),
        }
    }

    fn contents(&self, query: &str) -> String {
        let mut found = Vec::new();
        for nonterminal in self.reading.nonterminals() {
            if let Some(rank) = match_rank(query, self.grammar().name(nonterminal)) {
                found.push((rank, nonterminal));
            }
        }
        if found.is_empty() && !query.is_empty() {
            return say("No nonterminal matches.".into());
        }
        found.sort_by_key(|&(rank, _)| rank);
        let shown = found.iter().take(MOST_IN_CONTENTS);
        let mut links = shown.map(|&(_, nonterminal)| card::link(self, nonterminal)).join(" ");
        if found.len() > MOST_IN_CONTENTS {
            links += &format!(" and {} more", found.len() - MOST_IN_CONTENTS);
        }
        format!("<p class=\"contents\">{links}</p>")
    }

    fn on_string(&self, input: &str, wanted: usize, budget: &Budget) -> String {
        if let Some(reason) = self.why_unread() {
            return say(format!("Cannot parse: {reason}."));
        }
        let view = self.for_strings(&[input]);
        let budget = budget.with_time(SEARCH_TIME);
        let answer = match Parser::new(self, &view).ask(input, &budget) {
            Ok(answer) => answer,
            Err(why) => return say(format!("Cannot parse: {why}.")),
        };
        let reservation = answer.reservation();
        let accepted = match &answer.verdict {
            Ok(accepted) => accepted,
            Err(reason) => return say(format!("Rejected: {reason}.{reservation}")),
        };
        let chance = match accepted.probability {
            Some(probability) => format!(" and probability {}", sum_text(probability)),
            None => String::new(),
        };
        let trees = tree_count(&accepted.count);
        let verdict = say(format!("Accepted, with {trees}{chance}.{reservation}"));
        match &accepted.forest {
            Some(forest) => verdict + &page_of_trees(&view, forest, wanted),
            None => verdict,
        }
    }
}

/// The only tree, or else tree `wanted` and the next, with their derivations.
fn page_of_trees(view: &Analysis, forest: &Forest, wanted: usize) -> String {
    let mut all = forest.trees().take(MOST_TREES);
    let Some(mut first) = all.next() else { return String::new() };
    let Some(mut second) = all.next() else {
        let derivation = derivation(view, &first, "Its leftmost derivation");
        return format!("{}<div class=\"trees\">{derivation}</div>", trees::one(view, &first));
    };
    // After an edit there may be fewer, and then the last two are shown.
    let mut skipped = 0;
    for next in all.by_ref().take(wanted) {
        first = second;
        second = next;
        skipped += 1;
    }
    let number = skipped + 1;
    let parting = trees::parting(view, [&first, &second], number);
    format!(
        "{}{}<div class=\"trees\">{}{}</div>",
        pager(skipped, all.next().is_some()),
        trees::two(view, [&first, &second], number, &parting),
        derivation(view, &first, &format!("The leftmost derivation of tree {number}")),
        derivation(view, &second, &format!("The leftmost derivation of tree {}", number + 1)),
    )
}

fn derivation(analysis: &Analysis, tree: &Tree, caption: &str) -> String {
    let lines = escape(&analysis.derivation(tree, MOST_STEPS).join("\n"));
    format!(
        "<figure class=\"derivation\"><figcaption>{caption}</figcaption><pre>{lines}</pre></figure>"
    )
}

fn pager(skipped: usize, has_next: bool) -> String {
    if skipped == 0 && !has_next {
        return String::new();
    }
    let back = button("Previous", skipped.checked_sub(1));
    let on = button("Next", if has_next { Some(skipped + 1) } else { None });
    format!("<p>{back} {on} Trees {} and {}</p>", skipped + 1, skipped + 2)
}

/// A button that leads nowhere is not `disabled`, since it would then lose the focus.
fn button(label: &str, target: Option<usize>) -> String {
    match target {
        Some(target) => format!("<button data-tree=\"{target}\">{label}</button>"),
        None => format!("<button aria-disabled=\"true\">{label}</button>"),
    }
}
