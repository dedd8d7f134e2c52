//! Numbers that are read as symbols, and look like probabilities.

use super::{Difference, Rival};
use crate::{Reading, Span};

pub(super) fn rivals(reading: &Reading) -> Vec<Rival> {
    bare_weights(reading).into_iter().chain(near_weights(reading)).collect()
}

/// `[0.5]` where some alternative has no weight, so that none is read as one.
fn near_weights(reading: &Reading) -> Option<Rival> {
    let brackets = reading.bare_places("[")?;
    let span = brackets.iter().find_map(|bracket| {
        let rest = &reading.text()[bracket.end..];
        let length = rest.find(|c: char| !c.is_ascii_digit() && c != '.')?;
        let is_weight = rest[length..].starts_with(']')
            && rest[..length].contains('.')
            && rest[..length].parse::<f64>().is_ok();
        is_weight.then(|| Span::new(bracket.start, bracket.end + length + 1))
    })?;
    Some(Rival::new(Difference::Weights, "[", [span]))
}

/// `0.5` or `(0.5)` at the end of every alternative. One with a point comes first.
fn bare_weights(reading: &Reading) -> Option<Rival> {
    let weight = |&id: &_| {
        let span = reading.alternative(id).span.last_word(reading.text())?;
        let number = reading.slice(span).trim_matches(['(', ')']);
        let is_weight = number.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && number.parse().is_ok_and(|it: f64| it <= 1.0);
        is_weight.then_some(span)
    };
    let alternatives = reading.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut places =
        alternatives.map(weight).collect::<Option<Vec<_>>>().filter(|it| it.len() > 1)?;
    let first = places.iter().position(|&it| reading.slice(it).contains('.'))?;
    places.swap(0, first);
    reading.bare_places(".").map(|_| Rival::new(Difference::BareWeights, ".", places))
}
