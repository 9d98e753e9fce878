//! Results in a notation that pastes back into its tool, and into [`Reader`](crate::Reader).

use std::{fmt::Write, str::FromStr};

use crate::{
    Error, ErrorKind,
    codes::{
        Word,
        field::{Elem, Field},
    },
    stated::MATLAB_MODULI,
};

/// How elements and matrices are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `decimal`: rows of integers.
    #[default]
    Decimal,
    /// `hex`: rows of integers such as `0x4d`.
    Hex,
    /// `sage`: nested lists of polynomials in `a`.
    Sage,
    /// `magma`: nested sequences of polynomials in `F.1`.
    Magma,
    /// `gap`: nested lists of polynomials in `Z(p^d)`. It needs the Conway modulus.
    Gap,
    /// `matlab`: a `gf` array where MATLAB and Octave have the field, and otherwise integers that keep every digit.
    Matlab,
    /// `python`: nested lists of integers, for NumPy and `galois`.
    Python,
}

impl Notation {
    const NAMES: [(&str, Self); 9] = [
        ("decimal", Self::Decimal),
        ("hex", Self::Hex),
        ("sage", Self::Sage),
        ("magma", Self::Magma),
        ("gap", Self::Gap),
        ("matlab", Self::Matlab),
        ("python", Self::Python),
        ("numpy", Self::Python),
        ("galois", Self::Python),
    ];
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, notation)| notation)
            .ok_or_else(|| {
                let names = Self::NAMES.map(|(name, _)| name).join(", ");
                Error::new(
                    ErrorKind::Value,
                    format_args!("unknown format \"{name}\": expected one of {names}"),
                    None,
                )
            })
    }
}

/// Writes the elements, messages and words of one field, as text in a [`Notation`] or as JSON.
#[derive(Clone, Copy, Debug)]
pub struct Writer<'a, const W: usize = 1> {
    field: &'a Field<W>,
    notation: Notation,
}

/// An entry of a matrix as it is written.
enum Cell<const W: usize> {
    Element(Elem<W>),
    Shot(usize),
    Erased,
}

/// The first type of MATLAB and Octave that holds every integer of a field exactly.
#[derive(PartialEq)]
enum MatlabType {
    Double,
    Uint64,
    Text,
}

impl<'a, const W: usize> Writer<'a, W> {
    /// A writer for this notation.
    ///
    /// # Errors
    /// For GAP's notation, if the modulus is not Conway's.
    pub fn new(field: &'a Field<W>, notation: Notation) -> Result<Self, Error> {
        if notation == Notation::Gap && !field.is_conway() && field.degree() > 1 {
            let message = "GAP's Z is a root of the Conway polynomial, and this field has another modulus";
            return Err(Error::new(ErrorKind::Ambiguous, message, None));
        }
        Ok(Self { field, notation })
    }

    /// A writer of decimal integers.
    pub fn decimal(field: &'a Field<W>) -> Self {
        Self { field, notation: Notation::Decimal }
    }

    /// One element.
    pub fn element(&self, element: Elem<W>) -> String {
        let mut text = String::new();
        self.push_element(&mut text, element);
        text
    }

    /// A line that the notation's tool, and the reader, take for a comment.
    pub fn comment(&self, remark: impl std::fmt::Display) -> String {
        let mark = match self.notation {
            Notation::Magma => "//",
            Notation::Matlab => "%",
            _ => "#",
        };
        format!("{mark} {remark}\n")
    }

    /// Rows of elements, such as a message, with a line end after the last.
    pub fn rows(&self, rows: &[impl AsRef<[Elem<W>]>]) -> String {
        self.matrix(rows.iter().map(|row| row.as_ref().iter().map(|&c| Cell::Element(c))))
    }

    /// A word, with `?` in its erased columns. One with row or column erasures is a line of JSON, since only that can
    /// hold them.
    pub fn word(&self, word: &Word<W>) -> String {
        if word.row_erasures.is_empty() && word.column_erasures.is_empty() {
            self.matrix(cells(word, &erased_flags(word)))
        } else {
            format!("{{{}}}\n", self.json_word(word))
        }
    }

    /// A JSON list of decimal strings.
    pub fn json_row(&self, row: &[Elem<W>]) -> String {
        let mut text = String::new();
        self.push_json_row(&mut text, row.iter().map(|&c| Cell::Element(c)));
        text
    }

    /// A JSON list of such lists.
    pub fn json_rows(&self, rows: &[impl AsRef<[Elem<W>]>]) -> String {
        self.json_matrix(rows.iter().map(|row| row.as_ref().iter().map(|&c| Cell::Element(c))))
    }

    /// The members of a word's JSON object, without the braces: `"word":[…]`, and any erasures.
    pub fn json_word(&self, word: &Word<W>) -> String {
        let mut text = format!("\"word\":{}", self.json_matrix(cells(word, &erased_flags(word))));
        let object = |block: usize, key, list: &[_]| {
            format!("{{\"block\":{block},\"{key}\":{}}}", self.json_row(list))
        };
        let rows: Vec<_> = word.row_erasures.iter().map(|e| object(e.block, "values", &e.values)).collect();
        let columns: Vec<_> =
            word.column_erasures.iter().map(|e| object(e.block, "coefficients", &e.coefficients)).collect();
        for (key, objects) in
            [("row_erasures", rows), ("column_erasures", columns)].iter().filter(|(_, list)| !list.is_empty())
        {
            _ = write!(text, ",\"{key}\":[{}]", objects.join(","));
        }
        text
    }

    fn matrix(&self, rows: impl ExactSizeIterator<Item = impl Iterator<Item = Cell<W>>>) -> String {
        let has_text = self.notation == Notation::Matlab && self.matlab_type() == MatlabType::Text;
        let [open, between_entries, between_rows, close] = match self.notation {
            _ if rows.len() == 0 => return "[]\n".to_owned(),
            Notation::Decimal | Notation::Hex => ["", " ", "\n", "\n"],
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
                    Cell::Element(element) => self.push_element(&mut text, element),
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
            (p, degree) => format!("  % GF({p}^{degree}, modulus={})\n", self.field.display_modulus()),
        }
    }

    fn json_matrix(&self, rows: impl Iterator<Item = impl Iterator<Item = Cell<W>>>) -> String {
        let mut text = "[".to_owned();
        for (i, row) in rows.enumerate() {
            text += if i > 0 { "," } else { "" };
            self.push_json_row(&mut text, row);
        }
        text + "]"
    }

    fn push_json_row(&self, text: &mut String, row: impl Iterator<Item = Cell<W>>) {
        text.push('[');
        for (j, cell) in row.enumerate() {
            *text += if j > 0 { "," } else { "" };
            match cell {
                Cell::Element(element) => {
                    text.push('"');
                    push_decimal(text, self.field.to_limbs(element));
                    text.push('"');
                }
                Cell::Shot(shot) => _ = write!(text, "\"{shot}\""),
                Cell::Erased => *text += "null",
            }
        }
        text.push(']');
    }

    fn push_element(&self, text: &mut String, element: Elem<W>) {
        let (field, p) = (self.field, self.field.characteristic());
        let polynomial = || field.display(element).to_string();
        match self.notation {
            Notation::Decimal | Notation::Python => push_decimal(text, field.to_limbs(element)),
            Notation::Matlab => match self.matlab_type() {
                MatlabType::Double => push_decimal(text, field.to_limbs(element)),
                MatlabType::Uint64 => _ = write!(text, "{:#x}u64", field.to_limbs(element)[0]),
                MatlabType::Text => {
                    text.push('\'');
                    push_decimal(text, field.to_limbs(element));
                    text.push('\'');
                }
            },
            Notation::Hex => {
                let limbs = field.to_limbs(element);
                let top = limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0);
                _ = write!(text, "{:#x}", limbs[top]);
                limbs[..top].iter().rev().for_each(|limb| _ = write!(text, "{limb:016x}"));
            }
            Notation::Sage => *text += &polynomial(),
            // Neither tool takes a bare integer for a field element everywhere.
            Notation::Magma | Notation::Gap => {
                let (generator, one) = match self.notation {
                    Notation::Magma => ("F.1".to_owned(), "F.1^0".to_owned()),
                    _ => (format!("Z({p}^{})", field.degree()), format!("Z({p})^0")),
                };
                let polynomial = polynomial();
                *text += &polynomial.replace('a', &generator);
                if !polynomial.contains('a') {
                    _ = write!(text, "*{one}");
                }
            }
        }
    }
}

fn erased_flags<const W: usize>(word: &Word<W>) -> Vec<bool> {
    let mut flags = vec![false; if word.erased.is_empty() { 0 } else { word.symbols.columns() }];
    word.erased.iter().for_each(|&column| flags.get_mut(column).into_iter().for_each(|flag| *flag = true));
    flags
}

fn cells<const W: usize>(
    word: &Word<W>,
    erased: &[bool],
) -> impl ExactSizeIterator<Item = impl Iterator<Item = Cell<W>>> {
    word.symbols.iter_rows().enumerate().map(move |(i, row)| {
        let cell = move |(j, &c)| {
            if erased.get::<usize>(j) == Some(&true) { Cell::Erased } else { Cell::Element(c) }
        };
        word.shots.get(i).map(|&shot| Cell::Shot(shot)).into_iter().chain(row.iter().enumerate().map(cell))
    })
}

fn push_decimal<const W: usize>(text: &mut String, mut limbs: [u64; W]) {
    const GROUP: u128 = 10u128.pow(19);
    if limbs[1..].iter().all(|&limb| limb == 0) {
        _ = write!(text, "{}", limbs[0]);
        return;
    }
    let lowest = limbs.iter_mut().rev().fold(0, |rest, limb| {
        let value = rest << 64 | u128::from(*limb);
        *limb = (value / GROUP) as u64;
        value - u128::from(*limb) * GROUP
    });
    push_decimal(text, limbs);
    _ = write!(text, "{:019}", lowest as u64);
}
