//! Words, parse trees and derivations as text.

use grammar::Terminal;
use grammar::parse::{Count, Tree};
use itertools::Itertools;
use syntax::Notation;

use crate::Analysis;
use crate::phrase::{count, printable};

/// A tree is cut at this depth, so that its lines stay short.
const DEEPEST: usize = 100;

/// "1 parse tree", or "infinitely many parse trees".
pub fn tree_count(trees: &Count) -> String {
    match trees.to_u64() {
        _ if trees.is_infinite() => "infinitely many parse trees".into(),
        Some(1) => "1 parse tree".into(),
        _ => format!("{trees} parse trees"),
    }
}

impl Analysis {
    /// A word as `parse` reads it: letters run together where the file's do.
    pub fn word(&self, word: &[Terminal]) -> String {
        self.word_of_names(&word.iter().map(|&it| self.grammar().name(it)).collect_vec())
    }

    pub fn word_of_names(&self, names: &[impl AsRef<str>]) -> String {
        let is_letter = |name: &str| name.chars().count() == 1;
        let runs_together = self.reading.notation() == Notation::Compact
            && names.iter().all(|it| is_letter(it.as_ref()))
            && self.grammar().terminal("id").or(self.grammar().terminal("num")).is_none()
            && self.reading.directives.tokens.is_empty();
        let show = |name: &str| {
            if name == "ε" || name.trim() != name { self.style().quote(name) } else { name.into() }
        };
        match names {
            [] => "ε".into(),
            _ => printable(&names.iter().map(|it| show(it.as_ref())).join(if runs_together {
                ""
            } else {
                " "
            })),
        }
    }

    /// A tree, one node to a line. A node with one leaf keeps it on its own line.
    pub fn draw(&self, tree: &Tree, most_lines: usize) -> Vec<String> {
        let (grammar, nodes) = (self.grammar(), tree.nodes());
        let mut lines = Vec::new();
        // For each open node, how many of its children are still to come.
        let mut to_come: Vec<usize> = Vec::new();
        let mut nodes = nodes.iter().filter(|node| node.depth <= DEEPEST);
        while let Some(node) = nodes.next().filter(|_| lines.len() < most_lines) {
            to_come.truncate(node.depth);
            let mut line = String::new();
            if let Some((own, above)) = to_come.split_last_mut() {
                *own -= 1;
                line.extend(above.iter().map(|&left| if left > 0 { "│  " } else { "   " }));
                line += if *own > 0 { "├─ " } else { "└─ " };
            }
            line += &self.written(node.symbol);
            match node.production.map(|id| &grammar[id].body[..]) {
                Some(_) if node.depth == DEEPEST => line += " …",
                Some([]) => line += " ─ ε",
                Some(&[leaf]) if leaf.terminal().is_some() => {
                    line += &format!(" ─ {}", self.written(leaf));
                    nodes.next();
                }
                Some(body) => to_come.push(body.len()),
                None => {}
            }
            lines.push(printable(&line));
        }
        if to_come.iter().any(|&left| left > 0) {
            lines.push(format!("… the whole tree has {}", count(tree.nodes().len(), "node")));
        }
        lines
    }

    /// The forms of a tree's leftmost derivation, a line each.
    pub fn derivation(&self, tree: &Tree, most_lines: usize) -> Vec<String> {
        let form = |(step, form): (usize, Vec<_>)| {
            let text = if form.is_empty() {
                "ε".into()
            } else {
                form.iter().map(|&it| self.written(it)).join(" ")
            };
            printable(&format!("{} {text}", if step == 0 { " " } else { "⇒" }))
        };
        let left_out =
            (tree.productions().count() + 1).checked_sub(most_lines).filter(|&it| it > 0);
        let lines = tree.derivation(self.grammar()).take(most_lines).enumerate().map(form);
        lines.chain(left_out.map(|it| format!("… and {} more", count(it, "step")))).collect()
    }
}
