//! Parse trees as nested lists, which the style sheet lays out from the top down.

use grammar::parse::Tree;

use crate::Analysis;
use crate::render::html::escape;

/// A larger tree is drawn as text, and cut.
const MOST_NODES: usize = 200;

pub(super) fn draw(analysis: &Analysis, trees: impl Iterator<Item = Tree>) -> String {
    let draw = |tree: Tree| match tree.nodes().len() {
        ..=MOST_NODES => nested(analysis, &tree),
        _ => format!("<pre>{}</pre>", escape(&analysis.draw(&tree, MOST_NODES).join("\n"))),
    };
    format!("<div class=\"wide trees\">{}</div>", trees.map(draw).collect::<String>())
}

fn nested(analysis: &Analysis, tree: &Tree) -> String {
    let mut html = String::from("<ul class=\"tree\">");
    let mut open = 0;
    for node in analysis.visible_nodes(tree) {
        html += &"</ul></li>".repeat(open - node.depth);
        let name = escape(analysis.grammar().name(node.symbol));
        html += &match node.symbol.nonterminal().map(|_| node.children) {
            None => format!("<li><code class=\"leaf\">{name}</code></li>"),
            Some(0) => {
                format!("<li><code>{name}</code><ul><li><code class=\"quiet\">ε</code></li>")
            }
            Some(_) => format!("<li><code>{name}</code><ul>"),
        };
        open = node.depth + usize::from(node.symbol.nonterminal().is_some());
    }
    html + &"</ul></li>".repeat(open) + "</ul>"
}
