//! The menu, and what its items do: they edit the text, or make a new file beside it.

use grammar::{Budget, Form};
use ide::questions::convert;
use ide::{Effect, Menu, Outcome, Recipe, Requirement, prose_to_html, sentence};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use syntax::import::Origin;
use syntax::{Edit, apply_edits};

use crate::panels::Conversion;
use crate::workspace::{Range, Workspace};

/// Names an item of a menu. It holds only for the text that the menu was made for.
#[derive(Deserialize, Serialize)]
#[serde(tag = "item", rename_all = "camelCase")]
pub(crate) enum Ticket {
    /// By its place in [`ide::Analysis::offers_at`].
    Offer {
        range: Range,
        index: usize,
    },
    /// By its place in [`ide::Analysis::imports`].
    Import {
        index: usize,
    },
    Answer,
}

const NO_SUCH_ITEM: &str = "That change is no longer on offer.";

fn item(title: &str, effect: Effect, ticket: Ticket) -> Value {
    let keeps_language = effect == Effect::KeepsLanguage;
    json!({ "html": prose_to_html(title), "keepsLanguage": keeps_language, "ticket": ticket })
}

pub(crate) fn menu(workspace: &Workspace, range: Range, is_long: bool) -> Value {
    let analysis = workspace.analysis();
    let mut items = Vec::new();
    if workspace.origin().is_some() {
        for (index, import) in analysis.imports().iter().enumerate() {
            if import.obstacle.is_none() && (import.is_usual || is_long) {
                let drops_empty = import.rewrite.is_some_and(|it| it.drops_empty());
                let effect =
                    if drops_empty { Effect::ChangesLanguage } else { Effect::KeepsLanguage };
                items.push(item(&import.title, effect, Ticket::Import { index }));
            }
        }
    } else {
        let menu = if is_long { Menu::Long } else { Menu::Short };
        for offer in analysis.menu_at(workspace.span(range), menu) {
            if offer.action.obstacle.is_none() {
                let ticket = Ticket::Offer { range, index: offer.index };
                items.push(item(&offer.action.title, offer.action.effect, ticket));
            }
        }
    }
    if let Some(title) = analysis.answer_offer() {
        items.push(item(title, Effect::KeepsLanguage, Ticket::Answer));
    }
    let why_none = match workspace.imported_analysis() {
        _ if !items.is_empty() => String::new(),
        Ok(analysis) => analysis.why_no_rewrite(),
        Err(failure) => failure,
    };
    let has_more = !is_long && analysis.why_unread().is_none();
    json!({ "items": items, "hasMore": has_more, "whyNone": prose_to_html(&why_none) })
}

pub(crate) fn carry_out(workspace: &Workspace, ticket: Ticket) -> Result<Value, String> {
    match ticket {
        Ticket::Offer { range, index } => take_offer(workspace, range, index),
        Ticket::Import { index } => import(workspace, index),
        Ticket::Answer => start_answer(workspace),
    }
}

fn take_offer(workspace: &Workspace, range: Range, index: usize) -> Result<Value, String> {
    let (analysis, span) = (workspace.analysis(), workspace.span(range));
    // The fixes for what a search finds come last, and another worker may have listed them.
    let offer = analysis.offers_at(span).into_iter().nth(index);
    let offer = offer.or_else(|| workspace.searched().offers_at(span).into_iter().nth(index));
    let outcome = analysis.carry_out(&offer.ok_or(NO_SUCH_ITEM)?.action, &Budget::default());
    Ok(edited(workspace, outcome.map_err(|it| it.for_editor())?))
}

fn import(workspace: &Workspace, index: usize) -> Result<Value, String> {
    let imports = workspace.imported_analysis()?.imports();
    let import = imports.get(index).ok_or(NO_SUCH_ITEM)?;
    let source = workspace.source_accepting_by(import.acceptance)?;
    let mut notes = Vec::from_iter(source.note_on_comments().map(String::from));
    let Some(rewrite) = import.rewrite else {
        return Ok(new_file(workspace, ".cfg", source.text(), &notes));
    };
    let outcome = source.analysis.follow(Recipe::Rewrite(rewrite), &Budget::default());
    let outcome = outcome.map_err(|it| it.for_editor())?;
    notes.extend(outcome.notes);
    let text = apply_edits(source.text(), &outcome.edits);
    Ok(new_file(workspace, &format!(".{}.cfg", rewrite.name()), &text, &notes))
}

fn start_answer(workspace: &Workspace) -> Result<Value, String> {
    let path = workspace.path();
    let text =
        workspace.analysis().answer(&path.to_string_lossy(), Requirement::Form(Form::Chomsky));
    let text = text.map_err(|refusal| format!("Cannot start an answer: {refusal}."))?;
    // The extension can settle how the rules are read.
    let own = path.extension().filter(|_| Origin::of_path(path).is_none());
    let ending = format!(".answer.{}", own.unwrap_or("cfg".as_ref()).display());
    Ok(new_file(workspace, &ending, &text, &[]))
}

/// What `cfg-lsp convert` makes. Another tool's file is never changed.
pub(crate) fn convert(workspace: &Workspace, conversion: &Conversion) -> Result<Value, String> {
    let source = workspace.source()?;
    let request = conversion.request(&source)?;
    let converted = convert::convert(&source, request, &Budget::default());
    let convert::Conversion { text, mut notes } = converted.map_err(|it| it.for_editor())?;
    if source.is_imported() {
        notes.extend(source.note_on_comments().map(String::from));
        return Ok(new_file(workspace, &format!(".{}.cfg", request.rewrite.name()), &text, &notes));
    }
    let edits = vec![Edit::between(workspace.text(), &text)];
    Ok(edited(workspace, Outcome { edits, notes }))
}

fn edited(workspace: &Workspace, Outcome { edits, notes }: Outcome) -> Value {
    let edits = edits.iter().map(|edit| {
        let Range { from, to } = workspace.range(edit.span);
        json!({ "from": from, "to": to, "insert": edit.text })
    });
    json!({ "edits": Vec::from_iter(edits), "notes": to_html(&notes) })
}

/// `ending` follows the stem of the file's name.
fn new_file(workspace: &Workspace, ending: &str, text: &str, notes: &[String]) -> Value {
    let stem = workspace.path().file_stem().unwrap_or_default();
    let name = format!("{}{ending}", stem.display());
    json!({ "file": { "name": name, "text": text }, "notes": to_html(notes) })
}

fn to_html(notes: &[String]) -> String {
    prose_to_html(&Vec::from_iter(notes.iter().map(|it| sentence(it))).join(" "))
}
