//! What `# form:` and `check --form` take.

use grammar::Form;

/// What a grammar can be asked to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Requirement {
    Form(Form),
    /// No rewrite reaches this in general, so it is only a check.
    Ll1,
}

impl Requirement {
    pub fn all() -> impl Iterator<Item = Requirement> {
        Form::ALL.iter().map(|&form| Requirement::Form(form)).chain([Requirement::Ll1])
    }

    pub fn name(self) -> &'static str {
        match self {
            Requirement::Form(form) => form.name(),
            Requirement::Ll1 => "ll1",
        }
    }

    pub fn from_name(name: &str) -> Option<Requirement> {
        Requirement::all().find(|it| it.name().eq_ignore_ascii_case(&name.replace(['(', ')'], "")))
    }
}
