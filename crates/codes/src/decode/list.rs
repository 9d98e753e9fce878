use std::{cmp::Ordering, fmt};

use super::{
    Decoded, Guarantee,
    decoders::{self, Orders},
    guarantee::counts_under,
    message::{Candidates, MOST_CANDIDATES},
    points::{ColumnCounts, Received},
};
use crate::{
    Algorithm, Code, CodeParameters, Error, Noise, RootSpace, Word,
    code::{FULL_ROWS_LIMIT, Sizes},
    interp::Basis,
};

/// The result of list decoding: candidates that include every message within the radius.
///
/// ```
/// use skewkit_codes::{Code, Family, Noise, field::{Field, Random}, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 7)?);
/// let code = Code::builder(Family::Gabidulin, &ring).n(7).k(2).interleaving(3).build()?;
/// assert_eq!((code.radius(), code.list_radius()), (3, 4));
///
/// let mut random = Random::new(1);
/// let message = code.random_message(&mut random);
/// let word = code.channel(Noise::default().errors(4))?.transmit(&code.encode(&message)?, &mut random)?;
/// let list = code.list_decode(&word)?;
/// assert!(!list.is_too_many() && list.messages().any(|decoded| decoded.message == message));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
pub struct List<'a, const W: usize = 1> {
    code: &'a Code<W>,
    received: Received<'a, W>,
    algorithm: Algorithm,
    radius: usize,
    /// The radius, as a number of disagreements.
    disagreements: usize,
    candidates: Candidates<'a, W>,
}

impl<const W: usize> Code<W> {
    /// All messages within [`Code::list_radius`] of the word, or as far as its erasures allow.
    ///
    /// # Errors
    /// As [`Code::check_word`], and for horizontal interleaving.
    pub fn list_decode<'a>(&'a self, word: &'a Word<W>) -> Result<List<'a, W>, Error> {
        self.list_decode_with(word, None, Algorithm::Auto)
    }

    /// [`Code::list_decode`] with a chosen radius and interpolation algorithm.
    ///
    /// The radius bounds the errors; for a lifted code, insertions + s·deletions. It may pass the list radius in two
    /// cases: up to [`Code::johnson_radius`] by Guruswami–Sudan, and as far as padding can help. If erasures keep
    /// Guruswami–Sudan below that, it goes as far as they allow, and [`List::radius`] says how far.
    ///
    /// # Errors
    /// As [`Code::check_word`] and [`Code::check_list_radius`], and for Guruswami–Sudan by [`Algorithm::Approximant`].
    pub fn list_decode_with<'a>(
        &'a self,
        word: &'a Word<W>,
        radius: Option<usize>,
        algorithm: Algorithm,
    ) -> Result<List<'a, W>, Error> {
        check(self.parameters(), radius)?;
        self.check_word(word)?;
        let received = self.variant.receive(&self.base, word);
        let radius = radius_for(self.parameters(), received.counts, radius);
        List::new(self, received, radius, algorithm, &mut None)
    }

    /// Tests that the list decoder takes this radius.
    ///
    /// # Errors
    /// If the radius is beyond the decoder's, Guruswami–Sudan would need an impractical multiplicity, or the code is
    /// interleaved horizontally or has more than 1024 rows.
    pub fn check_list_radius(&self, radius: usize) -> Result<(), Error> {
        check(self.parameters(), Some(radius))
    }
}

impl<'a, const W: usize> List<'a, W> {
    /// Above this many candidates, a list [is too many](List::is_too_many) to search.
    pub const MOST_CANDIDATES: u64 = MOST_CANDIDATES;

    /// `kept` is for an interpolation that is the same for every radius.
    fn new(
        code: &'a Code<W>,
        received: Received<'a, W>,
        radius: usize,
        algorithm: Algorithm,
        kept: &mut Option<Basis<'a, W>>,
    ) -> Result<Self, Error> {
        let base = &code.base;
        let Some(disagreements) = code.variant.disagreements_within(&base.sizes, received.counts, radius)
        else {
            return Ok(Self { code, received, algorithm, radius, disagreements: 0, candidates: None.into() });
        };
        let candidates = if needs_multiplicities(&base.sizes, received.counts, disagreements) {
            Candidates::Listed(decoders::list_candidates(base, &received, disagreements, algorithm)?)
        } else {
            decoders::root_space(code, &received, disagreements, algorithm, kept)?.into()
        };
        Ok(Self { code, received, algorithm, radius, disagreements, candidates })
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
        let mut kept = None;
        // The candidates only grow with the radius. So bisect, but with short steps down until a list is found.
        let mut open = 0..self.radius;
        let mut best = None;
        let mut step = 1;
        while !open.is_empty() {
            let middle = open.start + open.len() / 2;
            let radius = if best.is_none() { open.end.saturating_sub(step) } else { middle };
            let list = Self::new(self.code, self.received.clone(), radius, self.algorithm, &mut kept)?;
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
        self.candidates.space()
    }

    /// Whether there are more than [`List::MOST_CANDIDATES`], so that [`List::messages`] may run for ever.
    pub fn is_too_many(&self) -> bool {
        self.candidates.are_too_many()
    }

    /// The messages within the radius, in no set order. Candidates are tested as the iterator advances.
    pub fn messages(&self) -> impl Iterator<Item = Decoded<W>> {
        let roots = self.candidates.within(&self.code.base, &self.received, self.disagreements);
        roots.map(|root| Decoded::new(self.code, self.received.counts, root))
    }

    /// Those at one distance come in the order of their coefficients.
    pub(crate) fn nearest_first(&self) -> Vec<Decoded<W>> {
        let mut found: Vec<_> = self.messages().map(Some).collect();
        let key = |i: usize| found[i].as_ref().map(|decoded| (decoded.errors, &decoded.message));
        let order = sorted_indices(found.len(), &|i, j| key(i).cmp(&key(j)));
        order.into_iter().filter_map(|i| found[i].take()).collect()
    }
}

impl<const W: usize> fmt::Debug for List<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("List")
            .field("code", self.code)
            .field("radius", &self.radius)
            .field("space", &self.space())
            .finish_non_exhaustive()
    }
}

/// A sort is a great deal of code, and this one is compiled once for all widths.
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_unstable_by(|&i, &j| compare(i, j));
    indices
}

pub(super) fn check(code: CodeParameters<'_>, asked: Option<usize>) -> Result<(), Error> {
    let CodeParameters { sizes, geometry } = code;
    geometry.check_lists()?;
    Error::check_limit("the interleaving for list decoding", sizes.rows(), FULL_ROWS_LIMIT)?;
    let Some(radius) = asked else { return Ok(()) };
    if sizes.has_guruswami_sudan() && radius > code.list_radius() {
        return Orders::new(sizes.n, sizes.largest_k(), radius).map(drop);
    }
    Error::check_range(
        "the radius",
        radius,
        0..=geometry.widest_list_radius(sizes),
        "the list decoder reaches no further",
    )
}

/// The radius that a word is decoded to, if this one is asked for.
pub(super) fn radius_for(
    CodeParameters { sizes, geometry }: CodeParameters<'_>,
    counts: ColumnCounts,
    asked: Option<usize>,
) -> usize {
    match asked {
        Some(radius) if needs_multiplicities(sizes, counts, radius) => {
            Orders::practical_radius(counts.columns, sizes.largest_k(), radius)
        }
        Some(radius) => radius,
        None => geometry.default_radius(sizes, counts),
    }
}

pub(super) fn guarantee(code: CodeParameters<'_>, noise: Noise, asked: Option<usize>) -> Guarantee {
    let CodeParameters { sizes, geometry } = code;
    let counts = counts_under(code, noise);
    let disagreements = noise.errors + noise.row_erasures + noise.insertions;
    let most = match geometry.disagreements_within(sizes, counts, radius_for(code, counts, asked)) {
        Some(most) if disagreements <= most => most,
        _ => return Guarantee::Open,
    };
    let has_few_messages =
        sizes.alphabet.vectors(sizes.total_k()).is_some_and(|count| count <= MOST_CANDIDATES);
    if has_few_messages
        || needs_multiplicities(sizes, counts, most)
        || geometry.has_one_candidate(sizes, counts, disagreements, most)
    {
        Guarantee::Certain
    } else {
        Guarantee::AmongCandidates
    }
}

/// Whether this many disagreements are a case for Guruswami–Sudan.
fn needs_multiplicities(sizes: &Sizes, counts: ColumnCounts, disagreements: usize) -> bool {
    sizes.has_guruswami_sudan()
        && sizes.most_correctable(counts.columns).is_some_and(|most| disagreements > most)
}
