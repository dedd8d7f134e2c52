//! A mark such as `>` that follows the first word of lines which are no rules.

use itertools::Itertools;

use super::{Difference, Rival};
use crate::characters::{is_name_char, is_space};
use crate::marks::Role;
use crate::{ProblemKind, Reading, Span};

pub(super) fn rivals(reading: &Reading) -> Vec<Rival> {
    let unread = reading.problems.iter().filter(|it| it.kind == ProblemKind::MissingArrow);
    let arrow = |line: Span| {
        let rest = reading
            .slice(line)
            .split_once(|c| !is_name_char(c) && c != '\'')
            .filter(|it| !it.0.is_empty())?;
        let rest = reading.slice(line)[rest.0.len()..].trim_start_matches(is_space);
        let mark =
            Role::Arrow.marks().filter(|it| rest.starts_with(it)).max_by_key(|it| it.len())?;
        let start = line.end - rest.len();
        // `- >` is an arrow with a slip in it.
        let is_whole = !rest[mark.len()..].trim_start_matches(is_space).starts_with('>');
        is_whole.then(|| (mark, Span::new(start, start + mark.len())))
    };
    let mut places = unread.filter_map(|it| arrow(it.span)).into_group_map();
    let rival = |mark| Some(Rival::new(Difference::Arrow, mark, places.remove(mark)?));
    Role::Arrow.marks().filter_map(rival).collect()
}
