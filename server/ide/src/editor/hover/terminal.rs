//! The hover on a terminal: whether any word uses it.

use grammar::Terminal;
use itertools::Itertools;

use super::Block;
use crate::Analysis;

pub(super) fn describe(analysis: &Analysis, terminal: Terminal) -> Vec<Block> {
    let grammar = analysis.grammar();
    let name = analysis.symbol(terminal);
    let holders = grammar.productions().filter(|(_, it)| it.body.contains(&terminal.into()));
    let holders = holders.map(|(id, _)| id).collect_vec();
    let used =
        holders.iter().copied().filter(|&id| analysis.sets.is_used(grammar, id)).collect_vec();
    if used.is_empty() {
        let answer = format!("{name} is a terminal that no word of the grammar uses.");
        let fate = |&id: &_| format!("{} {}", analysis.production(id), analysis.fate(id));
        return vec![Block::Paragraph(answer), Block::list(&holders, fate)];
    }
    let through = analysis.productions(&used, 3);
    vec![Block::Paragraph(format!(
        "{name} is a terminal. Words of the grammar use it, through {through}."
    ))]
}
