//! How far the decoders reach on a word, and what they are sure to do with a given noise.

use super::{List, Window, guruswami_sudan::Parameters, received::Tally};
use crate::{Code, Noise};

/// What a decoder does with the words of a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    /// It always returns the message that was sent.
    Certain,
    /// That message is always a candidate, but the candidates may be too many to search.
    AmongCandidates,
    /// There is no guarantee.
    Open,
}

impl<const W: usize> Code<W> {
    /// What [`Code::decode`] does with this noise.
    #[doc(hidden)]
    pub fn unique_outlook(&self, noise: Noise) -> Outlook {
        let unknown = noise.errors + noise.insertions + noise.deletions;
        let known = noise.erasures + noise.row_erasures + noise.column_erasures;
        if 2 * unknown + known < self.distance() { Outlook::Certain } else { Outlook::Open }
    }

    /// What [`Code::list_decode_with`] does with this noise, which must fit the code's channel.
    #[doc(hidden)]
    pub fn list_outlook(&self, noise: Noise, radius: Option<usize>) -> Outlook {
        let tally = self.tally_of(noise);
        let misses = noise.errors + noise.row_erasures + noise.insertions;
        match tally.misses_within(self, self.radius_for(tally, radius)) {
            Some(most) if misses <= most && self.is_searchable(tally, misses, most) => Outlook::Certain,
            Some(most) if misses <= most => Outlook::AmongCandidates,
            _ => Outlook::Open,
        }
    }

    /// The [`List::radius`] of the words with this noise, which must fit the code's channel.
    #[doc(hidden)]
    pub fn list_radius_under(&self, noise: Noise, radius: Option<usize>) -> usize {
        self.radius_for(self.tally_of(noise), radius)
    }

    /// The radius that a word is decoded to, if this one is asked for.
    pub(super) fn radius_for(&self, tally: Tally, asked: Option<usize>) -> usize {
        let widest_window = || Window::for_word(self, tally).last().map(|window| window.reach);
        match asked {
            Some(radius) if self.needs_multiplicities(tally, radius) => {
                Parameters::reach(tally.columns, self.largest_k(), radius)
            }
            Some(radius) => radius,
            None if self.lifted && self.folding > 1 => {
                widest_window().map_or(0, |reach| tally.radius_of(self, reach))
            }
            None if self.lifted => self.list_radius(),
            None => {
                let reach = if self.folding > 1 { widest_window() } else { self.list_reach(tally.columns) };
                self.list_radius().min(tally.radius_of(self, reach.unwrap_or(0)))
            }
        }
    }

    /// Whether this many misses are a case for Guruswami–Sudan.
    pub(super) fn needs_multiplicities(&self, tally: Tally, misses: usize) -> bool {
        self.johnson_radius().is_some() && self.list_reach(tally.columns).is_some_and(|reach| misses > reach)
    }

    /// Whether the candidates with up to `most` misses are sure to be few, given that some message has `misses`.
    fn is_searchable(&self, tally: Tally, misses: usize, most: usize) -> bool {
        let digits = self.dimensions.iter().sum::<usize>() * self.field().degree();
        let messages =
            u32::try_from(digits).ok().and_then(|digits| self.field().characteristic().checked_pow(digits));
        if messages.is_some_and(|count| count <= List::<W>::MOST_CANDIDATES)
            || self.needs_multiplicities(tally, most)
        {
            return true;
        }
        if self.folding > 1 {
            return Window::for_word(self, tally)
                .iter()
                .any(|window| window.size == 1 && window.reach >= most);
        }
        // Rows 1 to s have weighted degrees of at most k − 1 + misses. If all of them vanish, they have one root.
        let independent = tally.columns.saturating_sub(self.padding);
        self.largest_k() - 1 + misses + most < independent
    }

    /// The channel's erasures and insertions are independent, so they fix the number of columns.
    fn tally_of(&self, noise: Noise) -> Tally {
        let gained = noise.row_erasures + noise.insertions;
        let lost = noise.erasures + noise.column_erasures + noise.deletions;
        Tally {
            columns: self.layout.locators.len() + gained - lost,
            row_erasures: noise.row_erasures,
            strays: 0,
            intact: !self.lifted && gained + lost == 0,
        }
    }
}
