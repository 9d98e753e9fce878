//! The decoders of folded codes. Each window of symbols gives its own points, and decodes up to its own radius.

use crate::{
    Algorithm, Error, RootSpace,
    code::Base,
    decode::{
        message::Candidates,
        points::{Received, Window},
        roots::Root,
    },
    interp::Basis,
    matrix::PolyMatrix,
};

/// A window costs about its size, so with sizes this factor apart the earlier ones add little.
const LEAP: usize = 3;

pub(super) fn nearest<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let windows = Window::all(&base.sizes, received.counts);
    let found = match by_leaps(base, received, &windows, algorithm)? {
        Some(found) => found,
        None => window_by_window(base, received, &windows, algorithm)?,
    };
    Ok(strictly_nearest(found))
}

/// The first space that can be searched, among the windows of a large enough radius; or else the smallest.
pub(super) fn root_space<'a, const W: usize>(
    base: &'a Base<W>,
    received: &Received<'_, W>,
    disagreements: usize,
    algorithm: Algorithm,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let mut smallest: Option<RootSpace<'a, W>> = None;
    for window in Window::all(&base.sizes, received.counts) {
        if window.radius < disagreements {
            continue;
        }
        let basis = interpolate(base, received, &window, algorithm)?;
        let Some(space) = roots(base, &window, &basis, disagreements)? else { return Ok(None) };
        if !space.is_too_large() {
            return Ok(Some(space));
        }
        if smallest.as_ref().is_none_or(|smallest| space.dimension() < smallest.dimension()) {
            smallest = Some(space);
        }
    }
    if smallest.is_some() {
        return Ok(smallest);
    }
    // With no equation, every message is a candidate.
    let all = PolyMatrix::zero(&base.ring_in_y, 0, 2).roots(&base.sizes.dimensions)?;
    Ok(all.map(|roots| RootSpace::new(base, roots)))
}

fn interpolate<'a, const W: usize>(
    base: &'a Base<W>,
    received: &Received<'_, W>,
    window: &Window,
    algorithm: Algorithm,
) -> Result<Basis<'a, W>, Error> {
    let (parameters, table) = window.points(base.field(), received);
    let table: Vec<_> = table.iter().map(Vec::as_slice).collect();
    let weights = base.folded_weights(window.size);
    Ok(Basis::interpolate(&base.ring_in_y, &weights, &parameters, &table, algorithm)?)
}

/// A space with every message of at most this many disagreements.
fn roots<'a, const W: usize>(
    base: &'a Base<W>,
    window: &Window,
    basis: &Basis<'_, W>,
    disagreements: usize,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let rows = basis.rows_below(window.agreement(disagreements) as i64);
    let roots = rows.folded_roots(base.sizes.largest_k(), base.field().generator())?;
    Ok(roots.map(|roots| RootSpace::new(base, roots)))
}

/// The messages within the least radius that has any.
///
/// The window of largest radius is not enough alone: it can leave a huge space of roots even for few errors. So the
/// windows are tried in order of rising radius, each as far as its space can be searched.
fn window_by_window<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    windows: &[Window],
    algorithm: Algorithm,
) -> Result<Vec<Root<W>>, Error> {
    // No message has fewer disagreements than this.
    let mut fewest = 0;
    for window in windows {
        if window.radius < fewest {
            continue;
        }
        let basis = interpolate(base, received, window, algorithm)?;
        for disagreements in (fewest..=window.radius).rev() {
            let Some(found) = search(base, received, window, &basis, disagreements)? else { continue };
            if !found.is_empty() {
                return Ok(found);
            }
            fewest = disagreements + 1;
            break;
        }
    }
    Ok(Vec::new())
}

/// Messages among which the nearest are those of [`window_by_window`], from a few windows of growing size. A search
/// finds all messages within its radius, so the windows between them add nothing. None if a space cannot be searched.
fn by_leaps<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    windows: &[Window],
    algorithm: Algorithm,
) -> Result<Option<Vec<Root<W>>>, Error> {
    for window in leaps(windows) {
        let basis = interpolate(base, received, &window, algorithm)?;
        match search(base, received, &window, &basis, window.radius)? {
            Some(found) if found.is_empty() => {}
            outcome => return Ok(outcome),
        }
    }
    Ok(Some(Vec::new()))
}

/// The smallest windows of the first radius, of the last, and of those between that lie a leap from their neighbours.
fn leaps(windows: &[Window]) -> Vec<Window> {
    let smallest: Vec<_> =
        windows.chunk_by(|a, b| a.radius == b.radius).map(|same_radius| same_radius[0]).collect();
    let Some((&last, earlier)) = smallest.split_last() else { return Vec::new() };
    let mut chosen: Vec<Window> = Vec::new();
    for &window in earlier {
        let is_apart = |before: &Window| LEAP * before.size <= window.size && LEAP * window.size <= last.size;
        if chosen.last().is_none_or(is_apart) {
            chosen.push(window);
        }
    }
    chosen.push(last);
    chosen
}

/// The messages with at most this many disagreements, unless the window leaves too many candidates.
fn search<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    window: &Window,
    basis: &Basis<'_, W>,
    disagreements: usize,
) -> Result<Option<Vec<Root<W>>>, Error> {
    let candidates = Candidates::from(roots(base, window, basis, disagreements)?);
    Ok((!candidates.are_too_many()).then(|| candidates.within(base, received, disagreements).collect()))
}

fn strictly_nearest<const W: usize>(mut found: Vec<Root<W>>) -> Option<Root<W>> {
    let best = (0..found.len()).min_by_key(|&i| found[i].disagreements)?;
    let nearest = found.swap_remove(best);
    found.iter().all(|other| other.disagreements > nearest.disagreements).then_some(nearest)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check, pick};

    use super::{Window, by_leaps, leaps, strictly_nearest, window_by_window};
    use crate::{
        Algorithm, Code, Family, Noise,
        field::{Field, Random},
        poly::SkewRing,
    };

    #[test]
    fn leaps_find_what_every_window_does() {
        let with_fewer_windows = Cell::new(0);
        check(150, 0..u64::MAX, |seed| {
            let random = &mut Random::new(seed);
            let (h, columns) = (pick(random, 2..=8), pick(random, 3..=8));
            let ring = SkewRing::new(&Field::<1>::new(2, h * columns).unwrap());
            let builder = Code::builder(Family::Gabidulin, &ring).n(h * columns).folding(h);
            let code = builder.k(pick(random, 1..=h)).build().unwrap();
            let noise = Noise::default().errors(pick(random, columns / 2..=columns));
            let codeword = code.encode(&code.random_message(random)).unwrap();
            let mut word = code.channel(noise).unwrap().transmit(&codeword, random).unwrap();
            if seed % 4 == 0 {
                // Columns of another codeword leave large spaces and ties.
                word.symbols
                    .entries_mut()
                    .chunks_mut(columns)
                    .for_each(|row| row[..columns / 2].fill(Default::default()));
            }

            let (base, received) = (&code.base, code.base.receive(&word));
            let windows = Window::all(&base.sizes, received.counts);
            let nearest =
                |found| strictly_nearest(found).map(|root| (base.publish(root.message), root.disagreements));
            if let Some(found) = by_leaps(base, &received, &windows, Algorithm::Auto).unwrap() {
                let expected = window_by_window(base, &received, &windows, Algorithm::Auto).unwrap();
                assert_eq!(nearest(found), nearest(expected), "{code:?}");
                let radii = windows.chunk_by(|a, b| a.radius == b.radius).count();
                with_fewer_windows.update(|count| count + usize::from(leaps(&windows).len() < radii));
            }
        });
        assert!(with_fewer_windows.get() >= 30, "{with_fewer_windows:?}");
    }
}
