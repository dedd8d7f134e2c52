//! For Bison. A terminal of one character is a literal, and any other the alias of a token.

use grammar::{Grammar, Symbol};
use itertools::Itertools;

use super::{heads, identifier, literal, names};

pub(super) fn write(grammar: &Grammar) -> String {
    let mut taken = ["error", "YYEOF", "YYUNDEF", "YYerror", "YYACCEPT", "YYEMPTY"]
        .map(String::from)
        .into_iter()
        .collect();
    let fits = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let nonterminals = names(grammar, grammar.nonterminals(), &mut taken, |it| {
        identifier(it, |c| fits(c) || c == '-' || c == '.')
    });
    let is_character =
        |name: &str| name.len() == 1 && name.starts_with(|c: char| matches!(c, ' '..='~'));
    let named = grammar.terminals().filter(|&it| !is_character(grammar.name(it))).collect_vec();
    let tokens =
        names(grammar, named.iter().copied(), &mut taken, |it| identifier(it, fits).to_uppercase());

    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(it) => nonterminals[&it].clone(),
        Symbol::Terminal(it) => {
            literal(grammar.name(it), if tokens.contains_key(&it) { '"' } else { '\'' })
        }
    };
    let body = |&id: &_| match &grammar[id].body[..] {
        [] => "%empty".into(),
        body => body.iter().map(spell).join(" "),
    };
    let declarations =
        named.iter().map(|it| format!("%token {} {}\n", tokens[it], spell(&(*it).into())));
    let undefined = grammar
        .nonterminals()
        .filter(|&it| !grammar.defines(it))
        .map(|it| format!("%nterm {}\n", nonterminals[&it]));
    let rules = heads(grammar).map(|it| {
        format!(
            "\n{}\n  : {}\n  ;\n",
            nonterminals[&it],
            grammar.alternatives(it).iter().map(body).join("\n  | ")
        )
    });
    declarations
        .chain(undefined)
        .chain([format!("%start {}\n\n%%\n", nonterminals[&grammar.start()])])
        .chain(rules)
        .collect()
}
