use std::ops::Range;

/// More ranges than this would take too much memory, so the nearest are joined.
const MOST_RANGES: usize = 1 << 17;

/// Ranges of offsets, which are added in rising order.
#[derive(Default)]
pub(super) struct Ranges {
    pub(super) list: Vec<Range<u64>>,
    /// Ranges up to this far apart are joined.
    least_gap: u64,
}

impl Ranges {
    pub(super) fn push(&mut self, range: Range<u64>) {
        match self.list.last_mut() {
            Some(last) if range.start <= last.end + self.least_gap => last.end = last.end.max(range.end),
            _ => self.list.push(range),
        }
        if self.list.len() > MOST_RANGES {
            let mut gaps: Vec<_> = self.list.windows(2).map(|pair| pair[1].start - pair[0].end).collect();
            self.least_gap = *gaps.select_nth_unstable(MOST_RANGES / 2).1;
            std::mem::take(&mut self.list).into_iter().for_each(|range| self.push(range));
        }
    }

    /// Adds a range that may contain the last few.
    pub(super) fn cover(&mut self, range: Range<u64>) {
        self.list.truncate(self.list.partition_point(|known| known.start < range.start));
        self.push(range);
    }

    pub(super) fn bytes(&self) -> u64 {
        self.list.iter().map(|range| range.end - range.start).sum()
    }
}

#[test]
fn too_many_ranges_are_joined_and_none_is_dropped() {
    let starts = (0..3 * MOST_RANGES as u64).map(|i| 100 * i + i * i % 97);
    let mut ranges = Ranges::default();
    starts.clone().for_each(|start| ranges.push(start..start + 1));
    assert!((MOST_RANGES / 8..=MOST_RANGES).contains(&ranges.list.len()));
    for start in starts {
        assert!(ranges.list[ranges.list.partition_point(|range| range.end <= start)].contains(&start));
    }
}
