//! The shortest words of a grammar or a formula.

use std::convert::Infallible;
use std::ops::ControlFlow;
use std::time::Duration;

use grammar::Budget;
use itertools::Itertools;

use crate::questions::LimitNames;
use crate::questions::words::{self, Question};
use crate::render::html::{prose, table};
use crate::render::page::Part;
use crate::{Analysis, Assumptions, code, sentence};

impl Analysis {
    /// As HTML, with a row for each length.
    pub fn table_of_words(&self, most: usize, time_limit: Duration, limits: LimitNames) -> String {
        let language = match self.as_reference() {
            Ok(language) => language,
            Err(reason) => {
                return Part::Paragraph(format!("Cannot list words: {reason}.")).to_html();
            }
        };
        let view = language.by_characters();
        let question = Question { max_length: None, limit: Some(most), time_limit };
        let budget = Budget::default().with_time(time_limit);
        let mut found = Vec::new();
        let ControlFlow::Continue(end) = words::ask(language, question, &budget, |word| {
            found.push((word.len(), code(&view.word_of_names(word))));
            ControlFlow::<Infallible>::Continue(())
        });

        let mut rows = vec![["Length", "Words"].map(String::from)];
        for (length, words) in &found.iter().chunk_by(|(length, _)| length) {
            rows.push([length.to_string(), words.map(|(_, word)| word).join(", ")]);
        }
        let ending = match end.note(limits) {
            Some(note) => sentence(&note),
            None if found.len() < most => "There is no other word.".into(),
            None => format!("These are the {most} shortest words."),
        };
        let ending = prose(&(ending + &Assumptions::of(language, view).suffix()));
        let table = if found.is_empty() { String::new() } else { table(&rows) };
        format!("{table}<p>{ending}</p>")
    }
}
