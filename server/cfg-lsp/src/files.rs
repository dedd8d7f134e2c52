//! Finds and reads the grammar files that nobody has named on a command line.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use ide::{Analysis, Imports, OpenError, OpenOptions, Source};

use syntax::encoding::EncodingError;
use syntax::import::Origin;

pub const EXTENSIONS: [&str; 5] = ["cfg", "pcfg", "bnf", "ebnf", "gbnf"];
const MOST_MEGABYTES: u64 = 50;

pub fn has_our_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|ours| extension.eq_ignore_ascii_case(ours))
}

pub fn may_be_configuration(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["cfg", "pcfg"].iter().any(|shared| extension.eq_ignore_ascii_case(shared))
}

/// Ours, or another tool's.
pub fn is_named_like_a_grammar(path: &Path) -> bool {
    has_our_extension(path) || Origin::of_path(path).is_some()
}

/// The files and links below `folder`, in order, less those that are hidden or that git ignores.
pub fn below(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder).sort_by_file_name(Ord::cmp).build();
    let paths = walk.map(|entry| entry.map(ignore::DirEntry::into_path));
    let folder = folder.to_owned();
    let is_listed = move |path: &PathBuf| path.is_file() || (path.is_symlink() && *path != folder);
    paths.filter(move |path| path.as_ref().map_or(true, &is_listed))
}

/// One spelling for all paths to a file, even to one that is not saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let by_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder).unwrap_or_else(|| path.into())
}

/// The file that a `# same-as:` in the file at `own` means by `name`.
pub fn named_in(own: &Path, name: &str) -> Result<PathBuf, String> {
    let path = identity(&own.parent().unwrap_or(own).join(name));
    if path == identity(own) { Err("it is this file itself".into()) } else { Ok(path) }
}

/// Or else the cause, as a clause.
pub fn text_at(path: &Path) -> Result<String, String> {
    let (text, _) = syntax::encoding::decode(&bytes_at(path)?).map_err(why_not_text)?;
    Ok(text)
}

fn bytes_at(path: &Path) -> Result<Vec<u8>, String> {
    let cause = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => "there is no such file".into(),
        kind => format!("it cannot be read ({kind})"),
    };
    let metadata = path.metadata().map_err(cause)?;
    if !metadata.is_file() {
        return Err("it is not a file".into());
    } else if metadata.len() > MOST_MEGABYTES * 1_000_000 {
        return Err(format!("it is larger than {MOST_MEGABYTES} MB"));
    }
    std::fs::read(path).map_err(cause)
}

fn why_not_text(error: EncodingError) -> String {
    match error {
        EncodingError::Document(kind) => format!("it is {kind}"),
        _ => "it is not text".into(),
    }
}

/// The text of the file that has this name in the folder of `path`.
pub fn text_beside(path: &Path, name: &str) -> Option<String> {
    text_at(&path.with_file_name(name)).ok()
}

/// The grammar that a `# same-as:` names. A file may name any path, and a witness would show what is
/// there. So no cause quotes the text, and under another extension `key = value` is no rule.
pub fn grammar_at(path: &Path) -> Result<Analysis, String> {
    let options = OpenOptions {
        imports: if has_our_extension(path) { Imports::ByNameOrText } else { Imports::ByName },
        neighbour: &|name| text_beside(path, name),
        ..OpenOptions::default()
    };
    let source = match Source::open(path, String::new(), bytes_at(path)?, &options) {
        Ok(source) => source,
        Err(OpenError::Encoding(error)) => return Err(why_not_text(error)),
        Err(OpenError::Import { line, .. }) => {
            return Err(format!("it has an error on line {line}"));
        }
        Err(other) => return Err(other.to_string()),
    };
    let analysis = &source.analysis;
    if is_named_like_a_grammar(path)
        || ide::has_plain_arrows(&analysis.reading)
        || analysis.is_only_a_language()
    {
        Ok(source.analysis)
    } else {
        Err("it holds no grammar".into())
    }
}
