//! A field with its width erased, against the field itself.

use skewkit_field::{
    Error, Field, Random,
    dynamic::{DynElem, DynField, Integers},
    with_field,
};
use skewkit_testkit::{all_fields, awkward_elements};

fn arithmetic_agrees<const W: usize>(field: &Field<W>, random: &mut Random) {
    let erased: &dyn DynField = field;
    let [a, b] = awkward_elements(field, 2, random)[..] else { unreachable!() };
    let [x, y] = [a, b].map(|c| erased.element_from_limbs(&field.to_limbs(c)).unwrap());
    assert_eq!(erased.digits_of(&field.to_limbs(a)), field.to_digits(a), "{field:?}");
    let integer = |element: DynElem| {
        let mut limbs = [0; W];
        erased.write_limbs(element, &mut limbs);
        limbs
    };
    for (found, expected) in [
        (erased.add(x, y), field.add(a, b)),
        (erased.sub(x, y), field.sub(a, b)),
        (erased.mul(x, y), field.mul(a, b)),
        (erased.inv_or_zero(x), field.inv_or_zero(a)),
        (erased.pow_limbs(y, &[5, 1]), field.pow_limbs(b, &[5, 1])),
        (erased.generator(), field.generator()),
    ] {
        assert_eq!(integer(found), field.to_limbs(expected), "{field:?}");
    }
}

fn integers_end_at_the_largest<const W: usize>(field: &Field<W>, random: &mut Random) {
    let elements = awkward_elements(field, 9, random);
    let mut integers = Integers::of(field, &elements);
    assert_eq!(integers.to_elements(field).unwrap(), elements, "{field:?}");

    let mut order = field.largest_integer().to_vec();
    assert!(field.element_from_limbs(&order).is_ok(), "{field:?}");
    let Some(first_without_carry) = order.iter().position(|&limb| limb < u64::MAX) else { return };
    order[..first_without_carry].fill(0);
    order[first_without_carry] += 1;
    integers.push_zero().copy_from_slice(&order);
    let refusal = integers.to_elements(field).unwrap_err();
    assert!(matches!(refusal, Error::NotInField { .. }));
    assert_eq!(Err(refusal), field.element_from_limbs(&order));
}

#[test]
fn an_erased_field_is_the_field() {
    let random = &mut Random::new(1);
    for any in all_fields() {
        with_field!(any, |field| arithmetic_agrees(field, random));
        with_field!(any, |field| integers_end_at_the_largest(field, random));
    }
}
