//! Products of polynomials and of polynomial matrices. `choice` picks an algorithm, and `plan` a transform.

mod additive;
mod bits;
mod choice;
mod domain;
mod karatsuba;
mod kronecker;
mod moduli;
mod ntt;
mod plan;
mod pointwise;
mod schoolbook;
mod shape;
mod truncated;
mod vandermonde;

pub(super) use domain::Domains;
