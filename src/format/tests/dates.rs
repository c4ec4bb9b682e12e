use super::american;
use crate::data::{DateTime, Value};

fn evening() -> DateTime {
    DateTime::parse("2001-02-03T22:05:06.070").unwrap()
}

#[track_caller]
fn check(date: DateTime, cases: &[(&str, &str)]) {
    for (format, expected) in cases {
        assert_eq!(american(format).format(&date.into()), *expected, "{format}");
    }
}

#[test]
fn dotnet_letters_name_the_fields() {
    check(
        evening(),
        &[
            (r"dddd\, MMMM %d\, yyyy", "Saturday, February 3, 2001"),
            ("ddd d MMM yy", "Sat 3 Feb 01"),
            ("dd/MM/yyyy HH:mm:ss.fff", "03/02/2001 22:05:06.070"),
            ("h:m:s t", "10:5:6 P"),
            ("hh:mm", "10:05"),
            ("mm:ss.FFF", "05:06.07"),
            ("ss.F", "06"),
            ("%d", "3"),
            ("h:mm on d MMM", "10:05 on 3 Feb"),
            ("'day' d", "day 3"),
        ],
    );
}

#[test]
fn the_visual_basic_spelling_reads_too() {
    check(
        evening(),
        &[
            ("dd/mm/yyyy", "03/02/2001"),
            ("DD-MM-YYYY", "03-02-2001"),
            ("mmmm", "February"),
            ("d mmm yyyy hh:mm", "3 Feb 2001 22:05"),
            ("hh:nn:ss", "22:05:06"),
            ("m/d/yy h:nn AM/PM", "2/3/01 10:05 PM"),
        ],
    );
}

#[test]
fn named_and_standard_formats_use_the_regions_patterns() {
    check(
        evening(),
        &[
            ("Short Date", "2/3/2001"),
            ("Medium Date", "03-Feb-01"),
            ("Long Date", "Saturday, February 03, 2001"),
            ("Long Time", "10:05:06 PM"),
            ("g", "2/3/2001 10:05 PM"),
            ("O", "2001-02-03T22:05:06.0700000"),
        ],
    );
}

#[test]
fn without_a_date_format_midnight_shows_no_time() {
    let midnight = DateTime::parse("1899-12-30").unwrap();
    for format in ["", "General Date", "#,0.00", "q"] {
        check(midnight, &[(format, "12/30/1899")]);
        check(evening(), &[(format, "2/3/2001 10:05:06 PM")]);
    }
    check(midnight, &[("G", "12/30/1899 12:00:00 AM")]);
}

#[test]
fn the_readers_zone_never_moves_the_clock() {
    let in_newfoundland = evening().at_instant(evening().wall_millis() + 210 * 60_000);
    check(in_newfoundland, &[("u", "2001-02-03 22:05:06Z"), ("HH:mm zzz", "22:05 -03:30"), ("%z", "-3")]);
}

#[test]
fn a_blank_date_is_not_1970() {
    assert_eq!(american("yyyy").format(&Value::Blank), "(Blank)");
}

#[test]
fn brief_dates_keep_their_year_and_names_have_short_forms() {
    let (locale, date) = (crate::format::Locale::en_us(), crate::data::DateTime::parse("2024-09-15").unwrap());
    let brief = |format| crate::format::Formatter::new(Some(format), &locale).with_brief_dates().format(&date.into());
    assert_eq!(["D", "dddd", "d MMMM yyyy, dddd", ""].map(brief), ["Sep 15, 2024", "Sun", "15 Sep 2024", "9/15/2024"]);
    assert_eq!(locale.with_short_names("2024 Q3 September").as_deref(), Some("2024 Q3 Sep"));
    assert_eq!(locale.with_short_names("Marchioness"), None);
}
