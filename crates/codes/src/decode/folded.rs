//! Folded codes: a window of s consecutive symbols is one point of an s-interleaved code with the message
//! (f, f·a, …, f·a^(s − 1)).

use super::{
    Decoded, List,
    received::{Received, Tally},
};
use crate::{
    Algorithm, Code, Error, RootSpace,
    field::Elem,
    interp::points::{self, Basis, Points},
    poly::engine::significant,
    roots::{folded_roots, unique_root},
};

#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(super) size: usize,
    /// Whether it slides across the columns of a block, and not only within each.
    across: bool,
    points: usize,
    /// How many points one missed column can spoil.
    damage: usize,
    /// The most misses for which some row of the basis must vanish.
    pub(crate) reach: usize,
}

impl Window {
    /// The usable windows on this many independent columns, in order of rising reach.
    pub(crate) fn all<const W: usize>(code: &Code<W>, columns: usize, intact: bool) -> Vec<Self> {
        let (h, k) = (code.folding, code.dimensions[0]);
        let new = |size: usize, across, points: usize, damage| {
            let reach = (size * (points + 1).checked_sub(k)?).checked_sub(1)? / ((size + 1) * damage);
            Some(Self { size, across, points, damage, reach })
        };
        let within = (1..=h).filter_map(|s| new(s, false, columns * (h - s + 1), h - s + 1));
        let across = (2..=h)
            .filter(|_| intact)
            .filter_map(|s| new(s, true, code.n - code.layout.blocks.len() * (s - 1), h + s - 1));
        let mut windows: Vec<_> = within.chain(across).collect();
        windows.sort_by_key(|window| (window.reach, window.size));
        windows
    }

    /// The windows for a word. Its strays count as missed, so that the region is that of all it received.
    pub(super) fn for_word<const W: usize>(code: &Code<W>, tally: Tally) -> Vec<Self> {
        let strays = tally.strays;
        let without_strays = |window: Self| {
            Some(Self {
                reach: window.reach.checked_sub(strays)?,
                points: window.points - strays * window.damage,
                ..window
            })
        };
        Self::all(code, tally.columns + strays, tally.intact).into_iter().filter_map(without_strays).collect()
    }

    pub(super) fn interpolate<const W: usize>(
        self,
        code: &Code<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Basis<W>, Error> {
        let (field, h, columns) = (code.field(), code.folding, received.locators.len());
        let powers: Vec<_> = field.powers(field.generator()).take(h).collect();
        let (mut parameters, mut table) = (Vec::new(), vec![Vec::new(); self.size + 1]);
        for (column, offset) in (0..columns).flat_map(|column| (0..h).map(move |offset| (column, offset))) {
            let parameter = received.parameters[column];
            if offset + self.size <= h
                || self.across && received.parameters.get(column + 1) == Some(&parameter)
            {
                parameters.push(parameter);
                table[0].push(field.mul(received.locators[column], powers[offset]));
                for (row, place) in table[1..].iter_mut().zip(offset..) {
                    row.push(received.symbols[(place % h, column + place / h)]);
                }
            }
        }
        let table: Vec<&[Elem<W>]> = table.iter().map(Vec::as_slice).collect();
        Ok(points::solve(
            &code.ring,
            algorithm,
            &self.weights(code),
            Points { parameters: &parameters, table: &table },
        )?)
    }

    /// A space with every message of at most this many misses.
    pub(super) fn roots<'a, const W: usize>(
        self,
        code: &'a Code<W>,
        basis: &Basis<W>,
        misses: usize,
    ) -> Option<RootSpace<'a, W>> {
        let (view, degrees) = (basis.view(), basis.degrees());
        let agreement = self.points.saturating_sub(misses * self.damage);
        let rows = super::list::vanishing_rows(&view, degrees, agreement)?;
        if rows.len() < self.size {
            return folded_roots(code, &rows, agreement);
        }
        let mut root = unique_root(code.ring.engine(), &view, degrees, &self.weights(code))?;
        let is_folded = root.windows(2).all(|pair| code.times_generator(&pair[0]) == significant(&pair[1]));
        root.truncate(1);
        is_folded.then(|| RootSpace::point(code, root))
    }

    fn weights<const W: usize>(self, code: &Code<W>) -> Vec<i64> {
        (0..=self.size).map(|j| code.weights[j.min(1)]).collect()
    }
}

/// The window of largest reach is not enough alone: it can leave a huge space of roots even for few errors. So the
/// windows are tried in order of rising reach, each as far as its space can be searched.
pub(super) fn decode<const W: usize>(
    code: &Code<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Decoded<W>>, Error> {
    // No message has fewer misses than this.
    let mut fewest = 0;
    for window in Window::for_word(code, received.tally) {
        if window.reach < fewest {
            continue;
        }
        let basis = window.interpolate(code, received, algorithm)?;
        let list = |misses| {
            (misses, List::in_space(code, received.clone(), window.roots(code, &basis, misses), misses))
        };
        let Some((misses, list)) =
            (fewest..=window.reach).rev().map(list).find(|(_, list)| !list.is_too_many())
        else {
            continue;
        };
        let mut found: Vec<_> = list.messages().collect();
        found.sort_by_key(|decoded| decoded.errors);
        match &found[..] {
            [] => fewest = misses + 1,
            [first, second, ..] if first.errors == second.errors => return Ok(None),
            _ => return Ok(Some(found.swap_remove(0))),
        }
    }
    Ok(None)
}
