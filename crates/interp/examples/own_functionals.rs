//! Hermite–Padé interpolation by your own functionals: Q_0 + Q_1·series vanishes to order 4 at 0 and at 1.

use skewkit_interp::{
    Algorithm, Functionals,
    field::{Elem, Field},
    interpolate,
    poly::{SkewPoly, SkewRing},
};

const ORDER: usize = 4;

struct Vanishing {
    series: SkewPoly,
    /// x − point, for each point.
    factors: Vec<SkewPoly>,
}

impl Functionals for Vanishing {
    fn count(&self) -> usize {
        self.factors.len() * ORDER
    }

    /// The coefficient of (x − point)^(index mod ORDER).
    fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
        let divide =
            |f: &SkewPoly| f.right_divrem(&self.factors[index / ORDER]).expect("the factor is not zero");
        let shifted = (0..index % ORDER).fold(&row[0] + &row[1] * &self.series, |f, _| divide(&f).0);
        divide(&shifted).1.leading_coefficient()
    }

    fn modulus(&self, index: usize, _: usize) -> SkewPoly {
        self.factors[index / ORDER].pow(ORDER as u64).expect("the degree is small")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = SkewRing::new(&Field::new(101, 1)?);
    let series = ring.poly_from_integers(&[3, 1, 4, 1, 5, 9, 2, 6])?;
    let conditions = Vanishing { series, factors: vec![ring.x(), ring.x() - ring.one()] };
    println!("{}", interpolate(&ring, &[0, 0], &conditions, Algorithm::Dc)?);
    Ok(())
}
