//! Lists GitHub's emoji as sorted text, which deflates to half the size of gh-emoji's hash table.

#[cfg_attr(not(feature = "markdown"), expect(clippy::unnecessary_wraps))]
fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "markdown")]
    {
        let mut lines: Vec<_> = gh_emoji::all().map(|(name, emoji)| format!("{name} {emoji}\n")).collect();
        lines.sort_unstable();
        let folder = std::env::var_os("OUT_DIR").ok_or(std::io::ErrorKind::NotFound)?;
        std::fs::write(std::path::Path::new(&folder).join("emoji.txt"), lines.concat())?;
    }
    Ok(())
}
