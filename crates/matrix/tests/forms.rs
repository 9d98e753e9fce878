//! Normal forms and approximant bases against their definitions.

use skewkit_matrix::{
    Error, PolyMatrix,
    field::{Elem, Field, Matrix, Random},
    poly::{SkewPoly, SkewRing, engine::Cutoffs},
};
use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

fn some_matrix(
    ring: &SkewRing,
    rows: usize,
    columns: usize,
    longest: usize,
    random: &mut Random,
) -> PolyMatrix {
    let mut entry =
        |_| ring.poly(&awkward_elements(ring.field(), pick(random, 0..=longest), random)).unwrap();
    let rows: Vec<Vec<_>> = (0..rows).map(|_| (0..columns).map(&mut entry).collect()).collect();
    PolyMatrix::from_rows(ring, &rows).unwrap()
}

fn some_weights(count: usize, random: &mut Random) -> Vec<i64> {
    let spread = [0, 2, 9, 1000][pick(random, 0..=3)];
    (0..count).map(|_| pick(random, 0..=2 * spread) as i64 - spread as i64).collect()
}

#[test]
fn products_are_sums_of_products_of_entries() {
    check_fields(100, 40, |field, longest, random| {
        let ring = random_ring(field, random);
        let (a, b) = (some_matrix(&ring, 2, 3, longest, random), some_matrix(&ring, 3, 2, longest, random));
        let entry =
            |i, j| (0..3).fold(ring.zero(), |sum, l| sum + a.get(i, l).unwrap() * b.get(l, j).unwrap());
        assert_eq!(
            a.try_mul(&b).unwrap().to_rows(),
            [[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]]
        );
        assert_eq!(a.try_add(&a).unwrap().try_sub(&a), Ok(a));
    });
}

#[test]
fn popov_forms_are_unique_and_reached_by_invertible_transformations() {
    check_fields(250, 4, |field, longest, random| {
        let ring = random_ring(field, random);
        let [rows, inner, columns] = [(); 3].map(|()| pick(random, 1..=4));
        let left = some_matrix(&ring, rows, inner, longest, random);
        let matrix = left.try_mul(&some_matrix(&ring, inner, columns, longest + 1, random)).unwrap();
        let weights = some_weights(columns, random);
        let (weak, popov) = (matrix.weak_popov_form(&weights).unwrap(), matrix.popov_form(&weights).unwrap());
        assert_eq!(
            (weak.form.is_ordered_weak_popov(&weights), popov.form.is_popov(&weights)),
            (Ok(true), Ok(true))
        );
        assert_eq!(weak.form.pivots(&weights), popov.form.pivots(&weights));
        for reduction in [&weak, &popov] {
            assert_eq!(reduction.transformation.try_mul(&matrix).as_ref(), Ok(&reduction.form));
            assert_eq!(
                reduction.transformation.reduced_basis(&vec![0; rows]),
                Ok(PolyMatrix::identity(&ring, rows))
            );
        }
        let other_basis = matrix.popov_form(&some_weights(columns, random)).unwrap().form;
        assert_eq!(other_basis.popov_form(&weights).unwrap().form, popov.form);

        let member = some_matrix(&ring, 1, rows, 3, random).try_mul(&matrix).unwrap();
        let combination = matrix.solve_left(&member.to_rows()[0]).unwrap().unwrap();
        assert_eq!(PolyMatrix::from_rows(&ring, &[combination]).unwrap().try_mul(&matrix), Ok(member));
        let stranger = some_matrix(&ring, 1, columns, 2, random).to_rows();
        let enlarged = PolyMatrix::from_rows(&ring, &[matrix.to_rows(), stranger.clone()].concat()).unwrap();
        let unchanged = enlarged.reduced_basis(&weights) == matrix.reduced_basis(&weights);
        assert_eq!(matrix.solve_left(&stranger[0]).unwrap().is_some(), unchanged);
    });
}

#[test]
fn the_form_tests_tell_the_forms_apart() {
    let ring: SkewRing = SkewRing::new(&Field::new(7, 1).unwrap());
    let verdicts = |rows: [[&[u64]; 2]; 2]| {
        let matrix =
            PolyMatrix::from_rows(&ring, &rows.map(|row| row.map(|f| ring.poly_from_integers(f).unwrap())));
        let matrix = matrix.unwrap();
        [matrix.is_weak_popov(&[0, 0]), matrix.is_ordered_weak_popov(&[0, 0]), matrix.is_popov(&[0, 0])]
            .map(Result::unwrap)
    };
    assert_eq!(verdicts([[&[1], &[1]], [&[], &[1]]]), [false, false, false]);
    assert_eq!(verdicts([[&[], &[1]], [&[1], &[]]]), [true, false, false]);
    assert_eq!(verdicts([[&[], &[]], [&[1], &[]]]), [true, false, false]);
    assert_eq!(verdicts([[&[2], &[]], [&[], &[1]]]), [true, true, false]);
    assert_eq!(verdicts([[&[1], &[]], [&[1], &[1]]]), [true, true, false]);
    assert_eq!(verdicts([[&[0, 1], &[]], [&[1], &[1]]]), [true, true, true]);
}

/// The number of independent conditions, by linear algebra on the remainders of all x^i·row.
fn left_codimension(matrix: &PolyMatrix, order: usize) -> usize {
    let (ring, mut remainders) = (matrix.ring(), Vec::new());
    for mut row in matrix.to_rows() {
        for _ in 0..order * matrix.columns() {
            let low =
                |f: &SkewPoly| f.coefficients().into_iter().chain(std::iter::repeat(Elem::ZERO)).take(order);
            remainders.push(row.iter().flat_map(low).collect::<Vec<_>>());
            row = row.iter().map(|f| ring.x() * f).collect();
        }
    }
    Matrix::from_rows(&remainders).unwrap().rank(ring.field())
}

/// The same for all column·x^i, in the coordinates that are linear from the right.
fn right_codimension(matrix: &PolyMatrix, order: usize, power: &SkewPoly) -> usize {
    let (ring, mut remainders) = (matrix.ring(), Vec::new());
    let coordinates = |f: &SkewPoly| {
        let mut in_y = f.left_divrem(power).unwrap().1.linearized().coefficients().to_vec();
        in_y.resize(order, Elem::ZERO);
        in_y.into_iter().zip(0..).map(|(c, i)| ring.field().sigma_pow(c, -i))
    };
    for l in 0..matrix.columns() {
        let mut column: Vec<_> = (0..matrix.rows()).map(|j| matrix.get(j, l).unwrap()).collect();
        for _ in 0..order * matrix.rows() {
            remainders.push(column.iter().flat_map(coordinates).collect::<Vec<_>>());
            column = column.iter().map(|f| f * ring.x()).collect();
        }
    }
    Matrix::from_rows(&remainders).unwrap().rank(ring.field())
}

#[test]
fn approximant_bases_are_minimal_on_both_sides() {
    check_fields(200, 14, |field, order, random| {
        let ring = random_ring(field, random);
        let (rows, columns) = (pick(random, 1..=3), pick(random, 1..=3));
        let (matrix, power) =
            (some_matrix(&ring, rows, columns, 18, random), ring.x().pow(order as u64).unwrap());
        let diagonal = |basis: &PolyMatrix| {
            (0..basis.rows()).map(|j| basis.get(j, j).unwrap().degree().unwrap()).sum::<usize>()
        };

        let weights = some_weights(rows, random);
        let basis = matrix.left_approximant_basis(order, &weights).unwrap();
        let product = basis.try_mul(&matrix).unwrap().to_rows().concat();
        assert!(product.iter().all(|f| f.right_divrem(&power).unwrap().1.is_zero()));
        assert_eq!(
            (basis.is_ordered_weak_popov(&weights), diagonal(&basis)),
            (Ok(true), left_codimension(&matrix, order))
        );
        let iterative =
            PolyMatrix::wrap(&ring.with_cutoffs(Cutoffs::uniform(usize::MAX)), matrix.grid().clone());
        assert_eq!(iterative.left_approximant_basis(order, &weights), Ok(basis));

        let basis = matrix.right_approximant_basis(order, &some_weights(columns, random)).unwrap();
        let product = matrix.try_mul(&basis).unwrap().to_rows().concat();
        assert!(product.iter().all(|f| f.left_divrem(&power).unwrap().1.is_zero()));
        assert_eq!(diagonal(&basis), right_codimension(&matrix, order, &power));
    });
}

#[test]
fn bad_input_gives_errors() {
    let [ring, other]: [SkewRing; 2] = [3, 4].map(|m| SkewRing::new(&Field::new(2, m).unwrap()));
    let matrix = PolyMatrix::zero(&ring, 2, 3);
    assert_eq!(PolyMatrix::from_rows(&ring, &[[other.x()]]), Err(Error::DifferentRings));
    assert_eq!(matrix.try_mul(&PolyMatrix::identity(&other, 3)), Err(Error::DifferentRings));
    assert!(matches!(matrix.try_mul(&matrix), Err(Error::Shape { expected: 3, found: 2, .. })));
    assert!(matches!(matrix.popov_form(&[0]), Err(Error::Shape { .. })));
    assert_eq!(matrix.pivots(&[0, i64::MIN, 0]), Err(Error::WeightLimit(i64::MIN)));
    assert_eq!(matrix.left_approximant_basis(usize::MAX, &[0, 0]), Err(Error::OrderLimit(usize::MAX)));
    assert_eq!(
        PolyMatrix::zero(&ring, 2, 0).left_approximant_basis(3, &[0, 0]),
        Ok(PolyMatrix::identity(&ring, 2))
    );
}
