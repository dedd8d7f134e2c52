//! Yacc and Bison. Code and precedence are left out; an action in the middle of
//! a rule is an empty nonterminal, as it is to Bison.

use grammar::{Grammar, Nonterminal, Symbol};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::yacc_lexer::{Kind, Token, tokens};
use super::{Draft, ImportError, Places, error};
use crate::Span;
use crate::token::unquote;

const BUILT_IN: [(&str, Option<&str>); 4] =
    [("error", None), ("YYerror", Some("error")), ("YYEOF", None), ("YYUNDEF", None)];
/// Any other directive ends a rule.
const IN_RULES: [&str; 6] = ["%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr"];

struct Reader<'a> {
    text: &'a str,
    draft: Draft,
    /// The named tokens, each with its alias if it has one.
    declared: FxHashMap<&'a str, Option<&'a str>>,
    /// The name of each terminal, by how Bison tells it from the others.
    terminals: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    /// Every name in the file, which a new nonterminal must not have.
    names: FxHashSet<&'a str>,
    starts: Vec<Span>,
    actions: Vec<(Nonterminal, Span)>,
}

pub(super) fn read(text: &str) -> Result<(Grammar, Vec<Places>), ImportError> {
    let tokens = tokens(text)?;
    let mut sections = tokens.split(|&(_, span)| &text[span] == "%%").skip(1);
    let Some(rules) = sections.next() else {
        return error(0, "it has no `%%`, which begins the rules of a Yacc file");
    };
    let (draft, terminals, taken, starts, actions) = Default::default();
    let names = tokens.iter().filter(|it| it.0 == Kind::Name).map(|it| &text[it.1]).collect();
    let mut reader = Reader {
        text,
        draft,
        declared: BUILT_IN.into_iter().collect(),
        terminals,
        taken,
        names,
        starts,
        actions,
    };
    reader.declarations(&tokens);

    let is_head = |at: usize| matches!(rules[at..], [(Kind::Name, _), (Kind::Mark(':'), _), ..]);
    let mut heads = (0..rules.len()).filter(|&at| is_head(at)).peekable();
    let Some(&first) = heads.peek() else {
        return error(rules.first().map_or(text.len(), |it| it.1.start), "it has no rule");
    };
    if let Some(&(_, stray)) = rules[..first].first().filter(|it| it.0 != Kind::Directive) {
        return error(stray.start, "a rule begins with a name and a colon");
    }
    while let Some(at) = heads.next() {
        reader.rule(rules[at].1, &rules[at + 2..heads.peek().copied().unwrap_or(rules.len())])?;
    }
    for action in std::mem::take(&mut reader.actions) {
        reader.draft.push(action, Vec::new());
    }
    let start = reader.start(rules[first].1);
    Ok((reader.draft.builder.finish(start), reader.draft.places))
}

impl<'a> Reader<'a> {
    fn declarations(&mut self, tokens: &[Token]) {
        let text = self.text;
        for declaration in
            tokens.chunk_by(|_, next| !matches!(next.0, Kind::Directive | Kind::Mark(';' | ':')))
        {
            let names = declaration.iter().enumerate().filter(|(_, it)| it.0 == Kind::Name);
            match &text[declaration[0].1] {
                "%start" => self.starts.extend(names.map(|(_, it)| it.1)),
                directive @ ("%token" | "%term" | "%left" | "%right" | "%nonassoc"
                | "%precedence" | "%binary") => {
                    for (at, name) in names {
                        let alias = declaration
                            .get(at + 1)
                            .filter(|it| it.0 == Kind::String && directive == "%token");
                        let known = self.declared.entry(&text[name.1]).or_default();
                        *known = known.or(alias.map(|it| &text[it.1]));
                    }
                }
                _ => {}
            }
        }
    }

    fn rule(&mut self, head: Span, tokens: &[Token]) -> Result<(), ImportError> {
        let text = self.text;
        if self.declared.contains_key(&text[head]) {
            return error(
                head.start,
                format!("`{}` is a token, so it cannot have a rule", &text[head]),
            );
        }
        let head = (self.draft.builder.nonterminal(&text[head]), head);
        let is_declaration =
            |it: &Token| it.0 == Kind::Directive && !IN_RULES.contains(&&text[it.1]);
        let tokens = &tokens[..tokens.iter().position(is_declaration).unwrap_or(tokens.len())];
        for alternative in tokens.split(|it| it.0 == Kind::Mark('|')) {
            let (mut body, mut action) = (Vec::new(), None);
            let mut rest = alternative.iter().copied().peekable();
            while let Some((kind, span)) = rest.next() {
                let written = &text[span];
                let symbol = match kind {
                    Kind::Directive if written == "%prec" => {
                        rest.next();
                        continue;
                    }
                    Kind::Directive => continue,
                    Kind::Mark(';') if rest.peek().is_none_or(|it| it.0 == kind) => continue,
                    Kind::Mark(_) => {
                        return error(
                            span.start,
                            format!("`{written}` cannot stand here in a rule"),
                        );
                    }
                    Kind::Action => None,
                    Kind::Name if !self.declared.contains_key(written) => {
                        Some(self.draft.builder.nonterminal(written).into())
                    }
                    _ => Some(self.terminal(
                        self.declared.get(written).copied().flatten().unwrap_or(written),
                    )),
                };
                body.extend(
                    std::mem::replace(&mut action, symbol.is_none().then_some(span))
                        .map(|span| self.middle_action(span)),
                );
                body.extend(symbol.map(|symbol| (symbol, span)));
            }
            self.draft.push(head, body);
        }
        Ok(())
    }

    /// `'+'`, `"+"` and a token of that name are three terminals, so a later one keeps its quotes.
    fn terminal(&mut self, written: &'a str) -> Symbol {
        let plain = if written.starts_with(['\'', '"']) {
            unescape(unquote(written))
        } else {
            written.into()
        };
        let key = if written.starts_with('\'') { format!("'{plain}'") } else { written.into() };
        let name = self.terminals.entry(key).or_insert_with(|| {
            let candidates =
                [plain, written.into()].into_iter().chain((2..).map(|it| format!("{written}{it}")));
            // No quotes could go around a terminal that holds both kinds.
            candidates
                .map(|it| if it.contains('\'') { it.replace('"', "\\x22") } else { it })
                .find(|it| !it.is_empty() && self.taken.insert(it.clone()))
                .unwrap_or_default()
        });
        self.draft.builder.terminal(name).into()
    }

    /// Bison allows several start symbols, which get a rule that chooses among them.
    fn start(&mut self, first_head: Span) -> Nonterminal {
        let text = self.text;
        let named = self.starts.iter().copied().unique_by(|&it| &text[it]).collect_vec();
        let [first, _, ..] = named[..] else {
            return self.draft.builder.nonterminal(&text[*named.first().unwrap_or(&first_head)]);
        };
        let choice = self.fresh("start", 1);
        for span in named {
            let symbol = self.draft.builder.nonterminal(&text[span]).into();
            self.draft.push((choice, first), vec![(symbol, span)]);
        }
        choice
    }

    fn fresh(&mut self, stem: &str, from: usize) -> Nonterminal {
        let mut names = (from..).map(|it| format!("{stem}_{it}"));
        let is_free = |it: &String| !self.names.contains(&**it) && !self.draft.builder.has_name(it);
        let name = names.find(is_free).unwrap_or_default();
        self.draft.builder.nonterminal(&name)
    }

    fn middle_action(&mut self, code: Span) -> (Symbol, Span) {
        let name = self.fresh("action", self.actions.len() + 1);
        let action = (name, Span::new(code.start, code.start + 1));
        self.actions.push(action);
        (action.0.into(), action.1)
    }
}

/// Escapes such as `\n` stay as they are, since no terminal can hold a line break. A
/// character that is given by its number gets the name that it has otherwise.
fn unescape(literal: &str) -> String {
    let number = literal.strip_prefix('\\').and_then(|it| match it.strip_prefix('x') {
        Some(hex) => u8::from_str_radix(hex, 16).ok(),
        None => u8::from_str_radix(it, 8).ok(),
    });
    match number {
        Some(byte @ b' '..=b'~') => return char::from(byte).into(),
        Some(byte @ 7..=13) => {
            return format!("\\{}", char::from(b"abtnvfr"[usize::from(byte - 7)]));
        }
        Some(byte) => return format!("\\{byte:o}"),
        None => {}
    }
    literal
        .split("\\\\")
        .map(|part| part.replace("\\'", "'").replace("\\\"", "\""))
        .collect::<Vec<_>>()
        .join("\\")
}
