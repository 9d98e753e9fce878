//! Primality and factoring, as far as primitive roots, conjugacy classes and orders need them.

mod curves;
mod factoring;
mod primality;

pub(crate) use factoring::{GroupFactors, cofactors_of_group_order, factors, least_primitive_root};
pub use primality::limb_inverse;
pub(crate) use primality::{as_prime_power, inverse_mod, is_prime, mul_mod};
