//! A text that Lark's Earley parser splits into tokens in two ways. It then has two trees, though no
//! word of tokens may have.

use std::time::Duration;

use grammar::Budget;
use itertools::Itertools;
use syntax::scanner::Policy;

use super::difference::with_each;
use super::{Lexeme, Speller, TextParser};
use crate::Analysis;

/// The search has this long, whatever the search for two trees of one word has left.
const TIME: Duration = Duration::from_secs(2);

pub(crate) struct TwoSplits {
    pub(crate) text: String,
    pub(crate) splits: [Vec<Lexeme>; 2],
}

impl TwoSplits {
    /// It tries short words, with texts that two tokens share. Finding none proves nothing.
    pub(crate) fn find(file: &Analysis, budget: &Budget) -> Option<TwoSplits> {
        let budget = &budget.with_time(TIME);
        let scanner = file.scanner().filter(|it| it.policy == Policy::Expected)?;
        let (speller, mut parser) = (Speller::new(file)?, TextParser::new(file)?);
        let words = speller.words(budget);
        let mut texts = words.iter().flat_map(|it| speller.texts(it)).collect_vec();
        for (one, other) in scanner.tokens.iter().tuple_combinations() {
            budget.check_items(0).ok()?;
            let Ok(Some(shared)) = one.pattern.shared_with(&other.pattern) else { continue };
            for terminal in
                [one, other].iter().filter_map(|it| file.grammar().terminal(it.terminal.as_ref()?))
            {
                texts.extend(with_each(std::slice::from_ref(&shared), terminal, &words, &speller));
            }
        }
        texts.sort_by_key(String::len);
        for text in texts.into_iter().unique() {
            budget.check_items(0).ok()?;
            let Some(first) = parser.split(&text, None, budget).ok()? else { continue };
            if first.is_unique {
                continue;
            }
            for &lexeme in &first.lexemes {
                if let Some(second) = parser.split(&text, Some(lexeme), budget).ok()? {
                    return Some(TwoSplits { text, splits: [first.lexemes, second.lexemes] });
                }
            }
        }
        None
    }

    /// Why the file is ambiguous, as a clause. `text` is how the text is shown.
    pub(crate) fn reason(text: &str) -> String {
        format!(
            "{text} has more than one parse tree, since Lark's Earley parser splits it into tokens \
             in two ways"
        )
    }
}
