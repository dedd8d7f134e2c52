//! For Lark, whose rules have lower-case names and begin at `start`.

use grammar::{Grammar, Symbol};
use itertools::Itertools;

use super::{heads, identifier, literal, names};

/// What Lark takes of a grammar. It refuses a name with no rule, which adds no word.
pub fn without_undefined(grammar: &Grammar) -> Grammar {
    grammar::rewrite::without(grammar, grammar.nonterminals().filter(|&it| !grammar.defines(it)))
}

pub(super) fn write(whole: &Grammar) -> String {
    let grammar = &without_undefined(whole);
    let is_start = grammar.name(grammar.start()).eq_ignore_ascii_case("start");
    let adapt = |name: &str| {
        identifier(identifier(name, |c| c.is_ascii_alphanumeric()).trim_start_matches('_'), |c| {
            c.is_ascii_alphanumeric() || c == '_'
        })
        .to_lowercase()
    };
    let mut rules = names(
        grammar,
        grammar.nonterminals(),
        &mut ["start".to_owned()].into_iter().collect(),
        adapt,
    );
    if is_start {
        rules.insert(grammar.start(), "start".into());
    }
    let spell = |&symbol: &Symbol| {
        symbol
            .nonterminal()
            .map_or_else(|| literal(grammar.name(symbol), '"'), |it| rules[&it].clone())
    };
    // Lark refuses a body that is written twice.
    let rule = |head| {
        let mut bodies = grammar
            .alternatives(head)
            .iter()
            .map(|&id| grammar[id].body.iter().map(|it| format!(" {}", spell(it))).join(""))
            .unique();
        format!(
            "{}:{}\n",
            rules[&head],
            bodies.join(&format!("\n{}|", " ".repeat(rules[&head].len())))
        )
    };
    let start = &rules[&grammar.start()];
    let entry = match grammar.defines(grammar.start()) {
        true => (!is_start).then(|| format!("start: {start}\n\n")),
        false => Some("start: start\n".into()),
    };
    let spaces = grammar
        .terminals()
        .all(|it| !grammar.name(it).trim().is_empty())
        .then(|| "\n%ignore \" \"\n".into());
    entry.into_iter().chain(heads(grammar).map(rule)).chain(spaces).collect()
}
