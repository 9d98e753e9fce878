//! Times an approximant basis for `cargo xtask bench --against`. Like `driver`, it is also compiled in the tree of an
//! earlier commit, so it uses only the interface of the first release.
//!
//! The first line of the input is a prime, the rows, the columns and the order. Each further line asks for the seconds
//! that one fresh matrix takes.

use std::{error::Error, io::BufRead, time::Instant};

use skewkit_format::codes::{
    field::{Field, Random},
    matrix::{self, PolyMatrix},
    poly::SkewRing,
};

pub(crate) fn main() {
    if let Err(error) = run() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

pub(crate) fn random_matrix<const W: usize>(
    ring: &SkewRing<W>,
    (rows, columns): (usize, usize),
    length: usize,
    random: &mut Random,
) -> Result<PolyMatrix<W>, matrix::Error> {
    let rows: Vec<Vec<_>> =
        (0..rows).map(|_| (0..columns).map(|_| ring.random(length, random)).collect()).collect();
    PolyMatrix::from_rows(ring, &rows)
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut lines = std::io::stdin().lock().lines();
    let request = lines.next().ok_or("there is no job")??;
    let [p, rows, columns, order] = request.split(' ').collect::<Vec<_>>()[..] else {
        return Err("a job has four parts".into());
    };
    let (rows, columns, order) = (rows.parse()?, columns.parse()?, order.parse()?);
    let ring: SkewRing = SkewRing::new(&Field::new(p.parse()?, 1)?);
    let random = &mut Random::new(1);
    for _ in lines {
        let series = random_matrix(&ring, (rows, columns), order, random)?;
        let start = Instant::now();
        let basis = series.left_approximant_basis(order, &vec![0; rows])?;
        let seconds = start.elapsed().as_secs_f64();

        // A random combination of the rows is an approximant, and each condition has added one degree.
        let product = random_matrix(&ring, (1, rows), 1, random)?.try_mul(&basis)?.try_mul(&series)?;
        let low_terms_vanish =
            product.to_rows()[0].iter().all(|f| f.coefficients().iter().take(order).all(|c| c.is_zero()));
        let degrees: i64 = basis.weighted_degrees(&vec![0; rows])?.into_iter().flatten().sum();
        if !low_terms_vanish || degrees != (order * columns) as i64 {
            return Err("the basis is wrong".into());
        }
        println!("{seconds}");
    }
    Ok(())
}
