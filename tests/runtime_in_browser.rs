//! The runtime in a real browser, against a stand-in host and live objects.
#![cfg(target_arch = "wasm32")]

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Function;
use ochre::data::{DataPoint, Value};
use ochre::dom::{Listener, text_child};
use ochre::export::{Runtime, create_runtime};
use ochre::geometry::Point;
use ochre::host::{Tooltip, TooltipItem};
use ochre::settings::Setting;
use ochre::{Context, Result, Update, Visual};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Event, HtmlElement};

wasm_bindgen_test_configure!(run_in_browser);

/// Makes `page`: an element, a host that logs to `page.calls`, and the shim's services.
const PAGE: &str = r"
    const calls = [];
    const log = (name) => (...parts) => void calls.push([name, ...parts.filter((part) => typeof part === 'string')].join(' '));
    const builder = (parts) => ({
        withCategory: (column, index) => builder([...parts, column.values[index]]),
        createSelectionId: () => parts.join('/'),
    });
    const host = {
        locale: 'en-US',
        colorPalette: {},
        eventService: { renderingStarted: log('started'), renderingFinished: log('finished'), renderingFailed: log('failed') },
        createLocalizationManager: () => ({ getDisplayName: (key) => key }),
        createSelectionIdBuilder: () => builder([]),
        createSelectionManager: () => ({ registerOnSelectCallback() {}, select: (...all) => host.select(...all) }),
        select: log('select'),
        tooltipService: { enabled: () => true, show: ({ dataItems }) => (host.tooltip = dataItems) },
    };
    const copyNumbers = (values, from, numbers) => (numbers.set(values.slice(from).map((value) => value ?? NaN)), 0);
    const shim = { guard: (entry) => entry, copyNumbers, notePanic: console.error, noteOpenRendering() {}, signal: new AbortController().signal };
    const source = { displayName: 'Day', type: { dateTime: true } };
    const options = (days, metadata = { columns: [] }) => ({
        viewport: { width: 200.5, height: 100 },
        dataViews: [{ metadata, categorical: { categories: [{ source, values: days }] } }],
    });
    return { calls, host, shim, options, element: document.body.appendChild(document.createElement('div')) };
";

ochre::card! {
    struct Heading("heading", "Heading") {
        text: String = Setting::text("text", "Text"),
    }
}

/// Writes its heading and its categories, and selects the first of them on a click anywhere.
struct Probe {
    output: HtmlElement,
    first: Rc<RefCell<DataPoint>>,
    _click: Listener,
}

impl Visual for Probe {
    type Settings = Heading;

    fn new(context: &Context) -> Result<Self> {
        let output = text_child(context.root(), "output", "", "")?;
        let item = TooltipItem::new("Sales", "5").with_header("2024").with_opacity(0.5);
        context.host().show_tooltip(&Tooltip::new(vec![item], DataPoint::default()), Point::default())?;
        let first = Rc::new(RefCell::default());
        let (host, point, window) = (context.host().clone(), Rc::clone(&first), ochre::dom::window_of(&output)?);
        let click = Listener::new(&window, "click", move |_: &Event| host.select(&[point.take()], false))?;
        Ok(Self { output, first, _click: click })
    }

    fn update(&mut self, update: &Update, heading: &Heading) -> Result<()> {
        let view = update.data_view()?.unwrap_or_default();
        let mut words = vec![heading.text.clone()];
        if let Some(data) = view.categorical() {
            self.first.replace(data.row_point(0));
            words.extend((0..data.len()).map(|row| match data.categories()[0].cell(row).into_value() {
                Value::Date(date) => format!("{}-{}-{}T{}", date.year(), date.month(), date.day(), date.hour()),
                other => format!("{other:?}"),
            }));
        }
        self.output.set_text_content(Some(words.join(" ").trim()));
        Ok(())
    }
}

struct Page {
    page: JsValue,
    runtime: Runtime,
}

fn evaluate(page: &JsValue, script: &str) -> JsValue {
    Function::new_with_args("page", &format!("return {script}")).call1(&JsValue::NULL, page).expect("the script runs")
}

impl Page {
    fn new() -> Self {
        let page = Function::new_no_args(PAGE).call0(&JsValue::NULL).expect("the page is made");
        let [element, host, shim] = ["page.element", "page.host", "page.shim"].map(|part| evaluate(&page, part));
        Self { runtime: create_runtime::<Probe>(element.unchecked_ref(), host, shim).expect("the visual starts"), page }
    }

    fn update(&self, arguments: &str) {
        self.runtime.update(&evaluate(&self.page, &format!("page.options({arguments})")));
    }

    fn read(&self, script: &str) -> String {
        evaluate(&self.page, &format!("String({script})")).as_string().unwrap_or_default()
    }

    fn text(&self, selector: &str) -> String {
        self.read(&format!("page.element.querySelector('{selector}')?.textContent ?? ''"))
    }
}

#[wasm_bindgen_test]
fn live_dates_and_their_json_spellings_keep_the_wall_clock() {
    let page = Page::new();
    page.update(
        "[new Date(2024, 1, 29, 23), '2024-02-29T23:00:00', new Date(2024, 1, 29, 23).toJSON(), null, new Date(NaN)]",
    );
    assert_eq!(page.text("output"), "2024-2-29T23 2024-2-29T23 2024-2-29T23 Blank Blank");
    assert_eq!(page.read("page.calls"), "started,finished");
}

#[wasm_bindgen_test]
fn inherited_settings_are_read_and_reach_the_format_pane() {
    let page = Page::new();
    page.update(
        "[], Object.create({ columns: [], objects: Object.create({ heading: Object.create({ text: '<b>' }) }) })",
    );
    assert_eq!(page.text("output"), "<b>");
    let slice =
        evaluate(&page.runtime.formatting_model(), "page.cards[0].groups[0].slices[0].control.properties.value");
    assert_eq!(slice, "<b>");
}

#[wasm_bindgen_test]
fn a_failed_update_ends_once_with_its_reason_and_the_next_one_works() {
    let page = Page::new();
    page.update("7");
    assert!(page.text("[role=alert]").contains("categorical.categories[0].values: expected an array"));
    page.update("[true]");
    assert_eq!([page.text("[role=alert]"), page.text("output")], ["", "Bool(true)"]);
    assert_eq!(page.read("page.calls.map((call) => call.split(' ')[0])"), "started,failed,started,finished");
}

#[wasm_bindgen_test]
fn a_host_exception_in_a_listener_is_shown_and_the_visual_stays() {
    let page = Page::new();
    page.update("['a']");
    page.read("(page.host.select = () => { throw new Error('No selecting today') }, page.element.click())");
    assert!(page.text("[role=alert]").contains("No selecting today"));
    assert_eq!(page.text("output"), "Text(\"a\")");
}

#[wasm_bindgen_test]
fn destroying_releases_every_listener_and_node() {
    let page = Page::new();
    page.update("['a']");
    page.read("page.element.click()");
    page.runtime.destroy();
    page.read("page.element.click()");
    assert_eq!(page.read("page.calls"), "started,finished,select a");
    let Page { page, runtime } = page;
    drop(runtime);
    assert_eq!(evaluate(&page, "page.element.childNodes.length"), 0);
}

#[wasm_bindgen_test]
fn a_tooltips_header_and_opacity_reach_the_host_as_text() {
    let page = Page::new();
    page.update("['a']");
    let expected = r#"[{"displayName":"Sales","value":"5","header":"2024","opacity":"0.5"}]"#;
    assert_eq!(page.read("JSON.stringify(page.host.tooltip)"), expected);
}
