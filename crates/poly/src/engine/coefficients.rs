//! A polynomial as a bare list.

use skewkit_field::Elem;

/// Coefficients, low degree first. Results have no leading zeros; arguments may.
pub type Coefficients<const W: usize> = Vec<Elem<W>>;

/// The `length` coefficients from `start` on, appending zeros as needed.
pub fn window<const W: usize>(f: &mut Coefficients<W>, start: usize, length: usize) -> &mut [Elem<W>] {
    if length == 0 {
        return &mut [];
    }
    f.resize(f.len().max(start + length), Elem::ZERO);
    &mut f[start..start + length]
}

/// Those of the coefficients in the range that exist.
pub fn part<const W: usize>(f: &[Elem<W>], range: std::ops::Range<usize>) -> &[Elem<W>] {
    &f[range.start.min(f.len())..range.end.min(f.len())]
}

/// The most coefficients that one of the polynomials has.
pub fn longest<const W: usize>(polynomials: &[&[Elem<W>]]) -> usize {
    polynomials.iter().map(|f| f.len()).max().unwrap_or(0)
}

/// The coefficients without the leading zeros.
pub fn significant<const W: usize>(f: &[Elem<W>]) -> &[Elem<W>] {
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1)]
}

pub fn trim<const W: usize>(f: &mut Coefficients<W>) {
    f.truncate(significant(f).len());
}

pub fn trimmed<const W: usize>(mut f: Coefficients<W>) -> Coefficients<W> {
    trim(&mut f);
    f
}

/// The coefficients f_first, f_(first + step), …: the part f_first of f = Σ f_r(y^step)·y^r.
#[inline(never)]
pub fn every_nth<const W: usize>(f: &[Elem<W>], first: usize, step: usize) -> Coefficients<W> {
    part(f, first..f.len()).iter().step_by(step).copied().collect()
}

/// Borrows each list.
#[inline(never)]
pub fn slices<const W: usize>(lists: &[Vec<Elem<W>>]) -> Vec<&[Elem<W>]> {
    lists.iter().map(Vec::as_slice).collect()
}

/// f·y^shift
#[inline(never)]
pub fn shifted<const W: usize>(f: &[Elem<W>], shift: usize) -> Coefficients<W> {
    let mut product = Vec::with_capacity(shift + f.len());
    product.resize(shift, Elem::ZERO);
    product.extend_from_slice(f);
    product
}

/// Σ parts_t(y^m)·y^t, for m parts.
pub fn interleaved<const W: usize>(parts: &[Coefficients<W>]) -> Coefficients<W> {
    let m = parts.len();
    let mut whole = vec![Elem::ZERO; m * parts.iter().map(Vec::len).max().unwrap_or(0)];
    for (t, part) in parts.iter().enumerate() {
        for (i, &c) in part.iter().enumerate() {
            whole[i * m + t] = c;
        }
    }
    whole
}

/// f(y^step)
pub fn spread<const W: usize>(f: &[Elem<W>], step: usize) -> Coefficients<W> {
    let mut whole = vec![Elem::ZERO; f.len() * step];
    for (i, &c) in f.iter().enumerate() {
        whole[i * step] = c;
    }
    trimmed(whole)
}
