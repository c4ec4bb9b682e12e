//! Writes a format pane as the host's formatting model.

use super::pane::{PaneCard, Slice};
use super::setting::{Fx, Kind, Stored};
use super::{CardSpec, FormatPane};
use crate::data::DataPoint;
use crate::data::wire::{Fields, Wire};
use crate::text::{Translate, translate};
use crate::{Colour, Result, Text};

const AUTOMATIC: Text = Text::new("Settings_Automatic", "Auto");
/// The host's `VisualEnumerationInstanceKinds.ConstantOrRule`.
const CONSTANT_OR_RULE: f64 = 3.0;

/// What only the host can give a formatting model.
pub(crate) struct ModelWriter<'a> {
    pub language: &'a dyn Translate,
    pub selector: &'a dyn Fn(&DataPoint) -> Result<Wire>,
}

impl ModelWriter<'_> {
    pub(crate) fn model(&self, pane: &FormatPane) -> Result<Wire> {
        let mut cards = Vec::new();
        for card in pane.cards.iter().filter(|card| !card.slices.is_empty()) {
            cards.push(self.card(card)?);
        }
        Ok(Wire::Object(vec![("cards", Wire::List(cards))]))
    }

    fn text(&self, key: &str, english: &str) -> Wire {
        Wire::Text(translate(self.language, key, english))
    }

    fn card(&self, PaneCard { spec, slices }: &PaneCard) -> Result<Wire> {
        let uid = |kind| ("uid", Wire::Text([spec.name, kind].concat()));
        let resets = spec.settings.iter().map(|setting| Wire::Object(descriptor(spec, setting.name)));
        let mut card = vec![
            uid("-card"),
            ("displayName", self.text(&spec.key(), spec.label)),
            ("analyticsPane", Wire::Bool(spec.analytics)),
            ("revertToDefaultDescriptors", Wire::List(resets.collect())),
        ];
        let mut listed = Vec::new();
        for slice in slices {
            let mut fields = self.slice(spec, slice, listed.len())?;
            if slice.spec.name == "show" && matches!(slice.spec.kind, Kind::Toggle) {
                fields.retain(|(name, _)| !matches!(*name, "displayName" | "description"));
                fields.push(("suppressDisplayName", Wire::Bool(true)));
                card.push(("topLevelToggle", Wire::Object(fields)));
            } else {
                listed.push(Wire::Object(fields));
            }
        }
        let group = vec![uid("-group"), ("displayName", Wire::text("")), ("slices", Wire::List(listed))];
        card.push(("groups", Wire::List(vec![Wire::Object(group)])));
        Ok(Wire::Object(card))
    }

    fn slice(&self, card: &CardSpec, slice: &Slice, position: usize) -> Result<Fields> {
        let spec = &slice.spec;
        let mut descriptor = descriptor(card, spec.name);
        if spec.fx != Fx::Absent {
            descriptor.push(("instanceKind", Wire::Number(CONSTANT_OR_RULE)));
        }
        if spec.fx == Fx::EachPoint {
            let wildcard = field("dataViewWildcard", field("matchingOption", Wire::Number(0.0)));
            descriptor.push(("selector", field("data", Wire::List(vec![wildcard]))));
            descriptor.push(("altConstantValueSelector", Wire::Null));
        }
        let uid = [card.name, "-", spec.name].concat();
        let mut fields = if let Some((label, point)) = &slice.only_for {
            descriptor.push(("selector", (self.selector)(point)?));
            vec![("uid", Wire::Text(format!("{uid}-{position}"))), ("displayName", Wire::text(label))]
        } else {
            vec![("uid", Wire::Text(uid)), ("displayName", self.text(&card.key_of(spec), spec.label))]
        };
        if !spec.description.is_empty() && slice.only_for.is_none() {
            fields.push(("description", self.text(&card.key_of_description(spec), spec.description)));
        }
        let (kind, mut properties) = self.control(card, slice);
        properties.push(("descriptor", Wire::Object(descriptor)));
        let control = vec![("type", Wire::text(kind)), ("properties", Wire::Object(properties))];
        fields.push(("control", Wire::Object(control)));
        Ok(fields)
    }

    fn control(&self, card: &CardSpec, slice: &Slice) -> (&'static str, Fields) {
        let value = ("value", Wire::value(&slice.value));
        match &slice.spec.kind {
            Kind::Toggle => ("ToggleSwitch", vec![value]),
            Kind::Number(limits) => {
                let mut options = Vec::new();
                for (name, kind, limit) in [("minValue", 0.0, *limits.start()), ("maxValue", 1.0, *limits.end())] {
                    if is_limit(limit) {
                        let validator = vec![("type", Wire::Number(kind)), ("value", Wire::Number(limit))];
                        options.push((name, Wire::Object(validator)));
                    }
                }
                let placeholder = ("placeholderText", Wire::Text(AUTOMATIC.resolve(self.language)));
                ("NumUpDown", vec![value, ("options", Wire::Object(options)), placeholder])
            }
            Kind::Text { .. } if !slice.offered.is_empty() => {
                let item = |text: &str| {
                    let label = if text.is_empty() { AUTOMATIC.resolve(self.language) } else { text.to_owned() };
                    Wire::Object(vec![("value", Wire::text(text)), ("displayName", Wire::Text(label))])
                };
                let items = std::iter::once("").chain(slice.offered.iter().map(String::as_str)).map(item);
                let chosen = item(slice.value.as_text().unwrap_or_default());
                ("Dropdown", vec![("value", chosen), ("items", Wire::List(items.collect()))])
            }
            Kind::Text { multiline } => {
                (if *multiline { "TextArea" } else { "TextInput" }, vec![value, ("placeholder", Wire::text(""))])
            }
            Kind::Colour => {
                let css = Option::<Colour>::from_value(slice.value.clone()).map(|colour| colour.to_string());
                ("ColorPicker", vec![("value", field("value", Wire::Text(css.unwrap_or_default())))])
            }
            Kind::Font => ("FontPicker", vec![value]),
            Kind::Choice(options) => {
                let item = |(name, label): &(&str, &str)| {
                    let label = self.text(&card.key_of_option(&slice.spec, name), label);
                    Wire::Object(vec![("value", Wire::text(name)), ("displayName", label)])
                };
                let chosen = options.iter().find(|(name, _)| Some(*name) == slice.value.as_text());
                let items = Wire::List(options.iter().map(item).collect());
                ("Dropdown", vec![("value", chosen.map_or(Wire::Null, item)), ("items", items)])
            }
        }
    }
}

fn field(name: &'static str, value: Wire) -> Wire {
    Wire::Object(vec![(name, value)])
}

fn descriptor(card: &CardSpec, setting: &str) -> Fields {
    vec![("objectName", Wire::text(card.name)), ("propertyName", Wire::text(setting))]
}

/// `f64::MIN` and `f64::MAX` stand for no limit.
pub(super) fn is_limit(limit: f64) -> bool {
    limit.abs() < f64::MAX
}
