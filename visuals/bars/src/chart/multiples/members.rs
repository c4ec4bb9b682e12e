//! Tells which rows have the same labels, and finds an order for those labels.

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};

use ochre::data::{CategoryColumn, ColumnKind, Value};

/// The distinct labels of some columns, numbered as they are first seen.
#[derive(Default)]
pub(super) struct Members {
    numbers: HashMap<Vec<u8>, usize>,
    /// The first row of each.
    pub first_rows: Vec<usize>,
    /// For each, the members that have come straight before it among the rows of some group.
    predecessors: Vec<Vec<usize>>,
}

impl Members {
    /// The number of the member whose labels give `key`.
    pub fn number(&mut self, key: &[u8], row: usize) -> usize {
        self.numbers.get(key).copied().unwrap_or_else(|| {
            self.numbers.insert(key.to_vec(), self.first_rows.len());
            self.first_rows.push(row);
            self.predecessors.push(Vec::new());
            self.first_rows.len() - 1
        })
    }

    pub fn len(&self) -> usize {
        self.first_rows.len()
    }

    pub fn follows(&mut self, member: usize, predecessor: Option<usize>) {
        let known = &mut self.predecessors[member];
        known.extend(predecessor.filter(|own| known.last() != Some(own)));
    }

    /// The members in an order that agrees with each group's, although groups lack some of them.
    /// Where no group says, the one seen first comes first.
    pub fn in_order(&self) -> Vec<usize> {
        let (mut order, mut seen, mut open) = (Vec::new(), vec![false; self.len()], Vec::new());
        for first in 0..self.len() {
            open.extend((!std::mem::replace(&mut seen[first], true)).then(|| (first, self.predecessors[first].iter())));
            while let Some((member, earlier)) = open.last_mut() {
                if let Some(&next) = earlier.find(|own| !seen[**own]) {
                    seen[next] = true;
                    open.push((next, self.predecessors[next].iter()));
                } else {
                    order.push(*member);
                    open.pop();
                }
            }
        }
        order
    }

    /// 1 if `keys` rise through every group, -1 if they fall, and otherwise nothing.
    pub fn direction(&self, keys: &[f64]) -> Option<f64> {
        let pairs = || {
            self.predecessors
                .iter()
                .zip(keys)
                .flat_map(|(earlier, key)| earlier.iter().map(move |own| (keys[*own], *key)))
        };
        [1.0, -1.0].into_iter().find(|sign| pairs().all(|(before, after)| before * sign <= after * sign))
    }
}

/// For each of some rows, bytes that are equal only where their labels in a column are.
pub(super) struct Keys {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Keys {
    pub fn read(column: &CategoryColumn, rows: Range<usize>) -> Self {
        let (mut bytes, mut ends) = (Vec::new(), Vec::with_capacity(rows.len()));
        // The last byte is none that text can hold, so keys of several columns can be joined.
        let mut add = |key: &[u8], kind: u8| {
            bytes.extend_from_slice(key);
            bytes.push(kind);
            ends.push(bytes.len());
        };
        if column.column().kind() == ColumnKind::Text {
            column.scan_texts(rows, &mut |row, text| {
                add(text.as_bytes(), if text.is_empty() && column.cell(row).value().is_blank() { 0xfe } else { 0xff });
                ControlFlow::Continue(())
            });
        } else {
            for (row, number) in rows.clone().zip(&column.numbers()[rows]) {
                match number.is_nan().then(|| column.cell(row).into_value()) {
                    None => add(&number.to_le_bytes(), 0xfd),
                    Some(Value::Text(text)) => add(text.as_bytes(), 0xff),
                    Some(Value::Bool(flag)) => add(&[flag.into()], 0xfc),
                    Some(Value::Number(number)) => add(&number.to_le_bytes(), 0xfd),
                    Some(_) => add(&[], 0xfe),
                }
            }
        }
        Self { bytes, ends }
    }

    /// The key of the row that is `offset` rows after the first.
    pub fn get(&self, offset: usize) -> &[u8] {
        let start = offset.checked_sub(1).and_then(|before| self.ends.get(before)).copied().unwrap_or_default();
        self.ends.get(offset).map_or(&[], |end| &self.bytes[start..*end])
    }
}
