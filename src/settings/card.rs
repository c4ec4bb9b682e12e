//! One card of settings.

use super::Spec;
use crate::data::{Objects, Value};

/// The declarations of one card: an object, in the host's terms.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct CardSpec {
    pub(super) name: &'static str,
    pub(super) label: &'static str,
    pub(super) analytics: bool,
    pub(super) settings: Vec<Spec>,
}

impl CardSpec {
    pub fn new(name: &'static str, label: &'static str, settings: Vec<Spec>) -> Self {
        Self { name, label, analytics: false, settings }
    }

    #[must_use]
    pub fn analytics(self) -> Self {
        Self { analytics: true, ..self }
    }

    pub fn defaults(self) -> Vec<Value> {
        self.settings.into_iter().map(|spec| spec.default).collect()
    }

    fn overlay(&self, mut values: Vec<Value>, objects: &Objects) -> Vec<Value> {
        for (spec, value) in self.settings.iter().zip(&mut values) {
            if let Some(stored) = objects.get(self.name, spec.name).and_then(|stored| spec.accept(stored)) {
                *value = stored;
            }
        }
        values
    }

    pub(super) fn key(&self) -> String {
        format!("Object_{}", self.name)
    }

    pub(super) fn key_of(&self, setting: &Spec) -> String {
        format!("Property_{}_{}", self.name, setting.name)
    }

    pub(super) fn key_of_description(&self, setting: &Spec) -> String {
        format!("Description_{}_{}", self.name, setting.name)
    }

    pub(super) fn key_of_option(&self, setting: &Spec, option: &str) -> String {
        format!("Option_{}_{}_{option}", self.name, setting.name)
    }
}

/// What [`card!`](crate::card) implements. Values are in the order of the declarations.
#[doc(hidden)]
pub trait Card: Sized {
    const NAME: &'static str;

    fn spec() -> CardSpec;
    fn values(&self) -> Vec<Value>;
    fn from_values(values: Vec<Value>) -> Self;

    fn overlay(&mut self, objects: &Objects) {
        if objects.has(Self::NAME) {
            *self = Self::from_values(Self::spec().overlay(self.values(), objects));
        }
    }
}
