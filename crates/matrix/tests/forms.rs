//! Normal forms and approximant bases against their definitions.

use skewkit_matrix::{
    Error, PolyMatrix,
    field::{Elem, Field, Matrix, Random},
    poly::{SkewPoly, SkewRing, engine::Cutoffs},
};
use skewkit_testkit::{awkward_elements, check_fields, panic_message, pick, random_ring};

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
fn operators_are_those_of_the_entries() {
    check_fields(100, 30, |field, longest, random| {
        let ring = random_ring(field, random);
        let (rows, columns) = (pick(random, 1..=3), pick(random, 1..=3));
        let [a, b] = [(); 2].map(|()| some_matrix(&ring, rows, columns, longest, random));
        let c = some_matrix(&ring, columns, 2, 4, random);
        let f = ring.random(pick(random, 0..=longest), random);
        let entrywise = |entry: &dyn Fn(SkewPoly, SkewPoly) -> SkewPoly| {
            let row = |i| (0..columns).map(|j| entry(a.get(i, j).unwrap(), b.get(i, j).unwrap())).collect();
            PolyMatrix::from_rows(&ring, &(0..rows).map(row).collect::<Vec<Vec<_>>>()).unwrap()
        };
        assert_eq!(&a + &b, entrywise(&|a, b| a + b));
        assert_eq!(&a - &b, entrywise(&|a, b| a - b));
        assert_eq!(-&a, entrywise(&|a, _| -a));
        assert_eq!(&f * &a, entrywise(&|a, _| &f * a));
        assert_eq!(&a * &f, entrywise(&|a, _| a * &f));
        assert_eq!(Ok(&a * &c), a.try_mul(&c));
        for empty in [PolyMatrix::zero(&ring, 0, 2), PolyMatrix::zero(&ring, 2, 0)] {
            assert_eq!(&f * &empty * &f, empty);
        }

        let mut result = a.clone();
        result += &b;
        result *= &f;
        result -= a.clone();
        result *= &c;
        assert_eq!(result, ((&a + b) * f - a) * c);
    });
}

#[test]
fn operators_name_what_does_not_fit() {
    let field: Field = Field::new(2, 4).unwrap();
    let (ring, other) = (SkewRing::new(&field), SkewRing::with_derivation(&field, Elem::ONE).unwrap());
    let row = PolyMatrix::zero(&ring, 1, 2);
    assert_eq!(row.left_scaled(&other.x()), Err(Error::DifferentRings));
    assert_eq!(row.right_scaled(&other.x()), Err(Error::DifferentRings));
    let mixed = panic_message(|| &row - PolyMatrix::zero(&other, 1, 2));
    assert_eq!(mixed, "cannot subtract: the polynomials are from different rings");
    assert_eq!(
        panic_message(|| &row * &row),
        "cannot multiply: expected 2 rows in the right factor, found 1"
    );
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

fn is_zero(matrix: &PolyMatrix) -> bool {
    matrix.to_rows().concat().iter().all(SkewPoly::is_zero)
}

/// A product, so that its rank is often low.
fn some_product(ring: &SkewRing, longest: usize, random: &mut Random) -> PolyMatrix {
    let [rows, inner, columns] = [5, 4, 4].map(|most| pick(random, 1..=most));
    let left = some_matrix(ring, rows, inner, longest, random);
    left.try_mul(&some_matrix(ring, inner, columns, longest + 1, random)).unwrap()
}

#[test]
fn wide_approximant_bases_are_those_of_the_plain_iteration() {
    check_fields(120, 14, |field, order, random| {
        let ring = random_ring(field, random);
        let (rows, columns) = (pick(random, 1..=9), pick(random, 4..=7));
        let (matrix, weights) = (some_matrix(&ring, rows, columns, 16, random), some_weights(rows, random));
        // One condition at a time, in the same sequence: the coefficients of x^0 in each column, then of x^1, …
        let (mut expected, mut degrees) = (PolyMatrix::identity(&ring, rows), weights.clone());
        for (i, l) in (0..order).flat_map(|i| (0..columns).map(move |l| (i, l))) {
            let column: Vec<_> = matrix.to_rows().into_iter().map(|row| [row[l].clone()]).collect();
            let product = expected.try_mul(&PolyMatrix::from_rows(&ring, &column).unwrap()).unwrap();
            let coefficient = |row: &Vec<SkewPoly>| row[0].coefficients().get(i).copied().unwrap_or_default();
            let constants: Vec<_> =
                product.to_rows().iter().map(|row| [ring.poly(&[coefficient(row)]).unwrap()]).collect();
            let step = PolyMatrix::from_rows(&ring, &constants)
                .unwrap()
                .left_approximant_basis(1, &degrees)
                .unwrap();
            degrees = step.weighted_degrees(&degrees).unwrap().into_iter().flatten().collect();
            expected = step.try_mul(&expected).unwrap();
        }
        assert_eq!(matrix.left_approximant_basis(order, &weights), Ok(expected), "{ring:?}");
    });
}

#[test]
fn each_column_can_have_its_own_order() {
    check_fields(100, 7, |field, highest, random| {
        let ring = random_ring(field, random);
        let (rows, columns) = (pick(random, 1..=3), pick(random, 1..=4));
        let (matrix, weights) = (some_matrix(&ring, rows, columns, 8, random), some_weights(rows, random));
        let orders: Vec<_> = (0..columns).map(|_| pick(random, 0..=highest)).collect();
        // The approximants are the first entries of the kernel of the matrix over the diagonal of the moduli.
        let modulus =
            |i: usize, j| if i == j { ring.x().pow(orders[i] as u64).unwrap() } else { ring.zero() };
        let moduli = (0..columns).map(|i| (0..columns).map(|j| modulus(i, j)).collect()).collect();
        let stacked = PolyMatrix::from_rows(&ring, &[matrix.to_rows(), moduli].concat()).unwrap();
        let kernel =
            stacked.popov_form(&vec![0; columns]).unwrap().transformation.to_rows().split_off(columns);
        let expected =
            PolyMatrix::from_rows(&ring, &kernel.iter().map(|row| &row[..rows]).collect::<Vec<_>>());

        let basis = matrix.left_approximant_basis_with_orders(&orders, &weights).unwrap();
        assert_eq!(basis.is_ordered_weak_popov(&weights), Ok(true));
        assert_eq!(basis.reduced_basis(&weights), expected.unwrap().reduced_basis(&weights));
        assert_eq!(
            matrix.mirrored().right_approximant_basis_with_orders(&orders, &weights),
            Ok(basis.mirrored())
        );
    });
}

#[test]
fn kernel_bases_are_the_popov_form_of_the_whole_kernel() {
    check_fields(250, 4, |field, longest, random| {
        let ring = random_ring(field, random);
        let matrix = some_product(&ring, longest, random);
        let even = vec![0; matrix.columns()];
        let rank = matrix.reduced_basis(&even).unwrap().rows();

        let mut weights = some_weights(matrix.rows(), random);
        weights[0] <<= 40 * random.below(2);
        let basis = matrix.left_kernel_basis(&weights).unwrap();
        assert_eq!((basis.rows(), basis.columns()), (matrix.rows() - rank, matrix.rows()));
        assert!(is_zero(&basis.try_mul(&matrix).unwrap()) && basis.is_popov(&weights) == Ok(true));
        for member in &matrix.popov_form(&even).unwrap().transformation.to_rows()[rank..] {
            assert!(basis.solve_left(member).unwrap().is_some(), "{ring:?}");
        }

        let weights = some_weights(matrix.columns(), random);
        let basis = matrix.right_kernel_basis(&weights).unwrap();
        assert_eq!((basis.rows(), basis.columns()), (matrix.columns(), matrix.columns() - rank));
        assert!(
            is_zero(&matrix.try_mul(&basis).unwrap()) && basis.column_wise().is_popov(&weights) == Ok(true)
        );
    });
}

/// Echelon form, with each first entry monic and longer than those above it.
fn is_hermite(rows: &[Vec<SkewPoly>]) -> bool {
    let firsts: Vec<_> = rows.iter().map_while(|row| row.iter().position(|f| !f.is_zero())).collect();
    let dominates = |(i, &j): (usize, &usize)| {
        rows[i][j].leading_coefficient() == Elem::ONE
            && rows[..i].iter().all(|row| row[j].degree() < rows[i][j].degree())
    };
    firsts.is_sorted_by(|upper, lower| upper < lower)
        && firsts.iter().enumerate().all(dominates)
        && rows[firsts.len()..].concat().iter().all(SkewPoly::is_zero)
}

fn transposed(matrix: &PolyMatrix) -> Vec<Vec<SkewPoly>> {
    (0..matrix.columns()).map(|j| (0..matrix.rows()).map(|i| matrix.get(i, j).unwrap()).collect()).collect()
}

#[test]
fn hermite_forms_are_triangular_and_keep_the_module() {
    check_fields(150, 4, |field, longest, random| {
        let ring = random_ring(field, random);
        let matrix = some_product(&ring, longest, random);
        let hermite = matrix.hermite_form();
        assert!(is_hermite(&hermite.form.to_rows()), "{}", hermite.form);
        assert_eq!(hermite.transformation.try_mul(&matrix).as_ref(), Ok(&hermite.form));
        let identity = PolyMatrix::identity(&ring, matrix.rows());
        assert_eq!(hermite.transformation.reduced_basis(&vec![0; matrix.rows()]), Ok(identity));
    });
}

#[test]
fn column_wise_forms_are_reached_from_the_right() {
    check_fields(120, 4, |field, longest, random| {
        let ring = random_ring(field, random);
        let matrix = some_product(&ring, longest, random);
        let (columns, weights) = (matrix.column_wise(), some_weights(matrix.rows(), random));
        let (weak, popov) =
            (columns.weak_popov_form(&weights).unwrap(), columns.popov_form(&weights).unwrap());
        let hermite = columns.hermite_form();
        // Degrees and leading coefficients do not depend on the side, so the plain transpose shows the forms.
        let as_rows = |matrix: &PolyMatrix| PolyMatrix::from_rows(&ring, &transposed(matrix)).unwrap();
        assert_eq!(as_rows(&weak.form).is_ordered_weak_popov(&weights), Ok(true));
        assert_eq!(as_rows(&popov.form).is_popov(&weights), Ok(true));
        assert!(is_hermite(&transposed(&hermite.form)));
        assert_eq!(columns.pivots(&weights), as_rows(&matrix).pivots(&weights));
        assert_eq!(columns.weighted_degrees(&weights), as_rows(&matrix).weighted_degrees(&weights));
        assert_eq!(columns.is_weak_popov(&weights), as_rows(&matrix).is_weak_popov(&weights));
        assert_eq!(columns.is_ordered_weak_popov(&weights), as_rows(&matrix).is_ordered_weak_popov(&weights));
        for reduction in [weak, popov, hermite] {
            assert_eq!(matrix.try_mul(&reduction.transformation).as_ref(), Ok(&reduction.form));
            assert_eq!(reduction.form.column_wise().reduced_basis(&weights), columns.reduced_basis(&weights));
        }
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
    assert!(matches!(matrix.left_kernel_basis(&[0; 3]), Err(Error::Shape { expected: 2, .. })));
    assert!(matches!(
        matrix.left_approximant_basis_with_orders(&[1], &[0; 2]),
        Err(Error::Shape { what: "orders", .. })
    ));
    assert_eq!(matrix.pivots(&[0, i64::MIN, 0]), Err(Error::WeightLimit(i64::MIN)));
    assert_eq!(matrix.left_approximant_basis(usize::MAX, &[0, 0]), Err(Error::OrderLimit(usize::MAX)));
    assert_eq!(
        PolyMatrix::zero(&ring, 2, 0).left_approximant_basis(3, &[0, 0]),
        Ok(PolyMatrix::identity(&ring, 2))
    );
}
