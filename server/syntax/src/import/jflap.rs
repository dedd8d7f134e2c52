//! JFLAP's grammar files: each capital is a nonterminal, and each other character a terminal.

use grammar::{Grammar, Symbol};
use roxmltree::{Document, Node};

use super::{Draft, ImportError, Places, error};
use crate::Span;

pub(super) fn read(text: &str) -> Result<(Grammar, Vec<Places>), ImportError> {
    // The parser refuses a document type, and with it every entity.
    let document = Document::parse(text)
        .or_else(|it| error(0, format!("it is not XML that JFLAP writes: {it}")))?;
    let root = document.root_element();
    let (kind, kind_span) = content(root, "type");
    if kind.trim() != "grammar" {
        return error(
            kind_span.start,
            format!("it is a JFLAP file of type `{}`, and only `grammar` is read", kind.trim()),
        );
    }

    let (mut draft, mut start) = (Draft::default(), None);
    for production in root.descendants().filter(|it| it.has_tag_name("production")) {
        let ((left, head_span), (right, span)) =
            (content(production, "left"), content(production, "right"));
        if !matches!(left.trim().chars().collect::<Vec<_>>()[..], [only] if only.is_uppercase()) {
            return error(
                head_span.start,
                format!("`{left}` is not one capital, so this rule is not context-free"),
            );
        }
        let head = draft.builder.nonterminal(left.trim());
        let symbol = |(at, c): (usize, char)| {
            let name = &right[at..at + c.len_utf8()];
            let symbol: Symbol = if c.is_uppercase() {
                draft.builder.nonterminal(name).into()
            } else {
                draft.builder.terminal(name).into()
            };
            // Where the XML has an escape, the characters have no places of their own.
            (
                symbol,
                if text[span] == right {
                    Span::new(span.start + at, span.start + at + name.len())
                } else {
                    span
                },
            )
        };
        let body = right
            .char_indices()
            .filter(|it| !matches!(&*right, "λ" | "ε") && !it.1.is_control())
            .map(symbol)
            .collect();
        draft.push((head, head_span), body);
        start = start.or(Some(head));
    }
    start.map_or_else(
        || error(0, "it has no production"),
        |start| Ok((draft.builder.finish(start), draft.places)),
    )
}

/// A comment can divide it into several nodes.
fn content(parent: Node, tag: &str) -> (String, Span) {
    let element = parent.children().find(|it| it.has_tag_name(tag));
    let texts = element.into_iter().flat_map(|it| it.descendants()).filter(Node::is_text);
    let spans = texts.clone().map(|it| Span::new(it.range().start, it.range().end));
    let span = spans.reduce(Span::to).unwrap_or(Span::at(parent.range().start));
    (texts.filter_map(|it| it.text()).collect(), span)
}
