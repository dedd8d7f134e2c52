//! The shape of a file: its outline, what folds, and how a selection grows.

use itertools::Itertools;
use syntax::{Rule, Span};

use crate::Analysis;
use crate::model::phrase::count;

/// Rules for one head that follow one another.
#[derive(Clone, Debug)]
pub struct Section {
    pub name: String,
    pub detail: String,
    pub is_start: bool,
    pub span: Span,
    pub head: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}

fn extent(rules: &[Rule]) -> Span {
    rules[0].span.to(rules[rules.len() - 1].span)
}

impl Analysis {
    fn runs(&self) -> impl Iterator<Item = &[Rule]> {
        self.reading.rules.chunk_by(|a, b| a.head == b.head)
    }

    pub fn sections(&self) -> Vec<Section> {
        let section = |rules: &[Rule]| Section {
            name: self.written(rules[0].head),
            detail: count(rules.iter().map(|rule| rule.alternatives.len()).sum(), "alternative"),
            is_start: rules[0].head == self.grammar().start(),
            span: extent(rules),
            head: rules[0].head_span,
        };
        self.runs().map(section).collect()
    }

    pub fn folds(&self) -> Vec<Fold> {
        let text = self.reading.text();
        // A rule that begins where its run begins would fold from the same line.
        let rules =
            self.runs().flat_map(|run| run[1..].iter().map(|rule| rule.span).chain([extent(run)]));
        let lone = self.reading.comments.iter().filter(|it| it.stands_alone).map(|it| it.span);
        let comments = lone.coalesce(|a, b| {
            if a.next_line(text) >= b.line_start(text) { Ok(a.to(b)) } else { Err((a, b)) }
        });
        let folds = rules
            .map(|span| Fold { span, is_comment: false })
            .chain(comments.map(|span| Fold { span, is_comment: true }));
        folds.filter(|fold| fold.span.spans_lines(text)).sorted_by_key(|fold| fold.span).collect()
    }

    /// Ever larger spans around `offset`, up to the whole file.
    pub fn selections(&self, offset: usize) -> Vec<Span> {
        let reading = &self.reading;
        let mut spans = Vec::from_iter(self.symbol_at(offset).map(|(_, span)| span));
        if let Some(rule) = reading.rule_at(offset) {
            let alternatives =
                rule.alternatives.iter().map(|&id| reading.alternative(id).span).collect_vec();
            spans.extend(alternatives.iter().find(|it| it.touches(Span::at(offset))));
            spans.extend([alternatives[0].to(alternatives[alternatives.len() - 1]), rule.span]);
            spans.extend(self.runs().map(extent).find(|run| run.holds(rule.span.start)));
        }
        spans.push(Span::new(0, reading.text().len()));
        spans.into_iter().filter(|it| it.touches(Span::at(offset))).dedup().collect()
    }
}
