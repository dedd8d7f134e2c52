//! `ignored-text`: a title or a list of symbols above the first rule.

use syntax::Span;

use crate::{Action, Analysis, Code, Diagnostic, Effect};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let message = match reading.rules.is_empty() {
        true => "This line is not a rule, so it is ignored. A rule looks like `S -> a S b | ε`.",
        false => {
            "This line is not a rule, so it is ignored. Make it a comment if it is not meant as \
             one."
        }
    };
    // Lines that follow one another are one passage.
    let passages = reading
        .ignored
        .chunk_by(|a, b| a.next_line(reading.text()) >= b.line_start(reading.text()));
    let report = |lines: &[Span]| {
        let starts: Vec<_> = lines.iter().map(|line| Span::at(line.start)).collect();
        let message = if lines.len() > 1 {
            "These lines are not rules, so they are ignored."
        } else {
            message
        };
        Diagnostic::new(Code::IgnoredText, lines[0].to(lines[lines.len() - 1]), message)
            .fix(Action::replace("Make it a comment", Effect::KeepsLanguage, &starts, "# "))
    };
    passages.map(report).collect()
}
