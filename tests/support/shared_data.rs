//! Public test data, for the Rust tests of every crate.

use std::path::Path;

/// The text of a file of public test data, which lives beside the checkout.
///
/// Without it the caller skips its checks, unless `OCHRE_REQUIRE_SHARED_DATA` forbids that.
pub(crate) fn shared_data(path: &str) -> Option<String> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|folder| folder.join(".ci").exists())?;
    let file = checkout.join("../shared/data").join(path);
    let text = std::fs::read_to_string(file).ok();
    if text.is_none() {
        let required = std::env::var("OCHRE_REQUIRE_SHARED_DATA").is_ok_and(|flag| flag == "1");
        assert!(!required, "../shared/data/{path} is missing");
        // Straight to the stream, since the test harness hides `eprintln!` of passing tests.
        let note = format!("skipped: ../shared/data/{path} is absent\n");
        let _ = std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes());
    }
    text
}
