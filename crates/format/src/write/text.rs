//! Matrices in each notation.

use std::fmt::{Display, Write};

use super::{
    Notation,
    cells::{self, Cell, WordCells},
    decimal,
    json::Object,
};
use crate::{
    Error, ErrorKind,
    codes::{
        dynamic::DynWord,
        field::{
            dynamic::{DynField, Integers},
            polynomial_text,
        },
    },
    stated::{MATLAB_MODULI, modulus},
};

/// A [`Writer`](crate::Writer) of any width, whose methods mean the same. Its integers must be those of elements.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct DynWriter<'a> {
    field: &'a dyn DynField,
    notation: Notation,
}

/// The first type of MATLAB and Octave that holds every integer of a field exactly.
#[derive(PartialEq)]
enum MatlabType {
    Double,
    Uint64,
    Text,
}

#[doc(hidden)]
impl<'a> DynWriter<'a> {
    pub fn new(field: &'a dyn DynField, notation: Notation) -> Result<Self, Error> {
        if notation == Notation::Gap && !field.is_conway() && field.degree() > 1 {
            let message = "GAP's Z is a root of the Conway polynomial, and this field has another modulus";
            return Err(Error::new(ErrorKind::Ambiguous, message, None));
        }
        Ok(Self { field, notation })
    }

    pub fn element(&self, limbs: &[u64]) -> String {
        let mut text = String::new();
        self.push_element(&mut text, limbs);
        text
    }

    pub fn comment(&self, remark: impl Display) -> String {
        let mark = match self.notation {
            Notation::Magma => "//",
            Notation::Matlab => "%",
            _ => "#",
        };
        format!("{mark} {remark}\n")
    }

    pub fn rows(&self, rows: &[Integers]) -> String {
        self.matrix(cells::of_rows(rows))
    }

    pub fn word(&self, word: &DynWord) -> String {
        if word.row_erasures.is_empty() && word.column_erasures.is_empty() {
            self.matrix(WordCells::new(word).rows())
        } else {
            Object::new().with_word(word).line()
        }
    }

    fn matrix<'c>(&self, rows: impl ExactSizeIterator<Item = impl Iterator<Item = Cell<'c>>>) -> String {
        let has_text = self.notation == Notation::Matlab && self.matlab_type() == MatlabType::Text;
        let [open, between_entries, between_rows, close] = match self.notation {
            _ if rows.len() == 0 => return "[]\n".to_owned(),
            Notation::Decimal | Notation::Hex | Notation::BareHex => ["", " ", "\n", "\n"],
            Notation::Matlab if has_text => ["{", ", ", ";\n ", "}"],
            Notation::Matlab => ["[", " ", ";\n ", "]"],
            Notation::Magma | Notation::Gap => ["[[", ", ", "],\n [", "]];\n"],
            Notation::Sage | Notation::Python => ["[[", ", ", "],\n [", "]]\n"],
        };
        let quote = if has_text { "'" } else { "" };
        let mut text = open.to_owned();
        let mut has_only_elements = true;
        for (i, row) in rows.enumerate() {
            text += if i > 0 { between_rows } else { "" };
            for (j, cell) in row.enumerate() {
                text += if j > 0 { between_entries } else { "" };
                has_only_elements &= matches!(cell, Cell::Element(_));
                match cell {
                    Cell::Element(limbs) => self.push_element(&mut text, limbs),
                    Cell::Shot(shot) if self.notation == Notation::BareHex => _ = write!(text, "{shot:x}"),
                    Cell::Shot(shot) => _ = write!(text, "{quote}{shot}{quote}"),
                    Cell::Erased if matches!(self.notation, Notation::Sage | Notation::Python) => {
                        text += "None"
                    }
                    Cell::Erased => _ = write!(text, "{quote}?{quote}"),
                }
            }
        }
        text += close;
        match self.notation {
            Notation::Matlab if has_only_elements && self.is_matlab_field() => self.gf_array(&text),
            Notation::Matlab => text + &self.modulus_comment(),
            _ => text,
        }
    }

    fn matlab_type(&self) -> MatlabType {
        match self.field.order() {
            Some(order) if order <= 1 << f64::MANTISSA_DIGITS => MatlabType::Double,
            Some(_) => MatlabType::Uint64,
            None if (self.field.characteristic(), self.field.degree()) == (2, 64) => MatlabType::Uint64,
            None => MatlabType::Text,
        }
    }

    /// `gf` takes the small binary fields, with a primitive modulus.
    fn is_matlab_field(&self) -> bool {
        let is_small = (2..=MATLAB_MODULI.len()).contains(&self.field.degree());
        self.field.characteristic() == 2 && is_small && self.field.is_generator_primitive()
    }

    fn gf_array(&self, integers: &str) -> String {
        let modulus = self.field.modulus().iter().rfold(0, |integer, bit| 2 * integer + bit);
        format!("gf({integers}, {}, {modulus})\n", self.field.degree())
    }

    /// The end of a line of plain integers, which says what they stand for. The reader checks it.
    fn modulus_comment(&self) -> String {
        match (self.field.characteristic(), self.field.degree()) {
            (_, 1) => "\n".to_owned(),
            (p, degree) => {
                format!("  % GF({p}^{degree}, modulus={})\n", modulus::in_full(self.field.modulus()))
            }
        }
    }

    fn push_element(&self, text: &mut String, limbs: &[u64]) {
        match self.notation {
            Notation::Decimal | Notation::Python => decimal::push(text, limbs),
            Notation::Hex => decimal::push_hexadecimal(text, limbs),
            Notation::BareHex => decimal::push_bare_hexadecimal(text, limbs, self.field.largest_integer()),
            Notation::Matlab => match self.matlab_type() {
                MatlabType::Double => decimal::push(text, limbs),
                MatlabType::Uint64 => _ = write!(text, "{:#x}u64", limbs[0]),
                MatlabType::Text => _ = write!(text, "'{}'", decimal::text(limbs)),
            },
            Notation::Sage => self.push_polynomial(text, limbs, "a", ""),
            // Neither tool takes a bare integer for a field element everywhere.
            Notation::Magma => self.push_polynomial(text, limbs, "F.1", "*F.1^0"),
            Notation::Gap => {
                let (p, degree) = (self.field.characteristic(), self.field.degree());
                self.push_polynomial(text, limbs, &format!("Z({p}^{degree})"), &format!("*Z({p})^0"));
            }
        }
    }

    /// A constant is followed by `times_one`.
    fn push_polynomial(&self, text: &mut String, limbs: &[u64], generator: &str, times_one: &str) {
        let digits = self.field.digits_of(limbs);
        *text += &polynomial_text(&digits, generator);
        if digits[1..].iter().all(|&digit| digit == 0) {
            *text += times_one;
        }
    }
}
