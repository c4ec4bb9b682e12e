//! Separate wasm modules, which cost a reader nothing until they are called.

use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::bridge::{Shim, message_of, shim};
use crate::{Error, Result, Text, Translate};

const FAILED: Text = Text::new(
    "Runtime_ModuleFailed",
    "The visual’s {0} module met an internal error. If this recurs, tell its authors: {1}",
);

const MISMATCH: &str = "its types differ from the visual's, or postcard cannot carry them";

/// A function that is packaged as wasm of its own, with [`export_module!`](crate::export_module).
///
/// It is unpacked and compiled at its first call, which also adds its style sheet to the page. It
/// has its own memory, so a panic in it harms nothing else. Requests and replies cross in the
/// postcard format, which cannot carry serde's `untagged`, `flatten` or `skip_serializing_if`.
pub struct Module<Request, Reply> {
    name: &'static str,
    signature: PhantomData<fn(Request) -> Reply>,
}

impl<Request: Serialize, Reply: DeserializeOwned> Module<Request, Reply> {
    /// The module that `Cargo.toml` declares as `[package.metadata.ochre.modules.NAME]`.
    pub const fn new(name: &'static str) -> Self {
        Self { name, signature: PhantomData }
    }

    /// Has the module answer `request`. It takes its translations from `language`, such as the host.
    ///
    /// # Errors
    /// If the module panics, or is not in the package. The next call gets a new instance.
    pub fn call(&self, language: &dyn Translate, request: &Request) -> Result<Reply> {
        let exchange = || -> Result<Reply, JsValue> {
            decode(&shim().call_module(self.name, &encode(request)?, &|key| language.lookup(&key))?)
        };
        exchange().map_err(|thrown| Error::new(FAILED.with([self.name, &message_of(&thrown)])))
    }
}

/// As bytes, a long text is only copied. As a JavaScript string it would be converted twice.
fn encode(value: &impl Serialize) -> Result<Vec<u8>, JsValue> {
    postcard::to_allocvec(value).map_err(|_| MISMATCH.into())
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, JsValue> {
    postcard::from_bytes(bytes).map_err(|_| MISMATCH.into())
}

impl Translate for Shim {
    fn lookup(&self, key: &str) -> Option<String> {
        Shim::lookup(self, key)
    }
}

/// The module's side of a call.
///
/// # Errors
/// If the request is not of the type that `function` takes.
pub fn answer<Request: DeserializeOwned, Reply: Serialize>(
    function: fn(Request, &dyn Translate) -> Reply,
    request: &[u8],
    caller: JsValue,
) -> Result<Vec<u8>, JsValue> {
    caller.unchecked_into::<Shim>().install();
    encode(&function(decode(request)?, &shim()))
}

/// Makes `fn(Request, &dyn Translate) -> Reply` the function of a [`Module`](crate::Module).
///
/// A visual may depend on the module's crate for its types. It gets none of the function's code.
#[macro_export]
macro_rules! export_module {
    ($answer:path) => {
        #[allow(unexpected_cfgs)]
        const _: () = {
            let _: fn(_, &dyn $crate::Translate) -> _ = $answer;

            // Packaging sets this for the module's own build.
            #[cfg(ochre_module)]
            const _: () = {
                use $crate::wasm_bindgen;

                #[wasm_bindgen::prelude::wasm_bindgen(js_name = answer, wasm_bindgen = wasm_bindgen)]
                #[doc(hidden)]
                pub fn answer_for_visual(
                    request: &[u8],
                    caller: wasm_bindgen::JsValue,
                ) -> ::std::result::Result<::std::vec::Vec<u8>, wasm_bindgen::JsValue> {
                    $crate::export::answer($answer, request, caller)
                }
            };
        };
    };
}
