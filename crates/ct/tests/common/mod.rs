use std::sync::OnceLock;

use skewkit_ct::{
    Gabidulin,
    field::{AnyField, Elem, Field, FieldBuilder, Matrix, Random, Simd, with_field},
};
use skewkit_testkit::{awkward_elements, binary_polynomial, pick};

/// The smallest fields, the tabulated ones, and both sides of each limb boundary.
const DEGREES: [usize; 24] =
    [1, 2, 3, 5, 8, 16, 17, 43, 63, 64, 65, 127, 128, 129, 181, 192, 193, 256, 257, 320, 384, 385, 449, 512];

/// Each degree with a sparse and a dense modulus, on every back end.
pub(crate) fn fields() -> &'static [AnyField] {
    static FIELDS: OnceLock<Vec<AnyField>> = OnceLock::new();
    FIELDS.get_or_init(|| {
        let mut fields = Vec::new();
        for m in DEGREES {
            let sparse = sparse_modulus(m);
            for modulus in [shifted(&sparse), sparse] {
                let builder = FieldBuilder::new(2, m).modulus(&modulus);
                fields.extend(
                    Simd::available().into_iter().map(|simd| builder.clone().simd(simd).build_any().unwrap()),
                );
            }
        }
        fields
    })
}

fn sparse_modulus(m: usize) -> Vec<u64> {
    let terms: &[usize] = match m {
        127 => &[1, 0],
        256 => &[10, 5, 2, 0],
        257 => &[12, 0],
        320 => &[4, 3, 1, 0],
        384 => &[12, 3, 2, 0],
        385 => &[6, 0],
        449 => &[134, 0],
        512 => &[8, 5, 2, 0],
        _ => {
            return with_field!(&FieldBuilder::new(2, m).build_any().unwrap(), |field| field
                .modulus()
                .to_vec());
        }
    };
    binary_polynomial(&[&[m], terms].concat())
}

/// The polynomial at x + 1, by Horner's rule.
fn shifted(polynomial: &[u64]) -> Vec<u64> {
    let mut result = vec![0; polynomial.len()];
    for &coefficient in polynomial.iter().rev() {
        for i in (1..result.len()).rev() {
            result[i] ^= result[i - 1];
        }
        result[0] ^= coefficient;
    }
    result
}

pub(crate) fn limbs<const W: usize>(field: &Field<W>, elements: &[Elem<W>]) -> Vec<u64> {
    elements
        .iter()
        .flat_map(|&element| field.to_limbs(element).into_iter().take(field.m().div_ceil(64)))
        .collect()
}

/// With random bits from m up.
pub(crate) fn dirty_limbs<const W: usize>(
    field: &Field<W>,
    elements: &[Elem<W>],
    random: &mut Random,
) -> Vec<u64> {
    let mut limbs = limbs(field, elements);
    let count = field.m().div_ceil(64);
    for element in limbs.chunks_mut(count) {
        element[count - 1] |= random.below(u64::MAX).unbounded_shl((field.m() - 64 * (count - 1)) as u32);
    }
    limbs
}

pub(crate) fn of_rank<const W: usize>(
    field: &Field<W>,
    n: usize,
    rank: usize,
    random: &mut Random,
) -> Vec<Elem<W>> {
    let rank = rank.min(n).min(field.m());
    Matrix::random_of_rank_weight(field, (1, n), rank, random).unwrap().entries().to_vec()
}

/// Of a Gabidulin, augmented or extended code, or with zeros and repeats anywhere.
pub(crate) fn some_locators<const W: usize>(field: &Field<W>, n: usize, random: &mut Random) -> Vec<Elem<W>> {
    let rank = pick(random, n.div_ceil(2)..=n);
    match random.below(4) {
        0 => of_rank(field, n, n, random),
        1 => [of_rank(field, rank, rank, random), vec![Elem::ZERO; n - rank]].concat(),
        2 => of_rank(field, n, rank, random),
        _ => awkward_elements(field, n, random),
    }
}

/// Half the time it vanishes on the first positions, and sometimes its support is single bits.
pub(crate) fn some_error<const W: usize>(
    field: &Field<W>,
    n: usize,
    rank: usize,
    random: &mut Random,
) -> Vec<Elem<W>> {
    let clean = if random.below(2) == 0 { 0 } else { pick(random, 0..=n - rank) };
    let mut error = [vec![Elem::ZERO; clean], of_rank(field, n - clean, rank, random)].concat();
    if rank > 0 && random.below(5) == 0 {
        let bits: Vec<_> =
            (0..rank).map(|_| field.pow(field.generator(), random.below(field.m() as u64))).collect();
        error[clean..].fill_with(|| bits[pick(random, 0..=rank - 1)]);
    }
    error
}

/// Σ f_j·β^(2^j)
pub(crate) fn evaluate<const W: usize>(
    field: &Field<W>,
    message: &[Elem<W>],
    locators: &[Elem<W>],
) -> Vec<Elem<W>> {
    let at = |&locator: &Elem<W>| {
        let powers = std::iter::successors(Some(locator), |&power| Some(field.mul(power, power)));
        message.iter().zip(powers).fold(Elem::ZERO, |sum, (&f, power)| field.add(sum, field.mul(f, power)))
    };
    locators.iter().map(at).collect()
}

/// The message, if it decodes. A failure must leave zeros.
pub(crate) fn decode(code: &mut Gabidulin, k: usize, locators: &[u64], word: &[u64]) -> Option<Vec<u64>> {
    let mut message = vec![u64::MAX; k * code.limbs()];
    let is_decoded = bool::from(code.decode(locators, word, &mut message).unwrap());
    assert!(is_decoded || message.iter().all(|&limb| limb == 0));
    is_decoded.then_some(message)
}
