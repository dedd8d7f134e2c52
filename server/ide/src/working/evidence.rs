//! The sets and tables that a step rests on.

use grammar::analysis::{LeftRecursion, ProvenSet, Sets, leading_nonterminals, unit_pairs};
use grammar::rewrite::Step;
use grammar::{Grammar, Nonterminal};
use itertools::Itertools;

use crate::Analysis;
use crate::page::Part;
use crate::phrase::code;

const MOST_MEMBERS: usize = 40;
const MOST_ROWS: usize = 40;

pub(super) fn of(analysis: &Analysis, step: Step, grammar: &Grammar) -> Vec<Part> {
    let writer = Writer { analysis, grammar };
    match step {
        Step::RemoveEmpty => {
            let method = "holds the heads of ε-productions. Each round adds the heads of bodies \
                          made only of members so far.";
            writer.rounds('N', "nullable", method, &ProvenSet::nullable(grammar))
        }
        Step::RemoveNonGenerating => {
            let method = "holds the heads of bodies with no nonterminal. Each round adds the \
                          heads of bodies made of terminals and members so far.";
            writer.rounds('G', "generating", method, &Sets::of(grammar).generating)
        }
        Step::RemoveUnreachable => {
            let method = "holds the start symbol. Each round adds the nonterminals in the bodies \
                          of the members so far.";
            writer.rounds('R', "reachable", method, &ProvenSet::reachable(grammar, grammar.start()))
        }
        Step::RemoveUnits if grammar.productions().any(|(_, it)| it.unit_target().is_some()) => {
            writer.table("every B such that (A, B) is a unit pair", |head| {
                unit_pairs(grammar, head).members().to_vec()
            })
        }
        Step::ExposeTerminals
            if grammar
                .productions()
                .any(|(_, it)| it.body.first().is_some_and(|it| it.nonterminal().is_some())) =>
        {
            writer.table("the nonterminals that A can begin with", |head| {
                leading_nonterminals(grammar, head)
            })
        }
        Step::RemoveLeftRecursion => {
            let recursion = LeftRecursion::of(grammar, &ProvenSet::nullable(grammar));
            let members = recursion.groups(grammar).flatten().copied().collect_vec();
            Vec::from_iter((!members.is_empty()).then(|| {
                Part::Paragraph(format!(
                    "The left-recursive nonterminals are {}.",
                    writer.set(&members)
                ))
            }))
        }
        _ => Vec::new(),
    }
}

struct Writer<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
}

impl Writer<'_> {
    fn set(&self, members: &[Nonterminal]) -> String {
        let mut names = members
            .iter()
            .sorted()
            .take(MOST_MEMBERS)
            .map(|&it| self.analysis.written_in(self.grammar, it.into()));
        let more = members
            .len()
            .checked_sub(MOST_MEMBERS)
            .filter(|&it| it > 0)
            .map(|it| format!(" and {it} more"));
        code(&format!("{{{}}}", names.join(", "))) + &more.unwrap_or_default()
    }

    fn rounds(&self, letter: char, adjective: &str, method: &str, set: &ProvenSet) -> Vec<Part> {
        if set.members().is_empty() {
            return vec![Part::Paragraph(format!("No nonterminal is {adjective}."))];
        }
        let name = |round: usize| format!("{letter}{}", syntax::characters::subscript(round));
        let mut size = 0;
        let mut lines = set
            .rounds()
            .take(MOST_ROWS)
            .enumerate()
            .map(|(round, new)| {
                size += new.len();
                format!("{} = {}", name(round + 1), self.set(&set.members()[..size]))
            })
            .collect_vec();
        let last = set.rounds().count();
        lines.extend(
            (last > MOST_ROWS)
                .then(|| format!("and so on, to {} = {}", name(last), self.set(set.members()))),
        );
        vec![
            Part::Paragraph(format!("{} {method}", name(1))),
            Part::List(lines),
            Part::Paragraph(format!(
                "The next round adds nothing, so {} is the set of {adjective} nonterminals.",
                name(last)
            )),
        ]
    }

    /// A set for each head.
    fn table(&self, header: &str, set: impl Fn(Nonterminal) -> Vec<Nonterminal>) -> Vec<Part> {
        let grammar = self.grammar;
        let heads = grammar.nonterminals().filter(|&it| grammar.defines(it)).collect_vec();
        let row = |&head: &Nonterminal| {
            [code(&self.analysis.written_in(grammar, head.into())), self.set(&set(head))]
        };
        let header = ["A".into(), header.into()];
        let more = (heads.len() > MOST_ROWS)
            .then(|| [format!("{} more", heads.len() - MOST_ROWS), String::new()]);
        vec![Part::Table(
            [header].into_iter().chain(heads.iter().take(MOST_ROWS).map(row)).chain(more).collect(),
        )]
    }
}
