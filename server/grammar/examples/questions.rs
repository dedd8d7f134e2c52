//! Asks a grammar the common questions.

use std::error::Error;

use grammar::search::Equivalence;
use grammar::{AmbiguityVerdict, Cfg};

fn main() -> Result<(), Box<dyn Error>> {
    let loose: Cfg = "E -> E + E | ( E ) | x".parse()?;
    let layered: Cfg = "E -> E + T | T\nT -> ( E ) | x".parse()?;

    println!("The language is {}, and begins:", loose.cardinality());
    for word in loose.words(4)? {
        println!("  {}", word.join(" "));
    }
    for cfg in [&loose, &layered] {
        print!("\n{cfg}");
        match cfg.ambiguity() {
            AmbiguityVerdict::Ambiguous { trees, .. } => {
                println!("Ambiguous:\n  {}", trees.join("\n  "))
            }
            AmbiguityVerdict::Unambiguous(proof) => println!("Unambiguous: {proof}."),
            AmbiguityVerdict::NoneUpTo(reach) => println!("Undecided: {reach:?}"),
        }
    }
    match loose.compare(&layered) {
        Equivalence::Equivalent(proof) => println!("\nThey are equivalent: {proof}."),
        other => println!("\n{other:?}"),
    }
    Ok(())
}
