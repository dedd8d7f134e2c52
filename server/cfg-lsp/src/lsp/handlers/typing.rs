//! What helps while typing: completion, inlay hints, the lens and formatting.

use ide::CompletionKind;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::lsp::state::translate::Translator;
use crate::lsp::transport::errors::failure;

pub(super) fn completions(it: Translator, position: Position) -> CompletionResponse {
    let item = |(rank, completion): (usize, ide::Completion)| CompletionItem {
        kind: Some(match completion.kind {
            CompletionKind::Nonterminal => CompletionItemKind::CLASS,
            CompletionKind::Terminal => CompletionItemKind::VALUE,
            CompletionKind::Epsilon | CompletionKind::Keyword => CompletionItemKind::KEYWORD,
        }),
        detail: Some(completion.detail),
        filter_text: completion.filter,
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(TextEdit::new(it.range(completion.span), completion.text.clone()).into()),
        label: completion.text,
        ..Default::default()
    };
    let items =
        it.analysis().completions(it.offset(position)).into_iter().enumerate().map(item).collect();
    // Where symbols run together, the next letter changes what is being completed.
    CompletionList { is_incomplete: true, items }.into()
}

pub(super) fn hints(it: Translator, range: Range) -> Vec<InlayHint> {
    let hint = |hint: ide::Hint| InlayHint {
        position: it.position(hint.offset),
        label: hint.kind.label().to_owned().into(),
        padding_left: Some(true),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_right: None,
        data: None,
    };
    it.analysis()
        .hints(it.span(range))
        .into_iter()
        .filter(|hint| it.settings.shows(hint.kind))
        .map(hint)
        .collect()
}

pub(super) fn lenses(it: Translator) -> Vec<CodeLens> {
    let headline = it.settings.code_lens.then(|| it.analysis().headline()).flatten();
    // With no command, a lens is plain text.
    let lens = |title| CodeLens {
        range: Range::default(),
        command: Some(Command::new(title, String::new(), None)),
        data: None,
    };
    headline.into_iter().map(lens).collect()
}

pub(super) fn formatting(it: Translator, range: Option<Range>) -> Result<Vec<TextEdit>> {
    let analysis = it.analysis();
    match range.map_or_else(|| analysis.format(), |range| analysis.format_lines(it.span(range))) {
        Ok(edits) => it.text_edits(edits),
        // Formatting on save should not nag about an error that is marked already.
        Err(ide::Refusal::BrokenText { .. } | ide::Refusal::NotAGrammar) => Ok(Vec::new()),
        Err(refusal) => Err(failure(format!("Cannot format: {refusal}."))),
    }
}
