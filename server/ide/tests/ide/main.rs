//! Each test is a file, with `$0` for the cursor, and what the user then sees.

mod editing;
mod fixes;
mod guards;
mod hover;
mod marks;
mod readable;
mod reading_back;
mod refactorings;
mod rewrites;

use ide::Analysis;

fn with_cursor(text: &str) -> (Analysis, usize) {
    (Analysis::of(&text.replace("$0", "")), text.find("$0").unwrap())
}
