//! Puts columns in the order that the author gave them. The host lists them in any order.

use super::Column;

/// For each position, the index of the column that belongs there. Only columns of one well change places.
pub(super) fn well_order(columns: &[&Column]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..columns.len()).collect();
    let mut roles: Vec<&String> = Vec::new();
    for role in columns.iter().flat_map(|column| column.roles()) {
        if !roles.contains(&role) {
            roles.push(role);
        }
    }
    // A field in two wells cannot suit both. Tooltips, whose order matters least, go first and so give way.
    if let Some(at) = roles.iter().position(|role| role.eq_ignore_ascii_case("tooltips")) {
        roles.swap(0, at);
    }
    for role in roles {
        let (mut positions, mut members) = (Vec::new(), Vec::<(f64, usize)>::new());
        for (position, &index) in order.iter().enumerate() {
            let Some(place) = columns[index].place_in(role) else { continue };
            positions.push(position);
            members.insert(members.partition_point(|(earlier, _)| *earlier <= place), (place, index));
        }
        positions.into_iter().zip(members).for_each(|(position, (_, index))| order[position] = index);
    }
    order
}

/// The columns in the wells' order, and the index that each had before.
pub(super) fn in_well_order(columns: &[Column]) -> (Vec<Column>, Vec<usize>) {
    let order = well_order(&columns.iter().collect::<Vec<_>>());
    (order.iter().map(|&index| columns[index].clone()).collect(), order)
}
