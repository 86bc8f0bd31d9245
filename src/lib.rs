//! Ext of the mod 2 Steenrod algebra, as LaTeX tables, theorems and appendices.
//!
//! The supported interface is the `extab` command; [`run`] is the same command as a function.
//!
//! ```
//! let mut output = Vec::new();
//! let status = extab::run(["extab", "basis", "4", "61"], &mut output);
//! assert_eq!((status, output.as_slice()), (0, &b"Ext^{4,4+61} = <D_3(0)>\n"[..]));
//! ```

mod claim;
mod cli;
mod ext;
#[cfg(fuzzing)]
pub mod fuzzing;
mod manuscript;
mod notation;
mod render;
mod results;
mod source;
mod spec;
mod system;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tex;
mod wording;

use extab_engines::{
    degree, family, gf2, hit, lambda, order, plain_hit, presentation, progress, resolution,
};

pub use cli::run;
