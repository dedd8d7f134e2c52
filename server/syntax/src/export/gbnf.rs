//! For llama.cpp, whose names are ASCII letters, digits and `-`, and which starts at `root`.

use grammar::{Grammar, Nonterminal, Symbol, Terminal};
use rustc_hash::FxHashMap;

use super::{ExportError, heads, identifier, names};
use crate::characters::WIDTH;
use crate::{Family, Meaning, Reading, Standard};

/// Writes `grammar`, whose terminals are those of `reading`. It must have no EBNF, no left recursion
/// and no name without a rule.
pub fn write(reading: &Reading, grammar: &Grammar) -> Result<String, ExportError> {
    let rule_names = rule_names(grammar);
    let mut text = String::new();
    for head in heads(grammar) {
        let mut bodies = Vec::new();
        for &id in grammar.alternatives(head) {
            bodies.push(body(reading, &grammar[id].body, &rule_names)?);
        }
        text += &rule(&rule_names[&head], &bodies);
    }
    let written = Reading::expecting(&*text, reading.max_nesting, Some(Family::Gbnf.into()));
    if !written.problems.is_empty() || !written.misfits().is_empty() {
        return Err(ExportError::ReadsBackDifferently);
    }
    Ok(text)
}

fn rule_names(grammar: &Grammar) -> FxHashMap<Nonterminal, String> {
    let mut taken = [Standard::ROOT.to_owned()].into_iter().collect();
    let others = grammar.heads().filter(|&it| it != grammar.start());
    let mut all = names(grammar, others, &mut taken, with_underscores);
    // No name has a hyphen yet, so they stay apart.
    for name in all.values_mut() {
        *name = name.replace('_', "-");
    }
    all.insert(grammar.start(), Standard::ROOT.into());
    all
}

fn with_underscores(name: &str) -> String {
    identifier(name, |c| c.is_ascii_alphanumeric())
}

/// A long rule has a line for each alternative. Only after a bar does llama.cpp read on.
fn rule(name: &str, bodies: &[String]) -> String {
    let line = format!("{name} ::= {}\n", bodies.join(" | "));
    if line.len() <= WIDTH {
        return line;
    }
    let bar = format!(" |\n{}", " ".repeat(name.len() + " ::= ".len()));
    format!("{name} ::= {}\n", bodies.join(&bar))
}

fn body(
    reading: &Reading,
    symbols: &[Symbol],
    names: &FxHashMap<Nonterminal, String>,
) -> Result<String, ExportError> {
    if symbols.is_empty() {
        return Ok(Family::Gbnf.epsilon().into());
    }
    let mut parts = Vec::new();
    for &symbol in symbols {
        parts.push(match symbol {
            Symbol::Nonterminal(it) => names[&it].clone(),
            Symbol::Terminal(it) => terminal(reading, it)?,
        });
    }
    Ok(parts.join(" "))
}

fn terminal(reading: &Reading, terminal: Terminal) -> Result<String, ExportError> {
    let gbnf = Standard::from(Family::Gbnf);
    let name = reading.grammar.name(terminal);
    let is_model_token = reading.is_for_llama() && name.starts_with(['<', '!']);
    match reading.alphabet.meaning(terminal) {
        None => Ok(gbnf.quote(name, '"')),
        Some(Meaning::Class(set)) if set.is_full() => Ok(".".into()),
        Some(Meaning::Class(set)) => Ok(gbnf.write_class(set)),
        Some(_) if is_model_token => Ok(name.trim_end().into()),
        Some(_) => Err(ExportError::Opaque),
    }
}
