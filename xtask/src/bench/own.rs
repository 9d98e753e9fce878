//! What a user of the documented steps gets: a rebuilt decoder, and interpolation by their own functionals.

use anyhow::{Result, ensure};
use skewkit_format::{
    Description,
    codes::{
        Algorithm, Code, Message, Noise, Word,
        field::{Elem, Field, Matrix, Random},
        interp::{Basis, Functionals, Table, interpolate},
        matrix::PolyMatrix,
        poly::{SkewPoly, SkewRing},
    },
};

use super::{Options, page::table, shapes::WORKLOADS};
use crate::measure::{medians, per_call, ratio, time};

fn by_matrices(code: &Code, word: &Word) -> Result<Option<Message>> {
    let rows = code.problem(word)?.solve(Algorithm::Dc)?.to_rows();
    let roots = PolyMatrix::from_rows(code.ring(), &rows[1..])?.roots(code.k())?;
    Ok(roots.map(|roots| code.message_from(&roots.particular())).transpose()?)
}

/// A decoder on [`Basis`], with what it takes from the code once.
struct InPlace<'a> {
    ring: &'a SkewRing,
    weights: Vec<i64>,
    parameters: Vec<Elem>,
    locators: Vec<Elem>,
}

impl InPlace<'_> {
    fn decode(&self, word: &Word) -> Result<Option<Message>> {
        let rows: Vec<_> = std::iter::once(&self.locators[..]).chain(word.symbols.iter_rows()).collect();
        Ok(Basis::interpolate(self.ring, &self.weights, &self.parameters, &rows, Algorithm::Dc)?
            .nearest_root())
    }
}

pub(super) fn steps(options: &Options) -> Result<String> {
    let mut rows = Vec::new();
    for shape in WORKLOADS.into_iter().filter(|shape| shape.e * shape.m <= 64) {
        let code: Code = Description::load(shape.description())?.code(&Field::new(1 << shape.e, shape.m)?)?;
        let random = &mut Random::new(1);
        let message = code.random_message(random);
        let word = code
            .channel(Noise::default().errors(code.radius()))?
            .transmit(&code.encode(&message)?, random)?;
        let problem = code.problem(&word)?;
        let (weights, parameters) = (problem.weights().to_vec(), problem.parameters());
        let in_place = InPlace { ring: code.ring(), weights, parameters, locators: code.points() };
        let expected = Some(message);
        ensure!(
            in_place.decode(&word)? == expected && by_matrices(&code, &word)? == expected,
            "{code} did not decode"
        );

        let seconds = medians(
            options.budget(),
            &mut [
                &mut || Ok(per_call(|| code.decode_with(&word, Algorithm::Dc))),
                &mut || Ok(per_call(|| in_place.decode(&word))),
                &mut || Ok(per_call(|| by_matrices(&code, &word))),
            ],
        )?;
        let over_dc = |index: usize| ratio(seconds[index], seconds[0]);
        rows.push(vec![shape.name.to_owned(), time(seconds[0]), over_dc(1), over_dc(2)]);
    }
    Ok(table("Workload | `dc` | On `Basis` | On `Problem` and `PolyMatrix`", &rows))
}

/// How a user might write the same functionals.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Division,
    Table,
}

/// Σ Q_l·series_l vanishes to this order at each point.
const ORDER: usize = 2;

struct Vanishing {
    ring: SkewRing,
    points: Vec<Elem>,
    /// For each column, the Taylor coefficients of its series at each point.
    series: Matrix,
    style: Style,
}

impl Vanishing {
    fn factor(&self, index: usize) -> SkewPoly {
        self.ring.x() - self.ring.poly(&[self.points[index / ORDER]]).expect("the point is in the field")
    }
}

impl Functionals for Vanishing {
    fn count(&self) -> usize {
        self.series.columns()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
        let (field, factor) = (self.ring.field(), self.factor(index));
        let mut sum = Elem::ZERO;
        for (l, entry) in row.iter().enumerate() {
            let mut quotient = entry.clone();
            for order in 0..=index % ORDER {
                let remainder;
                (quotient, remainder) = quotient.right_divrem(&factor).expect("the factor is not zero");
                sum = field
                    .add(sum, field.mul(remainder.leading_coefficient(), self.series[(l, index - order)]));
            }
        }
        sum
    }

    fn modulus(&self, index: usize, _: usize) -> SkewPoly {
        self.factor(index).pow(ORDER as u64).expect("the degree is small")
    }

    fn table(&self) -> Option<Table> {
        let link = |index: usize| if index.is_multiple_of(ORDER) { Elem::ZERO } else { Elem::ONE };
        (self.style == Style::Table).then(|| Table {
            values: self.series.clone(),
            parameters: (0..self.count()).map(|index| self.points[index / ORDER]).collect(),
            links: (0..self.count()).map(link).collect(),
        })
    }
}

pub(super) fn functionals(options: &Options) -> Result<String> {
    const SIZE: usize = 3;
    let field = Field::new(65537, 1)?;
    let (ring, random) = (SkewRing::new(&field), &mut Random::new(1));
    let mut rows = Vec::new();
    for (name, style) in [("by division", Style::Division), ("with a table", Style::Table)] {
        for count in [64, 256, 1024, 4096] {
            let points = field.powers(field.generator()).take(count / ORDER).collect();
            let series = Matrix::from_fn(SIZE, count, |_, _| field.random(random));
            let functionals = Vanishing { ring: ring.clone(), points, series, style };
            let solve = |algorithm| interpolate(&ring, &[0; SIZE], &functionals, algorithm);
            let basis = solve(Algorithm::Naive)?;
            ensure!(solve(Algorithm::Dc)? == basis && solve(Algorithm::Auto)? == basis, "the bases differ");

            let seconds = medians(
                options.budget(),
                &mut [
                    &mut || Ok(per_call(|| solve(Algorithm::Naive))),
                    &mut || Ok(per_call(|| solve(Algorithm::Dc))),
                    &mut || Ok(per_call(|| solve(Algorithm::Auto))),
                ],
            )?;
            rows.push(
                std::iter::once(format!("{count}, {name}")).chain(seconds.into_iter().map(time)).collect(),
            );
        }
    }
    Ok(table("Functionals | `naive` | `dc` | `auto`", &rows))
}
