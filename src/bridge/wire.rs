//! Writes values as the plain objects that the host expects.

use js_sys::{Array, Object};
use wasm_bindgen::prelude::*;

use super::js_of;
use crate::data::wire::Wire;

#[wasm_bindgen]
extern "C" {
    type PlainObject;
    #[wasm_bindgen(method, structural, indexing_setter)]
    fn set(this: &PlainObject, name: &str, value: &JsValue);
}

pub(crate) fn to_host(wire: &Wire) -> JsValue {
    match wire {
        Wire::Null => JsValue::NULL,
        Wire::Bool(flag) => (*flag).into(),
        Wire::Number(number) => (*number).into(),
        Wire::Text(text) => text.into(),
        Wire::Identity(identity) => js_of(&identity.0),
        Wire::Host(raw) => js_of(raw),
        Wire::Entry(name, field) => {
            let object: PlainObject = Object::new().unchecked_into();
            object.set(name, &to_host(field));
            object.into()
        }
        Wire::List(items) => items.iter().map(to_host).collect::<Array>().into(),
        Wire::Object(fields) => {
            let object: PlainObject = Object::new().unchecked_into();
            for (name, field) in fields {
                object.set(name, &to_host(field));
            }
            object.into()
        }
    }
}
