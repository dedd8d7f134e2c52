//! A grammar as plain names, with naive answers to hold the real ones against.
//! It shares no code with the crates under test.

use std::collections::{BTreeMap, BTreeSet};

use grammar::rewrite::{Method, Rewrite};
use grammar::{Grammar, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sym {
    T(String),
    N(String),
}

pub type Productions = BTreeSet<(String, Vec<Sym>)>;
pub type Words = BTreeSet<Vec<String>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub start: String,
    pub productions: Productions,
}

impl Model {
    pub fn of(grammar: &Grammar) -> Model {
        let symbol = |&it: &Symbol| match it.terminal() {
            Some(_) => Sym::T(grammar.name(it).into()),
            None => Sym::N(grammar.name(it).into()),
        };
        let productions = grammar
            .productions()
            .map(|(_, it)| (grammar.name(it.head).into(), it.body.iter().map(symbol).collect()));
        Model { start: grammar.name(grammar.start()).into(), productions: productions.collect() }
    }

    /// Applies every production to the words found so far, until no word is new.
    pub fn words(&self, max_length: usize) -> Words {
        let mut found: BTreeMap<&str, Words> = BTreeMap::new();
        loop {
            let mut grew = false;
            for (head, body) in &self.productions {
                let mut prefixes = Words::from([vec![]]);
                for symbol in body {
                    let parts = match symbol {
                        Sym::T(name) => &Words::from([vec![name.clone()]]),
                        Sym::N(name) => &*found.entry(name).or_default(),
                    };
                    let joined = prefixes.iter().flat_map(|prefix| {
                        let fitting =
                            parts.iter().filter(|part| prefix.len() + part.len() <= max_length);
                        fitting.map(|part| [&prefix[..], part].concat())
                    });
                    prefixes = joined.collect();
                }
                prefixes
                    .into_iter()
                    .for_each(|word| grew |= found.entry(head).or_default().insert(word));
            }
            if !grew {
                return found.remove(&*self.start).unwrap_or_default();
            }
        }
    }

    /// The heads that `rule` adds, applied until it adds none.
    fn closure(
        &self,
        rule: impl Fn(&BTreeSet<String>, &str, &[Sym]) -> Vec<String>,
    ) -> BTreeSet<String> {
        let mut set = BTreeSet::new();
        loop {
            let before = set.len();
            for (head, body) in &self.productions {
                set.extend(rule(&set, head, body));
            }
            if set.len() == before {
                return set;
            }
        }
    }

    pub fn generating(&self) -> BTreeSet<String> {
        self.closure(|set, head, body| {
            Vec::from_iter(names(body).all(|it| set.contains(it)).then(|| head.into()))
        })
    }

    pub fn useful(&self) -> BTreeSet<String> {
        let generating = self.generating();
        self.closure(|set, head, body| {
            let is_used = (head == self.start || set.contains(head))
                && names(body).all(|it| generating.contains(it));
            names(body).cloned().chain([head.into()]).filter(|_| is_used).collect()
        })
    }

    /// Without its useless symbols.
    pub fn reduced(&self) -> Model {
        let useful = self.useful();
        let mut reduced = self.clone();
        reduced
            .productions
            .retain(|(head, body)| names(body).chain([head]).all(|it| useful.contains(it)));
        reduced
    }

    /// Whether some word is not ε.
    pub fn has_solid_word(&self) -> bool {
        let useful = self.useful();
        self.productions.iter().any(|(head, body)| {
            useful.contains(head)
                && names(body).all(|it| useful.contains(it))
                && names(body).count() < body.len()
        })
    }

    pub fn nullable(&self) -> BTreeSet<String> {
        self.closure(|set, head, body| Vec::from_iter(can_vanish(body, set).then(|| head.into())))
    }

    /// Every symbol that can come first in a string derived from `string`.
    pub fn openers(&self, string: &[Sym]) -> BTreeSet<Sym> {
        let nullable = self.nullable();
        let (mut found, mut pending) = (BTreeSet::new(), vec![string]);
        while let Some(string) = pending.pop() {
            for place in (0..string.len()).take_while(|&it| can_vanish(&string[..it], &nullable)) {
                if found.insert(string[place].clone()) {
                    pending.extend(
                        self.productions
                            .iter()
                            .filter(|it| matches!(&string[place], Sym::N(name) if *name == it.0))
                            .map(|it| &it.1[..]),
                    );
                }
            }
        }
        found
    }

    pub fn is_in(&self, form: &str) -> bool {
        let bodies = || self.productions.iter().map(|(_, body)| &body[..]);
        match form {
            "reduced" => self.reduced() == *self,
            "epsilon-free" => {
                let start_is_used = bodies().flat_map(names).any(|it| *it == self.start);
                self.productions
                    .iter()
                    .all(|(head, body)| !body.is_empty() || (*head == self.start && !start_is_used))
            }
            "unit-free" => !bodies().any(|body| matches!(body, [Sym::N(_)])),
            "clean" => ["reduced", "epsilon-free", "unit-free"].iter().all(|it| self.is_in(it)),
            "cnf" => {
                self.is_in("epsilon-free")
                    && bodies().all(|it| matches!(it, [] | [Sym::T(_)] | [Sym::N(_), Sym::N(_)]))
            }
            "gnf" => {
                self.is_in("epsilon-free")
                    && bodies().all(|it| {
                        it.is_empty()
                            || (matches!(it[0], Sym::T(_)) && names(it).count() + 1 == it.len())
                    })
            }
            "no-left-recursion" => self
                .productions
                .iter()
                .all(|(head, body)| !self.openers(body).contains(&Sym::N(head.clone()))),
            "left-factored" => {
                let openings: Vec<_> = self
                    .productions
                    .iter()
                    .filter_map(|(head, body)| Some((head, body.first()?)))
                    .collect();
                openings.len() == BTreeSet::from_iter(&openings).len()
            }
            "plain" => self.productions.iter().all(|(head, _)| !head.starts_with('\0')),
            _ => panic!("no model of {form}"),
        }
    }
}

fn names(body: &[Sym]) -> impl Iterator<Item = &String> {
    body.iter().filter_map(|symbol| match symbol {
        Sym::N(name) => Some(name),
        Sym::T(_) => None,
    })
}

pub fn can_vanish(string: &[Sym], nullable: &BTreeSet<String>) -> bool {
    string.iter().all(|it| matches!(it, Sym::N(name) if nullable.contains(name)))
}

/// By iterating the equations that define it.
pub fn probability(grammar: &Grammar, word: &[&str]) -> f64 {
    let mut inside = BTreeMap::new();
    for _ in 0..400 {
        let before = std::mem::take(&mut inside);
        for ((_, production), from) in
            grammar.productions().flat_map(|it| (0..=word.len()).map(move |from| (it, from)))
        {
            let mut ways = vec![0.0; word.len() + 1];
            ways[from] = production.weight.unwrap();
            for &symbol in &production.body {
                let over = |at: usize, to: usize| match symbol {
                    Symbol::Terminal(it) => f64::from(word[at..to] == [grammar.name(it)]),
                    Symbol::Nonterminal(it) => before.get(&(it, at, to)).copied().unwrap_or(0.0),
                };
                ways = (0..=word.len())
                    .map(|to| (0..=to).map(|at| ways[at] * over(at, to)).sum())
                    .collect();
            }
            (from..=word.len()).for_each(|to| {
                *inside.entry((production.head, from, to)).or_insert(0.0) += ways[to]
            });
        }
        if inside == before {
            break;
        }
    }
    inside[&(grammar.start(), 0, word.len())]
}

/// Every rewrite, by every method that applies to it.
pub fn every_rewrite() -> impl Iterator<Item = Rewrite> {
    Rewrite::all().flat_map(|it| Method::ALL.iter().filter_map(move |&method| it.by(method)))
}
