mod interaction;
mod layout;
mod properties;
mod selecting;
mod snapshots;
