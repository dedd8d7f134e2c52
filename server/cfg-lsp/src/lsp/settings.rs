//! The user's settings, from the section `cfg-lsp`.

use std::collections::HashMap;
use std::sync::{Arc, PoisonError, RwLock};

use ide::{Code, HintKind, Severity};
use serde_json::Value;

pub(super) const SECTION: &str = "cfg-lsp";

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Settings {
    empty_alternative_hints: bool,
    nullable_hints: bool,
    pub(super) code_lens: bool,
    /// `None` turns a code off.
    severities: HashMap<Code, Option<Severity>>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            empty_alternative_hints: true,
            nullable_hints: true,
            code_lens: true,
            severities: HashMap::new(),
        }
    }
}

impl Settings {
    /// Whether `value` is the section, or holds it.
    pub(super) fn are_in(value: &Value) -> bool {
        [SECTION, "inlayHints", "codeLens", "severity"].iter().any(|key| value.get(key).is_some())
    }

    /// Reads the section, or an object that holds it. A wrong value keeps its
    /// default and gives a complaint, so that it does not spoil the others.
    pub(super) fn parse(value: &Value) -> (Settings, Vec<String>) {
        let section = value.get(SECTION).unwrap_or(value);
        let mut complaints = Vec::new();
        let mut switch = |path: &str| match section.pointer(path) {
            None | Some(Value::Null) => true,
            Some(&Value::Bool(is_on)) => is_on,
            Some(_) => {
                complaints
                    .push(format!("`{SECTION}{}` must be true or false.", path.replace('/', ".")));
                true
            }
        };
        let mut settings = Settings {
            empty_alternative_hints: switch("/inlayHints/emptyAlternatives"),
            nullable_hints: switch("/inlayHints/nullable"),
            code_lens: switch("/codeLens"),
            severities: HashMap::new(),
        };
        for (name, level) in section["severity"].as_object().into_iter().flatten() {
            let severity = Severity::ALL.into_iter().find(|it| level == it.name());
            match Code::from_name(name) {
                Some(code) if severity.is_some() || level == "off" => {
                    settings.severities.insert(code, severity);
                }
                Some(_) => complaints.push(format!(
                    "`{SECTION}.severity.{name}` must be error, warning, information, hint or off."
                )),
                None => complaints.push(format!(
                    "`{SECTION}.severity` names `{name}`, which is no diagnostic code."
                )),
            }
        }
        (settings, complaints)
    }

    pub(super) fn severity(&self, code: Code) -> Option<Severity> {
        self.severities.get(&code).copied().unwrap_or(Some(code.severity()))
    }

    pub(super) fn shows(&self, hint: HintKind) -> bool {
        match hint {
            HintKind::EmptyAlternative => self.empty_alternative_hints,
            HintKind::Nullable => self.nullable_hints,
        }
    }
}

/// The settings now in force.
#[derive(Clone, Default)]
pub(super) struct LiveSettings(Arc<RwLock<Arc<Settings>>>);

impl LiveSettings {
    pub(super) fn get(&self) -> Arc<Settings> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Says whether that changed anything.
    pub(super) fn set(&self, new: Settings) -> bool {
        let mut current = self.0.write().unwrap_or_else(PoisonError::into_inner);
        *std::mem::replace(&mut *current, Arc::new(new)) != **current
    }
}
