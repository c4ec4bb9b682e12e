//! The chart between updates. The rows stay with the caller, who lends them to each call.

use super::colouring::{ColourOrder, Colouring};
use super::describe::{self, Fact};
use super::interaction::{Attention, Controls, Effect, Input};
use super::layout::Stage;
use super::model::{Index, Model, Recipe};
use super::scene::Scene;
use super::viewport::Viewport;
use super::{ChartSettings, Environment, Picker, pane};
use ochre::data::{Categorical, Change, DataPoint, Sort};
use ochre::geometry::{Point, Rect, Size};
use ochre::settings::FormatPane;
use ochre::{Colour, Message};

/// Tells a new set of categories, which starts unscrolled, from new values for the same ones: the
/// axis fields with their sorting, and the first label.
type Subject = (Vec<(Option<String>, Option<Sort>)>, String);

pub struct Chart {
    environment: Environment,
    settings: ChartSettings,
    index: Index,
    subject: Subject,
    colour_order: ColourOrder,
    colours: Vec<Colour>,
    partial: bool,
    controls: Controls,
    scene: Scene,
    /// The scene no longer shows what it should.
    stale: bool,
}

/// A tooltip to show.
#[derive(Clone, Debug)]
pub struct Tip {
    pub facts: Vec<Fact>,
    pub point: DataPoint,
    pub at: Point,
    pub touch: bool,
}

/// The bar that the keyboard is on.
#[derive(Clone, Debug, PartialEq)]
pub struct Focus {
    pub rect: Rect,
    pub ring: bool,
    pub name: String,
    pub picked: bool,
    /// Its category's place, from 1, and the number of categories.
    pub place: (usize, usize),
}

/// What follows the pointer and the keyboard without repainting the bars.
#[derive(Debug)]
pub struct Feedback {
    pub tip: Option<Tip>,
    pub hover: Option<Rect>,
    pub brush: Option<Rect>,
    pub focus: Option<Focus>,
    pub cursor: &'static str,
    pub search_status: String,
    pub matches: usize,
    /// The search wants [`Input::SearchOn`] soon.
    pub searching: bool,
}

impl Chart {
    pub fn new(environment: Environment) -> Self {
        let settings = ChartSettings::default();
        Self {
            index: Index::new(&Categorical::default(), Recipe::of(&settings), &environment.locale),
            environment,
            settings,
            subject: Subject::default(),
            colour_order: ColourOrder::default(),
            colours: Vec::new(),
            partial: false,
            controls: Controls::default(),
            scene: Scene::default(),
            stale: true,
        }
    }

    /// Takes in an update. `partial` says that the query has more rows than these.
    pub fn load(
        &mut self,
        data: &Categorical,
        change: Change,
        partial: bool,
        settings: &ChartSettings,
        environment: Environment,
    ) {
        let recipe = Recipe::of(settings);
        let same_locale = self.environment.locale.tag() == environment.locale.tag();
        // An update that failed before it reached the chart can have changed the rows unseen.
        let continues = match change {
            Change::Unchanged => data.len() == self.index.rows,
            Change::Grown => data.len() >= self.index.rows,
            _ => false,
        };
        let fresh = !continues || recipe != self.index.recipe || !same_locale || self.index.rows == 0;
        if fresh {
            self.index = Index::new(data, recipe, &environment.locale);
        } else if change == Change::Grown {
            self.index.extend(data);
        }
        let (old, new) = (&self.settings.bars, &settings.bars);
        if (old.overflow, old.start, old.min_width) != (new.overflow, new.start, new.min_width) {
            self.controls.outlook.viewport = Viewport::default();
        }
        self.settings.clone_from(settings);
        (self.environment, self.partial, self.stale) = (environment, partial, true);

        let model = Model::new(data, &self.index, &self.settings, &self.environment);
        self.colours = self.colour_order.assign(&model);
        if fresh {
            let fields =
                model.levels().map(|level| (level.column().query_name().map(str::to_owned), level.column().sort()));
            let subject = (fields.collect(), model.label(0));
            self.controls.renew(subject == self.subject);
            self.subject = subject;
        } else if change == Change::Grown && recipe.top.is_some() {
            self.controls.search.restart();
        }
    }

    pub fn handle(&mut self, input: Input, data: &Categorical) -> Effect {
        let model = Model::new(data, &self.index, &self.settings, &self.environment);
        let before = self.controls.outlook;
        let effect = self.controls.handle(input, &model, &self.scene);
        self.stale |= before != self.controls.outlook || matches!(effect, Effect::Pick(_));
        effect
    }

    pub fn is_stale(&self) -> bool {
        self.stale
    }

    /// Makes the scene for a chart of `size`, at `ratio` device pixels to a CSS pixel.
    pub fn lay_out(&mut self, data: &Categorical, picker: &dyn Picker, size: Size, ratio: f64) {
        let (model, outlook) = (self.model(data), self.controls.outlook);
        let stage = Stage {
            model: &model,
            colouring: &Colouring::new(&model, &self.colours, picker),
            size,
            ratio,
            viewport: outlook.viewport,
            legend_page: outlook.legend_page,
            focus: outlook.focus.map(|spot| model.nearest(spot)),
            filters: picker.filters(),
            partial: self.partial,
        };
        (self.scene, self.stale) = (stage.scene(), false);
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    pub fn feedback(&self, data: &Categorical, picker: &dyn Picker) -> Feedback {
        let (model, controls, scene) = (self.model(data), &self.controls, &self.scene);
        let facts = |bar| describe::facts(&model, &Colouring::new(&model, &self.colours, picker), bar);
        let attended = controls.attended(&model, scene);
        let pointer = if let Attention::Pointer(contact) = controls.attention { Some(contact) } else { None };
        Feedback {
            tip: attended.as_ref().map(|(bar, at)| Tip {
                facts: facts(bar),
                point: describe::point(&model, bar.spot),
                at: *at,
                touch: pointer.is_some_and(|contact| contact.touch),
            }),
            hover: pointer.and(attended.as_ref()).map(|(bar, _)| bar.rect),
            brush: controls.brush(scene),
            focus: scene.focus.as_ref().map(|bar| Focus {
                rect: bar.rect,
                ring: controls.ring,
                name: facts(bar)
                    .iter()
                    .map(|fact| format!("{}: {}", fact.name, fact.value))
                    .collect::<Vec<_>>()
                    .join(", "),
                picked: bar.lit,
                place: (bar.spot.slot + 1, model.len()),
            }),
            cursor: controls.cursor(&model, scene),
            search_status: controls.search.status(&model),
            matches: controls.search.match_count(),
            searching: controls.search.is_pending(&model),
        }
    }

    pub fn warnings(&self, data: &Categorical) -> Vec<Message> {
        self.model(data).warnings()
    }

    pub fn pane(&self, data: &Categorical, picker: &dyn Picker, settings: &ChartSettings) -> FormatPane {
        let model = self.model(data);
        pane::pane(&model, &Colouring::new(&model, &self.colours, picker), settings)
    }

    fn model<'a>(&'a self, data: &'a Categorical) -> Model<'a> {
        Model::new(data, &self.index, &self.settings, &self.environment)
    }
}
