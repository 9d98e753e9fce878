//! Products of polynomials and of polynomial matrices. `choice` picks an algorithm, and `plan` a transform.

mod additive;
mod bits;
mod choice;
mod domain;
mod karatsuba;
mod kronecker;
mod ntt;
mod plan;
mod schoolbook;
mod shape;

pub(super) use domain::Domains;
