//! The sections of a report.

use std::time::Duration;

use grammar::analysis::ProvenSet;
use grammar::rewrite::Rewrite;
use grammar::search::{MAX_LENGTH, Words};
use grammar::{Budget, Form, Nonterminal};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use syntax::{Columns, Document};

use super::{anchor, card, graph, railroads, tables, trees};
use crate::diagnostics::Test;
use crate::model::phrase::{code, count};
use crate::render::html::{escape, prose, table};
use crate::render::page::Part;
use crate::{Analysis, Diagnostic, Judge, Verdict};

/// A larger grammar gets a cut-down page.
const MOST_NONTERMINALS: usize = 60;
const MOST_PRODUCTIONS: usize = 400;
const MOST_CARDS: usize = 300;
const MOST_IN_GRAPH: usize = 20;
const MOST_MEMBERS: usize = 24;
const MOST_FINDINGS: usize = 50;
const MOST_TESTS: usize = 30;
const EXAMPLES: usize = 12;
pub(super) const SEARCH_TIME: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub(super) struct Section {
    pub(super) name: &'static str,
    pub(super) heading: &'static str,
    needs: Needs,
    body: fn(&Analysis, &Budget) -> String,
}

#[derive(Clone, Copy)]
enum Needs {
    Nothing,
    Rules,
    FewRules,
}

impl Section {
    pub(super) const ALL: [Section; 8] = [
        Section::new("findings", "Findings", Needs::Nothing, Analysis::list_of_findings),
        Section::new("sets", "Sets", Needs::Rules, |it, _| it.list_of_sets()),
        Section::new("rules", "Rules", Needs::Rules, |it, _| it.all_rules()),
        Section::new("dependencies", "Dependencies", Needs::Rules, |it, _| it.dependencies()),
        Section::new("words", "Example words", Needs::Rules, |it, budget| {
            it.by_characters().example_words(budget)
        }),
        Section::new("tests", "Tests", Needs::Rules, |it, _| Test::view(it).test_results()),
        Section::new("tables", "Parsing tables", Needs::FewRules, Analysis::parsing_tables),
        Section::new(
            "cnf",
            "Chomsky normal form, step by step",
            Needs::FewRules,
            Analysis::worked_cnf,
        ),
    ];

    const fn new(
        name: &'static str,
        heading: &'static str,
        needs: Needs,
        body: fn(&Analysis, &Budget) -> String,
    ) -> Section {
        Section { name, heading, needs, body }
    }

    pub(super) fn draw(self, analysis: &Analysis, budget: &Budget) -> Option<String> {
        let has_rules = !analysis.reading.rules.is_empty();
        let applies = match self.needs {
            Needs::Nothing => true,
            Needs::Rules => has_rules,
            Needs::FewRules => has_rules && !is_large(analysis),
        };
        if !applies {
            return None;
        }
        let html = (self.body)(analysis, budget);
        if html.is_empty() { None } else { Some(html) }
    }
}

pub(super) fn is_large(analysis: &Analysis) -> bool {
    analysis.reading.nonterminals().nth(MOST_NONTERMINALS).is_some()
        || analysis.grammar().productions().len() > MOST_PRODUCTIONS
}

fn finding(document: &Document, diagnostic: &Diagnostic) -> String {
    let line = document.position(diagnostic.span.start, Columns::Bytes).line + 1;
    let severity = diagnostic.code.severity().name();
    let code = diagnostic.code.name();
    let message = prose(&diagnostic.message);
    format!(
        "<li class=\"{severity}\"><span class=\"quiet\">line {line} · {code}</span><br>{message}</li>"
    )
}

impl Analysis {
    fn list_of_findings(&self, budget: &Budget) -> String {
        const TIME_FOR_UNAMBIGUITY: Duration = Duration::from_secs(2);
        self.check_unambiguity(&budget.with_time(TIME_FOR_UNAMBIGUITY));
        let all = self.diagnostics().iter().chain(self.known_differences());
        let all = all.chain(self.unambiguity_error());
        let all = all.chain(self.search_for_ambiguity(budget)).collect_vec();
        if all.is_empty() {
            return "<p>Nothing was found.</p>".into();
        }
        let document = Document::new(self.reading.text());
        let items = all.iter().take(MOST_FINDINGS).map(|it| finding(&document, it)).join("\n");
        let mut html = format!("<ul class=\"findings\">{items}</ul>");
        if all.len() > MOST_FINDINGS {
            html += &format!("<p>And {} more.</p>", all.len() - MOST_FINDINGS);
        }
        if let Some(witness) = self.ambiguous.get()
            && let [first, second, ..] = &witness.trees[..]
        {
            html += &trees::two(self.for_ambiguity(), [first, second], 1, "");
        }
        html
    }

    fn list_of_sets(&self) -> String {
        let sets = &self.sets;
        let mut html = card::facts([
            ("Generating", prose(&self.members_of(&sets.generating))),
            ("Reachable", prose(&self.members_of(&sets.reachable))),
            ("Useful", prose(&self.members_of(&sets.useful))),
            ("Nullable", prose(&self.members_of(&sets.nullable))),
        ]);
        // Those of a large grammar stand with their rules.
        if !is_large(self) {
            html += &self.table_of_lookaheads();
        }
        html
    }

    /// A large set is told by what it lacks, if that is little.
    fn members_of(&self, set: &ProvenSet) -> String {
        let (members, others): (Vec<_>, Vec<_>) =
            self.reading.nonterminals().partition(|&it| set.contains(it));
        if members.len() <= MOST_MEMBERS || others.len() > MOST_MEMBERS {
            self.set(&members, MOST_MEMBERS)
        } else if others.is_empty() {
            format!("all {}", members.len())
        } else {
            format!("all but {}", self.set(&others, MOST_MEMBERS))
        }
    }

    fn table_of_lookaheads(&self) -> String {
        let mut rows = vec![["", "FIRST", "FOLLOW"].map(String::from)];
        for nonterminal in self.reading.nonterminals() {
            let Some(lookaheads) = self.lookaheads(nonterminal) else { continue };
            let [first, follow] = lookaheads.written(MOST_MEMBERS);
            rows.push([self.symbol(nonterminal), code(&first), code(&follow)]);
        }
        if rows.len() > 1 { table(&rows) } else { String::new() }
    }

    fn all_rules(&self) -> String {
        let defined = self.reading.nonterminals().filter(|&it| self.grammar().defines(it));
        if !is_large(self) {
            return defined.map(|it| railroads::figure(self, it)).join("\n");
        }
        let shown: FxHashSet<_> = self.nearest(MOST_CARDS).into_iter().collect();
        let heads = defined.filter(|it| shown.contains(it));
        let cards = heads.map(|head| self.folded_card(head, &shown)).join("\n");
        let notice = self.notice_of_nearest(shown.len());
        format!("{notice}<div class=\"cards\">{cards}</div>")
    }

    /// It links to the neighbours that are `shown`.
    fn folded_card(&self, head: Nonterminal, shown: &FxHashSet<Nonterminal>) -> String {
        let name = escape(&self.written(head));
        let card = card::draw(self, head, &|it| shown.contains(&it));
        let anchor = anchor::anchor(self, head);
        format!(
            "<details><summary><code>{name}</code></summary><div id=\"{anchor}\">{card}</div></details>"
        )
    }

    fn dependencies(&self) -> String {
        let shown = self.nearest(if is_large(self) { MOST_IN_GRAPH } else { MOST_NONTERMINALS });
        self.notice_of_nearest(shown.len()) + &graph::draw(self, &shown)
    }

    /// The nonterminals that the start symbol reaches in the fewest steps.
    fn nearest(&self, most: usize) -> Vec<Nonterminal> {
        let nonterminals = self.reading.nonterminals();
        nonterminals.sorted_by_key(|&it| graph::distance(self, it)).take(most).collect()
    }

    fn notice_of_nearest(&self, shown: usize) -> String {
        let total = self.reading.nonterminals().count();
        if shown >= total {
            return String::new();
        }
        format!(
            "<p class=\"quiet\">These are the {shown} of {} that are nearest to the start symbol.</p>",
            count(total, "nonterminal")
        )
    }

    /// With their runs on the string of the first `# accept:`.
    fn parsing_tables(&self, budget: &Budget) -> String {
        let input = Test::all(self).find(|it| it.must_accept);
        tables::draw(self, input.map(|it| self.reading.slice(it.input)), budget)
    }

    fn example_words(&self, budget: &Budget) -> String {
        let grammar = self.grammar();
        let budget = budget.with_time(SEARCH_TIME);
        let words = Words::new(grammar, &self.sets, grammar.start(), MAX_LENGTH, &budget)
            .map_while(Result::ok);
        let words = words.take(EXAMPLES).map(|word| code(&self.word(&word))).collect_vec();
        let part = if !words.is_empty() {
            Part::List(words)
        } else if self.has_words() {
            Part::Paragraph("None is short enough to show.".into())
        } else {
            Part::Paragraph("The grammar derives no word.".into())
        };
        part.to_html()
    }

    fn test_results(&self) -> String {
        let tests = Test::all(self).collect_vec();
        if tests.is_empty() || self.why_unread().is_some() {
            return Part::Paragraph(
                "No test was run. A comment such as `# accept: ab` or `# reject: ba` adds one."
                    .into(),
            )
            .to_html();
        }
        let mut judge = Judge::new(self);
        let mut results = Vec::new();
        for &test in tests.iter().take(MOST_TESTS) {
            results.push(self.test_result(test, &mut judge));
        }
        if tests.len() > MOST_TESTS {
            results.push(format!("<p>And {} more.</p>", tests.len() - MOST_TESTS));
        }
        results.join("\n")
    }

    fn test_result(&self, test: Test, judge: &mut Judge) -> String {
        let verdict = test.run(self, judge);
        let (has_passed, text) = test.outcome(self, &verdict);
        let label = if has_passed { "Passed." } else { "Failed." };
        let mut html = format!("<p><b>{label}</b> {}</p>", prose(&text));
        if let Ok(Verdict::Accepted(forest)) = &verdict
            && let Some(tree) = forest.trees().next()
        {
            html += &trees::one(self, &tree);
        }
        html
    }

    fn worked_cnf(&self, budget: &Budget) -> String {
        match self.steps(self.by_own_method(Rewrite::to(Form::Chomsky)), budget) {
            Ok(page) => page.parts_to_html(),
            Err(refusal) => {
                Part::Paragraph(format!("It cannot be converted: {refusal}.")).to_html()
            }
        }
    }
}
