//! Regular expressions that are constants.

/// One that is compiled when it is first needed. Its parts are joined.
macro_rules! pattern {
    ($($part:expr),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            regex::Regex::new(&[$($part),+].concat()).expect("the pattern is a constant")
        });
        &*PATTERN
    }};
}
pub(crate) use pattern;

/// Whether `text` matches a pattern, which is not compiled unless `may_match` holds. That is for
/// those that every file meets: compiling one with `\w` takes longer than checking a small grammar.
/// A debug build sees to it that `may_match` misses nothing.
macro_rules! has_match {
    ($text:expr, if $may_match:expr, $($part:expr),+ $(,)?) => {{
        let is_match = || $crate::pattern::pattern!($($part),+).is_match($text);
        let may_match = $may_match;
        debug_assert!(may_match || !is_match(), "{:?} was passed over", $text);
        may_match && is_match()
    }};
}
pub(crate) use has_match;
