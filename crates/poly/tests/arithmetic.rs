//! Skew polynomial arithmetic against the definitions, with cutoffs that reach every algorithm.

use std::collections::BTreeSet;

use skewkit_poly::{
    Error, SkewPoly, SkewRing,
    engine::{Cutoffs, Grid},
    field::{Elem, Field, FieldBuilder, Random, with_field},
};
use skewkit_testkit::{all_fields, awkward_elements, check_fields, pick, random_ring};

/// f·g from x·c = σ(c)·x + δ(c) alone.
fn defined_product<const W: usize>(ring: &SkewRing<W>, f: &[Elem<W>], g: &[Elem<W>]) -> Vec<Elem<W>> {
    let field = ring.field();
    let (mut product, mut shifted) = (vec![Elem::ZERO; f.len() + g.len()], g.to_vec());
    for &factor in f {
        let mut next = vec![Elem::ZERO; shifted.len() + 1];
        for (i, &c) in shifted.iter().enumerate() {
            product[i] = field.add(product[i], field.mul(factor, c));
            next[i] = field.add(next[i], field.mul(ring.derivation(), field.sub(field.sigma(c), c)));
            next[i + 1] = field.sigma(c);
        }
        shifted = next;
    }
    skewkit_poly::engine::trimmed(product)
}

fn defined_value(f: &SkewPoly, point: Elem, parameter: Elem) -> Elem {
    let (field, b) = (f.ring().field(), f.ring().derivation());
    let operator = |&c: &Elem| {
        Some(field.add(field.mul(field.sigma(c), parameter), field.mul(b, field.sub(field.sigma(c), c))))
    };
    let powers = std::iter::successors(Some(point), operator);
    f.coefficients().into_iter().zip(powers).fold(Elem::ZERO, |sum, (c, v)| field.add(sum, field.mul(c, v)))
}

fn some_poly(ring: &SkewRing, longest: usize, random: &mut Random) -> SkewPoly {
    ring.poly(&awkward_elements(ring.field(), pick(random, 0..=longest), random)).unwrap()
}

fn product_follows_the_definition<const W: usize>(field: &Field<W>, length: usize, random: &mut Random) {
    let ring = random_ring(field, random);
    let (f, g) =
        (awkward_elements(field, length, random), awkward_elements(field, pick(random, 0..=90), random));
    let product = ring.poly(&f).unwrap() * ring.poly(&g).unwrap();
    assert_eq!(
        product.coefficients(),
        defined_product(&ring, &f, &g),
        "{ring:?} {:?}",
        ring.engine().cutoffs
    );
}

#[test]
fn products_follow_the_definition() {
    check_fields(500, 150, product_follows_the_definition);
    for (seed, any_field) in all_fields().iter().enumerate() {
        with_field!(any_field, |field| product_follows_the_definition(
            field,
            20,
            &mut Random::new(seed as u64)
        ));
    }
}

#[test]
fn long_matrix_products_match_the_schoolbook() {
    check_fields(120, 700, |field, longest, random| {
        let fast = random_ring(field, random);
        let plain = fast.with_cutoffs(Cutoffs::uniform(usize::MAX));
        let [rows, inner, columns] = [(); 3].map(|()| pick(random, 1..=3));
        let mut matrix = |rows, columns| {
            Grid::from_fn(rows, columns, |_, _| {
                let length = [0, 1, longest / 7, longest, longest][pick(random, 0..=4)];
                awkward_elements(field, length, random)
            })
        };
        let (left, right) = (matrix(rows, inner), matrix(inner, columns));
        let [fast, plain] = [fast, plain].map(|ring| ring.engine().mul_matrices(&left.view(), &right.view()));
        assert!(fast == plain, "{field:?}");
    });
}

#[test]
fn products_of_large_matrices_match_the_schoolbook() {
    check_fields(70, 36, |field, longest, random| {
        let field = if field.m() > 3 { field.over_itself() } else { field.clone() };
        let [fast, plain] =
            [1, usize::MAX].map(|cutoff| SkewRing::new(&field).with_cutoffs(Cutoffs::uniform(cutoff)));
        let (rows, inner, columns) = (pick(random, 4..=9), pick(random, 1..=27), pick(random, 8..=18));
        // The largest digits give the largest sums.
        let largest = field.element_from_digits(&vec![field.characteristic() - 1; field.degree()]).unwrap();
        let is_extreme = random.below(4) == 0;
        let mut matrix = |rows, columns, longest| {
            Grid::from_fn(rows, columns, |_, _| match is_extreme {
                true => vec![largest; longest],
                false => awkward_elements(&field, pick(random, 0..=longest), random),
            })
        };
        let (left, right) = (matrix(rows, inner, longest), matrix(inner, columns, 9));
        let [fast, plain] = [fast, plain].map(|ring| ring.engine().mul_matrices(&left.view(), &right.view()));
        assert!(fast == plain, "{field:?}");
    });
}

#[test]
fn division_leaves_a_small_remainder_on_both_sides() {
    check_fields(400, 160, |field, length, random| {
        let ring = random_ring(field, random);
        let (f, g) = (some_poly(&ring, 2 * length, random), some_poly(&ring, length, random));
        if g.is_zero() {
            return assert_eq!(f.left_divrem(&g), Err(Error::DivisionByZero));
        }
        let (q, r) = f.right_divrem(&g).unwrap();
        assert!(r.degree() < g.degree() && &q * &g + &r == f, "{ring:?}");
        let (q, r) = f.left_divrem(&g).unwrap();
        assert!(r.degree() < g.degree() && &g * &q + &r == f, "{ring:?}");
    });
}

#[test]
fn division_in_gf125_matches_sagemath() {
    let field: Field = FieldBuilder::new(5, 3).modulus(&[3, 3, 0, 1]).build().unwrap();
    let poly = |integers: &[u64]| SkewRing::new(&field).poly_from_integers(integers).unwrap();
    let (f, g) = (poly(&[0, 74, 5, 0, 5]), poly(&[1, 13, 89]));
    assert_eq!(f.right_divrem(&g), Ok((poly(&[18, 5, 57]), poly(&[12, 40]))));
    assert_eq!(f.left_divrem(&g), Ok((poly(&[35, 5, 35]), poly(&[115]))));
    assert_eq!(f.to_string(), "a*x^4 + a*x^2 + (2*a^2 + 4*a + 4)*x");
    assert_eq!(g.linearized().to_string(), "(3*a^2 + 2*a + 4)*X^(5^2) + (2*a + 3)*X^5 + X");
}

#[test]
fn gcds_and_lcms_divide_and_have_complementary_degrees() {
    check_fields(200, 9, |field, length, random| {
        let ring = random_ring(field, random);
        let [s, t, common] = [(); 3].map(|()| some_poly(&ring, length, random));
        let degrees = |a: &SkewPoly, b: &SkewPoly| Some(a.degree()? + b.degree()?);

        let (f, g) = (&s * &common, &t * &common);
        let ((d, u, v), l) = (f.right_xgcd(&g).unwrap(), f.left_lcm(&g).unwrap());
        assert_eq!(
            (&u * &f + &v * &g, f.right_gcd(&g).unwrap(), d.left_monic()),
            (d.clone(), d.clone(), d.clone())
        );
        let divides =
            |a: &SkewPoly, b: &SkewPoly| b.right_divrem(a).map_or(b.is_zero(), |(_, r)| r.is_zero());
        assert!(divides(&d, &f) && divides(&d, &g) && divides(&f, &l) && divides(&g, &l));
        assert_eq!(degrees(&d, &l), degrees(&f, &g));

        let (f, g) = (&common * &s, &common * &t);
        let ((d, u, v), l) = (f.left_xgcd(&g).unwrap(), f.right_lcm(&g).unwrap());
        assert_eq!(
            (&f * &u + &g * &v, f.left_gcd(&g).unwrap(), d.left_monic()),
            (d.clone(), d.clone(), d.clone())
        );
        let divides = |a: &SkewPoly, b: &SkewPoly| b.left_divrem(a).map_or(b.is_zero(), |(_, r)| r.is_zero());
        assert!(divides(&d, &f) && divides(&d, &g) && divides(&f, &l) && divides(&g, &l));
        assert_eq!(degrees(&d, &l), degrees(&f, &g));
    });
}

#[test]
fn the_half_gcd_gives_what_euclid_gives() {
    check_fields(200, 40, |field, steps, random| {
        let ring = random_ring(field, random);
        // Built from the last remainders up, with quotients of very different degrees.
        let (mut f, mut g) = (some_poly(&ring, 6, random), ring.zero());
        for _ in 0..steps {
            let quotient = some_poly(&ring, [2, 2, 3, 25][pick(random, 0..=3)], random);
            (f, g) = (quotient * &f + g, f);
        }
        let plain = ring.with_cutoffs(Cutoffs::uniform(usize::MAX));
        let [plain_f, plain_g] = [&f, &g].map(|h| plain.wrap(h.in_y().to_vec()));
        assert_eq!(f.right_xgcd(&g), plain_f.right_xgcd(&plain_g));
        assert_eq!(f.left_xgcd(&g), plain_f.left_xgcd(&plain_g));
        assert_eq!(g.right_gcd(&f), plain_f.right_gcd(&plain_g));
        assert_eq!(f.left_lcm(&g), plain_f.left_lcm(&plain_g));
    });
}

#[test]
fn modular_powers_are_remainders_of_powers() {
    check_fields(150, 40, |field, exponent, random| {
        let ring = random_ring(field, random);
        let (f, g) = (some_poly(&ring, 5, random), some_poly(&ring, 5, random));
        let power = (0..exponent).fold(ring.one(), |power, _| power * &f);
        assert_eq!(f.pow(exponent as u64).as_ref(), Ok(&power));
        assert_eq!(f.right_pow_mod(&[exponent as u64], &g), power.right_divrem(&g).map(|(_, r)| r));
        assert_eq!(f.left_pow_mod(&[exponent as u64], &g), power.left_divrem(&g).map(|(_, r)| r));
    });
}

#[test]
fn the_reduced_norm_is_central_and_multiplicative() {
    check_fields(150, 2, |field, extra, random| {
        let (ring, ordinary) = (random_ring(field, random), SkewRing::new(&field.over_itself()));
        let [f, g] = [(); 2].map(|()| some_poly(&ring, field.m().min(12) + 4 * extra, random));
        let norm = |f: &SkewPoly| ordinary.poly(&f.reduced_norm()).unwrap();
        assert_eq!(norm(&(&f * &g)), norm(&f) * norm(&g), "{ring:?}");
        assert_eq!(norm(&f).degree(), f.degree());
        assert!(f.reduced_norm().iter().all(|&c| field.in_subfield(c)));
    });
}

#[test]
fn evaluation_follows_the_definitions() {
    check_fields(400, 120, |field, n, random| {
        let ring = random_ring(field, random);
        let (f, points) = (some_poly(&ring, 150, random), awkward_elements(field, n, random));
        let parameters: Vec<_> = if random.below(2) == 0 {
            awkward_elements(field, n, random)
        } else {
            let blocks = field.powers(field.random(random)).skip(1).flat_map(|a| [a; 3]);
            blocks.map(|a| field.sub(a, ring.derivation())).take(n).collect()
        };
        let defined: Vec<_> =
            points.iter().zip(&parameters).map(|(&c, &a)| defined_value(&f, c, a)).collect();
        assert_eq!(f.operator_eval_many(&points, &parameters), Ok(defined), "{ring:?}");

        let (a, g) = (field.random(random), some_poly(&ring, 5, random));
        let remainder = f.right_divrem(&(ring.x() - ring.poly(&[a]).unwrap())).unwrap().1;
        assert_eq!(ring.poly(&[f.remainder_eval(a).unwrap()]), Ok(remainder));
        assert_eq!((&f * &g).linearized().eval(a), f.linearized().eval(g.linearized().eval(a).unwrap()));
    });
}

#[test]
fn minimal_and_lagrange_polynomials_follow_the_definitions() {
    check_fields(300, 40, |field, n, random| {
        let ring = random_ring(field, random);
        let [points, parameters, values] = [(); 3].map(|()| awkward_elements(field, n, random));
        let (mut lclm, mut first_dependent) = (ring.one(), None);
        for (i, (&c, &a)) in points.iter().zip(&parameters).enumerate() {
            let root = field.div(defined_value(&ring.x(), c, a), c);
            let factor = root.map_or(ring.one(), |root| ring.x() - ring.poly(&[root]).unwrap());
            lclm = lclm.left_lcm(&factor).unwrap();
            first_dependent = first_dependent.or((lclm.degree() <= Some(i)).then_some(i));
        }
        assert_eq!(ring.operator_minimal_polynomial(&points, &parameters), Ok(lclm));
        if let Some(index) = first_dependent {
            assert_eq!(
                ring.operator_interpolate(&points, &parameters, &values),
                Err(Error::DependentPoint { index })
            );
        }
        let n = first_dependent.unwrap_or(n);
        let f = ring.operator_interpolate(&points[..n], &parameters[..n], &values[..n]).unwrap();
        assert!(
            f.degree() < Some(n)
                && f.operator_eval_many(&points[..n], &parameters[..n]).unwrap() == values[..n]
        );
    });
}

#[test]
fn roots_and_closures_match_exhaustive_search() {
    check_fields(200, 6, |field, n, random| {
        let Some(order) = field.order().filter(|&order| order < 1000) else { return };
        let (ring, all) =
            (random_ring(field, random), field.elements(&(0..order).collect::<Vec<_>>()).unwrap());
        let points = awkward_elements(field, n, random);
        let minimal = ring.remainder_minimal_polynomial(&points).unwrap();
        let roots = |value: &dyn Fn(Elem) -> Elem| {
            all.iter().copied().filter(|&c| value(c).is_zero()).collect::<Vec<_>>()
        };
        let mut closure: Vec<_> = ring.p_closure(&points).unwrap().collect();
        closure.sort();
        assert!(closure.iter().eq(&BTreeSet::from_iter(roots(&|a| defined_value(&minimal, Elem::ONE, a)))));
        assert_eq!(ring.are_p_independent(&points), Ok(minimal.degree() == Some(n)));

        let parameter = points.first().copied().unwrap_or(Elem::ONE);
        let (basis, roots) =
            (minimal.root_space(parameter).unwrap(), roots(&|c| defined_value(&minimal, c, parameter)));
        assert!(basis.iter().all(|c| roots.contains(c)));
        assert_eq!(field.q().unwrap().pow(basis.len() as u32), roots.len() as u64);
    });
}

#[test]
fn bad_operands_give_errors() {
    let field: Field = Field::new(2, 4).unwrap();
    let ring = SkewRing::new(&field);
    let twisted = SkewRing::new(&FieldBuilder::new(2, 4).twist(3).build().unwrap());
    for other in [twisted.x(), SkewRing::with_derivation(&field, Elem::ONE).unwrap().x()] {
        assert_eq!(ring.x().try_mul(&other), Err(Error::DifferentRings));
        assert_eq!(ring.x().try_add(&other), Err(Error::DifferentRings));
        assert_eq!(ring.x().right_divrem(&other), Err(Error::DifferentRings));
        assert_eq!(ring.x().left_lcm(&other), Err(Error::DifferentRings));
    }
    assert_eq!(ring.x().right_divrem(&ring.zero()), Err(Error::DivisionByZero));
    assert_eq!(ring.x().pow(u64::MAX), Err(Error::DegreeLimit));
    assert!(matches!(ring.poly_from_integers(&[16]), Err(Error::Field(_))));
    assert!(matches!(ring.remainder_interpolate(&[Elem::ONE], &[]), Err(Error::Length { .. })));
}

#[test]
fn assigning_operators_and_hashes_follow_the_plain_ones() {
    check_fields(60, 12, |field, longest, random| {
        let ring = random_ring(field, random);
        let [f, g] = [(); 2].map(|()| some_poly(&ring, longest, random));
        let mut h = f.clone();
        h *= &g;
        assert_eq!(h, f.try_mul(&g).unwrap());
        h += f.clone();
        h -= &g;
        assert_eq!(h, &f * &g + &f - &g);

        let same_ring = SkewRing::with_derivation(field, ring.derivation()).unwrap();
        let copy = same_ring.poly(&f.coefficients()).unwrap();
        let other = &f + ring.one();
        assert_eq!(std::collections::HashSet::from([f, copy, other]).len(), 2);
    });
}
