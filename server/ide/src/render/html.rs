//! The parts of a page as HTML.

use itertools::Itertools;

use super::grid::{Column, Grid};
use super::page::{Mark, Part, as_lines, runs};

/// Text in which no character is markup, inside an element or an attribute.
pub(crate) fn escape(text: &str) -> String {
    let printable = crate::printable_lines(text);
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A text with code spans.
pub fn prose(text: &str) -> String {
    let mut html = String::new();
    for (is_code, run) in runs(text) {
        let run = escape(run);
        html += &if is_code { format!("<code>{run}</code>") } else { run };
    }
    html
}

pub(crate) fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let mut lines = Vec::new();
    for (number, row) in rows.iter().enumerate() {
        let tag = if number == 0 { "th" } else { "td" };
        let cells = row.iter().map(|cell| format!("<{tag}>{}</{tag}>", prose(cell))).join("");
        lines.push(format!("<tr>{cells}</tr>"));
    }
    format!("<div class=\"wide\"><table>{}</table></div>", lines.join("\n"))
}

fn grid(grid: &Grid) -> String {
    let titles = if grid.has_titles() { row_of_titles(grid) } else { String::new() };
    let header = grid.columns.iter().map(|it| cell("th", it, &it.header, false)).join("");
    let mut rows = Vec::new();
    for (index, row) in grid.rows.iter().enumerate() {
        let class = if index == 0 || row.has_line_above { " class=\"first\"" } else { "" };
        let cells = row.cells.iter().zip(&grid.columns);
        let cells = cells.map(|(it, column)| cell("td", column, &it.text, it.stands_out)).join("");
        rows.push(format!("<tr{class}>{cells}</tr>"));
    }
    format!(
        "<div class=\"wide\"><table class=\"grid\">{titles}<tr>{header}</tr>\n{}</table></div>",
        rows.join("\n")
    )
}

fn row_of_titles(grid: &Grid) -> String {
    let titles = grid
        .bands()
        .into_iter()
        .map(|(title, columns)| format!("<th class=\"band\" colspan=\"{columns}\">{title}</th>"));
    format!("<tr>{}</tr>", titles.format(""))
}

/// One cell of a grid. `tag` is `th` or `td`.
fn cell(tag: &str, column: &Column, text: &str, stands_out: bool) -> String {
    let mut classes = Vec::new();
    if column.band.is_some() {
        classes.push("band");
    }
    if column.is_flush_right {
        classes.push("right");
    }
    if stands_out {
        classes.push("marked");
    }
    if classes.is_empty() {
        format!("<{tag}>{}</{tag}>", escape(text))
    } else {
        format!("<{tag} class=\"{}\">{}</{tag}>", classes.join(" "), escape(text))
    }
}

impl Part {
    pub(crate) fn to_html(&self) -> String {
        match self {
            Part::Heading(text) => format!("<h3>{}</h3>", prose(text)),
            Part::Subheading(text) => format!("<h4>{}</h4>", prose(text)),
            Part::Brief(heading, text) => {
                format!("<p><b>{}</b> {}</p>", prose(heading), prose(text))
            }
            Part::Paragraph(text) => format!("<p>{}</p>", prose(text)),
            Part::List(items) => format!(
                "<ul>{}</ul>",
                items.iter().map(|item| format!("<li>{}</li>", prose(item))).join("\n")
            ),
            Part::Table(rows) => table(rows),
            Part::Grid(it) => grid(it),
            Part::Listing(lines) => {
                let line = |(mark, text): &(Mark, String)| match mark {
                    Mark::Kept => format!("  {}", escape(text)),
                    Mark::Added => format!("<ins>+ {}</ins>", escape(text)),
                    Mark::Removed => format!("<del>- {}</del>", escape(text)),
                };
                format!("<pre>{}</pre>", lines.iter().map(line).join("\n"))
            }
            Part::Rules(rules) => Part::Listing(as_lines(rules)).to_html(),
            Part::File { text, .. } => format!("<pre>{}</pre>", escape(text)),
        }
    }
}
