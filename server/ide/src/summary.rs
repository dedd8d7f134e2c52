//! A grammar at a glance: its sets, and the forms that it is in.

use grammar::{Form, Nonterminal, is_greibach};

use crate::Analysis;

/// Names are in the order of the file.
#[derive(Clone, Debug)]
pub struct Summary<'a> {
    pub nonterminals: Vec<&'a str>,
    pub terminals: Vec<&'a str>,
    pub generating: Vec<&'a str>,
    pub reachable: Vec<&'a str>,
    pub useless: Vec<&'a str>,
    pub nullable: Vec<&'a str>,
    /// The name of each form, and whether the grammar is in it.
    pub forms: Vec<(&'static str, bool)>,
}

impl Analysis {
    pub fn summary(&self) -> Summary<'_> {
        let (grammar, sets) = (self.grammar(), &self.sets);
        let names = |is_member: &dyn Fn(Nonterminal) -> bool| {
            grammar.nonterminals().filter(|&it| is_member(it)).map(|it| grammar.name(it)).collect()
        };
        let forms = Form::ALL.iter().map(|form| (form.name(), form.holds(grammar)));
        Summary {
            nonterminals: names(&|_| true),
            terminals: grammar.terminals().map(|it| grammar.name(it)).collect(),
            generating: names(&|it| sets.generating.contains(it)),
            reachable: names(&|it| sets.reachable.contains(it)),
            useless: names(&|it| !sets.useful.contains(it)),
            nullable: names(&|it| sets.nullable.contains(it)),
            forms: forms.chain([("gnf", is_greibach(grammar))]).collect(),
        }
    }
}
