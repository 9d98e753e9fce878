use crate::{
    field::{Elem, Matrix, Span},
    poly::engine::Engine,
};

/// Points, side by side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Points<'a, const W: usize> {
    /// The a_i.
    pub(crate) parameters: &'a [Elem<W>],
    /// `table[l][i]` is v_li.
    pub(crate) table: &'a [&'a [Elem<W>]],
}

/// A point on its own.
pub(crate) struct Condition<const W: usize> {
    pub(super) parameter: Elem<W>,
    pub(super) entries: Vec<Elem<W>>,
}

impl<const W: usize> Points<'_, W> {
    /// Independent conditions with the same solutions, in echelon form within each conjugacy class.
    pub(crate) fn echelon_form(self, engine: &Engine<W>) -> Vec<Condition<W>> {
        let field = &engine.field;
        let mut conditions = Vec::new();
        for class in engine.classes(self.parameters) {
            let mut members = Matrix::from_fn(class.members.len(), self.table.len(), |i, l| {
                let (index, conjugator) = class.members[i];
                field.mul(self.table[l][index], conjugator)
            });
            // Under the parameter 0, evaluation is linear in the point over all of F, not only over GF(q).
            if class.parameter.is_zero() {
                members = members.echelon_form(field).0;
            }
            let mut span = Span::new(field, self.table.len());
            for member in members.iter_rows() {
                let mut entries = member.to_vec();
                if span.absorb(&mut entries) {
                    conditions.push(Condition { parameter: class.parameter, entries });
                }
            }
        }
        conditions
    }
}
