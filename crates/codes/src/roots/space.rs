use crate::{Code, Error, Message, field::Elem, interp, matrix::PolyMatrix, poly::engine::Grid};

/// An affine space of messages: `particular` + Σ direction_i·c_i for all c_i in F.
///
/// The constants multiply each polynomial of a direction from the right.
#[derive(Clone, Debug)]
pub struct RootSpace<'a, const W: usize = 1> {
    pub(crate) code: &'a Code<W>,
    /// In powers of y, like the generators.
    pub(crate) particular: Message<W>,
    /// Each gives the directions generator·y^i for i below its count.
    pub(crate) generators: Vec<(Message<W>, usize)>,
}

impl<'a, const W: usize> RootSpace<'a, W> {
    pub(crate) fn point(code: &'a Code<W>, particular: Message<W>) -> Self {
        Self { code, particular, generators: Vec::new() }
    }

    /// All messages of a code with one polynomial.
    pub(crate) fn of_all_polynomials(code: &'a Code<W>) -> Self {
        Self {
            code,
            particular: vec![Vec::new()],
            generators: vec![(vec![vec![Elem::ONE]], code.dimensions[0])],
        }
    }

    /// One message of the space.
    pub fn particular(&self) -> Message<W> {
        self.code.publish(self.particular.clone())
    }

    /// The number of directions.
    pub fn dimension(&self) -> usize {
        self.generators.iter().map(|(_, count)| count).sum()
    }

    /// A basis of the directions, made as they are asked for.
    pub fn directions(&self) -> impl Iterator<Item = Message<W>> {
        (0..self.dimension()).map(|index| self.code.publish(self.direction(index)))
    }

    /// The number of messages in the space, if it is below 2^64.
    pub fn size(&self) -> Option<u64> {
        let digits = self.dimension().checked_mul(self.code.field().degree())?;
        self.code.field().characteristic().checked_pow(digits.try_into().ok()?)
    }

    pub(crate) fn direction(&self, mut index: usize) -> Message<W> {
        for (generator, count) in &self.generators {
            if index < *count {
                return generator.iter().map(|f| [&vec![Elem::ZERO; index], &f[..]].concat()).collect();
            }
            index -= count;
        }
        Vec::new()
    }
}

/// The roots of the given rows, whose weighted degrees are below `order`.
///
/// A root is a column (f_1, …, f_s, 1) of the rows' right kernel with shifted degree 0, under the shift that takes
/// k_j − 1 from each degree. Such a column is in the kernel as soon as it is an approximant of this order.
pub(crate) fn interleaved_roots<'a, const W: usize>(
    code: &'a Code<W>,
    rows: &[&[&[Elem<W>]]],
    order: usize,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let s = code.interleaving();
    let system = Grid::from_fn(rows.len(), s + 1, |j, l| rows[j][(l + 1) % (s + 1)].to_vec());
    let shift: Vec<_> = (0..=s).map(|l| -code.weights[(l + 1) % (s + 1)]).collect();
    let system = PolyMatrix::wrap(&code.ring.without_derivation(), system);
    let approximants = system.right_approximant_basis(order, &shift).map_err(interp::Error::from)?;
    let basis = approximants.grid();
    let column = |l| (0..s).map(|j| basis[(j, l)].clone()).collect();
    let generator = |l: usize| (column(l), (code.dimensions[l] + 1).saturating_sub(basis[(l, l)].len()));
    let generators = (0..s).map(generator).filter(|&(_, count)| count > 0).collect();
    Ok((basis[(s, s)].len() == 1).then(|| RootSpace { code, particular: column(s), generators }))
}
