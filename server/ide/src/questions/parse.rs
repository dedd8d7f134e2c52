//! Does the grammar accept a string, and with which trees?

use std::cell::OnceCell;
use std::ops::ControlFlow;

use grammar::parse::{Count, Forest, Probability, Tree};
use grammar::{Budget, GaveUp};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::Painter;
use crate::explain::refused_words::PrecedenceCheck;
use crate::explain::text::{Split, TextParser};
use crate::explain::verdict::{Judge, Verdict};
use crate::model::phrase::printable;
use crate::render::terminal::{probability_text, sum_text, tree_count};
use crate::render::tree::{self, brackets, forest};
use crate::{Analysis, Assumptions, Derivation, Ground};

/// A longer input is cut where a message shows it.
const LONGEST_SHOWN: usize = 200;
const KEPT_OF_LONGER: usize = 40;
/// A level of a tree is two of JSON, and some readers refuse a whole text that has 128. A program
/// that asked for no tree must not fail on one.
const MOST_LEVELS_UNASKED: usize = 60;

/// What the text shows of a word.
#[derive(Clone, Copy)]
pub struct Layout {
    pub most_trees: usize,
    pub style: TreeStyle,
    pub derivation: Derivation,
}

/// Only a drawing is ever cut, since another program reads the others.
#[derive(Clone, Copy)]
pub enum TreeStyle {
    Drawing,
    Brackets,
    Forest,
}

/// An answer as JSON.
#[derive(Serialize)]
pub struct Json {
    #[serde(flatten)]
    verdict: Value,
    parses: Vec<Box<RawValue>>,
    /// A clause on why a tree is missing.
    #[serde(skip)]
    pub omission: Option<String>,
}

/// Is asked about one string after another.
pub struct Parser<'a> {
    view: &'a Analysis,
    judge: Judge<'a>,
    /// For a grammar whose tokens stand for text.
    of_texts: Option<TextParser<'a>>,
    /// For a Yacc file with precedence. It is made for the first word.
    precedence: OnceCell<Option<PrecedenceCheck<'a>>>,
    assumes: Assumptions,
}

pub struct Answer<'a> {
    view: &'a Analysis,
    input: &'a str,
    assumes: Assumptions,
    /// Or else why it is rejected, as a clause.
    pub(crate) verdict: Result<Accepted, String>,
}

/// All that takes time to say of a word, so that the limit covers it.
pub(crate) struct Accepted {
    /// A long text that has just one tree is spared it.
    pub(crate) forest: Option<Forest>,
    pub(crate) count: Count,
    /// These two are for a grammar with probabilities.
    pub(crate) probability: Option<Probability>,
    likeliest: Option<(Tree, f64)>,
}

/// A tree, and the neighbour from which it must be told apart.
struct Listed {
    tree: Tree,
    rival: Option<Tree>,
}

impl Accepted {
    /// The first trees, with the likeliest before all.
    fn trees(&self, most: usize) -> impl Iterator<Item = Listed> {
        let likeliest = self.likeliest.as_ref().map(|(tree, _)| tree);
        let others =
            self.forest.iter().flat_map(Forest::trees).filter(move |it| Some(it) != likeliest);
        let mut trees = likeliest.cloned().into_iter().chain(others).take(most).peekable();
        let mut previous = None;
        std::iter::from_fn(move || {
            let tree = trees.next()?;
            let rival = previous.replace(tree.clone()).or_else(|| trees.peek().cloned());
            Some(Listed { tree, rival })
        })
    }

    /// Whether a tree was too large to build, if `listed` came of the `most` that were asked for.
    fn lacks_trees(&self, listed: usize, most: usize) -> bool {
        listed < most && self.count.to_u64() != Some(listed as u64)
    }
}

impl<'a> Parser<'a> {
    /// `view` is what [`Analysis::for_strings`] gives of `file`.
    pub fn new(file: &Analysis, view: &'a Analysis) -> Self {
        let of_texts = TextParser::new(view);
        Parser {
            view,
            judge: Judge::new(view),
            of_texts,
            precedence: OnceCell::new(),
            assumes: Assumptions::of(file, view),
        }
    }

    /// A string of the names of terminals. Where tokens stand for text, any other string is such text.
    pub fn ask(&mut self, input: &'a str, budget: &Budget) -> Result<Answer<'a>, GaveUp> {
        let answer = self.ask_names(input, input, budget)?;
        if answer.is_accepted() || self.of_texts.is_none() {
            return Ok(answer);
        }
        let as_text = self.ask_text(input, input, budget)?;
        let is_names = self.judge.terminals(input).is_ok();
        Ok(if is_names && !as_text.is_accepted() { answer } else { as_text })
    }

    /// The whole text of a file, which the answer calls `input`.
    pub fn ask_text(
        &mut self,
        input: &'a str,
        text: &str,
        budget: &Budget,
    ) -> Result<Answer<'a>, GaveUp> {
        let Some(parser) = &mut self.of_texts else { return self.ask_names(input, text, budget) };
        let verdict = match parser.parse(text, budget)? {
            Ok(split) => self.measure_split(&split, budget)?,
            Err(reason) => Err(reason),
        };
        Ok(Answer { view: self.view, input, assumes: self.view.assumptions_on_text(), verdict })
    }

    fn ask_names(
        &mut self,
        input: &'a str,
        names: &str,
        budget: &Budget,
    ) -> Result<Answer<'a>, GaveUp> {
        let verdict = match self.judge.judge(names, budget)? {
            Verdict::Accepted(forest) => {
                let check = self.precedence.get_or_init(|| PrecedenceCheck::new(self.view, budget));
                match check.as_ref().and_then(|it| it.why_refused(names, budget)) {
                    Some(reason) => Err(reason),
                    None => Ok(self.measure(forest, budget)?),
                }
            }
            Verdict::Rejected(reason) => Err(reason),
        };
        Ok(Answer { view: self.view, input, assumes: self.assumes.clone(), verdict })
    }

    fn measure_split(
        &mut self,
        split: &Split,
        budget: &Budget,
    ) -> Result<Result<Accepted, String>, GaveUp> {
        // Its tree would be too large to build in any case.
        if split.is_unique && 2 * split.lexemes.len() > budget.max_nodes() {
            return Ok(Ok(Accepted {
                forest: None,
                count: 1.into(),
                probability: None,
                likeliest: None,
            }));
        }
        let word = Vec::from_iter(split.lexemes.iter().map(|it| it.terminal));
        Ok(match self.judge.by_terminals(&word, budget)? {
            Verdict::Accepted(forest) => Ok(self.measure(forest, budget)?),
            Verdict::Rejected(reason) => Err(reason),
        })
    }

    fn measure(&self, forest: Forest, budget: &Budget) -> Result<Accepted, GaveUp> {
        let count = forest.count_within(budget)?;
        if !self.view.reading.has_probabilities() {
            return Ok(Accepted {
                forest: Some(forest),
                count,
                probability: None,
                likeliest: None,
            });
        }
        let probability = Some(forest.probability_within(self.view.grammar(), budget)?);
        let likeliest = forest.likeliest_within(self.view.grammar(), budget)?;
        Ok(Accepted { forest: Some(forest), count, probability, likeliest })
    }
}

/// An input as a message shows it.
pub fn shown(view: &Analysis, input: &str) -> String {
    let is_by_characters = view.reading.alphabet.is_by_characters;
    let length = input.chars().count();
    let is_cut = length > LONGEST_SHOWN;
    let input = if is_by_characters { input } else { input.trim() };
    let kept = input.chars().take(if is_cut { KEPT_OF_LONGER } else { LONGEST_SHOWN });
    let kept = match input {
        "" => "ε".into(),
        _ if is_by_characters => view.word_of_names(&Vec::from_iter(kept.map(String::from))),
        _ => printable(&String::from_iter(kept)),
    };
    if is_cut { format!("{kept}… ({length} characters)") } else { kept }
}

impl Answer<'_> {
    pub fn is_accepted(&self) -> bool {
        self.verdict.is_ok()
    }

    /// With no `most_trees`, it has the first tree unless that is deep. All trees are held at once,
    /// so each of their nodes counts as an item of `budget`.
    pub fn to_json(
        &self,
        most_trees: Option<usize>,
        painter: &Painter,
        budget: &Budget,
    ) -> Result<Json, GaveUp> {
        let mut json = Json { verdict: self.verdict_json(painter), parses: vec![], omission: None };
        let Ok(accepted) = &self.verdict else { return Ok(json) };
        let most = most_trees.unwrap_or(1);
        let mut nodes = 0;
        for Listed { tree, rival } in accepted.trees(most) {
            if !json.parses.is_empty() {
                budget.check_items(nodes)?;
            }
            let outline = self.view.outline_of(&tree, rival.as_ref());
            if most_trees.is_none() && outline.iter().any(|it| it.depth >= MOST_LEVELS_UNASKED) {
                json.omission = Some(format!(
                    "a tree of more than {MOST_LEVELS_UNASKED} levels is left out of `parses`; {} 1 \
                     puts it in",
                    painter.names.trees
                ));
                return Ok(json);
            }
            nodes += outline.len();
            json.parses.push(tree::json::write(&outline));
        }
        if accepted.lacks_trees(json.parses.len(), most) {
            json.omission = Some(format!(
                "a tree of more than {} nodes is left out of `parses`; {} raises that limit",
                budget.max_nodes(),
                painter.names.nodes
            ));
        }
        Ok(json)
    }

    fn verdict_json(&self, painter: &Painter) -> Value {
        let input = self.input;
        let mut result = match &self.verdict {
            Ok(it) => json!({ "input": input, "accepted": true, "trees": it.count.to_string() }),
            Err(why) => json!({ "input": input, "accepted": false, "trees": "0", "reason": why }),
        };
        if self.view.reading.has_probabilities() {
            let accepted = self.verdict.as_ref().ok();
            let probability = accepted.and_then(|it| it.probability);
            result["probability"] = probability.map_or(0.0, |it| it.value).into();
            result["probability_is_lower_bound"] =
                probability.is_some_and(|it| it.is_lower_bound).into();
            result["likeliest"] = match accepted.and_then(|it| it.likeliest.as_ref()) {
                Some((tree, probability)) => {
                    json!({ "probability": probability, "tree": painter.draw(self.view, tree, None) })
                }
                None => Value::Null,
            };
        }
        if !self.assumes.is_empty() {
            result["assumes"] = self.assumes.sentences().into();
        }
        result
    }

    fn headline(&self) -> String {
        let mut line = shown(self.view, self.input);
        match &self.verdict {
            Err(reason) => line += &format!(": rejected: {reason}"),
            Ok(Accepted { count, probability, likeliest, .. }) => {
                line += &format!(": accepted, with {}", tree_count(count));
                if let Some(probability) = *probability {
                    line += &format!(", and probability {}", sum_text(probability));
                }
                if let Some((_, probability)) = likeliest {
                    line += &format!("; the likeliest has {}", probability_text(*probability));
                }
            }
        }
        let reservation = self.reservation();
        if reservation.is_empty() { line } else { format!("{line}.{reservation}") }
    }

    /// The sentences on what the verdict rests on, each after a space.
    pub(crate) fn reservation(&self) -> String {
        // A rejection itself says whether it depends on what is opaque.
        self.assumes.clone().without(Ground::Opaque).suffix()
    }

    /// The verdict, the first trees, and a derivation of the very first. Each goes to `write` as it is
    /// built, so many trees need little memory.
    pub fn write_text<B>(
        &self,
        layout: Layout,
        painter: &Painter,
        mut write: impl FnMut(&str) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        write(&(self.headline() + "\n"))?;
        let Ok(accepted) = &self.verdict else { return ControlFlow::Continue(()) };
        let mut first = None;
        let mut written = 0;
        for listed in accepted.trees(layout.most_trees) {
            write(&format!("\n{}\n", self.tree_text(&listed, layout.style, painter)))?;
            first.get_or_insert(listed.tree);
            written += 1;
        }
        if accepted.lacks_trees(written, layout.most_trees) {
            write(&format!("\n{}\n", painter.too_large()))?;
        }
        if let Some(tree) = first {
            let title = match layout.derivation {
                Derivation::Leftmost => "Leftmost derivation",
                Derivation::Rightmost => "Rightmost derivation",
            };
            let forms = painter.derivation(self.view, &tree, layout.derivation);
            write(&format!("\n{title}:\n{forms}\n\n"))?;
        }
        ControlFlow::Continue(())
    }

    fn tree_text(&self, listed: &Listed, style: TreeStyle, painter: &Painter) -> String {
        let (tree, rival) = (&listed.tree, listed.rival.as_ref());
        match style {
            TreeStyle::Drawing => painter.draw(self.view, tree, rival),
            TreeStyle::Brackets => brackets::write(&self.view.outline_of(tree, rival)),
            TreeStyle::Forest => forest::write(&self.view.outline_of(tree, rival)),
        }
    }
}
