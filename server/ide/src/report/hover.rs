//! A hover, for an editor that shows HTML.

use itertools::Itertools;

use super::card;
use crate::render::html::{escape, prose};
use crate::render::page::Part;
use crate::{Block, Hover};

impl Hover {
    pub fn to_html(&self) -> String {
        self.blocks.iter().map(block).join("\n")
    }
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => Part::Paragraph(text.clone()).to_html(),
        Block::List(items) => Part::List(items.clone()).to_html(),
        Block::Drawing(lines) => format!("<pre>{}</pre>", escape(&lines.join("\n"))),
        Block::Facts(facts) => card::facts(facts.iter().map(|(label, text)| (*label, prose(text)))),
    }
}
