//! Definitions, references, renaming, and the structure of a file.

use syntax::Span;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::lsp::state::translate::Translator;
use crate::lsp::transport::errors::failure;

pub(super) fn definitions(it: Translator, position: Position) -> Option<GotoDefinitionResponse> {
    let (symbol, _) = it.analysis().symbol_at(it.offset(position))?;
    let (analysis, uri) = (it.analysis(), &it.snapshot.uri);
    let token = analysis.original.as_ref().zip(symbol.terminal());
    if let Some((original, terminal)) = token {
        let place = original.definition_of_token(analysis.grammar().name(terminal))?;
        return Some(vec![Location::new(uri.clone(), it.range_in_document(place))].into());
    }
    let spans = analysis.distinct(analysis.definitions(symbol), |&span| (span, ()));
    Some(spans.into_iter().map(|span| it.location(span)).collect::<Vec<_>>().into())
}

/// Each with whether it defines the symbol.
fn mentions(it: Translator, position: Position) -> Option<Vec<(Span, bool)>> {
    let (symbol, _) = it.analysis().symbol_at(it.offset(position))?;
    let mut all = it.analysis().references(symbol);
    // The `%start` of an import has the place of a head, which must not pass for a use.
    if it.analysis().original.is_some() {
        all.sort_by_key(|&(_, defines)| !defines);
        all = it.analysis().distinct(all, |&(span, _)| (span, ()));
        all.sort();
    }
    Some(all)
}

pub(super) fn references(
    it: Translator,
    position: Position,
    with_definitions: bool,
) -> Option<Vec<Location>> {
    let wanted =
        mentions(it, position)?.into_iter().filter(|&(_, defines)| with_definitions || !defines);
    Some(wanted.map(|(span, _)| it.location(span)).collect())
}

pub(super) fn highlights(it: Translator, position: Position) -> Option<Vec<DocumentHighlight>> {
    let highlight = |(span, defines)| DocumentHighlight {
        range: it.range(span),
        kind: Some(if defines {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    Some(mentions(it, position)?.into_iter().map(highlight).collect())
}

pub(super) fn prepare_rename(
    it: Translator,
    position: Position,
) -> Result<Option<PrepareRenameResponse>> {
    match it.analysis().prepare_rename(it.offset(position)) {
        Ok((nonterminal, span)) => {
            let placeholder = it.analysis().grammar().name(nonterminal).into();
            Ok(Some(PrepareRenameResponse::RangeWithPlaceholder {
                range: it.range(span),
                placeholder,
            }))
        }
        Err(ide::RenameRefusal::NoSymbol) => Ok(None),
        Err(refusal) => Err(failure(format!("Cannot rename: {refusal}."))),
    }
}

pub(super) fn rename(it: Translator, position: Position, name: &str) -> Result<WorkspaceEdit> {
    let edits = it.analysis().rename(it.offset(position), name);
    it.workspace_edit(edits.map_err(|refusal| failure(format!("Cannot rename: {refusal}.")))?)
}

fn sections(it: Translator) -> Vec<ide::Section> {
    it.analysis().distinct(it.analysis().sections(), |section| (section.head, ()))
}

fn symbol_kind(section: &ide::Section) -> SymbolKind {
    if section.is_start { SymbolKind::FUNCTION } else { SymbolKind::CLASS }
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
pub(super) fn flat_symbols(it: Translator) -> Vec<SymbolInformation> {
    let symbol = |section: ide::Section| SymbolInformation {
        kind: symbol_kind(&section),
        location: it.location(section.span),
        name: section.name,
        tags: None,
        deprecated: None,
        container_name: None,
    };
    sections(it).into_iter().map(symbol).collect()
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
pub(super) fn document_symbols(it: Translator) -> DocumentSymbolResponse {
    if !it.capabilities.nested_symbols {
        return flat_symbols(it).into();
    }
    let symbol = |section: ide::Section| DocumentSymbol {
        kind: symbol_kind(&section),
        range: it.range(section.span),
        selection_range: it.range(section.head),
        name: section.name,
        detail: Some(section.detail),
        tags: None,
        deprecated: None,
        children: None,
    };
    sections(it).into_iter().map(symbol).collect::<Vec<_>>().into()
}

pub(super) fn folds(it: Translator) -> Vec<FoldingRange> {
    let fold = |fold: ide::Fold| {
        let Range { start, end } = it.range(fold.span);
        let kind = fold.is_comment.then_some(FoldingRangeKind::Comment);
        FoldingRange { start_line: start.line, end_line: end.line, kind, ..Default::default() }
    };
    it.analysis().folds().into_iter().map(fold).collect()
}

pub(super) fn selection(it: Translator, position: Position) -> SelectionRange {
    let outside_in = it.analysis().selections(it.offset(position)).into_iter().rev();
    let nest = |parent: Option<_>, span| {
        Some(SelectionRange { range: it.range(span), parent: parent.map(Box::new) })
    };
    outside_in.fold(None, nest).unwrap_or_default()
}
