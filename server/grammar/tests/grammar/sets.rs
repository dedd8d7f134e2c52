//! What is true of symbols, and the reasons that are given for it.

use std::collections::BTreeSet;

use expect_test::expect;
use grammar::analysis::*;
use grammar::rewrite::reduce;
use grammar::{Form, Grammar, Nonterminal};
use itertools::Itertools;

use crate::examples::{for_random_grammars, names, parse, production, spell};
use crate::model::{Model, Sym, can_vanish};

fn rounds(grammar: &Grammar, set: &ProvenSet) -> String {
    let member = |&it: &Nonterminal| {
        let proof = set.proof(it).unwrap();
        let reason = proof.production.map_or("root".into(), |id| production(grammar, id));
        format!("{}: {reason}", proof.round)
    };
    set.rounds().map(|round| round.iter().map(member).join(", ")).join(" / ")
}

#[test]
fn the_sets_are_those_of_their_definitions() {
    for_random_grammars(|grammar| {
        let (sets, model) = (Sets::of(grammar), Model::of(grammar));
        assert_eq!(names(grammar, sets.generating.members()), model.generating());
        assert_eq!(names(grammar, sets.nullable.members()), model.nullable());
        assert_eq!(names(grammar, sets.useful.members()), model.useful());
        for form in Form::ALL {
            let lacks_start =
                matches!(form, Form::Reduced | Form::Clean) && model.useful().is_empty();
            assert_eq!(form.holds(grammar), model.is_in(form.name()) && !lacks_start, "{form:?}");
            assert_eq!(Form::from_name(form.name()), Some(*form));
        }
    });
}

#[test]
fn each_member_has_the_first_proof_of_the_earliest_round() {
    let grammar = &parse("S -> A B | B | A; A -> a | ; B -> C; C -> | A");
    let sets = Sets::of(grammar);
    expect!["1: A -> ε, 1: C -> ε / 2: S -> A, 2: B -> C"]
        .assert_eq(&rounds(grammar, &sets.nullable));
    expect!["1: root / 2: S -> A B, 2: S -> A B / 3: B -> C"]
        .assert_eq(&rounds(grammar, &sets.reachable));
    let [s, b, c] = ["S", "B", "C"].map(|it| grammar.nonterminal(it).unwrap());
    let path = unit_pairs(grammar, s).path_to(grammar, c);
    assert_eq!(path.iter().map(|&id| production(grammar, id)).join(", "), "S -> B, B -> C");
    assert_eq!(sets.nullable.path_to(grammar, c), []);
    let forms = sets.empty_derivation(grammar, b).collect_vec();
    assert_eq!(forms, [vec![b.into()], vec![c.into()], vec![]]);
}

#[test]
fn a_useless_symbol_is_traced_to_its_root_cause() {
    let grammar = &parse(
        "S -> a | Far Near Cut; Far -> Near Loop; Near -> a Nothing | Ping; Ping -> Pong; Pong -> \
         Ping; Loop -> a Loop; Cut -> Behind; Behind -> a; Apart -> a",
    );
    let sets = Sets::of(grammar);
    let blockage = Blockage::of(grammar, &sets);
    let line = |it| {
        let trail = blockage.trail(it).map(|(_, needed)| grammar.name(needed)).collect_vec();
        let cause = blockage.root_cause(grammar, it).map(|cause| match cause {
            RootCause::Undefined(name) => format!("no rule for {}", grammar.name(name)),
            RootCause::NoBaseCase(group) => names(grammar, group).iter().join(" and "),
        });
        let blocker = blockage.cut(it).and_then(|id| blockage.blocker(grammar, id));
        let (name, blocker) = (grammar.name(it), blocker.map(|it| grammar.name(it)));
        format!("{name} {:?} {trail:?} {cause:?} {blocker:?}\n", sets.usefulness(grammar, it))
    };
    expect![[r#"
        Far NonGenerating ["Loop"] Some("Loop") Some("Far")
        Near NonGenerating ["Nothing"] Some("no rule for Nothing") Some("Far")
        Cut CutOff [] None Some("Far")
        Loop NonGenerating [] Some("Loop") Some("Loop")
        Nothing Undefined [] Some("no rule for Nothing") Some("Nothing")
        Ping NonGenerating [] Some("Ping and Pong") Some("Ping")
        Pong NonGenerating [] Some("Ping and Pong") Some("Pong")
        Behind CutOff [] None Some("Far")
        Apart Unreachable [] None None
    "#]]
    .assert_eq(&sets.useless(grammar).map(line).join(""));
}

#[test]
fn a_shortest_word_is_a_word_and_none_is_shorter() {
    for_random_grammars(|grammar| {
        let (shortest, words) = (ShortestWords::of(grammar), Model::of(grammar).words(5));
        let length = shortest.length(grammar.start()).filter(|&it| it <= 5);
        assert_eq!(length, words.iter().map(|it| it.len() as u64).min());
        let word = spell(grammar, &shortest.word(grammar, grammar.start()).collect_vec());
        assert!(length.is_none_or(|it| it == word.len() as u64 && words.contains(&word)));
    });
}

#[test]
fn first_follow_conflicts_and_finiteness_are_those_of_their_definitions() {
    for_random_grammars(|whole| {
        let grammar = &reduce(whole);
        let (sets, model) = (Sets::of(grammar), Model::of(grammar));
        assert_eq!(Cardinality::of(whole, &Sets::of(whole)).name(), model.cardinality());

        let lookahead = Lookahead::of(grammar, &sets.nullable).unwrap();
        let name = |it| grammar.name(it).to_owned();
        for head in grammar.nonterminals() {
            let own = grammar.name(head);
            let first: BTreeSet<_> = lookahead.first(head).map(name).collect();
            assert_eq!(first, model.first(&[Sym::N(own.into())]));
            let follow: BTreeSet<_> = lookahead.follow(head).map(|it| it.map(name)).collect();
            assert_eq!(follow, model.follow(own));
        }

        let predicted = |id| {
            let (head, body) =
                Model::of(&grammar.retain(|it, _| it == id)).productions.pop_first().unwrap();
            let follow = can_vanish(&body, &model.nullable()).then(|| model.follow(&head));
            model
                .first(&body)
                .into_iter()
                .map(Some)
                .chain(follow.into_iter().flatten())
                .collect_vec()
        };
        let clashing = grammar.productions().filter(|&(later, production)| {
            let earlier = grammar.alternatives(production.head).iter().filter(|&&it| it < later);
            earlier.flat_map(|&it| predicted(it)).any(|token| predicted(later).contains(&token))
        });
        let conflicts = lookahead.conflicts(grammar).sorted_by_key(|it| it.later).collect_vec();
        assert!(conflicts.iter().map(|it| it.later).eq(clashing.map(|(id, _)| id)));
        for Conflict { earlier, later, token, .. } in conflicts {
            assert!(
                earlier < later
                    && [earlier, later].iter().all(|&it| predicted(it).contains(&token.map(name)))
            );
        }
    });
}

#[test]
fn tables_that_would_fill_the_memory_are_refused() {
    let fits = |count| {
        let grammar = &parse(&(0..count).map(|it| format!("N{it} -> t{it}")).join(";"));
        Lookahead::of(grammar, &ProvenSet::nullable(grammar)).is_some()
    };
    assert_eq!([1_000, 32_000].map(fits), [true, false]);
}

#[test]
fn cycles_and_left_recursion_come_with_their_productions() {
    let grammar = &parse(
        "S -> A a | S; A -> N B | a; B -> C N | A b; C -> A | N N; N -> | n; H -> N H a | S H",
    );
    let nullable = ProvenSet::nullable(grammar);
    let (cycles, recursion) =
        (Cycles::of(grammar, &nullable), LeftRecursion::of(grammar, &nullable));
    let groups = |all: Vec<&[Nonterminal]>| {
        all.iter().map(|it| names(grammar, *it).iter().join("")).sorted().join(" ")
    };
    assert_eq!(groups(cycles.groups().collect()), "ABC S");
    assert_eq!(groups(recursion.groups(grammar).collect()), "ABC H S");
    let line = |head| {
        let cycle = cycles.through(grammar, head).unwrap_or_default();
        let steps = grammar.alternatives(head).iter().map(|&id| match recursion.is_hidden(id) {
            true => "hidden",
            false if recursion.involves(id) => "recurs",
            false => "-",
        });
        format!(
            "{}: {}; begins with {}; cycle {}\n",
            grammar.name(head),
            steps.format(" "),
            names(grammar, &leading_nonterminals(grammar, head)).iter().format(""),
            cycle.iter().map(|&id| production(grammar, id)).format(", ")
        )
    };
    expect![[r#"
        S: - recurs; begins with ANS; cycle S -> S
        A: hidden -; begins with N; cycle A -> N B, B -> C N, C -> A
        N: - -; begins with ; cycle 
        B: recurs recurs; begins with ACN; cycle B -> C N, C -> A, A -> N B
        C: recurs -; begins with AN; cycle C -> A, A -> N B, B -> C N
        H: hidden -; begins with ANS; cycle 
    "#]]
    .assert_eq(&grammar.nonterminals().map(line).join(""));
}

#[test]
fn the_cycle_that_is_shown_is_a_shortest_one() {
    let grammar = &parse("S -> A | B; A -> B; B -> S");
    let cycle =
        Cycles::of(grammar, &ProvenSet::nullable(grammar)).through(grammar, grammar.start());
    assert_eq!(
        cycle.unwrap().iter().map(|&id| production(grammar, id)).join(", "),
        "S -> B, B -> S"
    );
}

#[test]
fn classes_are_told_by_shape() {
    let classes = |text| {
        let grammar = &parse(text);
        [is_right_linear(grammar), is_left_linear(grammar), is_simple(grammar, &Sets::of(grammar))]
    };
    assert_eq!(classes("S -> a S | b"), [true, false, true]);
    assert_eq!(classes("S -> a S | a"), [true, false, false]);
    assert_eq!(classes("S -> S a b | "), [false, true, false]);
    assert_eq!(classes("S -> a | "), [true, true, false]);
}

#[test]
fn each_offence_is_named() {
    let grammar = &parse("S -> | S a | a S | a A A | A A | U; A -> ");
    let line = |form: &Form| {
        let sets = Sets::of(grammar);
        let offences =
            form.offences(grammar, &sets).map(|(id, it)| format!("{} {it:?}", id.index()));
        format!("{}: {}\n", form.name(), offences.format(", "))
    };
    expect![[r#"
        reduced: 5 Useless
        epsilon-free: 0 EmptyStartInBody, 6 Empty
        unit-free: 5 Unit
        clean: 0 EmptyStartInBody, 5 Unit, 6 Empty
        cnf: 0 EmptyStartInBody, 1 MisplacedTerminal, 2 MisplacedTerminal, 3 TooLong, 5 Unit, 6 Empty
        gnf: 0 EmptyStartInBody, 1 LeadingNonterminal, 4 LeadingNonterminal, 5 LeadingNonterminal, 6 Empty
        no-left-recursion: 1 LeftRecursive
        left-factored: 3 BeginsLike(ProductionId(2))
        plain: 
    "#]].assert_eq(&Form::ALL.iter().map(line).join(""));
}
