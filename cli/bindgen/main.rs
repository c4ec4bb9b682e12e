//! Writes wasm-bindgen's glue for the web, and takes the flags that packaging gives that tool's own command.
//!
//! The command also holds a web server and a browser driver, and so takes several times as long to build.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut bindgen = Bindgen::new();
    bindgen.web(true)?.typescript(false);
    let mut folder = String::new();
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--version" => {
                println!("ochre-bindgen {}", env!("CARGO_PKG_VERSION"));
                return Ok(());
            }
            "--target" if value()? == "web" => {}
            "--no-typescript" => {}
            "--no-demangle" => _ = bindgen.demangle(false),
            "--remove-name-section" => _ = bindgen.remove_name_section(true),
            "--out-name" => _ = bindgen.out_name(&value()?),
            "--out-dir" => folder = value()?,
            flag if flag.starts_with('-') => return Err(format!("{flag} is not supported").into()),
            input => _ = bindgen.input_path(input),
        }
    }
    Ok(bindgen.generate(folder)?)
}
