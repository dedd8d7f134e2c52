//! `cfg-peer GRAMMAR` has the crate `cfg` remove the useless productions, and counts the rest.
//!
//! The crate reads no files. This reads just as much of NLTK's notation as the large grammars use,
//! and checks nothing, so that little but the crate is measured.

use std::collections::{HashMap, HashSet};
use std::error::Error;

use cfg::classify::useful::Usefulness;
use cfg::{Cfg, Symbol};

#[derive(Default)]
struct Reader<'a> {
    grammar: Cfg,
    /// A terminal keeps its quotes.
    symbols: HashMap<&'a str, Symbol>,
    heads: HashSet<Symbol>,
    start: Option<Symbol>,
}

impl<'a> Reader<'a> {
    fn symbol(&mut self, name: &'a str) -> Symbol {
        *self.symbols.entry(name).or_insert_with(|| self.grammar.next_sym(None))
    }

    fn read_line(&mut self, line: &'a str) {
        match Vec::from_iter(line.split_ascii_whitespace())[..] {
            ["%start", name] => self.start = Some(self.symbol(name)),
            [head, "->", ref alternatives @ ..] if !head.starts_with('#') => {
                let head = self.symbol(head);
                self.heads.insert(head);
                self.start.get_or_insert(head);
                for names in alternatives.split(|it| *it == "|") {
                    let body = Vec::from_iter(names.iter().map(|name| self.symbol(name)));
                    self.grammar.rule(head).rhs(body);
                }
            }
            _ => {}
        }
    }

    /// The crate takes a symbol with no rule for a terminal, so an undefined nonterminal gets a
    /// rule that never finishes.
    fn finish(mut self) -> Cfg {
        for (name, symbol) in self.symbols {
            if !name.starts_with(['"', '\'']) && !self.heads.contains(&symbol) {
                self.grammar.rule(symbol).rhs([symbol]);
            }
        }
        self.grammar.set_roots(self.start.as_slice());
        self.grammar
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = std::fs::read(std::env::args().nth(1).ok_or("name a grammar")?)?;
    let text = String::from_utf8_lossy(&bytes);
    let mut reader = Reader::default();
    for line in text.lines() {
        reader.read_line(line);
    }
    let mut grammar = reader.finish();
    let mut usefulness = Usefulness::new(&grammar);
    usefulness.reachable(grammar.roots());
    usefulness.remove_useless_rules(&mut grammar);
    println!("{}", grammar.rules().count());
    Ok(())
}
