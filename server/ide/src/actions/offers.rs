//! The actions on offer at a place. Listing them does none of their work.

use grammar::Form;
use grammar::rewrite::{Method, Rewrite};
use syntax::Span;

use crate::diagnostics::named_methods;
use crate::model::titles::rewrite_action;
use crate::{Action, Analysis, Change, Code, Diagnostic, Recipe};

/// A selection of the whole file should not list a fix for every finding in it.
const MOST_DIAGNOSTICS: usize = 12;
const MOST_PRODUCTIONS_TO_CHECK: usize = 2_000;

/// The forms that a short menu has.
pub const USUAL_FORMS: [Form; 5] =
    [Form::Chomsky, Form::EpsilonFree, Form::UnitFree, Form::Reduced, Form::Greibach];

fn rank(form: Form) -> usize {
    USUAL_FORMS.iter().position(|&it| it == form).unwrap_or(USUAL_FORMS.len())
}

impl Analysis {
    /// The fixes for the diagnostics at `span`, or else on its lines, each with its diagnostic.
    pub fn fixes_at(&self, span: Span) -> Vec<(&Diagnostic, Action)> {
        let mut found = self.first_diagnostics_at(span);
        if found.is_empty() {
            found = self.first_diagnostics_at(span.lines(self.reading.text()));
        }
        // A doubt about the reading may be the cause of the rest.
        found.sort_by_key(|it| (!it.code.is_about_reading(), it.span.range().len()));
        let mut distinct: Vec<(&Diagnostic, Action)> = Vec::new();
        for diagnostic in found {
            for fix in &diagnostic.fixes {
                // A conversion is no fix in an answer, where it would do the student's exercise.
                let is_conversion = matches!(fix.change, Change::Recipe(Recipe::Rewrite(_)));
                if is_conversion && diagnostic.code == Code::Form && self.is_answer() {
                    continue;
                }
                if distinct.iter().all(|(_, it)| it.change != fix.change) {
                    distinct.push((diagnostic, self.with_obstacle(fix.clone())));
                }
            }
        }
        distinct
    }

    fn first_diagnostics_at(&self, span: Span) -> Vec<&Diagnostic> {
        let touching = self.diagnostics().iter().filter(|it| it.span.touches(span));
        touching.take(MOST_DIAGNOSTICS).collect()
    }

    /// The fixes for the diagnostics that come later, on the lines of `span`.
    pub fn late_fixes_at(&self, span: Span) -> impl Iterator<Item = (&Diagnostic, Action)> {
        let lines = span.lines(self.reading.text());
        let found = self.late_diagnostics().filter(move |it| it.span.touches(lines));
        found.flat_map(|it| it.fixes.iter().map(move |fix| (it, fix.clone())))
    }

    /// `rewrite` by the first method that the file names and that applies to its form.
    pub fn by_own_method(&self, rewrite: Rewrite) -> Rewrite {
        let mut methods = named_methods(&self.reading).filter_map(|(method, _)| method);
        methods.find_map(|it| rewrite.by(it)).unwrap_or(rewrite)
    }

    /// The rewrites that would change the file, with those that a course asks for most at the front.
    pub fn rewrites(&self) -> Vec<Action> {
        if self.reading.rules.is_empty() {
            return Vec::new();
        }
        let mut rewrites = Vec::new();
        for &form in Form::ALL.iter() {
            let rewrite = self.by_own_method(Rewrite::to(form));
            if self.has_work_for(rewrite) {
                rewrites.push(rewrite);
            }
        }
        if self.may_have_ll1_conflict() {
            rewrites.push(Rewrite::to(Form::Ll1));
        }
        if self.sets.nullable.contains(self.grammar().start()) {
            rewrites.extend(Form::ALL.iter().filter_map(|&it| Rewrite::dropping_empty(it)));
        }
        rewrites.sort_by_key(|it| (it.drops_empty(), rank(it.form())));
        rewrites
            .into_iter()
            .map(|rewrite| self.with_obstacle(rewrite_action(self.by_own_method(rewrite))))
            .collect()
    }

    /// A method other than the textbook's can have work in a grammar that is in its form already.
    pub fn has_work_for(&self, rewrite: Rewrite) -> bool {
        if rewrite.drops_empty() && self.sets.nullable.contains(self.grammar().start()) {
            return true;
        }
        if rewrite.method() != Method::Textbook && rewrite.has_work(self.grammar(), &self.sets) {
            return true;
        }
        !self.is_in(rewrite.form())
    }

    fn may_have_ll1_conflict(&self) -> bool {
        // Finding the conflicts of a large grammar would make the menu lag.
        if self.grammar().productions().len() > MOST_PRODUCTIONS_TO_CHECK {
            return true;
        }
        match self.by_tokens().conflicts() {
            Some(mut conflicts) => conflicts.next().is_some(),
            None => true,
        }
    }

    pub(crate) fn with_obstacle(&self, action: Action) -> Action {
        match action.change {
            Change::Recipe(recipe) => Action { obstacle: self.obstacle(recipe), ..action },
            _ => action,
        }
    }
}
