//! Strings that the visuals share.

use ochre::Text;

pub const PARTIAL: Text = Text::new("Loading_Partial", "{0} (partial)");
pub const SEARCH: Text = Text::new("Search_Box", "Search");
pub const PREVIOUS_MATCH: Text = Text::new("Search_Previous", "Previous match");
pub const NEXT_MATCH: Text = Text::new("Search_Next", "Next match");
pub const MATCH_POSITION: Text = Text::new("Search_Position", "{0} of {1}");
pub const NO_MATCHES: Text = Text::new("Search_NoMatches", "No matches");
