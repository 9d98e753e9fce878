//! Builds the polynomial that vanishes on a subspace of GF(2^8), and finds the subspace again.

use skewkit_poly::{
    Error, SkewRing,
    field::{Elem, Field},
};

fn main() -> Result<(), Error> {
    let field: Field = Field::new(2, 8)?;
    let generators = field.elements(&[3, 5, 6, 200])?;
    let vanishing = SkewRing::new(&field).operator_minimal_polynomial(&generators, &[Elem::ONE; 4])?;
    println!("skew:       {vanishing}");
    println!("linearized: {}", vanishing.linearized());
    for root in vanishing.root_space(Elem::ONE)? {
        println!("root:       {}", field.display(root));
    }
    Ok(())
}
