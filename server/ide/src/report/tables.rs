//! The parsing tables of a small grammar, each folded under its verdict.

use std::time::Duration;

use grammar::Budget;
use itertools::Itertools;

use crate::render::html::prose;
use crate::{Analysis, TableKind, count};

/// Enough for any grammar whose tables a reader would go through.
const MOST_ITEMS: usize = 5_000;
/// Of each table. A preview follows every edit.
const TIME_FOR_CAUSES: Duration = Duration::from_millis(50);

/// With their runs on `input`, if there is one.
pub(super) fn draw(analysis: &Analysis, input: Option<&str>, budget: &Budget) -> String {
    TableKind::all().filter_map(|kind| details(analysis, kind, input, budget)).join("\n")
}

fn details(
    analysis: &Analysis,
    kind: TableKind,
    input: Option<&str>,
    budget: &Budget,
) -> Option<String> {
    let limited = budget.with_max_items(MOST_ITEMS);
    let table = match analysis.table(kind, input, &limited) {
        Ok(table) => table,
        Err(_) => analysis.table(kind, None, &limited).ok()?,
    };
    let title = kind.title();
    let summary = match table.conflict_count() {
        _ if kind == TableKind::Cyk => title,
        0 => format!("{title}: no conflict"),
        conflicts => format!("{title}: {}", count(conflicts, "conflict")),
    };
    let page = table.page(&budget.with_time(TIME_FOR_CAUSES)).ok()?;
    let body = page.parts_to_html();
    Some(format!("<details><summary>{}</summary>\n{body}</details>", prose(&summary)))
}
