//! What the format pane shows.

use super::setting::{Fx, Stored};
use super::{CardSpec, Spec};
use crate::Colour;
use crate::data::{DataPoint, Step, Value};

#[derive(Clone, Debug)]
pub(super) struct Slice {
    pub spec: Spec,
    pub value: Value,
    /// The name and the data point, when the slice is for one point alone.
    pub only_for: Option<(String, DataPoint)>,
    /// The texts to choose from, in place of a box to type in.
    pub offered: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct PaneCard {
    pub spec: CardSpec,
    pub slices: Vec<Slice>,
}

/// The cards of the format pane, from [`Settings::pane`](super::Settings::pane).
///
/// Cards and settings are addressed by the names that reports store.
#[derive(Clone, Debug, Default)]
pub struct FormatPane {
    pub(super) cards: Vec<PaneCard>,
}

impl FormatPane {
    #[doc(hidden)]
    pub fn of_card(spec: CardSpec, values: Vec<Value>) -> Self {
        let slice =
            |(spec, value): (&Spec, Value)| Slice { spec: spec.clone(), value, only_for: None, offered: Vec::new() };
        let slices = spec.settings.iter().zip(values).map(slice).collect();
        Self { cards: vec![PaneCard { spec, slices }] }
    }

    /// These cards followed by those of `other`.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.cards.extend(other.cards);
        self
    }

    /// Leaves out a card that does not apply at present. What is stored for it stays.
    pub fn hide_card(&mut self, card: &str) {
        self.cards.retain(|shown| shown.spec.name != card);
    }

    /// Leaves out a setting that does not apply at present. Slices from [`Self::add_colour`] stay.
    pub fn hide(&mut self, card: &str, setting: &str) {
        if let Some(card) = self.card(card) {
            card.slices.retain(|slice| slice.spec.name != setting || slice.only_for.is_some());
        }
    }

    /// Adds a slice that sets a colour setting for one series, category or measure alone. Its value
    /// comes back in that point's own objects.
    pub fn add_colour(&mut self, card: &str, setting: &str, label: String, point: DataPoint, colour: Colour) {
        self.add(card, setting, (label, point), Some(colour).to_value());
    }

    /// The same for a switch.
    pub fn add_toggle(&mut self, card: &str, setting: &str, label: String, point: DataPoint, is_on: bool) {
        self.add(card, setting, (label, point), is_on.into());
    }

    fn add(&mut self, card: &str, setting: &str, only_for: (String, DataPoint), value: Value) {
        let is_outdated = only_for.1.0.iter().any(|step| matches!(step, Step::Outdated));
        let Some(card) = self.card(card).filter(|_| !is_outdated) else { return };
        if let Some(spec) = card.spec.settings.iter().find(|spec| spec.name == setting) {
            let spec = Spec { fx: Fx::Absent, ..spec.clone() };
            card.slices.push(Slice { spec, value, only_for: Some(only_for), offered: Vec::new() });
        }
    }

    /// Shows a text setting as a list of `texts` that depend on the data, such as the names of the series.
    /// The list starts with "Auto", which stores the empty text.
    pub fn offer(&mut self, card: &str, setting: &str, texts: &[String]) {
        let slices = self.card(card).into_iter().flat_map(|card| &mut card.slices);
        slices.filter(|slice| slice.spec.name == setting).for_each(|slice| slice.offered = texts.to_vec());
    }

    /// Whether a setting is here and would take `value`, which may be spelt as text. `None` if
    /// there is no such setting.
    pub fn accepts(&self, card: &str, setting: &str, value: Value) -> Option<bool> {
        let card = self.cards.iter().find(|shown| shown.spec.name == card)?;
        Some(card.spec.settings.iter().find(|spec| spec.name == setting)?.accept(value).is_some())
    }

    /// The present value of a setting.
    pub fn value(&self, card: &str, setting: &str) -> Option<&Value> {
        let card = self.cards.iter().find(|shown| shown.spec.name == card)?;
        Some(&card.slices.iter().find(|slice| slice.spec.name == setting && slice.only_for.is_none())?.value)
    }

    /// Every declared setting, as its card's name and its own.
    pub fn names(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.cards.iter().flat_map(|card| card.spec.settings.iter().map(|spec| (card.spec.name, spec.name)))
    }

    fn card(&mut self, name: &str) -> Option<&mut PaneCard> {
        self.cards.iter_mut().find(|card| card.spec.name == name)
    }
}
