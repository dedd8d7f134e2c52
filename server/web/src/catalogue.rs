//! What the page must know before its engine has started. It is asked for once, when the page is built.

use grammar::Form;
use grammar::rewrite::{Method, Rewrite};
use ide::{Requirement, USUAL_FORMS, rewrite_goal};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// As JSON.
#[wasm_bindgen]
pub fn catalogue() -> String {
    let others = Form::every().filter(|it| !USUAL_FORMS.contains(it));
    let forms = USUAL_FORMS.into_iter().chain(others).map(form);
    let requirements =
        Requirement::all().map(|it| json!({ "name": it.name(), "title": it.title() }));
    let catalogue = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "forms": Vec::from_iter(forms),
        "requirements": Vec::from_iter(requirements),
        "style": ide::report_style(),
    });
    catalogue.to_string()
}

fn form(form: Form) -> Value {
    let methods = Method::ALL.iter().filter(|it| it.applies_to(form));
    let methods = methods.map(|it| it.name());
    json!({
        "name": form.name(),
        "title": rewrite_goal(Rewrite::to(form)),
        "methods": Vec::from_iter(methods),
        "canDropEmpty": Rewrite::dropping_empty(form).is_some(),
    })
}
