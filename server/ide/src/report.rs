//! One HTML page on a grammar, which needs no network and no script; and the same in pieces, for an
//! editor's preview and the playground.

mod anchor;
mod card;
mod graph;
mod hover;
pub(crate) mod preview;
mod railroads;
mod sections;
mod tables;
mod trees;
mod verdict;
mod words;

use grammar::Budget;
use itertools::Itertools;

use crate::Analysis;
use crate::render::html::{escape, prose};
use crate::render::page::{Page, Part};
use sections::Section;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// The style sheet of all HTML that this crate makes.
pub fn style() -> String {
    [include_str!("report/style.css"), &trees::style()].concat()
}

impl Page {
    /// With its style, as the body of an editor's pane.
    pub fn to_html(&self) -> String {
        let title = prose(&self.title);
        let parts = self.parts_to_html();
        format!(
            "<style>{}</style>\n<main class=\"steps\"><h1>{title}</h1>\n{parts}</main>",
            style()
        )
    }

    /// Without its title and its style.
    pub fn parts_to_html(&self) -> String {
        self.parts.iter().map(Part::to_html).join("\n")
    }
}

impl Analysis {
    pub fn report(&self, title: &str, budget: &Budget) -> String {
        let mut contents = Vec::new();
        let mut sections = Vec::new();
        for section in Section::ALL {
            if budget.is_cancelled() {
                break;
            }
            let Some(body) = section.draw(self, budget) else { continue };
            let Section { name, heading, .. } = section;
            contents.push(format!("<a href=\"#{name}\">{heading}</a>"));
            sections.push(format!("<section id=\"{name}\"><h2>{heading}</h2>\n{body}</section>"));
        }
        let contents = contents.join(" · ");
        let sections = sections.join("\n");
        let title = escape(title);
        let headline = escape(&self.headline().unwrap_or_default());
        let style = style();
        let notice = if sections::is_large(self) {
            "<p class=\"notice\">This grammar is large, so the page is cut down: its rules are \
             folded, and it has no tables and no worked solution.</p>"
        } else {
            ""
        };
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
<h1>{title}</h1>
<p class="quiet">{headline}</p>
<nav>{contents}</nav>
{notice}
{sections}
</main>
</body>
</html>
"#
        )
    }
}
