//! Pins the crate's public items. Lines may be added to `released.txt`; none may go or change.
//!
//! cargo-semver-checks does not compare the types in a signature, so it cannot take the place of this.
//! `unreachable_pub` sees to it that whatever the source calls `pub` is exported.

use std::collections::BTreeSet;
use std::path::Path;

use itertools::Itertools;
use quote::ToTokens;
use syn::{
    Attribute, FnArg, ImplItem, Item, ReturnType, Signature, TraitItem, UseTree, Visibility,
};

fn text(tokens: impl ToTokens) -> String {
    let spaced = tokens.to_token_stream().to_string();
    let tight = ["::", "<", "&", "(", "["]
        .iter()
        .fold(spaced, |text, mark| text.replace(&format!("{mark} "), mark));
    ["::", "<", ">", ",", ":"]
        .iter()
        .fold(tight, |text, mark| text.replace(&format!(" {mark}"), mark))
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// Without the names of the parameters, on which no caller depends.
fn signature(it: &Signature) -> String {
    let mut inputs = it.inputs.iter().map(|input| match input {
        FnArg::Receiver(it) => text(it).trim_start_matches("mut ").into(),
        FnArg::Typed(it) => text(&it.ty),
    });
    let output = if matches!(it.output, ReturnType::Default) { "" } else { " " };
    format!("{}({}){output}{}", it.ident, inputs.join(", "), text(&it.output))
}

fn traits(name: &syn::Ident, attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter_map(|it| it.meta.require_list().ok());
    let derived =
        lists.filter(|it| it.path.is_ident("derive")).map(|it| text(&it.tokens)).join(", ");
    derived.split_terminator(", ").map(|it| format!("impl {it} for {name}")).collect()
}

fn is_open(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| it.path().is_ident("non_exhaustive"))
}

fn exports(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(it) => exports(&it.tree),
        UseTree::Group(it) => it.items.iter().flat_map(exports).collect(),
        name => vec![text(name)],
    }
}

/// Where a caller may list every field or variant, they are one line, so that none can be added.
fn members(name: &syn::Ident, members: Vec<String>, can_grow: bool) -> Vec<String> {
    match can_grow {
        true => members.iter().map(|it| format!("{name} has {it}")).collect(),
        false => vec![format!("{name} is {{{}}}", members.join(" | "))],
    }
}

fn lines(module: &str, item: &Item) -> Vec<String> {
    let field = |it: &syn::Field| it.ident.iter().map(text).chain([text(&it.ty)]).join(": ");
    match item {
        Item::Use(it) if is_public(&it.vis) => {
            exports(&it.tree).iter().map(|name| format!("use {module}::{name}")).collect()
        }
        Item::Mod(it) if is_public(&it.vis) => vec![format!("mod {}", it.ident)],
        Item::Fn(it) if is_public(&it.vis) => vec![format!("fn {}", signature(&it.sig))],
        Item::Const(it) if is_public(&it.vis) => {
            vec![format!("const {}: {}", it.ident, text(&it.ty))]
        }
        Item::Type(it) if is_public(&it.vis) => {
            vec![format!("type {} = {}", it.ident, text(&it.ty))]
        }
        Item::Struct(it) if is_public(&it.vis) => {
            let fields = it.fields.iter().filter(|it| is_public(&it.vis)).map(field).collect_vec();
            let can_grow = is_open(&it.attrs) || fields.len() < it.fields.len();
            [members(&it.ident, fields, can_grow), traits(&it.ident, &it.attrs)].concat()
        }
        Item::Enum(it) if is_public(&it.vis) => {
            let variant = |it: &syn::Variant| {
                format!("{}({})", it.ident, it.fields.iter().map(field).join(", "))
            };
            let variants = it.variants.iter().map(|it| variant(it).replace("()", "")).collect();
            [members(&it.ident, variants, is_open(&it.attrs)), traits(&it.ident, &it.attrs)]
                .concat()
        }
        Item::Trait(it) if is_public(&it.vis) => {
            let method = |it: &TraitItem| {
                if let TraitItem::Fn(it) = it { signature(&it.sig) } else { text(it) }
            };
            members(&it.ident, it.items.iter().map(method).collect(), false)
        }
        Item::Impl(it) => {
            let owner = text(&it.self_ty);
            let member = |member: &ImplItem| match member {
                ImplItem::Fn(it) if is_public(&it.vis) => {
                    Some(format!("fn {owner}::{}", signature(&it.sig)))
                }
                ImplItem::Const(it) if is_public(&it.vis) => {
                    Some(format!("const {owner}::{}: {}", it.ident, text(&it.ty)))
                }
                _ => None,
            };
            let implemented =
                it.trait_.iter().map(|it| format!("impl {} for {owner}", text(&it.1)));
            it.items.iter().filter_map(member).chain(implemented).collect()
        }
        _ => Vec::new(),
    }
}

fn lines_under(path: &Path) -> Vec<String> {
    if let Ok(entries) = path.read_dir() {
        return entries.flat_map(|it| lines_under(&it.unwrap().path())).collect();
    }
    let module = path.file_stem().unwrap().to_str().unwrap().replace("lib", "grammar");
    let file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
    file.items.iter().flat_map(|item| lines(&module, item)).collect()
}

#[test]
fn every_released_item_is_still_there() {
    let all = lines_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    // A private module may pass an item on to a public one, and its own types have impls too.
    let modules =
        all.iter().filter_map(|it| it.strip_prefix("mod ")).chain(["grammar"]).collect_vec();
    let exported = all.iter().filter_map(|it| it.strip_prefix("use ")?.split_once("::"));
    let declared = all.iter().filter_map(|it| it.split_once(" is ").or(it.split_once(" has ")));
    let types: BTreeSet<_> = exported.map(|it| it.1).chain(declared.map(|it| it.0)).collect();
    let is_seen = |line: &&String| match line.split([' ', ':']).next_tuple() {
        Some(("use", module)) => modules.contains(&module),
        Some(("impl", _)) => {
            let (_, owner) = line.rsplit_once(" for ").unwrap();
            types.contains(owner.split('<').next().unwrap())
        }
        _ => true,
    };
    let present: BTreeSet<_> = all.iter().filter(is_seen).map(String::as_str).collect();
    let pinned: BTreeSet<_> = include_str!("released.txt").lines().collect();
    assert!(pinned.is_subset(&present), "gone:\n{}", pinned.difference(&present).join("\n"));
    assert!(
        present.is_subset(&pinned),
        "add to released.txt:\n{}",
        present.difference(&pinned).join("\n")
    );
}
