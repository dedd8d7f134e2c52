//! Semantic tokens. The types are standard ones, so that every theme colours them.

use std::collections::HashMap;
use std::sync::Arc;

use ide::Class;
use parking_lot::Mutex;
use syntax::Span;
use tower_lsp::lsp_types::*;

use crate::lsp::state::translate::Translator;

const TYPES: [(Class, SemanticTokenType); 8] = [
    (Class::Nonterminal, SemanticTokenType::TYPE),
    (Class::Start, SemanticTokenType::FUNCTION),
    (Class::Terminal, SemanticTokenType::STRING),
    (Class::Epsilon, SemanticTokenType::KEYWORD),
    (Class::Operator, SemanticTokenType::OPERATOR),
    (Class::Weight, SemanticTokenType::NUMBER),
    (Class::Comment, SemanticTokenType::COMMENT),
    (Class::Directive, SemanticTokenType::MACRO),
];
const MODIFIERS: [&str; 3] = ["definition", "nullable", "useless"];

/// A token is sent as this many integers, and an edit counts integers.
const INTEGERS: usize = 5;

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, kind)| kind).into(),
        token_modifiers: MODIFIERS.map(SemanticTokenModifier::new).into(),
    }
}

pub(super) fn within(it: Translator, span: Span) -> Vec<SemanticToken> {
    let classes = TYPES.map(|(class, _)| class);
    let mut previous = Position::default();
    let encode = |highlight: ide::Highlight| {
        let Range { start, end } = it.range(highlight.span);
        let delta_line = start.line - previous.line;
        let delta_start = start.character - if delta_line == 0 { previous.character } else { 0 };
        previous = start;
        let modifiers = [highlight.is_head, highlight.is_nullable, highlight.is_useless];
        SemanticToken {
            delta_line,
            delta_start,
            length: end.character - start.character,
            token_type: (0..)
                .zip(classes)
                .find(|&(_, class)| class == highlight.class)
                .map_or(0, |(index, _)| index),
            token_modifiers_bitset: (0..)
                .zip(modifiers)
                .map(|(bit, is_set)| u32::from(is_set) << bit)
                .sum(),
        }
    };
    it.analysis().highlights(span).into_iter().map(encode).collect()
}

/// The tokens last sent for each document, against which the next are a delta.
#[derive(Clone, Default)]
pub(super) struct SentTokens(Arc<Mutex<HashMap<Url, SemanticTokens>>>);

impl SentTokens {
    pub(super) fn forget(&self, uri: &Url) {
        self.0.lock().remove(uri);
    }

    /// The tokens of the whole document, and those that were sent before.
    pub(super) fn renew(&self, it: Translator) -> (SemanticTokens, Option<SemanticTokens>) {
        let data = within(it, Span::new(0, it.analysis().reading.text().len()));
        let tokens = SemanticTokens { result_id: Some(it.snapshot.revision.to_string()), data };
        let mut sent = self.0.lock();
        // A document that was closed meanwhile has been forgotten already.
        let is_current = !it.snapshot.budget.is_cancelled();
        let previous =
            is_current.then(|| sent.insert(it.snapshot.uri.clone(), tokens.clone())).flatten();
        (tokens, previous)
    }

    pub(super) fn delta(&self, it: Translator, previous_id: &str) -> SemanticTokensFullDeltaResult {
        let (new, old) = self.renew(it);
        let Some(old) = old.filter(|old| old.result_id.as_deref() == Some(previous_id)) else {
            return new.into();
        };
        let prefix = old.data.iter().zip(&new.data).take_while(|(a, b)| a == b).count();
        let (old, rest) = (&old.data[prefix..], &new.data[prefix..]);
        let suffix = old.iter().rev().zip(rest.iter().rev()).take_while(|(a, b)| a == b).count();
        let edit = SemanticTokensEdit {
            start: (prefix * INTEGERS) as u32,
            delete_count: ((old.len() - suffix) * INTEGERS) as u32,
            data: Some(rest[..rest.len() - suffix].to_vec()),
        };
        let edits = if old.is_empty() && rest.is_empty() { Vec::new() } else { vec![edit] };
        SemanticTokensDelta { result_id: new.result_id, edits }.into()
    }
}
