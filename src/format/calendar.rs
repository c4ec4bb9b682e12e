//! A region's names and patterns for dates.

/// The Gregorian calendar as one region writes it. The patterns are date format strings.
pub(crate) struct Calendar {
    /// Twelve each, from January.
    pub(crate) months: Vec<String>,
    pub(crate) short_months: Vec<String>,
    /// Beside a day, where some languages inflect them.
    pub(crate) months_with_day: Vec<String>,
    /// Seven each, from Sunday.
    pub(crate) weekdays: Vec<String>,
    pub(crate) short_weekdays: Vec<String>,
    /// AM and PM.
    pub(crate) day_halves: Vec<String>,
    pub(crate) date_separator: char,
    pub(crate) time_separator: char,
    pub(crate) short_date: String,
    pub(crate) long_date: String,
    pub(crate) short_time: String,
    pub(crate) long_time: String,
    pub(crate) month_day: String,
    pub(crate) year_month: String,
    pub(crate) day_month_year: String,
}

impl Calendar {
    /// As Power BI's formatting library has it for en-US.
    pub(super) fn american() -> Self {
        const MONTHS: &str = "January February March April May June July August September October November December";
        const WEEKDAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
        let whole = |names: &str| names.split(' ').map(str::to_owned).collect();
        let short = |names: &str| names.split(' ').map(|name| name[..3].to_owned()).collect();
        Self {
            months: whole(MONTHS),
            short_months: short(MONTHS),
            months_with_day: whole(MONTHS),
            weekdays: whole(WEEKDAYS),
            short_weekdays: short(WEEKDAYS),
            day_halves: whole("AM PM"),
            date_separator: '/',
            time_separator: ':',
            short_date: "M/d/yyyy".to_owned(),
            long_date: "dddd, MMMM dd, yyyy".to_owned(),
            short_time: "h:mm tt".to_owned(),
            long_time: "h:mm:ss tt".to_owned(),
            month_day: "MMMM dd".to_owned(),
            year_month: "MMMM, yyyy".to_owned(),
            day_month_year: "MMMM d, yyyy".to_owned(),
        }
    }
}
