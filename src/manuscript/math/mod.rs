//! Formulas as atoms with their scripts and brackets, and the names that recur in them.

mod atom;
mod classes;
mod convert;
mod group;
mod nest;
mod relation;
mod space;

pub use atom::{
    Atom, Base, all_atoms, deep, enclosed, is_dots, joined, legible, letters, lone, spelt, split,
    substituted, unwrapped,
};
pub use classes::{Classes, has_h_product, is_differential, is_distinctive, names_class, product};
pub use convert::atoms;
pub use group::{Algebra, ExtName, groups, with_stem};
pub use nest::nested;
pub use relation::Relation;
pub use space::{Space, is_field};
