//! The user's settings, from the section `cfg-lsp`.

use std::collections::HashMap;
use std::sync::Arc;

use ide::{Code, HintKind, Severity};
use parking_lot::RwLock;
use serde_json::Value;

pub(crate) const SECTION: &str = "cfg-lsp";
const NAMES: [&str; 4] = ["inlayHints", "codeLens", "shortMenu", "severity"];
const HINT_NAMES: [&str; 3] = ["emptyAlternatives", "nullable", "passed"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    empty_alternative_hints: bool,
    nullable_hints: bool,
    passed_hints: bool,
    pub(crate) code_lens: bool,
    /// Whether rare actions are left to a second menu, unless their kind is asked for.
    pub(crate) short_menu: bool,
    /// `None` turns a code off.
    severities: HashMap<Code, Option<Severity>>,
    /// A wrong value is passed over, so that it does not spoil the others.
    pub(crate) complaints: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            empty_alternative_hints: true,
            nullable_hints: true,
            passed_hints: true,
            code_lens: true,
            short_menu: false,
            severities: HashMap::new(),
            complaints: Vec::new(),
        }
    }
}

impl Settings {
    /// Whether `value` is the section, or holds it.
    pub(crate) fn are_in(value: &Value) -> bool {
        NAMES.iter().chain([&SECTION]).any(|key| value.get(key).is_some())
    }

    /// These settings, but for what the section sets, or an object that holds it.
    fn with(mut self, value: &Value) -> Settings {
        let section = value.get(SECTION).unwrap_or(value);
        for (path, switch) in [
            ("/inlayHints/emptyAlternatives", &mut self.empty_alternative_hints),
            ("/inlayHints/nullable", &mut self.nullable_hints),
            ("/inlayHints/passed", &mut self.passed_hints),
            ("/codeLens", &mut self.code_lens),
            ("/shortMenu", &mut self.short_menu),
        ] {
            match section.pointer(path) {
                None | Some(Value::Null) => {}
                Some(&Value::Bool(is_on)) => *switch = is_on,
                Some(_) => self
                    .complaints
                    .push(format!("`{SECTION}{}` must be true or false.", path.replace('/', "."))),
            }
        }
        self.complaints.extend(slips(section, &NAMES));
        self.complaints.extend(slips(&section["inlayHints"], &HINT_NAMES));
        for group in ["inlayHints", "severity"] {
            // Lua cannot tell an empty table from an empty list.
            if !matches!(section[group], Value::Null | Value::Object(_) | Value::Array(_)) {
                self.complaints.push(format!("`{SECTION}.{group}` must be a group of settings."));
            }
        }
        for (name, level) in section["severity"].as_object().into_iter().flatten() {
            let severity = Severity::ALL.into_iter().find(|it| level == it.name());
            match Code::from_name(name) {
                Some(code) if severity.is_some() || level == "off" => {
                    self.severities.insert(code, severity);
                }
                Some(_) => self.complaints.push(format!(
                    "`{SECTION}.severity.{name}` must be error, warning, information, hint or off."
                )),
                None => self.complaints.push(format!(
                    "`{SECTION}.severity` names `{name}`, which is no diagnostic code."
                )),
            }
        }
        self
    }

    pub(crate) fn severity(&self, code: Code) -> Option<Severity> {
        self.severities.get(&code).copied().unwrap_or(Some(code.severity()))
    }

    pub(crate) fn shows(&self, hint: HintKind) -> bool {
        match hint {
            HintKind::EmptyAlternative => self.empty_alternative_hints,
            HintKind::Nullable => self.nullable_hints,
            HintKind::Passed => self.passed_hints,
        }
    }
}

/// Names that are almost `known` ones. Any other may be the editor's own, or a later version's.
fn slips(group: &Value, known: &[&str]) -> Vec<String> {
    let slip = |name: &String| {
        let meant = ide::closest(name, known.iter().copied()).filter(|it| it != name)?;
        Some(format!("`{name}` is no setting of {SECTION}. Did you mean `{meant}`?"))
    };
    group.as_object().into_iter().flat_map(|it| it.keys()).filter_map(slip).collect()
}

/// The settings now in force: the client's, laid over the initialization options.
#[derive(Clone)]
pub(crate) struct LiveSettings {
    initial: Arc<Settings>,
    current: Arc<RwLock<Arc<Settings>>>,
}

impl LiveSettings {
    pub(crate) fn new(options: &Value) -> LiveSettings {
        let initial = Arc::new(Settings::default().with(options));
        LiveSettings { current: Arc::new(RwLock::new(initial.clone())), initial }
    }

    pub(crate) fn get(&self) -> Arc<Settings> {
        self.current.read().clone()
    }

    /// Says whether that changed anything.
    pub(crate) fn set(&self, value: &Value) -> bool {
        let initial = Settings { complaints: Vec::new(), ..Settings::clone(&self.initial) };
        let new = Arc::new(initial.with(value));
        let mut current = self.current.write();
        std::mem::replace(&mut *current, new) != *current
    }
}
