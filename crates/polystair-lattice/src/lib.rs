//! Lower sets.
