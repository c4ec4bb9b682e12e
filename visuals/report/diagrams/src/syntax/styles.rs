//! `style`, `classDef` and the ways to give a node a class.

use rusty_mermaid_core::Color;
use rusty_mermaid_diagrams::common::styling::{StyleProperty, StyleStmt};

use super::Cursor;
use crate::paint::Role;

#[derive(Default)]
pub(super) struct Styles {
    /// The properties of classes, and those that nodes have of their own.
    classes: Vec<StyleStmt>,
    own: Vec<StyleStmt>,
    /// A node, and a class that it has.
    uses: Vec<(String, String)>,
}

impl Styles {
    /// Reads `style` or `classDef`. Gives false if neither stands here.
    pub fn definition(&mut self, cursor: &mut Cursor<'_>) -> Option<bool> {
        let list = if cursor.keyword("classDef") {
            &mut self.classes
        } else if cursor.keyword("style") {
            &mut self.own
        } else {
            return Some(false);
        };
        list.push(StyleStmt { ids: cursor.names()?, styles: properties(cursor) });
        Some(true)
    }

    /// Reads the `a,b name` that follows `class`.
    pub fn assignment(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let (ids, classes) = (cursor.names()?, cursor.names()?);
        for id in &ids {
            self.assign(id, &classes);
        }
        Some(())
    }

    /// Reads any `:::name` after a node.
    pub fn suffix(&mut self, id: &str, cursor: &mut Cursor<'_>) -> Option<()> {
        if cursor.eat(":::") {
            self.assign(id, &cursor.names()?);
        }
        Some(())
    }

    pub fn assign(&mut self, id: &str, classes: &[String]) {
        self.uses.extend(classes.iter().map(|class| (id.to_owned(), class.clone())));
    }

    /// All the properties for each of the nodes that has any, the weakest first.
    pub fn resolve(&self, ids: &mut dyn Iterator<Item = &String>) -> Vec<StyleStmt> {
        let of = |list: &[StyleStmt], name: &str| -> Vec<_> {
            list.iter()
                .filter(|each| each.ids.iter().any(|id| id == name))
                .flat_map(|each| each.styles.clone())
                .collect()
        };
        let resolved = |id: &String| {
            let classes = self.uses.iter().filter(|(node, _)| node == id).map(|(_, class)| class.as_str());
            let given: Vec<_> = ["default"]
                .into_iter()
                .chain(classes)
                .flat_map(|class| of(&self.classes, class))
                .chain(of(&self.own, id))
                .collect();
            let styles = || roles(Role::Node, Role::Border).into_iter().chain(given.iter().cloned()).collect();
            (!given.is_empty()).then(|| StyleStmt { ids: vec![id.clone()], styles: styles() })
        };
        ids.filter_map(resolved).collect()
    }
}

/// The properties for a fill and a border from the theme.
pub(super) fn roles(fill: Role, stroke: Role) -> Vec<StyleProperty> {
    vec![property("fill", &fill.colour().to_string()), property("stroke", &stroke.colour().to_string())]
}

pub(super) fn property(key: &str, value: &str) -> StyleProperty {
    StyleProperty { key: key.trim().to_owned(), value: value.trim().to_owned() }
}

/// Reads a list such as `fill:#f9f,stroke:rgb(0,0,0)`. A colour that is none is left out.
pub(super) fn properties(cursor: &mut Cursor<'_>) -> Vec<StyleProperty> {
    let mut depth = 0;
    let pairs = cursor.run(&|letter| !"\n;".contains(letter)).split(move |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    });
    let read = |(key, value): (&str, &str)| match (key.trim(), value.trim()) {
        ("fill" | "stroke", "none" | "transparent") => Some(property(key, "#00000000")),
        ("fill" | "stroke", colour) => Color::from_css(colour).map(|_| property(key, colour)),
        _ => Some(property(key, value)),
    };
    pairs.filter_map(|pair| read(pair.split_once(':')?)).collect()
}
