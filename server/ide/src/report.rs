//! One HTML page on a grammar, which needs no network and no script; and the same in pieces, for an
//! editor's preview.

mod card;
mod graph;
pub(crate) mod preview;
mod railroads;
mod sections;
mod tables;
mod trees;

use grammar::Budget;
use itertools::Itertools;

use crate::Analysis;
use crate::render::html::escape;
use sections::Section;

const STYLE: &str = include_str!("report/style.css");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

impl Analysis {
    pub fn report(&self, title: &str, budget: &Budget) -> String {
        let drawn = Section::ALL.into_iter().filter_map(|it| Some((it, it.draw(self, budget)?)));
        let (contents, sections): (Vec<_>, Vec<_>) = drawn
            .map(|(section, body)| {
                let (name, heading) = (section.name, section.heading);
                (
                    format!("<a href=\"#{name}\">{heading}</a>"),
                    format!("<section id=\"{name}\"><h2>{heading}</h2>\n{body}</section>"),
                )
            })
            .unzip();
        let (contents, sections) = (contents.iter().join(" · "), sections.join("\n"));
        let (title, headline) = (escape(title), escape(&self.headline().unwrap_or_default()));
        let notice = match sections::is_large(self) {
            true => {
                "<p class=\"notice\">This grammar is large, so the page is cut down: its rules are \
                 folded, and it has no tables and no worked solution.</p>"
            }
            false => "",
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
{STYLE}</style>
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
