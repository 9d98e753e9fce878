//! Matrices inside a call: `array([[…]], dtype=…)`, `GF([[…]], order=3^6)`, `gf([…], 3, 13)`, `matrix(F, 2, 6, […])`.

use crate::{
    Error, ErrorKind,
    element::{Seen, is_exact_type},
    scan::cursor::Cursor,
    stated::{MATLAB_MODULI, OurField},
};

const ARRAYS: [&str; 10] =
    ["bytearray", "bytes", "array", "asarray", "asmatrix", "tensor", "DataFrame", "Series", "list", "tuple"];
const MATRICES: [&str; 8] =
    ["matrix", "vector", "Matrix", "Vector", "ImmutableMatrix", "ImmutableVector", "NewMatrix", "NewVector"];
const INTEGER_RINGS: [&str; 6] = ["ZZ", "QQ", "Integers", "Integers()", "IntegerRing()", "Rationals()"];

/// Types of NumPy that round, each with the bits that it keeps.
const SHORT_FLOATS: [(&str, u32); 2] = [("float16", 11), ("float32", 24)];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// An integer stands for the element with those digits.
    Array,
    /// The same, in MATLAB's `gf(x, m, modulus)`.
    MatlabArray,
    /// In SageMath and Magma, an integer is a multiple of 1 if the matrix is over a field.
    Matrix { is_over_field: bool },
}

/// A call, read but for the argument that holds its entries.
pub(super) struct Call<'t> {
    pub(super) entries: Cursor<'t>,
    /// The rows and columns that a flat list is to be cut into.
    pub(super) shape: Option<(usize, usize)>,
    kind: Kind,
}

impl<'t> Call<'t> {
    /// Reads the call, and checks what it says about the field.
    pub(super) fn read(field: &OurField<'_>, cursor: &mut Cursor<'t>) -> Result<Self, Error> {
        let start = *cursor;
        let mut kind = function(field, cursor)?;
        let mut entries = None;
        let mut others = Vec::new();
        cursor.list(|cursor| {
            let argument = *cursor;
            let keyword = cursor.keyword();
            let value = cursor.argument_text()?;
            if entries.is_none() && value.peek() == Some('[') && matches!(keyword, None | Some("entries")) {
                entries = Some(value);
                return Ok(());
            }
            field.argument(&mut argument.within(argument.at..value.text.len()))?;
            match keyword {
                None | Some("ring" | "base_ring" | "prim_poly") => others.push(value),
                Some("dtype") => check_precision(field, value)?,
                Some(_) => {}
            }
            Ok(())
        })?;
        let entries = entries.ok_or_else(|| start.expected("a field element or a matrix"))?;
        let size = |value: &Cursor<'_>| value.probe().whole(Cursor::integer::<usize>).ok();
        let mut shape = None;
        match &mut kind {
            Kind::Array => {}
            Kind::MatlabArray => check_matlab(field, &others, cursor, start.at)?,
            Kind::Matrix { is_over_field } => {
                let is_field =
                    |value: &Cursor<'_>| size(value).is_none() && !INTEGER_RINGS.contains(&value.rest());
                *is_over_field |= others.iter().any(is_field);
                let mut sizes = others.iter().filter_map(size);
                shape = sizes.next().zip(sizes.next());
            }
        }
        Ok(Self { entries, shape, kind })
    }

    /// Refuses an integer that the tool and we would read differently. `seen` is what came up in the entries.
    pub(super) fn check_integers(&self, field: &OurField<'_>, seen: &Seen) -> Result<(), Error> {
        let Kind::Matrix { is_over_field } = self.kind else { return Ok(()) };
        let has_formula = seen.last_name >= Some(self.entries.at);
        match &seen.large_integer {
            Some(span) if field.degree() > 1 && (is_over_field || has_formula) => {
                let why = "is ambiguous: in a matrix of SageMath or Magma an integer is a multiple of 1, and here it \
                    is the element with those digits; write a polynomial, or the rows without the call around them";
                Err(self.entries.refuse_span(span.clone(), ErrorKind::Ambiguous, why))
            }
            _ => Ok(()),
        }
    }
}

/// Takes what stands before the arguments. A function that we do not know may move the entries, as `transpose` does.
fn function(field: &OurField<'_>, cursor: &mut Cursor<'_>) -> Result<Kind, Error> {
    let start = cursor.at;
    if let Some(stated) = field.field_call(cursor) {
        // galois: `GF(2**8)([…])`
        return field.check(&stated, cursor).map(|()| Kind::Array);
    }
    let whole_name = cursor.name();
    let name = whole_name.rsplit('.').next().unwrap_or(whole_name);
    let is_variable =
        name.chars().filter(|c| c.is_alphabetic()).count() <= 2 || !name.contains(char::is_lowercase);
    let lower = name.to_lowercase();
    let names_field = lower.starts_with("gf")
        || lower.contains("field")
        || is_variable && lower.starts_with(['f', 'k', 'l']);
    if lower == "gf" {
        Ok(Kind::MatlabArray)
    } else if ARRAYS.contains(&name) || is_exact_type(name) || names_field {
        Ok(Kind::Array)
    } else if MATRICES.contains(&name) {
        Ok(Kind::Matrix { is_over_field: false })
    } else if is_variable {
        // A space of SageMath: `V([…])`
        Ok(Kind::Matrix { is_over_field: true })
    } else {
        let why = "is not known to leave the entries as they are; give the matrix that it returns";
        Err(cursor.refuse_since(start, ErrorKind::Ambiguous, why))
    }
}

/// The arguments m and modulus of the `gf` call that ends at the cursor. A variable says nothing.
fn check_matlab(
    field: &OurField<'_>,
    arguments: &[Cursor<'_>],
    cursor: &Cursor<'_>,
    start: usize,
) -> Result<(), Error> {
    // Octave takes 0 for the default.
    let given = arguments.get(1).filter(|modulus| !matches!(modulus.rest(), "0" | "[]"));
    if let Some(Ok(m)) = arguments.first().map(|m| m.probe().whole(Cursor::integer::<usize>)) {
        let default = MATLAB_MODULI.get(m.wrapping_sub(1)).filter(|_| given.is_none());
        field.check_matlab(m, default.copied(), cursor, start..cursor.at)?;
    }
    given.map_or(Ok(()), |&modulus| field.check_matlab_modulus(modulus))
}

fn check_precision(field: &OurField<'_>, dtype: Cursor<'_>) -> Result<(), Error> {
    let rounds = |&(name, bits): &(&str, u32)| dtype.rest().contains(name) && field.bits() > bits.into();
    if SHORT_FLOATS.iter().any(rounds) {
        let why = "cannot hold every integer of this field, so entries may have been rounded";
        return Err(dtype.refuse_span(dtype.at..dtype.text.len(), ErrorKind::Ambiguous, why));
    }
    Ok(())
}
