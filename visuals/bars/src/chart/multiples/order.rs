//! The order of the panels and of their categories, although no panel need have every category.

use std::collections::BinaryHeap;

use ochre::data::{Categorical, CategoryColumn, ColumnKind, Sort};
use ochre::format::Locale;
use ochre::search::fold;

use super::members::Members;
use crate::chart::model::sort_by_key;

/// The sum of `columns` for each of `count` groups of rows. It only ever decides an order.
pub(super) fn totals(
    data: &Categorical,
    columns: &mut dyn Iterator<Item = usize>,
    count: usize,
    group_of: &dyn Fn(usize) -> usize,
) -> Vec<f64> {
    let mut totals = vec![f64::NAN; count];
    for (row, &number) in columns.flat_map(|column| data.values()[column].numbers().iter().enumerate()) {
        let total = &mut totals[group_of(row)];
        *total = if total.is_nan() {
            number
        } else if number.is_nan() {
            *total
        } else {
            *total + number
        };
    }
    totals
}

/// The order of `members`, whose labels are in `fields`: by their totals where the report sorts by
/// a measure, and otherwise as the host has them.
/// `leads` says that the rows are sorted by these fields first.
pub(super) fn order(
    members: &Members,
    data: &Categorical,
    fields: &[&CategoryColumn],
    (member_of, leads): (&[usize], bool),
    locale: &Locale,
) -> Vec<usize> {
    let sort_of = |column: usize| data.values()[column].column().sort();
    let mut sorted = (0..data.values().len()).filter(|column| sort_of(*column).is_some()).peekable();
    let (keys, sign) = match (sorted.peek().copied().and_then(sort_of), fields) {
        (Some(sort), _) => (
            totals(data, &mut sorted, members.len(), &|row| member_of[row]),
            Some(if sort == Sort::Ascending { 1.0 } else { -1.0 }),
        ),
        // Numbers and dates that no panel has both of still have an order.
        (None, [field]) if field.column().kind() != ColumnKind::Text => {
            let keys: Vec<f64> = members.first_rows.iter().map(|row| field.numbers()[*row].max(f64::MIN)).collect();
            let sign = members.direction(&keys);
            (keys, sign)
        }
        // The model may sort a text by another column, so a guess counts only where the rows bear it out.
        (None, [field]) if !leads && members.is_open() => {
            let keys = likely_places(members, field, locale);
            let sign = members.direction(&keys);
            (keys, sign)
        }
        _ => (Vec::new(), None),
    };
    let mut order: Vec<(f64, usize)> = members.in_order().into_iter().map(|member| (0.0, member)).collect();
    if let Some(sign) = sign {
        for (key, member) in &mut order {
            *key = keys[*member].max(f64::MIN) * sign;
        }
        sort_by_key(&mut order);
    }
    order.into_iter().map(|(_, member)| member).collect()
}

/// The place of each member of a text field: in the year if all are months, and otherwise in the alphabet.
fn likely_places(members: &Members, field: &CategoryColumn, locale: &Locale) -> Vec<f64> {
    let label = |row: &usize| field.cell(*row).value().as_text().unwrap_or_default().to_owned();
    let labels: Vec<String> = members.first_rows.iter().map(label).collect();
    let month = |label: &String| if label.is_empty() { Some(-1.0) } else { Some(locale.month_named(label)? as f64) };
    labels.iter().map(month).collect::<Option<_>>().unwrap_or_else(|| {
        let folded: Vec<String> = labels.iter().map(|label| fold(label)).collect();
        // A heap sorts with a tenth of the code.
        let sorted = folded.iter().collect::<BinaryHeap<_>>().into_sorted_vec();
        folded.iter().map(|own| sorted.partition_point(|other| *other < own) as f64).collect()
    })
}
