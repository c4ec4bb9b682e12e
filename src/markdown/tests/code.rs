use crate::markdown::code;

/// The code with each coloured piece as `«class piece»`.
fn marked(language: &str, text: &str) -> String {
    let mut marked = String::new();
    code::colour(language, text, &mut |class, piece| match class {
        Some(class) => marked.extend(["«", &class["pl-".len()..], " ", piece, "»"]),
        None => marked.push_str(piece),
    });
    marked
}

#[test]
fn each_language_is_coloured_by_its_own_rules() {
    for (language, text, expected) in [
        (
            "DAX",
            "var x = SUM ( 'T 1'[a] ) + 1.5 -- \"n",
            "«k var» x = «en SUM» ( «v 'T 1'»«v [a]» ) + «c1 1.5» «c -- \"n»",
        ),
        (
            "m",
            r#"let #"A b" = Text.From("c:\") in null"#,
            r#"«k let» «v #"A b"» = «en Text.From»(«s "c:\"») «k in» «c1 null»"#,
        ),
        ("sql", "SELECT count(a) /* b */ from 'it'", "«k SELECT» «en count»(a) «c /* b */» «k from» «s 'it'»"),
        ("json", r#"{"a": ["b\"", 1, true]}"#, r#"{«ent "a"»: [«s "b\""», «c1 1», «c1 true»]}"#),
        ("yml", "- a b: it's c#d # e\nf: [1, g]", "- «ent a b»: «s it's c#d» «c # e»\n«ent f»: [«c1 1», «s g»]"),
        ("py", "def f(): '''a\n'b''' # c", "«k def» «en f»(): «s '''a\n'b'''» «c # c»"),
        ("ts", "const $if = `a\nb` < 2", "«k const» $if = «s `a\nb`» < «c1 2»"),
        ("js", "'open\nlet", "«s 'open»\n«k let»"),
        (
            "rust",
            r##"fn f(a: &'a u8) { g!('\'', 'é', r#"a"b"#) }"##,
            r##"«k fn» «en f»(a: &'a «c1 u8») { «en g»!(«s '\''», «s 'é'», «s r#"a"b"#») }"##,
        ),
        ("bash", r"if echo $A ${B} --done a#b \' # c", r"«k if» «c1 echo» «v $A» «v ${B}» --done a#b \' «c # c»"),
        (
            "PowerShell",
            r#"If ($env:A -eq $null) { Get-Item -Path "C:\" } <# a #> # b"#,
            r#"«k If» («v $env:A» «ent -eq» «c1 $null») { «en Get-Item» «ent -Path» «s "C:\"» } «c <# a #>» «c # b»"#,
        ),
        (
            "tmdl",
            "/// Note\nmeasure 'A b' = SUM(T[x])\n\tdataType: int64\n\tisHidden",
            "«c /// Note»\n«k measure» «v 'A b'» = «en SUM»(T«v [x]»)\n\t«ent dataType»: «c1 int64»\n\t«ent isHidden»",
        ),
        ("c#", r#"var a = F(@"c:\", null); // b"#, r#"«k var» a = «en F»(«s @"c:\"», «c1 null»); «c // b»"#),
    ] {
        assert_eq!(marked(language, text), expected);
    }
}

#[test]
fn other_fences_stay_plain() {
    assert_eq!(super::page("```toml\nif = 1\n```"), "<pre tabindex=\"0\"><code>if = 1\n</code></pre>");
}
