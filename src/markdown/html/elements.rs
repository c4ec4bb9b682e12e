//! The elements and attributes that a document may have: those that GitHub allows.

/// How an element nests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::markdown) enum Kind {
    Inline,
    /// Inline, and its text is shown as typed.
    Code,
    /// Inline, without content.
    Void,
    Block,
    Heading,
    /// `li`, `dt` and `dd`, which the next one closes.
    Item,
    Table,
    /// What stands directly in a table.
    RowGroup,
    Row,
    Cell,
}

#[derive(Debug, PartialEq, Eq)]
pub(in crate::markdown) struct Element {
    pub name: &'static str,
    pub kind: Kind,
    /// Those of the author's that pass as typed, beside [`COMMON_ATTRIBUTES`].
    pub attributes: &'static [&'static str],
}

pub(in crate::markdown) const COMMON_ATTRIBUTES: [&str; 5] = ["align", "dir", "id", "lang", "title"];

impl Element {
    /// `name` must be in lower case.
    pub fn named(name: &str) -> Option<&'static Self> {
        ELEMENTS.binary_search_by(|element| element.name.bytes().cmp(name.bytes())).ok().map(|index| &ELEMENTS[index])
    }

    /// Whether the author may set this attribute.
    pub fn allows(&self, attribute: &str) -> bool {
        COMMON_ATTRIBUTES.contains(&attribute) || self.attributes.contains(&attribute)
    }

    /// Whether it goes on after a block has closed it early, as a link does in `<p><a><div>`.
    pub fn is_formatting(&self) -> bool {
        self.kind == Kind::Inline && matches!(self.name, "a" | "b" | "em" | "i" | "s" | "small" | "strike" | "strong")
    }

    /// Whether only Ochre may write it.
    pub fn is_reserved(&self) -> bool {
        matches!(self.name, "input" | "section")
    }

    pub fn is_inline(&self) -> bool {
        matches!(self.kind, Kind::Inline | Kind::Code | Kind::Void)
    }

    pub fn is_void(&self) -> bool {
        self.kind == Kind::Void || self.name == "hr"
    }

    pub fn holds_code(&self) -> bool {
        self.kind == Kind::Code || self.name == "pre"
    }
}

const fn with(name: &'static str, kind: Kind, attributes: &'static [&'static str]) -> Element {
    Element { name, kind, attributes }
}

const fn plain(name: &'static str, kind: Kind) -> Element {
    with(name, kind, &[])
}

const CELL_ATTRIBUTES: &[&str] = &["colspan", "height", "rowspan", "scope", "valign", "width"];

/// In alphabetical order.
pub(in crate::markdown) static ELEMENTS: &[Element] = &[
    with("a", Kind::Inline, &["name"]),
    plain("abbr", Kind::Inline),
    plain("b", Kind::Inline),
    plain("bdo", Kind::Inline),
    plain("blockquote", Kind::Block),
    plain("br", Kind::Void),
    plain("caption", Kind::RowGroup),
    plain("cite", Kind::Inline),
    plain("code", Kind::Code),
    plain("dd", Kind::Item),
    plain("del", Kind::Inline),
    with("details", Kind::Block, &["open"]),
    plain("dfn", Kind::Inline),
    plain("div", Kind::Block),
    plain("dl", Kind::Block),
    plain("dt", Kind::Item),
    plain("em", Kind::Inline),
    plain("figcaption", Kind::Block),
    plain("figure", Kind::Block),
    plain("h1", Kind::Heading),
    plain("h2", Kind::Heading),
    plain("h3", Kind::Heading),
    plain("h4", Kind::Heading),
    plain("h5", Kind::Heading),
    plain("h6", Kind::Heading),
    plain("hr", Kind::Block),
    plain("i", Kind::Inline),
    with("img", Kind::Void, &["alt", "height", "width"]),
    plain("input", Kind::Void),
    plain("ins", Kind::Inline),
    plain("kbd", Kind::Inline),
    with("li", Kind::Item, &["value"]),
    plain("mark", Kind::Inline),
    with("ol", Kind::Block, &["reversed", "start", "type"]),
    plain("p", Kind::Block),
    plain("picture", Kind::Inline),
    plain("pre", Kind::Block),
    plain("q", Kind::Inline),
    plain("rp", Kind::Inline),
    plain("rt", Kind::Inline),
    plain("ruby", Kind::Inline),
    plain("s", Kind::Inline),
    plain("samp", Kind::Code),
    plain("section", Kind::Block),
    plain("small", Kind::Inline),
    plain("span", Kind::Inline),
    plain("strike", Kind::Inline),
    plain("strong", Kind::Inline),
    plain("sub", Kind::Inline),
    plain("summary", Kind::Block),
    plain("sup", Kind::Inline),
    with("table", Kind::Table, &["width"]),
    plain("tbody", Kind::RowGroup),
    with("td", Kind::Cell, CELL_ATTRIBUTES),
    plain("tfoot", Kind::RowGroup),
    with("th", Kind::Cell, CELL_ATTRIBUTES),
    plain("thead", Kind::RowGroup),
    with("time", Kind::Inline, &["datetime"]),
    with("tr", Kind::Row, &["valign"]),
    plain("tt", Kind::Code),
    plain("ul", Kind::Block),
    plain("var", Kind::Inline),
    plain("wbr", Kind::Void),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_element_is_found_by_its_name() {
        for element in ELEMENTS {
            assert_eq!(Element::named(element.name), Some(element));
        }
    }
}
