//! An embedding is a homomorphism onto the subfield, and `restrict` its inverse.

use skewkit_poly::{
    Embedding, Error,
    field::{Field, FieldBuilder, Random, with_field},
};

fn check_homomorphism<const V: usize, const W: usize>(small: &Field<V>, field: &Field<W>) {
    let (embedding, random) = (Embedding::new(small, field).unwrap(), &mut Random::new(1));
    let embed = |c| embedding.embed(&small.to_limbs(c)).unwrap();
    for _ in 0..10 {
        let [a, b] = [(); 2].map(|()| small.random(random));
        assert_eq!(embed(small.add(a, b)), field.add(embed(a), embed(b)));
        assert_eq!(embed(small.mul(a, b)), field.mul(embed(a), embed(b)));
        assert_eq!(small.element_from_limbs(&embedding.restrict(embed(a)).unwrap()), Ok(a));
    }
    let conjugate = field.pow(embed(small.generator()), field.characteristic());
    let other = Embedding::with_image(small, field, conjugate).unwrap();
    assert_eq!(other.embed(&small.to_limbs(small.generator())), Ok(conjugate));
}

#[test]
fn embeddings_keep_sums_and_products() {
    for (p, e, m) in
        [(2, 1, 9), (2, 4, 3), (2, 8, 1), (2, 5, 41), (2, 70, 2), (3, 3, 4), (3, 7, 11), (65537, 1, 3)]
    {
        let [small, large] = [1, m].map(|m| FieldBuilder::with_power(p, e, m).build_any().unwrap());
        with_field!(&small, |small| with_field!(&large, |field| check_homomorphism(small, field)));
    }
}

#[test]
fn the_root_is_the_norm_under_conway_moduli_and_else_the_least() {
    let field: Field = Field::new(256, 2).unwrap();
    let conway: Field = Field::new(256, 1).unwrap();
    assert_eq!(Embedding::new(&conway, &field).unwrap().embed(&[2]), Ok(field.pow(field.generator(), 257)));

    let aes: Field = FieldBuilder::new(256, 1).modulus(&[1, 1, 0, 1, 1, 0, 0, 0, 1]).build().unwrap();
    check_homomorphism(&aes, &field);
    let value =
        |c| [8, 4, 3, 1, 0].map(|i| field.pow(c, i)).into_iter().reduce(|a, b| field.add(a, b)).unwrap();
    let least = (0..).map(|integer| field.element(integer).unwrap()).find(|&c| value(c).is_zero());
    assert_eq!(Embedding::new(&aes, &field).unwrap().embed(&[2]).ok(), least);
}

#[test]
fn bad_input_gives_errors() {
    let [small, other, field]: [Field; 3] = [(4, 1), (8, 1), (4, 3)].map(|(q, m)| Field::new(q, m).unwrap());
    assert_eq!(Embedding::new(&other, &field).err(), Some(Error::NotSubfield("GF(2^3)".to_owned())));
    assert_eq!(Embedding::with_image(&small, &field, field.generator()).err(), Some(Error::NotRoot));
    let embedding = Embedding::new(&small, &field).unwrap();
    assert!(matches!(embedding.embed(&[4]), Err(Error::Field(_))));
    assert!(matches!(embedding.restrict(field.generator()), Err(Error::Field(_))));
}
