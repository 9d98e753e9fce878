//! The layouts of other libraries: systematic Reed–Solomon codes over GF(256) with the modulus 0x11d.

use std::sync::OnceLock;

use skewkit_codes::{
    Code, CodeBuilder, Family, Word,
    field::{Elem, Field, Matrix},
    poly::SkewRing,
};

use crate::{Layout, shape::Shape};

const IS_A_CODE: &str = "the points are distinct, and the sizes were tested";

pub(crate) struct ReedSolomon {
    builder: CodeBuilder,
    /// The code of 1, 2, … interleaved rows.
    codes: Vec<OnceLock<Code>>,
}

impl ReedSolomon {
    pub(super) fn new(shape: Shape, field: &Field) -> Self {
        let points: Vec<_> = match shape.layout {
            Layout::Zfec => {
                [Elem::ZERO].into_iter().chain(field.powers(field.generator())).take(shape.count()).collect()
            }
            _ => (0..shape.count() as u64).map(Elem::from_limb).collect(),
        };
        let mut builder =
            Code::builder(Family::ReedSolomon, &SkewRing::new(field)).points(&points).k(shape.data);
        if shape.layout == Layout::Cauchy {
            // 1/Π (α_i − α_j) over the other data shards j
            let multiplier = |&point: &Elem| {
                let differences = points[..shape.data].iter().map(|&other| field.sub(point, other));
                field
                    .inv_or_zero(differences.filter(|c| !c.is_zero()).fold(Elem::ONE, |a, b| field.mul(a, b)))
            };
            builder = builder.multipliers(&points.iter().map(multiplier).collect::<Vec<_>>());
        }
        Self { builder: builder.systematic(true), codes: vec![OnceLock::new(); shape.parity.max(1)] }
    }

    fn code(&self, rows: usize) -> &Code {
        let place = &self.codes[rows - 1];
        place.get().unwrap_or_else(|| {
            // Not inside `get_or_init`: a thread that waits for rayon takes other jobs, and could wait for itself.
            let code = self.builder.clone().interleaving(rows).build().expect(IS_A_CODE);
            place.get_or_init(|| code)
        })
    }

    pub(super) fn checks(&self) -> Matrix {
        self.code(1).parity_check_matrix(0).expect(IS_A_CODE)
    }

    /// The words less their nearest codewords, by the interleaved decoder. There are at most `parity` of them.
    pub(super) fn errors(&self, words: Matrix, erased: Vec<usize>) -> Option<Matrix> {
        let code = self.code(words.rows());
        let mut word = Word::new(words);
        word.erased = erased;
        let codeword = code.decode_codeword(&word).expect("the word has the code's shape")?;
        code.field().sub_each(word.symbols.entries_mut(), codeword.symbols.entries());
        Some(word.symbols)
    }
}
