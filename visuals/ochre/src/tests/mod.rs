mod figures;
mod properties;
mod sources;

use ochre::data::DataView;
use ochre::markdown::{Document, Options};
use ochre::serde_json::{Value as Json, json};
use ochre::{English, Message};

fn parse(text: &str) -> Document {
    Document::parse(text, &Options::default(), &English).unwrap()
}

fn english(messages: &[Message]) -> Vec<String> {
    messages.iter().map(|message| message.resolve(&English)).collect()
}

/// A column of a categorical data view. Its type is that of its first value that is not blank.
fn column(role: &str, name: &str, values: &Json) -> Json {
    let is_numeric = values.as_array().unwrap().iter().find(|value| !value.is_null()).is_some_and(Json::is_number);
    let kind = if is_numeric { "numeric" } else { "text" };
    json!({
        "source": { "displayName": name, "queryName": name, "roles": { role: true }, "type": { kind: true } },
        "values": values,
    })
}

fn view(categories: &[Json], values: &[Json]) -> DataView {
    let columns: Vec<_> = categories.iter().chain(values).map(|column| &column["source"]).collect();
    let categorical = json!({ "categories": categories, "values": values });
    DataView::from_json(json!({ "metadata": { "columns": columns }, "categorical": categorical })).unwrap()
}
