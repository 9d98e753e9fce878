//! Every kernel on every back end, against schoolbook arithmetic on digits.

use proptest::prelude::any;
use skewkit_field::{
    AnyField, ByteMatrix, Elem, Field, FieldBuilder, FixedMatrix, Matrix, Random, Simd,
    tiles::{TILE_COLUMNS, TILE_ROWS, TiledProduct},
    with_field,
};
use skewkit_testkit::{all_fields, awkward_elements, check, check_seeds, panic_message, pick};

fn schoolbook_product<const W: usize>(field: &Field<W>, a: Elem<W>, b: Elem<W>) -> Elem<W> {
    let (p, d) = (u128::from(field.characteristic()), field.degree());
    let (mut product, b) = (vec![0u128; 2 * d], field.to_digits(b));
    let add = |product: &mut [u128], factor: u128, digits: &[u64]| {
        for (sum, &digit) in product.iter_mut().zip(digits).filter(|&(_, &digit)| digit != 0 && factor != 0) {
            *sum = (*sum + factor * u128::from(digit)) % p;
        }
    };
    field.to_digits(a).iter().enumerate().for_each(|(i, &digit)| add(&mut product[i..], digit.into(), &b));
    for k in (d..2 * d).rev() {
        let factor = (p - product[k]) % p;
        add(&mut product[k - d..], factor, field.modulus());
    }
    field.element_from_digits(&product[..d].iter().map(|&digit| digit as u64).collect::<Vec<_>>()).unwrap()
}

fn scalars_follow_the_definitions<const W: usize>(field: &Field<W>, random: &mut Random) {
    let [a, b] = awkward_elements(field, 2, random)[..] else { unreachable!() };
    let p = u128::from(field.characteristic());
    let digits = field.to_digits(a).into_iter().zip(field.to_digits(b));
    let sum: Vec<u64> = digits.map(|(x, y)| ((u128::from(x) + u128::from(y)) % p) as u64).collect();
    assert_eq!(field.to_digits(field.add(a, b)), sum, "{field:?}");
    assert_eq!(field.sub(field.add(a, b), b), a, "{field:?}");
    assert_eq!(field.mul(a, b), schoolbook_product(field, a, b), "{field:?}");
    assert_eq!(field.div(a, a).ok(), (!a.is_zero()).then_some(Elem::ONE), "{field:?}");
    assert_eq!(field.element_from_limbs(&field.to_limbs(a)), Ok(a));
    let steps = field.subfield_degree() * field.twist();
    assert_eq!(field.sigma(a), (0..steps).fold(a, |c, _| field.pow(c, field.characteristic())), "{field:?}");
    let power = pick(random, 0..=2 * field.m());
    let image = (0..power).fold(a, |c, _| field.sigma(c));
    assert_eq!(field.sigma_pow(a, power as isize), image, "{field:?}");
    assert_eq!(field.sigma_pow(image, -(power as isize)), a, "{field:?}");
}

fn slices_follow_the_scalars<const W: usize>(f: &Field<W>, n: usize, random: &mut Random) {
    let (x, y) = (awkward_elements(f, n, random), awkward_elements(f, n, random));
    let [b, c] = awkward_elements(f, 2, random)[..] else { unreachable!() };
    let agree = |name: &str, kernel: &dyn Fn(&mut [Elem<W>]), entry: &dyn Fn(usize) -> Elem<W>| {
        let mut result = y.clone();
        kernel(&mut result);
        assert_eq!(result, (0..n).map(entry).collect::<Vec<_>>(), "{name} in {f:?}");
    };
    let power = pick(random, 0..=4) as isize - 2;
    agree("add_each", &|y| f.add_each(y, &x), &|i| f.add(y[i], x[i]));
    agree("sub_each", &|y| f.sub_each(y, &x), &|i| f.sub(y[i], x[i]));
    agree("mul_each", &|y| f.mul_each(y, &x), &|i| f.mul(y[i], x[i]));
    agree("neg_each", &|y| f.neg_each(y), &|i| f.neg(y[i]));
    agree("inv_each", &|y| f.inv_each(y), &|i| f.inv_or_zero(y[i]));
    agree("sigma_each", &|y| f.sigma_each(y, power), &|i| f.sigma_pow(y[i], power));
    agree("scale", &|y| f.scale(y, c), &|i| f.mul(c, y[i]));
    agree("add_scaled", &|y| f.add_scaled(y, c, &x), &|i| f.add(y[i], f.mul(c, x[i])));
    agree("combine", &|y| f.combine(y, b, c, &x), &|i| f.add(f.mul(b, y[i]), f.mul(c, x[i])));
    for b in [b, Elem::ONE] {
        let entry = |i: usize| f.add(f.mul(b, f.sigma(y[i])), f.mul(c, x[i]));
        agree("combine_sigma", &|out| f.combine_sigma(out, b, &y, c, &x), &entry);
        let entry = |i: usize| f.add(f.mul(b, f.sigma(x[i])), f.mul(c, x[i]));
        agree("apply_linear", &|y| f.apply_linear(y, b, c, &x), &entry);
    }
    let sum = |start, terms: &mut dyn Iterator<Item = (Elem<W>, Elem<W>)>| {
        terms.fold(start, |sum, (a, b)| f.add(sum, f.mul(a, b)))
    };
    assert_eq!(f.dot(&x, &y), sum(Elem::ZERO, &mut (0..n).map(|i| (x[i], y[i]))), "{f:?}");

    let (factors, rows) = (awkward_elements(f, 7, random), awkward_elements(f, n + 21, random));
    let entry = |i: usize| sum(y[i], &mut (0..7).map(|t| (factors[t], rows[3 * t + i])));
    agree("add_combination", &|y| f.add_combination(y, &factors, &rows, 3), &entry);
    if f.degree() == 1 {
        // Prime fields have kernels of their own, whose sums are fullest at the largest entries.
        let largest = vec![f.neg(Elem::ONE); n + 150];
        for rows in [awkward_elements(f, n + 150, random), largest] {
            let entry = |i: usize| sum(y[i], &mut (0..150).map(|t| (rows[t], rows[t + i])));
            agree("a long add_combination", &|y| f.add_combination(y, &rows[..150], &rows, 1), &entry);
        }
    }
    let terms: Vec<_> = (0..7).map(|t| (&rows[t..t + n], &rows[2 * t..2 * t + n])).collect();
    let entry = |i: usize| sum(y[i], &mut terms.iter().map(|(a, b)| (a[i], b[i])));
    agree("add_products", &|y| f.add_products(y, &terms), &entry);
}

#[test]
fn kernels_agree_with_the_definitions() {
    for any_field in all_fields() {
        check(6, (0..60usize, any::<u64>()), |(length, seed)| {
            let random = &mut Random::new(seed);
            with_field!(any_field, |field| {
                scalars_follow_the_definitions(field, random);
                slices_follow_the_scalars(field, length, random);
            });
        });
    }
}

fn fixed_matrices_follow_the_scalars<const W: usize>(field: &Field<W>, random: &mut Random) {
    let (rows, columns) = (pick(random, 0..=9), pick(random, 0..=150 / W));
    let matrix = Matrix::new(rows, columns, awkward_elements(field, rows * columns, random)).unwrap();
    let first = pick(random, 0..=rows);
    let factors = awkward_elements(field, pick(random, 0..=rows - first), random);
    let mut sum = awkward_elements(field, pick(random, columns / 2..=columns), random);
    let mut expected = sum.clone();
    for (t, &factor) in factors.iter().enumerate() {
        for (entry, &c) in expected.iter_mut().zip(matrix.row(first + t)) {
            *entry = field.add(*entry, field.mul(factor, c));
        }
    }
    let fixed = FixedMatrix::new(field, matrix.clone());
    fixed.add_rows(field, &mut sum, &factors, first);
    assert_eq!(sum, expected, "{field:?}");

    let (x, mut y) = (awkward_elements(field, rows, random), awkward_elements(field, columns, random));
    let expected: Vec<_> = (0..columns).map(|j| field.add(y[j], field.dot(&x, &matrix.column(j)))).collect();
    fixed.add_product(&mut y, &x).unwrap();
    assert_eq!((y, fixed.rows(), fixed.columns()), (expected, rows, columns), "{field:?}");
}

#[test]
fn a_fixed_matrix_refuses_vectors_that_do_not_fit() {
    let field: Field = Field::new(2, 4).unwrap();
    let fixed = FixedMatrix::new(&field, Matrix::from_fn(2, 3, |_, _| Elem::ONE));
    let foreign = Field::new(2, 8).unwrap().element(200).unwrap();
    let mut y = [Elem::ZERO; 3];
    let refusal = |y: &mut [Elem], x: &[Elem]| fixed.add_product(y, x).unwrap_err().to_string();
    assert_eq!(refusal(&mut y, &[Elem::ONE]), "expected 2 entries in the left factor, found 1");
    assert_eq!(refusal(&mut y[..2], &[Elem::ONE; 2]), "expected 3 entries in the sum, found 2");
    assert!(refusal(&mut y, &[Elem::ONE, foreign]).ends_with("is not an element of GF(2^4)"));
    assert_eq!(y, [Elem::ZERO; 3]);
}

#[test]
fn fused_kernels_check_their_lengths() {
    let field: Field = Field::new(3, 2).unwrap();
    let (a, ones) = (field.generator(), [Elem::ONE; 7]);
    for length in [2, 4] {
        let message = panic_message(|| field.combine(&mut [a; 3], a, a, &ones[..length]));
        assert!(message.contains("the slices differ in length"), "{message}");
    }
    let combination = |stride| field.add_combination(&mut [a; 3], &ones[..3], &ones, stride);
    combination(2);
    assert_eq!(
        panic_message(|| combination(3)),
        "the combination needs 9 entries in `rows`, but there are 7"
    );
    assert!(panic_message(|| combination(usize::MAX / 2 + 1)).starts_with("the combination needs"));
    // An empty sum reads no rows.
    field.add_combination(&mut [], &ones, &[], 5);
    field.add_combination(&mut [a; 3], &[], &[], 5);
}

#[test]
fn fixed_matrices_multiply_like_plain_ones() {
    let on_each_back_end =
        |degree| Simd::available().into_iter().map(move |simd| FieldBuilder::new(2, degree).simd(simd));
    let packed: Vec<_> =
        (1..=17).flat_map(on_each_back_end).map(|field| field.build_any().unwrap()).collect();
    for any_field in packed.iter().chain(all_fields()) {
        check_seeds(6, |random| {
            with_field!(any_field, |field| fixed_matrices_follow_the_scalars(field, random));
        });
    }
}

#[test]
fn every_small_degree_fills_its_slots() {
    let random = &mut Random::new(1);
    for (p, degrees) in [(3, 11..=45), (5, 7..=33), (13, 5..=14), (61, 3..=10), (127, 3..=9)] {
        for (degree, simd) in degrees.flat_map(|d| Simd::available().into_iter().map(move |simd| (d, simd))) {
            with_field!(&FieldBuilder::new(p, degree).simd(simd).build_any().unwrap(), |field| {
                scalars_follow_the_definitions(field, random);
                slices_follow_the_scalars(field, 9, random);
            });
        }
    }
}

#[test]
fn a_frequent_power_of_sigma_stays_the_same_when_it_gets_its_own_map() {
    for (p, m) in [(2, 303), (3, 85)] {
        for simd in Simd::available() {
            let field: Field<16> = FieldBuilder::new(p, m).simd(simd).build().unwrap();
            let c = field.random(&mut Random::new(3));
            let expected = field.pow(c, p.pow(7));
            for _ in 0..70 {
                let mut images = [c; 2];
                field.sigma_each(&mut images, 7);
                assert_eq!((images, field.sigma_pow(c, 7)), ([expected; 2], expected), "{field:?}");
            }
        }
    }
}

#[test]
fn long_sums_of_the_largest_digits_do_not_overflow() {
    for any_field in all_fields() {
        with_field!(any_field, |field| {
            let largest =
                field.element_from_digits(&vec![field.characteristic() - 1; field.degree()]).unwrap();
            let square = field.mul(largest, largest);
            let expected = (0..301).fold(Elem::ZERO, |sum, _| field.add(sum, square));
            assert_eq!(field.dot(&[largest; 301], &[largest; 301]), expected, "{field:?}");
        });
    }
}

#[test]
fn dense_moduli_reduce_like_sparse_ones() {
    let random = &mut Random::new(1);
    for (p, degree) in
        [(2, 9), (2, 64), (2, 65), (2, 128), (2, 150), (2, 256), (2, 300), (3, 30), (1 << 31 | 11, 3)]
    {
        let builder = std::iter::repeat_with(|| {
            let modulus: Vec<u64> = (0..degree).map(|_| random.below(p)).chain([1]).collect();
            FieldBuilder::new(p, degree).modulus(&modulus)
        })
        .find(|builder| builder.build_any().is_ok())
        .unwrap();
        for simd in Simd::available() {
            with_field!(&builder.clone().simd(simd).build_any().unwrap(), |field| for _ in 0..4 {
                scalars_follow_the_definitions(field, random);
                slices_follow_the_scalars(field, 11, random);
            });
        }
    }
}

#[test]
fn every_back_end_draws_the_same_elements() {
    for fields in all_fields().chunks(Simd::available().len()) {
        let draw = |any_field: &AnyField| {
            with_field!(any_field, |field| field.to_digits(field.random(&mut Random::new(5))))
        };
        assert!(fields.iter().all(|field| draw(field) == draw(&fields[0])));
    }
}

#[test]
fn the_fullest_tiles_do_not_overflow() {
    // Just below 2^32/4, the products are largest. Just above 2^32/5, so is the radix.
    let inner = 100;
    for (p, simd) in
        Simd::available().into_iter().flat_map(|simd| [((1 << 30) - 35, simd), (858_993_503, simd)])
    {
        let (left, right) = (vec![[p - 1; TILE_ROWS]; inner], vec![[p - 1; TILE_COLUMNS]; inner]);
        let mut product = [[0; TILE_COLUMNS]; TILE_ROWS];
        let radix = ((1 << 32) % p) as u32;
        TiledProduct { radix, inner, left: &left, right: &right, product: &mut product }.run(simd);
        assert!(product.as_flattened().iter().all(|sum| sum % p == inner as u64), "{simd}");
    }
}

#[test]
fn a_matrix_of_byte_maps_acts_bit_by_bit() {
    check_seeds(60, |random| {
        let (rows, columns) = (pick(random, 0..=14), pick(random, 0..=20));
        let length = if pick(random, 0..=5) == 0 { pick(random, 7000..=9000) } else { pick(random, 0..=300) };
        let (zeros, identities) = (pick(random, 0..=8), pick(random, 0..=4));
        let entry = |_| match pick(random, 0..=9) {
            kind if kind < zeros => [0; 8],
            kind if kind < zeros + identities => [1, 2, 4, 8, 16, 32, 64, 128],
            _ => random.next_u64().to_le_bytes(),
        };
        let entries: Vec<_> = (0..rows * columns).map(entry).collect();
        let inputs: Vec<Vec<_>> =
            (0..columns).map(|_| (0..length).map(|_| random.next_u64() as u8).collect()).collect();

        let mut expected = vec![vec![0; length]; rows];
        for (index, images) in entries.iter().enumerate() {
            for (sum, byte) in expected[index / columns].iter_mut().zip(&inputs[index % columns]) {
                *sum ^= (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |image, bit| image ^ images[bit]);
            }
        }
        for simd in Simd::available() {
            let mut outputs = vec![vec![0xaa; length]; rows];
            ByteMatrix::new(simd, rows, columns, &entries).unwrap().apply(
                &inputs.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                &mut outputs.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>(),
            );
            assert_eq!(outputs, expected, "{simd}");
        }
    });
}
