//! What the decoders promise. Below, K = Σ k_j and k = max k_j.

use crate::{Code, Family, decode::Window};

impl<const W: usize> Code<W> {
    /// The minimum distance: n − k + 1, or n/h − ⌈k/h⌉ + 1 for a folded code. Lifting doubles it.
    pub fn distance(&self) -> usize {
        (self.n / self.folding - self.largest_k().div_ceil(self.folding) + 1)
            * if self.lifted { 2 } else { 1 }
    }

    /// The most errors that [`Code::decode`] is likely to correct: min(⌊(s·n − K)/(s + 1)⌋, n − k), and for a folded
    /// code the most that a window reaches. For a lifted code it is the most insertions with no deletions.
    ///
    /// Success is certain below half the distance. Erasures shrink the radius, and padding can widen it.
    pub fn radius(&self) -> usize {
        if self.folding > 1 {
            return self.folded_radius();
        }
        let redundancy = self.redundancy();
        if self.lifted {
            redundancy
        } else {
            (redundancy / (self.interleaving() + 1)).min(self.n - self.largest_k())
        }
    }

    /// The default radius of [`Code::list_decode`]: the largest t ≤ n − k below (s·n − K + s)/(s + 1), and for a
    /// folded code [`Code::radius`]. For a lifted code it bounds insertions + s·deletions.
    pub fn list_radius(&self) -> usize {
        match (self.folding, self.lifted) {
            (2.., _) => self.folded_radius(),
            (_, true) => self.redundancy() + self.interleaving() - 1,
            (_, false) => self.list_reach(self.n).unwrap_or(0),
        }
    }

    /// For a Reed–Solomon code with s = 1, the largest t with (n − t)² > n·(k − 1): the reach of Guruswami–Sudan.
    pub fn johnson_radius(&self) -> Option<usize> {
        (self.family == Family::ReedSolomon && self.interleaving() == 1)
            .then(|| johnson_radius(self.n, self.largest_k()))
    }

    /// Where decoding is certain and where it is likely, as inequalities for a person to read.
    pub fn region(&self) -> String {
        let (s, slack, redundancy) = (self.interleaving(), (self.distance() - 1) / 2, self.redundancy());
        let (certain, likely) = match (self.lifted, self.padding) {
            (true, _) if self.folding > 1 => (
                format!("insertions + deletions ≤ {slack}"),
                format!(
                    "insertions + w·deletions < w·({} − {}/({} − w)) for a window w from 1 to {}",
                    self.n / self.folding,
                    self.largest_k() - 1,
                    self.folding + 1,
                    self.folding
                ),
            ),
            (true, _) => (
                format!("insertions + deletions ≤ {slack}"),
                format!("insertions + {s}·deletions ≤ {redundancy}"),
            ),
            (false, 0) => (format!("errors ≤ {slack}"), format!("errors ≤ {}", self.radius())),
            (false, _) => (
                format!("2·errors ≤ {} + ε", self.distance() - 1),
                format!("{}·errors ≤ {redundancy} + {s}·ε", s + 1),
            ),
        };
        let note = if self.padding > 0 { ", where ε is the rank of the received padding" } else { "" };
        if s == 1 && self.folding == 1 {
            format!("certain for {certain}{note}")
        } else {
            format!("certain for {certain}, likely for {likely}{note}")
        }
    }

    pub(crate) fn largest_k(&self) -> usize {
        self.dimensions.iter().copied().max().unwrap_or(1)
    }

    /// The most misses among this many independent columns for which some row of the basis must vanish.
    pub(crate) fn list_reach(&self, columns: usize) -> Option<usize> {
        let s = self.interleaving();
        let by_degrees = (s * columns + s - 1).checked_sub(self.dimensions.iter().sum())? / (s + 1);
        Some(by_degrees.min(columns.checked_sub(self.largest_k())?))
    }

    /// s·n − K
    fn redundancy(&self) -> usize {
        self.dimensions.iter().map(|k| self.n - k).sum()
    }

    fn folded_radius(&self) -> usize {
        let columns = self.n / self.folding;
        if !self.lifted {
            return Window::all(self, columns, true).last().map_or(0, |window| window.reach);
        }
        // Window w takes the I below w·(N − (k − 1)/(h − w + 1)).
        let insertions = |w: usize| {
            let points = self.folding - w + 1;
            Some((w * (columns * points).checked_sub(self.largest_k() - 1)?).checked_sub(1)? / points)
        };
        (1..=self.folding).filter_map(insertions).max().unwrap_or(0)
    }
}

pub(crate) fn johnson_radius(n: usize, k: usize) -> usize {
    n.saturating_sub((n * (k - 1)).isqrt() + 1)
}
