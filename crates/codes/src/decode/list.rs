use std::cell::OnceCell;

use super::{Decoded, Window, guruswami_sudan, received::Received};
use crate::{
    Algorithm, Code, Error, Message, RootSpace, Word,
    field::{Elem, Matrix},
    interp::{
        self,
        points::{self, Basis, Points},
    },
    metric::Metric,
    poly::engine::{Grid, gray_steps},
    roots::{interleaved_roots, unique_root},
};

/// The result of list decoding: candidates that include every message within the radius.
pub struct List<'a, const W: usize = 1> {
    code: &'a Code<W>,
    received: Received<'a, W>,
    algorithm: Algorithm,
    radius: usize,
    /// The radius, as a number of missed columns.
    misses: usize,
    candidates: Candidates<'a, W>,
}

enum Candidates<'a, const W: usize> {
    Space(RootSpace<'a, W>),
    /// In powers of y.
    Listed(Vec<Message<W>>),
}

impl<'a, const W: usize> From<Option<RootSpace<'a, W>>> for Candidates<'a, W> {
    fn from(space: Option<RootSpace<'a, W>>) -> Self {
        space.map_or(Self::Listed(Vec::new()), Self::Space)
    }
}

impl<const W: usize> Code<W> {
    /// All messages within [`Code::list_radius`] of the word, or as far as its erasures leave room for.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn list_decode<'a>(&'a self, word: &'a Word<W>) -> Result<List<'a, W>, Error> {
        self.list_decode_with(word, None, Algorithm::Auto)
    }

    /// [`Code::list_decode`] with a chosen radius and interpolation algorithm.
    ///
    /// The radius bounds the errors; for a lifted code, insertions + s·deletions. It may pass the list radius in two
    /// cases: up to [`Code::johnson_radius`] by Guruswami–Sudan, and as far as padding can help. If erasures leave
    /// Guruswami–Sudan less room than that, it goes as far as they allow, and [`List::radius`] says how far.
    ///
    /// # Errors
    /// As [`Code::check_word`] and [`Code::check_list_radius`], and for Guruswami–Sudan by [`Algorithm::Approximant`].
    pub fn list_decode_with<'a>(
        &'a self,
        word: &'a Word<W>,
        radius: Option<usize>,
        algorithm: Algorithm,
    ) -> Result<List<'a, W>, Error> {
        radius.map_or(Ok(()), |radius| self.check_list_radius(radius))?;
        let received = Received::new(self, word)?;
        let radius = self.radius_for(received.tally, radius);
        List::new(self, received, radius, algorithm, &OnceCell::new())
    }

    /// Tests that the list decoder takes this radius.
    ///
    /// # Errors
    /// If the radius is beyond the decoder's, or Guruswami–Sudan would need an impractical multiplicity.
    pub fn check_list_radius(&self, radius: usize) -> Result<(), Error> {
        if self.johnson_radius().is_some() && radius > self.list_radius() {
            return guruswami_sudan::Parameters::new(self.n, self.largest_k(), radius).map(drop);
        }
        let padding_rank = self.padding.min(self.interleaving() * self.field().m());
        let most = if self.padding > 0 {
            self.list_reach(self.n + padding_rank).unwrap_or(0)
        } else {
            self.list_radius()
        };
        Error::check_range("the radius", radius, 0..=most, "the list decoder reaches no further")
    }

    fn interleaved_space(&self, basis: &Basis<W>, misses: usize) -> Result<Option<RootSpace<'_, W>>, Error> {
        let (view, degrees) = (basis.view(), basis.degrees());
        let independent =
            degrees.iter().zip(&self.weights).map(|(degree, weight)| degree - weight).sum::<i64>();
        let agreement = (independent as usize).saturating_sub(misses);
        let Some(rows) = vanishing_rows(&view, degrees, agreement) else { return Ok(None) };
        if rows.len() < self.interleaving() {
            return interleaved_roots(self, &rows, agreement);
        }
        Ok(unique_root(self.ring.engine(), &view, degrees, &self.weights)
            .map(|root| RootSpace::point(self, root)))
    }

    /// The first space that can be searched, among the windows that reach far enough; or else the smallest.
    fn folded_space(
        &self,
        received: &Received<'_, W>,
        misses: usize,
        algorithm: Algorithm,
    ) -> Result<Option<RootSpace<'_, W>>, Error> {
        let mut smallest: Option<RootSpace<'_, W>> = None;
        for window in
            Window::for_word(self, received.tally).into_iter().filter(|window| window.reach >= misses)
        {
            let Some(space) = window.roots(self, &window.interpolate(self, received, algorithm)?, misses)
            else {
                return Ok(None);
            };
            if !is_too_large(&space) {
                return Ok(Some(space));
            }
            smallest = smallest.into_iter().chain([space]).min_by_key(RootSpace::dimension);
        }
        Ok(smallest.or_else(|| Some(RootSpace::of_all_polynomials(self))))
    }
}

/// The rows that vanish on every message that agrees with this many points. None if row 0 is among them: its first
/// entry has the highest degree, so it has no root.
pub(super) fn vanishing_rows<'a, const W: usize>(
    basis: &'a Grid<&'a [Elem<W>]>,
    degrees: &[i64],
    agreement: usize,
) -> Option<Vec<&'a [&'a [Elem<W>]]>> {
    let vanishes = |&j: &usize| degrees[j] < agreement as i64;
    (!vanishes(&0)).then(|| (1..basis.rows).filter(vanishes).map(|j| basis.row(j)).collect())
}

fn is_too_large<const W: usize>(space: &RootSpace<'_, W>) -> bool {
    space.size().is_none_or(|size| size > List::<W>::MOST_CANDIDATES)
}

impl<'a, const W: usize> List<'a, W> {
    /// Above this many candidates, a list [is too many](List::is_too_many) to search.
    pub const MOST_CANDIDATES: u64 = 1 << 16;

    /// `basis` keeps the interpolation of an unfolded word, which is the same for every radius.
    fn new(
        code: &'a Code<W>,
        received: Received<'a, W>,
        radius: usize,
        algorithm: Algorithm,
        basis: &OnceCell<Result<Basis<W>, interp::Error>>,
    ) -> Result<Self, Error> {
        let interpolate = || {
            points::solve(
                &code.ring,
                algorithm,
                &code.weights,
                Points { parameters: &received.parameters, table: &received.table() },
            )
        };
        let misses = received.tally.misses_within(code, radius);
        let candidates = match misses {
            None => Candidates::from(None),
            Some(misses) if code.needs_multiplicities(received.tally, misses) => {
                Candidates::Listed(guruswami_sudan::candidates(code, &received, misses, algorithm)?)
            }
            Some(misses) if code.folding > 1 => code.folded_space(&received, misses, algorithm)?.into(),
            Some(misses) => {
                let basis = basis.get_or_init(interpolate).as_ref().map_err(Clone::clone)?;
                code.interleaved_space(basis, misses)?.into()
            }
        };
        Ok(Self { code, received, algorithm, radius, misses: misses.unwrap_or(0), candidates })
    }

    /// The list of a space that holds every message with at most this many misses.
    pub(super) fn in_space(
        code: &'a Code<W>,
        received: Received<'a, W>,
        space: Option<RootSpace<'a, W>>,
        misses: usize,
    ) -> Self {
        let radius = received.tally.radius_of(code, misses);
        Self { code, received, algorithm: Algorithm::Auto, radius, misses, candidates: space.into() }
    }

    /// The radius within which this list holds every message. Erasures can make it less than was asked for.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The list at the largest smaller radius that is not [too many](List::is_too_many) to search, if there is one.
    ///
    /// Near the list radius of an interleaved code over a large field, most lists are too many, and one step less
    /// leaves a single candidate.
    ///
    /// # Errors
    /// As [`Code::list_decode_with`].
    pub fn narrowed(&self) -> Result<Option<Self>, Error> {
        let basis = OnceCell::new();
        // The candidates only grow with the radius. So bisect, but with short steps down until a list is found.
        let mut open = 0..self.radius;
        let mut best = None;
        let mut step = 1;
        while !open.is_empty() {
            let middle = open.start + open.len() / 2;
            let radius = if best.is_none() { open.end.saturating_sub(step) } else { middle };
            let list = Self::new(self.code, self.received.clone(), radius, self.algorithm, &basis)?;
            if list.is_too_many() {
                open.end = radius;
                step *= 2;
            } else {
                open.start = radius + 1;
                best = Some(list);
            }
        }
        Ok(best)
    }

    /// The affine space of the candidates. None if there are none, or for Guruswami–Sudan, whose few candidates form
    /// no such space.
    pub fn space(&self) -> Option<&RootSpace<'a, W>> {
        match &self.candidates {
            Candidates::Space(space) => Some(space),
            Candidates::Listed(_) => None,
        }
    }

    /// Whether there are more than [`List::MOST_CANDIDATES`], so that [`List::messages`] may run for ever.
    pub fn is_too_many(&self) -> bool {
        self.space().is_some_and(is_too_large)
    }

    /// The messages within the radius, in no set order. Candidates are tested as the iterator advances.
    pub fn messages(&self) -> impl Iterator<Item = Decoded<W>> {
        let Self { code, received, misses, .. } = self;
        let (field, metric) = (code.field(), Metric::new(code.ring.engine(), &received.parameters));
        let (starts, space) = match &self.candidates {
            Candidates::Space(space) => (std::slice::from_ref(&space.particular), Some(space)),
            Candidates::Listed(messages) => (&messages[..], None),
        };
        let mut walk = Walk { list: self, starts: starts.iter(), steps: Vec::new(), current: None };
        let mut route =
            gray_steps(field.characteristic(), space.map_or(0, |space| space.dimension() * field.degree()));
        std::iter::from_fn(move || {
            loop {
                let (message, residual) = walk.advance(|| Some((space?, route.next()?)))?;
                let weight = metric.weight(field, residual, *misses);
                if weight <= *misses {
                    return Some(received.tally.decoded(code, message.clone(), weight));
                }
            }
        })
    }

    fn values(&self, message: &Message<W>) -> Matrix<W> {
        self.code.evaluate(message.clone(), &self.received.parameters, &self.received.locators)
    }
}

/// A message, and a matrix that depends on it linearly over GF(p).
type Evaluated<const W: usize> = (Message<W>, Matrix<W>);

/// Visits the candidates with what each leaves of the symbols. Within a space, that costs one addition each.
struct Walk<'a, const W: usize> {
    list: &'a List<'a, W>,
    starts: std::slice::Iter<'a, Message<W>>,
    /// A basis of the directions over GF(p) with its values, as far as it has been needed.
    steps: Vec<Evaluated<W>>,
    current: Option<Evaluated<W>>,
}

impl<'a, const W: usize> Walk<'a, W> {
    fn advance(
        &mut self,
        next_step: impl FnOnce() -> Option<(&'a RootSpace<'a, W>, usize)>,
    ) -> Option<&Evaluated<W>> {
        let (engine, field) = (self.list.code.ring.engine(), self.list.code.field());
        if let Some(start) = self.starts.next() {
            let residual = self.list.received.symbols.sub(&self.list.values(start), field).ok()?;
            return Some(self.current.insert((start.clone(), residual)));
        }
        let (space, index) = next_step()?;
        if index == self.steps.len() {
            let scalar = field.pow(field.generator(), (index % field.degree()) as u64);
            let step =
                space.direction(index / field.degree()).iter().map(|f| engine.mul(f, &[scalar])).collect();
            let values = self.list.values(&step);
            self.steps.push((step, values));
        }
        let ((message, residual), (step, values)) = (self.current.as_mut()?, &self.steps[index]);
        message.iter_mut().zip(step).for_each(|(f, g)| engine.add_shifted(f, g, 0));
        field.sub_each(residual.entries_mut(), values.entries());
        self.current.as_ref()
    }
}
