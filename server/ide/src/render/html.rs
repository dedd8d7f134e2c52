//! The parts of a page as HTML.

use itertools::Itertools;

use super::page::{Mark, Part, stretches};

/// Text in which no character is markup, inside an element or an attribute.
pub(crate) fn escape(text: &str) -> String {
    let printable = crate::printable_lines(text);
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A text with code spans.
pub(crate) fn prose(text: &str) -> String {
    let stretch = |(is_code, text)| {
        if is_code { format!("<code>{}</code>", escape(text)) } else { escape(text) }
    };
    stretches(text).into_iter().map(stretch).collect()
}

pub(crate) fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let row = |(number, cells): (usize, &[String; N])| {
        let tag = if number == 0 { "th" } else { "td" };
        format!(
            "<tr>{}</tr>",
            cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", prose(cell))).join("")
        )
    };
    format!(
        "<div class=\"wide\"><table>{}</table></div>",
        rows.iter().enumerate().map(row).join("\n")
    )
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
            Part::Listing(lines) => {
                let line = |(mark, text): &(Mark, String)| match mark {
                    Mark::Kept => format!("  {}", escape(text)),
                    Mark::Added => format!("<ins>+ {}</ins>", escape(text)),
                    Mark::Removed => format!("<del>- {}</del>", escape(text)),
                };
                format!("<pre>{}</pre>", lines.iter().map(line).join("\n"))
            }
            Part::File(text) => format!("<pre>{}</pre>", escape(text)),
        }
    }
}
