//! The engines of `extab`, in a crate of their own so that they alone are compiled for speed.
//!
//! Nothing here is a supported interface: any item may change in any release. Use the `extab`
//! command, or `extab::run`.

pub mod degree;
pub mod family;
pub mod gf2;
pub mod hit;
pub mod lambda;
pub mod order;
pub mod plain_hit;
pub mod presentation;
pub mod progress;
pub mod resolution;
#[cfg(test)]
mod testing;
