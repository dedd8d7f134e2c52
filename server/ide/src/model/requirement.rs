//! What `# form:` and `check --form` take.

use grammar::Form;
use grammar::lr::Class;

use super::titles::form_title;

/// What a grammar can be asked to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Requirement {
    Form(Form),
    Lr(Class),
    /// CNF in which the start symbol is in no body.
    SipserCnf,
    /// No word has two trees. Unlike the others, it takes a search.
    Unambiguous,
}

impl Requirement {
    pub fn all() -> impl Iterator<Item = Requirement> {
        let classes = Class::ALL.iter().map(|&class| Requirement::Lr(class));
        let others = [Requirement::SipserCnf, Requirement::Unambiguous];
        Form::every().map(Requirement::Form).chain(classes).chain(others)
    }

    /// Whether it asks that a parser with one token of lookahead never has a choice.
    pub fn is_about_a_parser(self) -> bool {
        matches!(self, Requirement::Form(Form::Ll1) | Requirement::Lr(_))
    }

    pub fn name(self) -> &'static str {
        match self {
            Requirement::Form(form) => form.name(),
            Requirement::Lr(class) => class.name(),
            Requirement::SipserCnf => "sipser-cnf",
            Requirement::Unambiguous => "unambiguous",
        }
    }

    /// What a grammar that meets it is, as it reads after "must be".
    pub fn title(self) -> String {
        match self {
            Requirement::Form(form) => format!("in {}", form_title(form)),
            Requirement::Lr(class) => class.to_string(),
            Requirement::SipserCnf => "in CNF, with the start symbol in no body".into(),
            Requirement::Unambiguous => "unambiguous".into(),
        }
    }

    pub fn from_name(name: &str) -> Option<Requirement> {
        Requirement::all().find(|it| it.name().eq_ignore_ascii_case(&name.replace(['(', ')'], "")))
    }
}
