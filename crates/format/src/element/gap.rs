//! GAP's elements. The cursor stands at the arguments, and the element's text begins at `start`.

use num_bigint::BigUint;

use crate::{
    Error, ErrorKind,
    codes::field::{
        Field,
        dynamic::{DynElem, DynField},
    },
    scan::cursor::Cursor,
};

/// `Z(q)`, `Z(p^k)` or `Z(p, k)`: the root of Conway's polynomial for that subfield.
pub(super) fn root(field: &dyn DynField, cursor: &mut Cursor<'_>, start: usize) -> Result<DynElem, Error> {
    let arguments = arguments(cursor)?;
    let p = BigUint::from(field.characteristic());
    let is_named = |&k: &usize| match &arguments[..] {
        [order] => *order == p.pow(k as u32),
        [prime, degree] => *prime == p && *degree == k.into(),
        _ => false,
    };
    let mut subfields = (1..=field.degree()).filter(|&k| field.degree().is_multiple_of(k));
    match subfields.find(is_named) {
        None => Err(foreign(field, cursor, start)),
        Some(k) if field.is_conway() || field.degree() == 1 => Ok(conway_root(field, k)),
        Some(1) => {
            let prime_field =
                Field::<1>::new(field.characteristic(), 1).map_err(|cause| cursor.refuse(cause))?;
            field
                .element_from_limbs(&prime_field.to_limbs(prime_field.generator()))
                .map_err(|cause| cursor.refuse(cause))
        }
        Some(_) => {
            let why = "is ambiguous: GAP's Z is a root of the Conway polynomial, and this field has another modulus";
            Err(cursor.refuse_since(start, ErrorKind::Ambiguous, why))
        }
    }
}

/// `ZmodpZObj(c, p)`
pub(super) fn residue(field: &dyn DynField, cursor: &mut Cursor<'_>, start: usize) -> Result<DynElem, Error> {
    match &arguments(cursor)?[..] {
        [residue, prime] if *prime == field.characteristic().into() && residue < prime => {
            field.element_from_limbs(&residue.to_u64_digits()).map_err(|cause| cursor.refuse(cause))
        }
        _ => Err(foreign(field, cursor, start)),
    }
}

/// Under Conway's modulus, the root of his polynomial for the subfield GF(p^k) is a^((p^d − 1)/(p^k − 1)).
pub(super) fn conway_root(field: &dyn DynField, k: usize) -> DynElem {
    if k == field.degree() {
        return field.generator();
    }
    let units = |degree: usize| BigUint::from(field.characteristic()).pow(degree as u32) - 1u8;
    field.pow_limbs(field.generator(), &(units(field.degree()) / units(k)).to_u64_digits())
}

fn arguments(cursor: &mut Cursor<'_>) -> Result<Vec<BigUint>, Error> {
    let mut arguments = Vec::new();
    cursor.list(|cursor| {
        arguments.push(cursor.arithmetic()?);
        if arguments.len() > 2 { Err(cursor.expected("`)`")) } else { Ok(()) }
    })?;
    Ok(arguments)
}

fn foreign(field: &dyn DynField, cursor: &Cursor<'_>, start: usize) -> Error {
    cursor.refuse_since(start, ErrorKind::Value, format_args!("is not in {field}"))
}
