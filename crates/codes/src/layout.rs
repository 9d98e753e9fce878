//! Where each family evaluates: column i of a codeword is f(locators_i) under parameters_i.

use std::{collections::HashMap, ops::Range};

use crate::{
    CodeBuilder, Error, Family,
    field::{Elem, Field, Span},
    poly::SkewRing,
};

#[derive(Clone, Debug)]
pub(crate) struct Layout<const W: usize> {
    /// In a folded code, the locator of each column's first symbol. Padded columns have the locator 0.
    pub(crate) locators: Vec<Elem<W>>,
    /// For y = x + b.
    pub(crate) parameters: Vec<Elem<W>>,
    /// The columns of each block, without the padding. Skew RS and Reed–Solomon codes have no blocks.
    pub(crate) blocks: Vec<Range<usize>>,
}

impl<const W: usize> Layout<W> {
    pub(crate) fn new(code: &CodeBuilder<W>, lengths: Vec<usize>) -> Result<Self, Error> {
        code.ring.field().check(code.points.as_deref().unwrap_or_default())?;
        match &code.points {
            _ if code.family.has_blocks() => Self::in_blocks(code, &lengths),
            Some(points) => Self::at_points(&code.ring, points),
            None => Ok(Self::in_blocks(code, &lengths)?.conjugated(code.ring.field())),
        }
    }

    /// Gabidulin and linearized RS codes.
    fn in_blocks(code: &CodeBuilder<W>, lengths: &[usize]) -> Result<Self, Error> {
        let (field, classes) = (code.ring.field(), classes(code, lengths)?);
        let powers = field.powers(field.generator()).step_by(code.folding);
        let powers: Vec<_> =
            powers.take(if code.points.is_none() { field.m() / code.folding } else { 0 }).collect();
        let (mut locators, mut parameters, mut blocks) =
            (Vec::new(), Vec::new(), Vec::with_capacity(lengths.len()));
        for (length, class) in lengths.iter().zip(classes) {
            let block = locators.len()..locators.len() + length / code.folding;
            if let Some(points) = &code.points {
                check_independent(field, block.clone().map(|i| (i, points[i])))?;
            }
            locators.extend_from_slice(
                code.points.as_ref().map_or_else(|| &powers[..block.len()], |all| &all[block.clone()]),
            );
            parameters.resize(block.end, class);
            blocks.push(block);
        }
        locators.resize(locators.len() + code.padding, Elem::ZERO);
        parameters.resize(locators.len(), parameters[0]);
        Ok(Self { locators, parameters, blocks })
    }

    /// Skew RS and Reed–Solomon codes: f[b] = f(1)_b.
    fn at_points(ring: &SkewRing<W>, points: &[Elem<W>]) -> Result<Self, Error> {
        let parameters = ring.shift_parameters(points);
        for class in ring.engine().classes(&parameters) {
            check_independent(ring.field(), class.members.into_iter())?;
        }
        Ok(Self { locators: vec![Elem::ONE; points.len()], parameters, blocks: Vec::new() })
    }

    /// The points σ(β)·ξ/β, at which remainder evaluation is operator evaluation at β, divided by β.
    fn conjugated(mut self, field: &Field<W>) -> Self {
        let mut twisted = self.locators.clone();
        field.sigma_each(&mut twisted, 1);
        field.inv_each(&mut self.locators);
        field.mul_each(&mut self.parameters, &twisted);
        field.mul_each(&mut self.parameters, &self.locators);
        self.locators.fill(Elem::ONE);
        Self { blocks: Vec::new(), ..self }
    }
}

/// The parameter of each block, for y = x + b.
fn classes<const W: usize>(code: &CodeBuilder<W>, lengths: &[usize]) -> Result<Vec<Elem<W>>, Error> {
    let field = code.ring.field();
    let Some(given) = &code.classes else {
        let zero = (code.family == Family::ReedSolomon).then_some(Elem::ZERO);
        let defaults: Vec<_> = field.class_representatives().chain(zero).take(lengths.len()).collect();
        let reason = "each needs one of the q − 1 conjugacy classes";
        return Error::check_range("the number of blocks", lengths.len(), 1..=defaults.len(), reason)
            .map(|()| defaults);
    };
    Error::check_count("classes, one per block", lengths.len(), given.len())?;
    field.check(given)?;
    let (classes, mut by_norm) = (code.ring.shift_parameters(given), HashMap::new());
    for (index, (&class, &length)) in classes.iter().zip(lengths).enumerate() {
        if class.is_zero() && (length > 1 || code.lifted || code.padding > 0) {
            return Err(Error::ZeroClass(index));
        }
        if let Some(earlier) = by_norm.insert(field.norm(class), index) {
            return Err(Error::ConjugateClasses(earlier, index));
        }
    }
    Ok(classes)
}

fn check_independent<const W: usize>(
    field: &Field<W>,
    mut indexed: impl Iterator<Item = (usize, Elem<W>)>,
) -> Result<(), Error> {
    let mut span = Span::new(field, 1);
    indexed
        .find(|&(_, c)| !span.absorb(&mut [c]))
        .map_or(Ok(()), |(index, _)| Err(Error::DependentPoint(index)))
}
