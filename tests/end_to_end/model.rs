//! A grammar as plain names, with naive answers to hold the real ones against.
//! It shares no code with the crates under test.

use std::collections::{BTreeMap, BTreeSet};

use grammar::Grammar;
use serde_json::Value;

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

pub fn productions_from_json(productions: &Value) -> Productions {
    let name = |value: &Value| value.as_str().map(String::from);
    let symbol = |it: &Value| name(&it["t"]).map(Sym::T).or(name(&it["n"]).map(Sym::N)).unwrap();
    let body = |it: &Value| it["body"].as_array().unwrap().iter().map(symbol).collect();
    productions
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (name(&it["head"]).unwrap(), body(it)))
        .collect()
}

impl Model {
    pub fn from_json(info: &Value) -> Model {
        let start = info["start"].as_str().unwrap().into();
        Model { start, productions: productions_from_json(&info["productions"]) }
    }

    pub fn of(grammar: &Grammar) -> Model {
        let symbol = |&it: &grammar::Symbol| match it.terminal() {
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

    fn generating(&self) -> BTreeSet<String> {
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

    /// Whether some word is not ε.
    pub fn has_solid_word(&self) -> bool {
        let useful = self.useful();
        self.productions.iter().any(|(head, body)| {
            useful.contains(head)
                && names(body).all(|it| useful.contains(it))
                && names(body).count() < body.len()
        })
    }

    fn nullable(&self) -> BTreeSet<String> {
        self.closure(|set, head, body| Vec::from_iter(can_vanish(body, set).then(|| head.into())))
    }

    /// Every symbol that can come first in a string derived from `string`.
    fn openers(&self, string: &[Sym]) -> BTreeSet<Sym> {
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

    pub fn first(&self, string: &[Sym]) -> BTreeSet<String> {
        self.openers(string)
            .into_iter()
            .filter_map(|it| if let Sym::T(name) = it { Some(name) } else { None })
            .collect()
    }

    pub fn follow(&self, name: &str) -> BTreeSet<Option<String>> {
        let nullable = self.nullable();
        let (mut follow, mut seen, mut pending) =
            (BTreeSet::new(), BTreeSet::from([name]), vec![name]);
        while let Some(name) = pending.pop() {
            follow.extend((name == self.start).then_some(None));
            for (head, body) in &self.productions {
                for place in (0..body.len()).filter(|&it| body[it] == Sym::N(name.into())) {
                    follow.extend(self.first(&body[place + 1..]).into_iter().map(Some));
                    pending.extend(
                        (can_vanish(&body[place + 1..], &nullable) && seen.insert(head))
                            .then_some(&**head),
                    );
                }
            }
        }
        follow
    }

    /// In a reduced grammar, the longest words stop growing after one round for each rule, or never.
    pub fn cardinality(&self) -> &'static str {
        let mut longest: BTreeMap<&str, u128> = BTreeMap::new();
        for _ in 0..12 {
            let before = longest.clone();
            for (head, body) in &self.productions {
                let length = |it: &Sym| {
                    if let Sym::N(name) = it { before.get(&**name).copied() } else { Some(1) }
                };
                if let Some(total) = body.iter().map(length).sum::<Option<u128>>() {
                    longest.insert(head, total.max(longest.get(&**head).copied().unwrap_or(0)));
                }
            }
            if longest == before {
                return if longest.is_empty() { "empty" } else { "finite" };
            }
        }
        "infinite"
    }

    /// The trees of `word` that are no deeper than `depth`, counted up to `u64::MAX`.
    pub fn trees(&self, word: &[String], depth: usize) -> u64 {
        let mut counts: BTreeMap<(&str, usize, usize), u64> = BTreeMap::new();
        for _ in 0..depth {
            let shallower = std::mem::take(&mut counts);
            for ((head, body), from) in
                self.productions.iter().flat_map(|it| (0..=word.len()).map(move |from| (it, from)))
            {
                let mut ways = BTreeMap::from([(from, 1_u64)]);
                for symbol in body {
                    let stretches = std::mem::take(&mut ways)
                        .into_iter()
                        .flat_map(|(at, count)| (at..=word.len()).map(move |to| (at, to, count)));
                    for (at, to, count) in stretches {
                        let more = match symbol {
                            Sym::T(name) => (word[at..to] == [name.clone()]).into(),
                            Sym::N(name) => shallower.get(&(&**name, at, to)).copied().unwrap_or(0),
                        };
                        let total = ways.entry(to).or_default();
                        *total = count.saturating_mul(more).saturating_add(*total);
                    }
                }
                for (to, count) in ways {
                    let total = counts.entry((head, from, to)).or_default();
                    *total = total.saturating_add(count);
                }
            }
        }
        counts.get(&(&*self.start, 0, word.len())).copied().unwrap_or(0)
    }

    pub fn is_in(&self, form: &str) -> bool {
        let bodies = || self.productions.iter().map(|(_, body)| &body[..]);
        match form {
            "reduced" => {
                let useful = self.useful();
                self.productions
                    .iter()
                    .all(|(head, body)| names(body).chain([head]).all(|it| useful.contains(it)))
            }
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

fn can_vanish(string: &[Sym], nullable: &BTreeSet<String>) -> bool {
    string.iter().all(|it| matches!(it, Sym::N(name) if nullable.contains(name)))
}
