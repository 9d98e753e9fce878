//! Recovers a fraction d^(−1)·n of skew polynomials from the start of its power series.

use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring: SkewRing = SkewRing::new(&Field::new(3, 2)?);
    let series = ring.poly_from_integers(&[1, 3, 8, 2, 5, 7])?;
    // A row (d, n) of the basis has d·series − n = 0 up to x^6.
    let column = PolyMatrix::from_rows(&ring, &[[series], [-ring.one()]])?;
    let basis = column.left_approximant_basis(6, &[0, 0])?.reduced_basis(&[0, 0])?;
    println!("Denominators and numerators:\n{basis}");
    Ok(())
}
