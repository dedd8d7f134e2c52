//! Which files are answers. One that went unseen would be a student with no grade, so git's rules
//! for ignoring do not apply, and all that is passed over is named.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use syntax::Reading;

use crate::cli::{Failure, open, output};
use crate::files;

pub(super) fn find(paths: &[PathBuf], reference: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (mut answers, mut others) = (Vec::new(), Vec::new());
    let reference = files::identity(reference);
    for path in paths.iter().flat_map(|it| open::expanded(it)) {
        if !path.is_dir() {
            answers.push(path);
            continue;
        }
        let mut walk = ignore::WalkBuilder::new(path);
        for entry in walk
            .standard_filters(false)
            .hidden(true)
            .follow_links(true)
            .sort_by_file_name(Ord::cmp)
            .build()
        {
            match entry.map(ignore::DirEntry::into_path) {
                Ok(path) if path.is_dir() || files::identity(&path) == reference => {}
                Ok(path) if is_answer(&path) => answers.push(path),
                Ok(path) => others.push(path),
                // A link that leads nowhere, say. Its row gives the cause.
                Err(ignore::Error::WithPath { path, .. }) => answers.push(path),
                Err(error) => output::warning(&format!("cannot search {error}")),
            }
        }
    }
    if !others.is_empty() {
        let names = others.iter().map(|it| it.display()).join(", ");
        output::warning(&format!("passed over as no grammar: {names}"));
    }
    match answers.is_empty() {
        true => Err(Failure::Error("there is no answer to grade".into())),
        false => Ok(answers),
    }
}

fn is_answer(path: &Path) -> bool {
    let has_extension = |name| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(name));
    let holds_rules =
        || files::text_at(path).is_ok_and(|it| files::has_plain_arrows(&Reading::of(&it)));
    let may_be_text = path.extension().is_none() || has_extension("md") || has_extension("tex");
    let is_named_so = files::is_named_like_a_grammar(path) || has_extension("txt");
    // Reading a pipe might never end.
    path.is_file() && (is_named_so || (may_be_text && holds_rules()))
}
