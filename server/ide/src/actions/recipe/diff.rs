//! Small edits, for a change that is known only by the text that it ends in.

use std::time::Duration;

use itertools::Itertools;
use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices_deadline};
use syntax::{Edit, Span};
use web_time::Instant;

/// Past this, the edits are still right but may not be the smallest.
const TIME: Duration = Duration::from_secs(2);

/// The edits, line by line, that turn `text` into `new`.
pub(crate) fn edits(text: &str, new: &str) -> Vec<Edit> {
    let old = text.split_inclusive('\n').collect_vec();
    let new = new.split_inclusive('\n').collect_vec();
    let mut starts = vec![0];
    for line in &old {
        starts.push(starts[starts.len() - 1] + line.len());
    }
    let deadline = Some(Instant::now() + TIME);
    let operations = capture_diff_slices_deadline(Algorithm::Patience, &old, &new, deadline);
    let mut edits = Vec::new();
    for run in operations.chunk_by(|a, b| is_change(a) && is_change(b)) {
        if !is_change(&run[0]) {
            continue;
        }
        let first = run[0].old_range().start;
        let count: usize = run.iter().map(|it| it.old_range().len()).sum();
        let lines: String = run.iter().flat_map(|it| &new[it.new_range()]).copied().collect();
        let span = Span::new(starts[first], starts[first + count]);
        edits.push(Edit::replace(span, lines).trimmed(text));
    }
    edits
}

fn is_change(operation: &DiffOp) -> bool {
    operation.tag() != DiffTag::Equal
}
