mod continuous;
mod interaction;
mod labels;
mod layout;
mod properties;
mod selecting;
mod snapshots;
