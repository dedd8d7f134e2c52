//! What stands beside the editor, as HTML.

use std::time::Duration;

use grammar::rewrite::{Method, Rewrite};
use grammar::search::DEFAULT_LENGTH;
use grammar::{Budget, Form};
use ide::questions::grade::Exercise;
use ide::questions::{LimitNames, convert};
use ide::{Analysis, Piece, Requirement, Source, prose_to_html};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::workspace::{Workspace, search_budget};

/// As on the command line. The page has a button to stop sooner.
const TIME_FOR_WORDS: Duration = Duration::from_secs(10);

/// The page has no setting for a limit.
const LIMITS: LimitNames = LimitNames {
    time: "`--time-limit` on the command line",
    items: "`--max-items` on the command line",
    nodes: "`--max-nodes` on the command line",
    trees: "`--trees` on the command line",
    words: "`--limit` on the command line",
    length: "`--max-length` on the command line",
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Conversion {
    form: String,
    /// If it is empty, the file's own `# method:` counts.
    method: String,
    drops_empty: bool,
    drops_weights: bool,
}

impl Conversion {
    /// A choice that does not apply to the form is passed over, as the page hides it.
    pub(crate) fn request(&self, source: &Source) -> Result<convert::Request, String> {
        let form = Form::from_name(&self.form).ok_or_else(|| no_such_form(&self.form))?;
        let dropping = Rewrite::dropping_empty(form).filter(|_| self.drops_empty);
        let rewrite = dropping.unwrap_or(Rewrite::to(form));
        let chosen = Method::from_name(&self.method).and_then(|method| rewrite.by(method));
        let rewrite = chosen.unwrap_or_else(|| source.analysis.by_own_method(rewrite));
        Ok(convert::Request { rewrite, drops_weights: self.drops_weights })
    }
}

fn no_such_form(name: &str) -> String {
    format!("There is no form {}.", ide::code(name))
}

pub(crate) fn steps(workspace: &Workspace, conversion: &Conversion) -> Result<Value, String> {
    let source = workspace.source()?;
    let request = conversion.request(&source)?;
    let html = match convert::steps(&source, request, &Budget::default()) {
        Ok(page) => page.parts_to_html(),
        Err(refusal) => format!("<p>{}</p>", prose_to_html(&format!("Cannot convert: {refusal}."))),
    };
    let analysis = &source.analysis;
    let is_in_form = analysis.why_unread().is_none() && !analysis.has_work_for(request.rewrite);
    Ok(
        json!({ "html": html, "isInForm": is_in_form, "isWeighted": analysis.reading.is_weighted() }),
    )
}

pub(crate) fn parse(workspace: &Workspace, input: String, tree: usize) -> Result<String, String> {
    Ok(workspace.imported_analysis()?.preview(&Piece::String(input, tree), &Budget::default()))
}

pub(crate) fn words(workspace: &Workspace, most: usize) -> Result<String, String> {
    Ok(workspace.imported_analysis()?.table_of_words(most, TIME_FOR_WORDS, LIMITS))
}

/// With the runs of the tables on `input`, unless it is empty.
pub(crate) fn sets(workspace: &Workspace, input: String) -> Result<String, String> {
    let tables = if input.is_empty() { Piece::section("tables") } else { Some(Piece::Runs(input)) };
    headed(whole(workspace)?, [("Sets", Piece::section("sets")), ("Parsing tables", tables)])
}

pub(crate) fn diagrams(workspace: &Workspace) -> Result<String, String> {
    let rules = ("Rules", Piece::section("rules"));
    headed(whole(workspace)?, [rules, ("Dependencies", Piece::section("dependencies"))])
}

/// The sets and diagrams of a file that was read in part would pass for those of its grammar.
fn whole(workspace: &Workspace) -> Result<&Analysis, String> {
    let analysis = workspace.imported_analysis()?;
    match analysis.why_unread() {
        Some(reason) => Err(format!("Cannot show this: {reason}.")),
        None => Ok(analysis),
    }
}

fn headed(analysis: &Analysis, pieces: [(&str, Option<Piece>); 2]) -> Result<String, String> {
    let mut html = String::new();
    for (heading, piece) in pieces {
        let piece = piece.ok_or("The report has no such section.")?;
        html += &format!("<h3>{heading}</h3>\n{}\n", analysis.preview(&piece, &Budget::default()));
    }
    Ok(html)
}

/// What the file in the editor is to be an answer to.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Task {
    /// The text of a grammar or a formula.
    reference: String,
    /// It is empty if any form will do.
    form: String,
    drops_empty: bool,
}

/// Its error says why the reference is none.
fn open_reference(workspace: &Workspace, text: &str) -> Result<Source, String> {
    let cannot =
        |cause: &str| format!("Cannot use the reference: {}.", cause.trim_end_matches('.'));
    let source = workspace.open("reference.cfg", text).map_err(|cause| cannot(&cause))?;
    if let Err(reason) = source.analysis.as_reference() {
        let mut all = source.analysis.diagnostics().iter();
        let error = all.find(|it| it.code.severity() == ide::Severity::Error);
        return Err(cannot(&error.map_or(reason.to_string(), |it| source.located(it))));
    }
    Ok(source)
}

/// How the reference was read, if it is a formula.
pub(crate) fn reference(workspace: &Workspace, text: &str) -> Result<String, String> {
    let formula = open_reference(workspace, text)?.language().formula_as_read();
    let Some(formula) = formula else { return Ok(String::new()) };
    let sentence = prose_to_html(&format!("The reference is read as {formula}."));
    Ok(format!("<p class=\"quiet\">{sentence}</p>"))
}

pub(crate) fn verdict(workspace: &Workspace, task: &Task) -> Result<String, String> {
    let reference = open_reference(workspace, &task.reference)?;
    let mut forms = Vec::new();
    if !task.form.is_empty() {
        forms.push(Requirement::from_name(&task.form).ok_or_else(|| no_such_form(&task.form))?);
    }
    let exercise = Exercise {
        reference: reference.language(),
        forms: &forms,
        drops_empty: task.drops_empty,
        max_length: DEFAULT_LENGTH,
    };
    Ok(exercise.verdict_on(workspace.source()?, LIMITS, search_budget))
}
