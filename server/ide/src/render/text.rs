//! A page as text for a terminal.

use itertools::Itertools;
use syntax::characters;

use super::grid::Grid;
use super::page::{Page, Part};

/// A wider grid is folded.
const WIDTH: usize = 100;

impl Page {
    pub fn to_text(&self) -> String {
        let parts = self.parts.iter().map(|part| match part {
            Part::Heading(text) | Part::Subheading(text) => format!("{text}:"),
            Part::Brief(heading, text) => format!("{heading} {text}"),
            Part::Paragraph(text) | Part::File(text) => text.clone(),
            Part::List(items) => items.iter().map(|item| format!("- {item}")).join("\n"),
            Part::Table(rows) => rows.iter().map(|it| it.join(": ")).join("\n"),
            Part::Listing(lines) => {
                lines.iter().map(|(mark, line)| format!("{} {line}", mark.sign())).join("\n")
            }
            Part::Grid(grid) => grid.folded(WIDTH).iter().map(drawn).join("\n\n"),
        });
        format!("{}\n", parts.format("\n\n"))
    }
}

fn drawn(grid: &Grid) -> String {
    let (mut widths, bands) = (grid.widths(), grid.bands());
    let mut end = 0;
    let mut width_of_band = |&(title, columns): &(&str, usize)| {
        end += columns;
        let width = widths[end - columns..end].iter().sum::<usize>() + 2 * (columns - 1);
        widths[end - 1] += title.len().saturating_sub(width);
        width.max(title.len())
    };
    let band_widths = bands.iter().map(&mut width_of_band).collect_vec();
    let line = |texts: &mut dyn Iterator<Item = &String>| {
        let cells = texts.zip(&grid.columns).zip(&widths).enumerate().map(
            |(index, ((text, column), width))| {
                let gap = match column.band {
                    _ if index == 0 => "",
                    Some(_) => " │ ",
                    None => "  ",
                };
                let fill = " ".repeat(width - characters::width(text));
                if column.is_flush_right {
                    [gap, &fill, text].concat()
                } else {
                    [gap, text, &fill].concat()
                }
            },
        );
        cells.collect::<String>()
    };
    let titles = bands
        .iter()
        .zip(&band_widths)
        .map(|((title, _), width)| format!("{title:width$}"))
        .join(" │ ");
    let rule = band_widths.iter().map(|&it| "─".repeat(it)).join("─┼─");
    let mut lines = Vec::from_iter(grid.has_titles().then_some(titles));
    lines.extend([line(&mut grid.columns.iter().map(|it| &it.header)), rule.clone()]);
    for row in &grid.rows {
        lines.extend(row.has_line_above.then(|| rule.clone()));
        lines.push(line(&mut row.cells.iter().map(|it| &it.text)));
    }
    lines.iter().map(|it| it.trim_end()).join("\n")
}
