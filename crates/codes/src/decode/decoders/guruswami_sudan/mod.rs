//! Guruswami–Sudan: a Q(x, Y) = Σ Q_l(x)·Y^l that vanishes to order r at every (α_i, r_i), and whose weighted degree is
//! below r·(n − t), has every message within distance t as a root.

mod candidates;
mod multiplicities;
mod orders;

pub(crate) use candidates::list_candidates;
pub(crate) use orders::Orders;
