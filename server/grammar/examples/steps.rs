//! Prints the grammar after each step on the way to Chomsky normal form.

use std::error::Error;

use grammar::rewrite::{PlainNaming, Rewrite};
use grammar::{Budget, Form, Grammar};

fn main() -> Result<(), Box<dyn Error>> {
    let grammar: Grammar = "S -> A S A | a B\nA -> B | S\nB -> b | ε".parse()?;
    let mut show = |step, _before: &Grammar, after: &Grammar| println!("{step:?}\n{after}");
    Rewrite::to(Form::Chomsky).trace(&grammar, &PlainNaming, &Budget::default(), &mut show)?;
    Ok(())
}
