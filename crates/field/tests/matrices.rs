//! Linear algebra against its definitions, and packed elimination against the textbook's.

use skewkit_field::{
    Elem, Error, Field, FieldBuilder, FieldElement, Matrix, Random, Scalars, Simd, StoredMatrix, with_field,
};
use skewkit_testkit::{all_fields, awkward_elements, check_fields, check_seeds, panic_message, pick};

fn plain_product<const W: usize>(field: &Field<W>, a: &Matrix<W>, b: &Matrix<W>) -> Matrix<W> {
    let columns = b.transpose();
    Matrix::from_fn(a.rows(), b.columns(), |i, j| field.dot(a.row(i), columns.row(j)))
}

fn plain_echelon_form<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> (Matrix<W>, Vec<usize>) {
    let mut rows: Vec<_> = matrix.iter_rows().map(<[_]>::to_vec).collect();
    let mut pivots = Vec::new();
    for j in 0..matrix.columns() {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][j].is_zero()) else { continue };
        rows.swap(rank, found);
        let mut pivot = rows[rank].clone();
        field.scale(&mut pivot, field.inv_or_zero(rows[rank][j]));
        for row in &mut rows {
            let factor = field.neg(row[j]);
            field.add_scaled(row, factor, &pivot);
        }
        rows[rank] = pivot;
        pivots.push(j);
    }
    (Matrix::new(matrix.rows(), matrix.columns(), rows.concat()).unwrap(), pivots)
}

/// Laplace's expansion along the first row.
fn plain_determinant(field: &Field, matrix: &Matrix) -> Elem {
    let n = matrix.rows();
    let term = |j: usize| {
        let minor = matrix.select_rows(1..n).select_columns((0..n).filter(|&l| l != j));
        field.mul(matrix[(0, j)], plain_determinant(field, &minor))
    };
    if n == 0 { Elem::ONE } else { (0..n).rfold(Elem::ZERO, |rest, j| field.sub(term(j), rest)) }
}

/// Often of low rank, and with zero or repeated columns and zero rows.
fn awkward_matrix<const W: usize>(
    field: &Field<W>,
    scalars: Scalars,
    (rows, columns): (usize, usize),
    random: &mut Random,
) -> Matrix<W> {
    let inner = pick(random, 0..=2 * rows.min(columns));
    let left = Matrix::random(field, scalars, rows, inner, random);
    let right = Matrix::random(field, scalars, inner, columns, random);
    let mut matrix = plain_product(field, &left, &right);
    assert_eq!(left.mul(&right, field).as_ref(), Ok(&matrix), "{field:?}");
    for _ in 0..pick(random, 0..=3).min(rows * columns) {
        let [from, to] = [(); 2].map(|()| pick(random, 0..=columns - 1));
        for i in 0..rows {
            matrix[(i, to)] = if from == to { Elem::ZERO } else { matrix[(i, from)] };
        }
        matrix.row_mut(pick(random, 0..=rows - 1)).fill(Elem::ZERO);
    }
    matrix
}

fn compare_elimination<const W: usize>(field: &Field<W>, shape: (usize, usize), random: &mut Random) {
    let scalars = [Scalars::Field, Scalars::Subfield][pick(random, 0..=1)];
    let mut matrix = awkward_matrix(field, scalars, shape, random);
    if let Some(last) = matrix.entries_mut().last_mut().filter(|_| random.below(3) == 0) {
        *last = field.pow(field.generator(), field.degree() as u64 - 1);
    }
    let expected = plain_echelon_form(field, &matrix);
    assert_eq!(matrix.rank(field), expected.1.len(), "{field:?}");
    assert!(matrix.echelon_form(field) == expected, "{field:?}");
}

#[test]
fn elimination_agrees_with_the_plain_one_in_every_field() {
    let random = &mut Random::new(1);
    for any_field in all_fields() {
        with_field!(any_field, |field| {
            let largest = if field.degree() > 30 && field.characteristic() > 2 { 7 } else { 22 };
            compare_elimination(field, (pick(random, 0..=largest), pick(random, 0..=largest)), random);
        });
    }
}

#[test]
fn packed_rows_agree_with_plain_ones_on_every_back_end() {
    for simd in Simd::available() {
        for (q, m) in [(2, 1), (4, 1), (2, 7), (256, 1), (2, 11), (5, 1)] {
            let field: Field = FieldBuilder::new(q, m).simd(simd).build().unwrap();
            check_seeds(3, |random| {
                let columns = [pick(random, 20..=300), 64, 256, 257][pick(random, 0..=3)];
                let most_rows = if field.order() == Some(2) { 130 } else { 50 };
                compare_elimination(&field, (pick(random, 20..=most_rows), columns), random);
            });
        }
    }
    let field: Field = Field::new(2, 1).unwrap();
    check_seeds(1, |random| compare_elimination(&field, (100, 530), random));
}

#[test]
fn large_products_of_bytes_agree_with_plain_ones() {
    for simd in Simd::available() {
        let field: Field = FieldBuilder::new(2, 8).simd(simd).build().unwrap();
        let [a, b] =
            [1, 2].map(|seed| Matrix::random(&field, Scalars::Field, 81, 81, &mut Random::new(seed)));
        assert!(a.mul(&b, &field) == Ok(plain_product(&field, &a, &b)), "{simd}");
    }
}

#[test]
fn stored_matrices_behave_as_plain_ones() {
    let fields: [Field; 2] = [1, 9].map(|m| Field::new(2, m).unwrap());
    check_seeds(16, |random| {
        let field = &fields[pick(random, 0..=1)];
        let store = |matrix| StoredMatrix::new(field, matrix);
        let n = [20, 64, 100, 257][pick(random, 0..=3)];
        let rows = pick(random, 1..=130);
        let rank = pick(random, 0..=rows.min(n));
        let mut a = Matrix::random_of_rank(field, Scalars::Subfield, (rows, n), rank, random).unwrap();
        if n < 100 && random.below(3) == 0 {
            a[(0, n - 1)] = field.generator();
        }
        let square =
            Matrix::random_of_rank(field, Scalars::Subfield, (n, n), n - pick(random, 0..=1), random)
                .unwrap();
        for matrix in [a, square.clone()] {
            let (stored, (form, pivots)) = (store(matrix.clone()), matrix.echelon_form(field));
            assert!(*stored.unpacked() == matrix && stored.shape() == (matrix.rows(), n));
            assert!((0..n).all(|j| stored.entry(0, j) == matrix[(0, j)]));
            assert_eq!(stored.rank(field), pivots.len());
            assert!(stored.echelon_form(field) == (store(form), pivots));
            assert!(stored.inverse(field) == matrix.inverse(field).map(store));
            assert!(stored.mul(&stored, field) == matrix.mul(&matrix, field).map(store));
            assert!(stored.mul(&store(square.clone()), field) == matrix.mul(&square, field).map(store));
            assert_eq!(stored.determinant(field), matrix.determinant(field));
            assert_eq!(stored.rank_weight(field), matrix.rank_weight(field));
            assert!(stored.row_space(field) == store(matrix.row_space(field)));
            assert!(stored.reduced_right_kernel(field) == store(matrix.reduced_right_kernel(field)));
            assert!(stored.transpose(field) == store(matrix.transpose()) && stored.row(0) == matrix.row(0));
            assert_eq!(stored.is_zero(), matrix == Matrix::zero(matrix.rows(), n));
        }
    });
}

#[test]
fn stored_matrices_are_made_and_combined_as_plain_ones() {
    let fields: [Field; 3] = [(2, 1), (2, 9), (3, 1)].map(|(q, m)| Field::new(q, m).unwrap());
    check_seeds(60, |random| {
        let field = &fields[pick(random, 0..=2)];
        let store = |matrix| StoredMatrix::new(field, matrix);
        let size = |random: &mut Random| [0, 1, 15, 65, 65, 130, 130, 300][pick(random, 0..=7)];
        let (rows, columns) = (size(random), size(random));
        assert!(StoredMatrix::zero(field, (rows, columns)) == store(Matrix::zero(rows, columns)));
        assert!(StoredMatrix::identity(field, rows) == store(Matrix::identity(rows)));

        let draw = |shape: (usize, usize), random: &mut Random| {
            let scalars = [Scalars::Field, Scalars::Subfield, Scalars::Subfield][pick(random, 0..=2)];
            let stored = StoredMatrix::random(field, scalars, shape, &mut random.clone());
            let plain = Matrix::random(field, scalars, shape.0, shape.1, random);
            assert!(stored == store(plain.clone()));
            (stored, plain)
        };
        let (stored, plain) = draw((rows, columns), random);
        for shape in [(rows, columns), (rows, size(random)), (size(random), columns), (columns, size(random))]
        {
            let (other, other_plain) = draw(shape, random);
            assert!(stored.add(&other, field) == plain.add(&other_plain, field).map(store));
            assert!(stored.sub(&other, field) == plain.sub(&other_plain, field).map(store));
            assert!(stored.mul(&other, field) == plain.mul(&other_plain, field).map(store));
            assert!(stored.stack(&other, field) == plain.stack(&other_plain).map(store));
            assert!(stored.augment(&other, field) == plain.augment(&other_plain).map(store));
            assert!(stored.solve(&other, field) == plain.solve(&other_plain, field).map(|x| x.map(store)));
        }

        let mut indices = |count: usize| Vec::from_iter((0..count).map(|_| pick(random, 0..=count - 1)));
        let (down, across) = (indices(rows), indices(columns));
        let selected = plain.select_rows(down.iter().copied()).select_columns(across.iter().copied());
        assert!(stored.select(&down, &across, field) == store(selected));
    });
}

#[test]
fn determinants_inverses_and_powers_meet_their_definitions() {
    check_fields(200, 6, |field, n, random| {
        let matrix = awkward_matrix(field, Scalars::Field, (n, n), random);
        let determinant = plain_determinant(field, &matrix);
        assert_eq!(matrix.determinant(field), Ok(determinant));
        match matrix.inverse(field) {
            Ok(inverse) => assert_eq!(plain_product(field, &matrix, &inverse), Matrix::identity(n)),
            Err(error) => {
                assert!(determinant.is_zero());
                assert_eq!(error, Error::Singular { rank: matrix.rank(field), size: n });
            }
        }
        let exponent = pick(random, 0..=6);
        let power = (0..exponent).fold(Matrix::identity(n), |power, _| plain_product(field, &power, &matrix));
        assert_eq!(matrix.pow(exponent as u64, field), Ok(power));
    });
}

#[test]
fn large_determinants_multiply() {
    check_fields(30, 1, |field, _, random| {
        let [a, b] = [(); 2].map(|()| Matrix::random(field, Scalars::Field, 35, 35, random));
        let [of_a, of_b, of_product] =
            [&a, &b, &a.mul(&b, field).unwrap()].map(|m| m.determinant(field).unwrap());
        assert_eq!(of_product, field.mul(of_a, of_b));
    });
}

#[test]
fn row_spaces_meet_in_what_both_contain() {
    check_fields(150, 7, |field, n, random| {
        let [a, b] =
            [(); 2].map(|()| awkward_matrix(field, Scalars::Field, (pick(random, 0..=5), n), random));
        let sum = a.row_space_sum(&b, field).unwrap();
        let both = a.row_space_intersection(&b, field).unwrap();
        assert_eq!(sum.rows() + both.rows(), a.rank(field) + b.rank(field));
        assert_eq!(both.row_space(field), both);
        assert_eq!(a.reduced_right_kernel(field), a.right_kernel(field).row_space(field));
        for space in [&a, &b] {
            assert_eq!(space.row_space_sum(&both, field), Ok(space.row_space(field)));
            assert_eq!(space.row_space_sum(&sum, field).as_ref(), Ok(&sum));
        }
    });
}

#[test]
fn moore_matrices_and_expansions_have_the_rank_weight() {
    check_fields(100, 7, |field, n, random| {
        let m = field.m();
        let matrix = awkward_matrix(field, Scalars::Field, (2, n), random);
        let moore = matrix.moore(m, field).unwrap();
        assert_eq!(
            moore,
            Matrix::from_fn(2 * m, n, |i, j| field.sigma_pow(matrix[(i % 2, j)], i as isize / 2))
        );
        assert_eq!(moore.select_rows(2 * m - 2..2 * m), matrix.sigma(-1, field));
        assert_eq!(moore.rank(field), matrix.rank_weight(field));

        let basis = Matrix::random_of_rank_weight(field, (1, m), m, random).unwrap();
        let coordinates = field.expand_in(&matrix, basis.entries()).unwrap();
        assert!(coordinates.entries().iter().all(|&c| field.in_subfield(c)));
        assert_eq!(
            plain_product(field, &basis, &coordinates.select_rows(m..2 * m)),
            matrix.select_rows(1..2)
        );
        assert_eq!(field.contract(&coordinates, basis.entries()).as_ref(), Ok(&matrix));
        assert_eq!(field.expand_in(&matrix, &field.power_basis()), Ok(field.expand(&matrix)));
    });
}

#[test]
fn bad_input_gives_errors() {
    let field: Field = Field::new(2, 3).unwrap();
    let (wide, basis) = (Matrix::zero(2, 3), field.power_basis());
    let not_square = Error::NotSquare { rows: 2, columns: 3 };
    assert_eq!(wide.determinant(&field), Err(not_square.clone()));
    assert_eq!(wide.inverse(&field), Err(not_square.clone()));
    assert_eq!(wide.pow(0, &field), Err(not_square));
    assert!(matches!(wide.stack(&wide.transpose()), Err(Error::Shape { what: "columns", .. })));
    assert!(matches!(wide.augment(&wide.transpose()), Err(Error::Shape { what: "rows", .. })));
    assert!(matches!(wide.row_space_intersection(&wide.transpose(), &field), Err(Error::Shape { .. })));
    assert!(matches!(wide.moore(usize::MAX, &field), Err(Error::MatrixLimit { .. })));
    assert_eq!(field.expand_in(&wide, &[Elem::ONE; 3]), Err(Error::Dependent));
    assert_eq!(field.contract(&wide.transpose(), &[Elem::ONE; 3]), Err(Error::Dependent));
    assert!(matches!(field.contract(&wide, &basis), Err(Error::Shape { expected: 3, found: 2, .. })));
    let outside = Matrix::new(3, 1, basis.clone()).unwrap();
    assert!(matches!(field.contract(&outside, &basis), Err(Error::NotInField { .. })));
}

fn element_operators_follow_the_field<const W: usize>(field: &Field<W>, random: &mut Random) {
    let [a, b] = awkward_elements(field, 2, random)[..] else { unreachable!() };
    let (x, y) = (a.over(field).unwrap(), b.over(field).unwrap());
    let results = [x + y, x - y, x * y, -x, x.pow(11), x.sigma(), x.sigma_pow(-2)];
    let (sum, product) = (field.add(a, b), field.mul(a, b));
    let expected = [
        sum,
        field.sub(a, b),
        product,
        field.neg(a),
        field.pow(a, 11),
        field.sigma(a),
        field.sigma_pow(a, -2),
    ];
    assert_eq!(results.map(Elem::from), expected, "{field:?}");
    assert_eq!(x.try_div(y).map(FieldElement::elem), field.div(a, b));
    assert_eq!(x.inv().map(FieldElement::elem), field.inv(a));
    assert_eq!((x == y, x.is_zero()), (a == b, a.is_zero()));
    assert_eq!(format!("{x:>9}"), format!("{:>9}", field.display(a)));

    assert_eq!(([x, y].iter().sum(), [x, y].into_iter().product()), (x + y, x * y));
    assert_eq!(([x, y].into_iter().sum(), [x, y].iter().product()), (sum, product));
    let mut z = x;
    z += y;
    z *= &y;
    z -= x;
    assert_eq!(z, (x + y) * y - x);
    if !y.is_zero() {
        z /= y;
        assert_eq!(z, x + y - x / y);
    }
}

#[test]
fn operators_on_elements_are_the_plain_calls() {
    for any_field in all_fields() {
        check_seeds(3, |random| {
            with_field!(any_field, |field| element_operators_follow_the_field(field, random))
        });
    }
}

#[test]
fn operators_on_matrices_are_the_plain_calls() {
    check_fields(100, 5, |field, inner, random| {
        let (rows, columns) = (pick(random, 0..=4), pick(random, 0..=4));
        let [a, b, c] = [(rows, inner), (rows, inner), (inner, columns)].map(|(rows, columns)| {
            Matrix::new(rows, columns, awkward_elements(field, rows * columns, random)).unwrap()
        });
        let scalar = awkward_elements(field, 1, random)[0];
        let [x, y, z] = [&a, &b, &c].map(|matrix| matrix.clone().over(field).unwrap());
        let s = scalar.over(field).unwrap();
        let entrywise = |entry: &dyn Fn(Elem, Elem) -> Elem| {
            Matrix::from_fn(rows, inner, |i, j| entry(a[(i, j)], b[(i, j)]))
        };
        assert_eq!(Matrix::from(&x + &y), entrywise(&|a, b| field.add(a, b)));
        assert_eq!(Matrix::from(&x - &y), entrywise(&|a, b| field.sub(a, b)));
        assert_eq!(Matrix::from(-&x), entrywise(&|a, _| field.neg(a)));
        assert_eq!(Matrix::from(s * &x), entrywise(&|a, _| field.mul(scalar, a)));
        assert_eq!(Matrix::from(&x * &z), plain_product(field, &a, &c));
        assert_eq!(x.transpose().matrix(), &a.transpose());
        assert_eq!(x.get(1, 2).map(Elem::from), (rows > 1 && inner > 2).then(|| a[(1, 2)]));

        let mut result = x.clone();
        result += &y;
        result *= s;
        result -= x.clone();
        result *= &z;
        assert_eq!(result, ((&x + y) * s - x) * z);
    });
}

#[test]
fn operators_name_what_does_not_fit() {
    let builder = FieldBuilder::new(2, 3);
    let [field, twin]: [Field; 2] =
        [builder.build().unwrap(), builder.clone().simd(Simd::Portable).build().unwrap()];
    let a = field.generator().over(&field).unwrap();
    let row = |field| Matrix::new(1, 2, vec![Elem::ONE, a.elem()]).unwrap().over(field).unwrap();
    assert_eq!(a * twin.generator().over(&twin).unwrap(), a.pow(2));

    // The same bits are valid under another modulus, σ or subfield.
    let others = [builder.clone().modulus(&[1, 0, 1, 1]), builder.twist(2), FieldBuilder::new(8, 1)];
    let others: [Field; 3] = others.map(|builder| builder.build().unwrap());
    for other in &others {
        let b = a.elem().over(other).unwrap();
        let (x, y) = (row(&field), row(other));
        assert!(a != b && x != y);
        assert_eq!(
            [a.try_add(b), a.try_sub(b), a.try_mul(b), a.try_div(b)],
            [const { Err(Error::DifferentFields) }; 4]
        );
        let results = [x.try_add(&y), x.try_sub(&y), x.try_mul(&y.transpose()), x.scaled(b)];
        assert_eq!(results, [const { Err(Error::DifferentFields) }; 4]);
        assert_eq!(panic_message(|| a - b), "cannot subtract: the operands are over different fields");
        assert_eq!(panic_message(|| b * &x), "cannot multiply: the operands are over different fields");
        assert!(panic_message(|| [a, b].iter().sum::<Elem>()).starts_with("cannot add"));
    }

    let (x, zero) = (row(&field), Elem::ZERO.over(&field).unwrap());
    assert_eq!(panic_message(|| a / zero), "cannot divide: division by zero");
    assert_eq!(panic_message(|| &x + x.transpose()), "cannot add: expected 1 rows, found 2");
    assert_eq!(panic_message(|| &x * &x), "cannot multiply: expected 2 rows in the right factor, found 1");

    let none = || std::iter::empty::<FieldElement>();
    assert_eq!((none().sum(), none().product()), (Elem::ZERO, Elem::ONE));
    assert!(panic_message(|| none().sum::<FieldElement>()).starts_with("an empty sum has no field"));

    let foreign = Field::new(2, 8).unwrap().element(200).unwrap();
    assert!(matches!(foreign.over(&field), Err(Error::NotInField { .. })));
    assert!(matches!(Matrix::from_fn(1, 1, |_, _| foreign).over(&field), Err(Error::NotInField { .. })));
}
