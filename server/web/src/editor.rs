//! What is shown on the text itself.

use grammar::Budget;
use ide::{Analysis, Class, Diagnostic, Highlight, HintKind, Piece, prose_to_html};
use serde_json::{Value, json};
use syntax::Span;

use crate::workspace::{Range, Workspace};

pub(crate) fn findings(workspace: &Workspace) -> Value {
    let underlined = workspace.analysis().underlined();
    let can_be_edited = workspace.origin().is_none();
    underlined.iter().map(|it| finding(workspace, it, can_be_edited)).collect()
}

fn finding(workspace: &Workspace, diagnostic: &Diagnostic, can_be_edited: bool) -> Value {
    let Range { from, to } = workspace.range(diagnostic.span);
    json!({
        "from": from,
        "to": to,
        "code": diagnostic.code.name(),
        "severity": diagnostic.code.severity().name(),
        "html": prose_to_html(&diagnostic.message),
        "isGreyed": diagnostic.code.is_greyed(),
        "hasFix": can_be_edited && !diagnostic.fixes.is_empty(),
    })
}

pub(crate) fn search(workspace: &Workspace) -> Value {
    let analysis = workspace.searched();
    let agreements = analysis.agreements().chain(analysis.note_on_unambiguity());
    json!({
        "findings": findings(workspace),
        "agreements": Vec::from_iter(agreements.map(prose_to_html)),
        "headline": analysis.preview(&Piece::Headline, &Budget::default()),
    })
}

/// The highlights and the inlay hints of the part that is in sight.
pub(crate) fn colours(workspace: &Workspace, range: Range) -> Value {
    let analysis = workspace.analysis();
    let within = workspace.span(range);
    let (highlights, hints) = match workspace.origin() {
        Some(_) => (highlights_of_import(analysis, within), Vec::new()),
        None => (analysis.highlights(within), analysis.hints(within)),
    };
    let highlights = highlights.iter().map(|it| {
        let Range { from, to } = workspace.range(it.span);
        json!({ "from": from, "to": to, "classes": classes(it) })
    });
    let hints = hints.iter().map(|it| {
        let at = workspace.range(Span::at(it.offset)).from;
        json!({ "at": at, "label": it.label, "isTick": it.kind == HintKind::Passed })
    });
    json!({ "highlights": Vec::from_iter(highlights), "hints": Vec::from_iter(hints) })
}

/// Of another tool's file, only the symbols have a place.
fn highlights_of_import(analysis: &Analysis, within: Span) -> Vec<Highlight> {
    let mut all = analysis.highlights(Span::new(0, analysis.reading.text().len()));
    all.retain(|it| {
        let is_symbol = matches!(it.class, Class::Start | Class::Nonterminal | Class::Terminal);
        is_symbol && analysis.place_in_document(it.span).touches(within)
    });
    analysis.distinct(all, |it| (it.span, ()))
}

fn classes(highlight: &Highlight) -> Vec<&'static str> {
    let mut classes = vec![match highlight.class {
        Class::Nonterminal => "nonterminal",
        Class::Start => "start",
        Class::Terminal => "terminal",
        Class::Epsilon => "epsilon",
        Class::Operator => "operator",
        Class::Weight => "weight",
        Class::Comment => "comment",
        Class::Directive => "directive",
    }];
    if highlight.is_nullable {
        classes.push("nullable");
    }
    if highlight.is_useless {
        classes.push("useless");
    }
    classes
}

pub(crate) fn hover(workspace: &Workspace, at: usize) -> Value {
    let hover = workspace.offset(at).and_then(|offset| workspace.analysis().hover(offset));
    match hover {
        Some(hover) => json!({ "range": workspace.range(hover.span), "html": hover.to_html() }),
        None => Value::Null,
    }
}

pub(crate) fn definition(workspace: &Workspace, name: &str) -> Value {
    let analysis = workspace.analysis();
    let nonterminal = analysis.grammar().nonterminal(name);
    let first = nonterminal.and_then(|it| analysis.definitions(it.into()).into_iter().next());
    json!(first.map(|span| workspace.range(span)))
}
