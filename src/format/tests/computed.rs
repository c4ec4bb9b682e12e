use crate::format::{DisplayUnit, Formatter, Locale};

fn under(format: &str) -> Formatter {
    Formatter::new(Some(format), &Locale::en_us())
}

#[test]
fn a_computed_value_shows_three_digits_under_any_format() {
    for (format, number, shown) in [
        ("0", 0.4, "0.4"),
        ("0", 2.5, "2.5"),
        ("0", 3.0, "3"),
        ("0", -1.0 / 3.0, "-0.333"),
        ("#,0", 1234.56, "1,235"),
        ("0%", 0.025, "2.5%"),
        (r"\$0.00", 0.004, "$0.004"),
        (r"\$0.00", 12.0, "$12.00"),
        ("", 100.0 / 3.0, "33.33"),
        ("", 1.0 / 3.0, "0.333"),
    ] {
        assert_eq!(under(format).for_computed().number(number), shown, "{format}");
    }
    assert_eq!(under("0").with_decimals(Some(0)).for_computed().number(2.4), "2");
}

#[test]
fn a_typed_value_shows_whole() {
    assert_eq!(under("#,0").for_typed().number(1234.25), "1,234.25");
    assert_eq!(under("0%").for_typed().number(0.07), "7%");
    assert_eq!(under("0").with_unit(DisplayUnit::Thousands).for_typed().number(12_345.0), "12.345K");
}

#[test]
fn units_differ_by_their_signs_and_not_by_their_precision_or_scale() {
    let alike =
        [("#,0", "0.00"), ("", "0"), ("€#,0", "#,0.00 €;(#,0.00 €)"), (r"\$#,0,K", r#"\$#,0,," M""#), ("P", "0%")];
    for (one, other) in alike {
        assert!(under(one).has_same_unit(&under(other)), "{one} and {other}");
    }
    for (one, other) in [("€0", "0%"), ("€0", r"\$0"), ("0", "0%"), (r#"0" kg""#, r#"0" km""#), ("C", "0")] {
        assert!(!under(one).has_same_unit(&under(other)), "{one} and {other}");
    }
}

#[test]
fn the_noise_of_the_hosts_own_sum_does_not_show_and_true_digits_do() {
    let thousand_tenths = (0..1000).map(|_| 0.1).sum();
    for (number, shown) in [
        (thousand_tenths, "100"),
        (4_203.600_000_000_01, "4203.6"),
        (1.0 / 3.0, "0.333333333333333"),
        (100_000_000_000.25, "100000000000.25"),
    ] {
        assert_eq!(under("").number(number), shown);
    }
}
