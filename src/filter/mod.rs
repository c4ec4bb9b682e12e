//! Filters, as typed values that write and read the JSON of Microsoft's `powerbi-models`.
//!
//! A [`Filter`] comes only from a constructor that checks it, or from the host. Match on its
//! [`Rule`] to see what it keeps.
//!
//! ```
//! use ochre::filter::{BasicOperator, Filter, Rule, Target};
//!
//! let region = Target::column("Sales", "Region");
//! let json = Filter::basic(region, BasicOperator::In, ["North", "East"])?.to_json();
//! assert_eq!(json["values"][1], "East");
//! assert!(matches!(Filter::from_json(json)?.rule(), Rule::Basic { values, .. } if values.len() == 2));
//! # Ok::<(), ochre::Error>(())
//! ```

/// Declares an enumeration whose variants are spelt, and numbered, as the host has them.
macro_rules! host_names {
    ($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $($(#[$variant_meta])* $variant),+ }

        impl $crate::filter::HostNames for $name {
            const ALL: &'static [(Self, &'static str)] = &[$((Self::$variant, stringify!($variant))),+];
        }
    };
}

mod hierarchy;
mod model;
mod read;
mod rule;
mod target;
mod write;

#[cfg(test)]
mod tests;

pub use hierarchy::{HierarchyNode, NodeOperator};
pub use model::{DisplaySettings, Filter};
pub use rule::{BasicOperator, Condition, Conditions, DateUnit, Period, Rank, Rule, TimeUnit};
pub use target::{Aggregation, Target};

trait HostNames: Copy + PartialEq + 'static {
    const ALL: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::ALL[self.number()].1
    }

    fn number(self) -> usize {
        Self::ALL.iter().position(|(variant, _)| *variant == self).unwrap_or(0)
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|(variant, _)| *variant)
    }

    fn numbered(number: usize) -> Option<Self> {
        Self::ALL.get(number).map(|(variant, _)| *variant)
    }
}
