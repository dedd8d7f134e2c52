//! Which files are answers. One that went unseen would be a student with no grade, so git's rules
//! for ignoring do not apply, and all that is passed over is named.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use syntax::Reading;
use syntax::import::Origin;

use crate::cli::{Failure, open, output};
use crate::files;

const MOST_NAMES: usize = 20;

pub(super) fn find(paths: &[PathBuf], reference: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (mut answers, mut others) = (Vec::new(), Vec::new());
    let reference = files::identity(reference);
    for path in paths.iter().flat_map(|it| open::expanded(it)) {
        if !path.is_dir() {
            answers.push(path);
            continue;
        }
        let mut walk = ignore::WalkBuilder::new(path);
        for entry in walk.standard_filters(false).hidden(true).sort_by_file_name(Ord::cmp).build() {
            match entry.map(ignore::DirEntry::into_path) {
                Ok(path) if path.is_dir() || files::identity(&path) == reference => {}
                Ok(path) if is_answer(&path) => answers.push(path),
                Ok(path) => others.push(path),
                Err(error) => output::warning(&format!("cannot search {error}")),
            }
        }
    }
    if !others.is_empty() {
        let more = others.len().checked_sub(MOST_NAMES).filter(|&it| it > 0);
        let names = others.iter().take(MOST_NAMES).map(|it| it.display().to_string());
        let names = names.chain(more.map(|it| format!("and {it} more"))).join(", ");
        output::warning(&format!("passed over as no grammar: {names}"));
    }
    match answers.is_empty() {
        true => Err(Failure::Error("there is no answer to grade".into())),
        false => Ok(answers),
    }
}

fn is_answer(path: &Path) -> bool {
    let is_text = path.extension().is_none_or(|it| it.eq_ignore_ascii_case("txt"));
    let holds_rules =
        || files::text_at(path).is_ok_and(|it| files::has_plain_arrows(&Reading::of(&it)));
    let is_named_so = files::has_our_extension(path) || Origin::of_path(path).is_some();
    // Reading a pipe might never end.
    (is_named_so && (path.is_file() || !path.exists())) || (is_text && holds_rules())
}
