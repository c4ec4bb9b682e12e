//! A visual that panics wherever its settings say, to test how the runtime recovers.
#![cfg(target_arch = "wasm32")]

use std::cell::Cell;
use std::rc::Rc;

use ochre::dom::{Listener, child, window_of};
use ochre::host::{Host, RenderingDelay};
use ochre::settings::{FormatPane, Setting, Settings};
use ochre::web_sys::{Event, HtmlElement};
use ochre::{Context, Module, Result, Update, Visual};

const ECHO: Module<bool, String> = Module::new("echo");

ochre::choice! {
    enum Place {
        Nowhere = ("nowhere", "Nowhere"),
        Update = ("update", "Update"),
        Click = ("click", "Click"),
        Pane = ("pane", "Format pane"),
        Module = ("module", "Module"),
        Late = ("late", "Click before the rendering has ended"),
    }
}

ochre::card! {
    struct Fault("fault", "Fault") {
        place: Place = Setting::choice("place", "Panic in"),
        echo: bool = Setting::toggle("echo", "Call the module", false),
    }
}

struct Fragile {
    host: Host,
    output: HtmlElement,
    updates: u32,
    delay: Option<RenderingDelay>,
    place: Rc<Cell<Place>>,
    _click: Listener,
}

impl Visual for Fragile {
    type Settings = Fault;

    fn new(context: &Context) -> Result<Self> {
        let output = child(context.root(), "output", "")?;
        let place = Rc::new(Cell::new(Place::Nowhere));
        let (host, shared, window) = (context.host().clone(), Rc::clone(&place), window_of(&output)?);
        let click = Listener::new(&window, "click", move |_: &Event| {
            assert!(!matches!(shared.get(), Place::Click | Place::Late), "broken <b>click</b>");
            host.open_link("https://example.com/")
        })?;
        Ok(Self { host: context.host().clone(), output, updates: 0, delay: None, place, _click: click })
    }

    fn update(&mut self, _update: &Update, fault: &Fault) -> Result<()> {
        assert!(fault.place != Place::Update, "broken update");
        self.place.set(fault.place);
        self.delay = (fault.place == Place::Late).then(|| self.host.delay_rendering_finished());
        self.updates += 1;
        let text = if fault.echo {
            ECHO.call(&self.host, &(fault.place == Place::Module))?
        } else {
            format!("Update {}", self.updates)
        };
        self.output.set_text_content(Some(&text));
        Ok(())
    }

    fn format_pane(&self, fault: &Fault) -> FormatPane {
        assert!(fault.place != Place::Pane, "broken pane");
        fault.pane()
    }
}

ochre::export_visual!(Fragile);
