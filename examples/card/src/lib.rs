//! A card: one value, in its model format. It reads the `single` shape.
#![cfg(target_arch = "wasm32")]

use ochre::data::{DataPoint, Single};
use ochre::dom::{Listener, child, client_point};
use ochre::format::{DisplayUnit, Formatter};
use ochre::settings::Setting;
use ochre::web_sys::{HtmlElement, MouseEvent};
use ochre::{Colour, Context, Landing, Result, Text, Update, Visual};

const TITLE: Text = Text::new("Card_Title", "Card");
const SUMMARY: Text = Text::new("Card_Summary", "Shows one value.");
const WELL: Text = Text::new("Card_Well", "Value");
const HINT: Text = Text::new("Card_Hint", "A measure");

/// A digit is about this wide, as a share of the text size.
const DIGIT_WIDTH: f64 = 0.62;
/// The value may take this share of the height. The field's name gets the rest.
const VALUE_HEIGHT: f64 = 0.5;

ochre::choice! {
    enum Unit {
        None = ("none", "None"),
        Auto = ("auto", "Auto"),
        Thousands = ("thousands", "Thousands"),
        Millions = ("millions", "Millions"),
    }
}

ochre::card! {
    struct Look("value", "Value") {
        size: f64 = Setting::number("fontSize", "Text size", 36.0, 8.0..=120.0).describe("The size of the number, in points."),
        colour: Option<Colour> = Setting::colour("colour", "Colour").fx().describe("The number's colour. Without one, the theme decides."),
        unit: Unit = Setting::choice("displayUnits", "Display units").describe("Shortens the number to thousands, millions or more."),
        decimals: Option<f64> = Setting::optional_number("decimals", "Decimal places", 0.0..=15.0).describe("How many decimals show. Without a number, the model's format decides."),
    }
}

impl Look {
    fn apply_to(&self, formatter: Formatter) -> Formatter {
        let unit = match self.unit {
            Unit::None => DisplayUnit::None,
            Unit::Auto => DisplayUnit::Auto,
            Unit::Thousands => DisplayUnit::Thousands,
            Unit::Millions => DisplayUnit::Millions,
        };
        formatter.with_grouping().with_unit(unit).with_decimals(self.decimals.map(|count| count as u8))
    }
}

struct Card {
    context: Context,
    value: HtmlElement,
    name: HtmlElement,
    landing: Option<Landing>,
    _menu: Listener,
}

impl Visual for Card {
    type Settings = Look;

    fn new(context: &Context) -> Result<Self> {
        let card = child(context.root(), "div", "card")?;
        let host = context.host().clone();
        let menu = Listener::new(context.root(), "contextmenu", move |event: &MouseEvent| {
            event.prevent_default();
            host.show_context_menu(&DataPoint::default(), client_point(event), None)
        })?;
        let (value, name) = (child(&card, "div", "card-value")?, child(&card, "div", "card-name")?);
        Ok(Self { context: context.clone(), value, name, landing: None, _menu: menu })
    }

    fn update(&mut self, update: &Update, look: &Look) -> Result<()> {
        let data = update.data_view()?;
        // A resize may come without the data view.
        if data.is_some() || update.is_data() || !self.value.has_child_nodes() {
            self.show(data.as_ref().and_then(|data| data.single()), look)?;
        }
        let text = self.value.text_content().unwrap_or_default();
        let room = update.viewport();
        let fitting = (room.width / (DIGIT_WIDTH * text.chars().count() as f64)).min(room.height * VALUE_HEIGHT);
        let theme = self.context.host().theme();
        let colour = look.colour.filter(|_| !theme.high_contrast).unwrap_or(theme.foreground);
        let size = format!("clamp(8px, {fitting}px, {}pt)", look.size);
        self.value.style().set_css_text(&format!("font-size: {size}; color: {colour}"));
        Ok(())
    }
}

impl Card {
    fn show(&mut self, single: Option<&Single>, look: &Look) -> Result<()> {
        let locale = self.context.host().locale();
        // A blank reads "(Blank)", so it is never taken for zero.
        let text = single
            .map(Single::cell)
            .map(|cell| look.apply_to(Formatter::new(cell.format(), &locale)).format(cell.value()));
        self.value.set_text_content(text.as_deref());
        self.name.set_text_content(single.map(|single| single.column().name()));
        self.landing =
            single.is_none().then(|| Landing::new(&self.context, TITLE, SUMMARY, &[(WELL, HINT)])).transpose()?;
        Ok(())
    }
}

ochre::export_visual!(Card);
