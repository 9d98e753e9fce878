//! Every kind of damage, alone and mixed. `repaired` tests each result against the stored shards.

mod common;

use std::ops::Range;

use common::{NAMED, Random, all_given, bytes, repaired, some, spoil, stored};
use skewkit_shards::{Layout, Report, Shards};
use skewkit_testkit::{check_seeds, pick};

/// A set whose shards are damaged one after another, in random order.
struct Set {
    shards: Shards,
    stored: Vec<Vec<u8>>,
    given: Vec<Option<Vec<u8>>>,
    intact: Vec<usize>,
    random: Random,
}

impl Set {
    fn new(data: usize, parity: usize, length: usize, random: &mut Random) -> Self {
        Self::of(Shards::new(data, parity, NAMED[pick(random, 0..=2)]).unwrap(), length, random)
    }

    fn of(shards: Shards, length: usize, random: &mut Random) -> Self {
        let (stored, intact) =
            (stored(&shards, length, random), some(shards.count(), shards.count(), random));
        Self { given: all_given(&stored), stored, shards, intact, random: Random::new(random.next_u64()) }
    }

    fn take(&mut self, count: usize) -> Vec<usize> {
        self.intact.split_off(self.intact.len() - count)
    }

    fn remove(&mut self, count: usize) {
        self.take(count).into_iter().for_each(|shard| self.given[shard] = None);
    }

    fn spoil(&mut self, shards: &[usize], bytes: Range<usize>) {
        for &shard in shards {
            spoil(&mut self.given[shard].as_mut().unwrap()[bytes.clone()], &mut self.random);
        }
    }

    fn corrupt(&mut self, count: usize) {
        let shards = self.take(count);
        self.spoil(&shards, 0..self.stored[0].len());
    }

    /// Flips a bit at each offset, in so many of the shards that are not taken.
    fn rot(&mut self, count: usize, offsets: impl Iterator<Item = usize>) {
        for offset in offsets {
            for place in some(count, self.intact.len(), &mut self.random) {
                self.given[self.intact[place]].as_mut().unwrap()[offset] ^= 1 << self.random.below(8);
            }
        }
    }

    fn report(&self) -> Report {
        repaired(&self.shards, &self.stored, &self.given)
    }

    #[track_caller]
    fn assert_repaired(&self) {
        assert_eq!(self.report().lost, [], "{:?}", self.shards);
    }

    /// Only bytes near these are lost.
    #[track_caller]
    fn assert_loses(&self, bytes: Range<u64>, slack: u64) {
        let lost = self.report().lost;
        let is_near = |lost: &Range<u64>| lost.start + slack >= bytes.start && lost.end <= bytes.end + slack;
        assert!(lost.len() == 1 && is_near(&lost[0]), "{:?}: {lost:?} for {bytes:?}", self.shards);
    }
}

#[test]
fn all_but_one_of_the_parity_shards_can_stand_for_corrupt_ones() {
    check_seeds(60, |random| {
        let (parity, length) = (pick(random, 2..=12), [30, 1000, 70_000][pick(random, 0..=2)]);
        let mut set = Set::new(pick(random, 1..=12), parity, length, random);
        let missing = pick(random, 0..=parity - 2);
        set.remove(missing);
        set.corrupt(parity - 1 - missing);
        set.assert_repaired();
    });
}

#[test]
fn one_row_past_the_edge_of_a_window_or_a_short_shard_is_not_judged_alone() {
    check_seeds(4, |random| {
        for bytes in [0..65_537, 65_533..65_537, 65_000..65_537, 65_535..66_000] {
            let mut set = Set::new(10, 3, bytes.end, random);
            let shards = set.take(2);
            set.spoil(&shards, bytes);
            set.assert_repaired();
        }
        let mut set = Set::new(10, 4, 1000, random);
        set.corrupt(2);
        set.take(1).into_iter().for_each(|shard| set.given[shard].as_mut().unwrap().truncate(999));
        set.assert_repaired();

        let mut set = Set::new(254, 2, 5000, random);
        set.spoil(&[3, 7], 4000..4097);
        set.assert_loses(4000..4097, 0);
    });
}

#[test]
fn each_row_may_have_its_own_errors_up_to_half_the_distance() {
    check_seeds(60, |random| {
        let (parity, step) = (pick(random, 2..=9), [1, 1, 3, 50, 700][pick(random, 0..=4)]);
        let mut set = Set::new(pick(random, 1..=30), parity, 1500, random);
        let missing = pick(random, 0..=parity - 2);
        set.remove(missing);
        set.rot((parity - missing) / 2, (0..1500).step_by(step));
        set.assert_repaired();
    });
}

#[test]
fn bit_rot_is_repaired_beside_corrupt_shards() {
    check_seeds(60, |random| {
        let (parity, step) = (pick(random, 3..=7), [12, 100, 3000][pick(random, 0..=2)]);
        let mut set = Set::new(pick(random, 2..=12), parity, 4000, random);
        set.corrupt(parity - 2);
        set.rot(1, (pick(random, 0..=11)..4000).step_by(step));
        set.assert_repaired();
    });
}

#[test]
fn each_stretch_may_have_its_own_corrupt_shards() {
    check_seeds(40, |random| {
        let mut set = Set::new(10, 4, 9000, random);
        let (length, gap) = ([5, 40, 512][pick(random, 0..=2)], pick(random, 9..=300));
        for start in (0..9000 - length).step_by(length + gap) {
            set.spoil(&some(3, 14, random), start..start + length);
        }
        set.assert_repaired();
    });
}

#[test]
fn scattered_rows_with_the_same_three_wrong_shards_are_repaired_amid_rot() {
    check_seeds(20, |random| {
        let mut set = Set::new(10, 4, 4000, random);
        let shards = set.take(3);
        (0..4000).step_by(400).for_each(|offset| set.spoil(&shards, offset..offset + 1));
        set.rot(1, (50..4000).step_by(100));
        set.assert_repaired();
    });
}

#[test]
fn swapped_shards_are_put_back_even_where_the_decoder_could_not() {
    check_seeds(80, |random| {
        let parity = pick(random, 2..=5);
        let mut set = Set::new(pick(random, 4..=12), parity, 300, random);
        let corrupt = pick(random, 0..=parity - 2);
        set.corrupt(corrupt);
        // A cycle of c shards adds c − 1 to the rank of the syndromes.
        let cycle = set.take(1 + pick(random, 1..=(parity - 1 - corrupt).min(3)));
        cycle.windows(2).for_each(|pair| set.given.swap(pair[0], pair[1]));
        set.assert_repaired();
    });
}

#[test]
fn a_swap_is_not_taken_for_another_layout() {
    // Four of the five points of two layouts agree, if two shards change places.
    for layout in NAMED {
        for (i, j) in (0..5).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let mut set = Set::of(Shards::new(2, 3, layout).unwrap(), 24, &mut Random::new(1));
            set.given.swap(i, j);
            set.assert_repaired();
        }
    }
}

#[test]
fn swapped_shards_stay_as_they_are_where_nothing_confirms_the_swap() {
    let mut set = Set::new(10, 4, 2000, &mut Random::new(1));
    set.given.swap(0, 13);
    set.spoil(&[1, 2, 3, 4, 5], 1000..1500);
    set.assert_loses(1000..1500, 0);
    let given: Vec<_> = set.given.iter().map(Option::as_deref).collect();
    let first = set.shards.repair(&given).unwrap().shards.swap_remove(0).unwrap();
    assert_eq!(first[1000..1500], set.stored[13][1000..1500]);
}

#[test]
fn short_and_long_shards_get_their_length_back() {
    check_seeds(40, |random| {
        let mut set = Set::new(10, 4, 2000, random);
        for shard in set.take(2) {
            set.given[shard].as_mut().unwrap().truncate(pick(random, 0..=1999));
        }
        for shard in set.take(1) {
            set.given[shard].as_mut().unwrap().extend(bytes(pick(random, 1..=9), random));
        }
        set.corrupt(1);
        set.assert_repaired();
    });
}

#[test]
fn no_good_shard_is_cut_when_many_are_short() {
    for short in [5, 9, 10] {
        let mut set = Set::new(10, 4, 2000, &mut Random::new(1));
        set.take(short).into_iter().for_each(|shard| set.given[shard].as_mut().unwrap().truncate(700));
        set.rot(1, [3, 600].into_iter());
        set.assert_loses(700..2000, 0);
    }
}

#[test]
fn with_too_many_corrupt_shards_no_byte_changes() {
    check_seeds(3, |random| {
        for (data, parity) in [(10, 4), (10, 2), (4, 1), (2, 3), (6, 6), (130, 2), (254, 2), (252, 4)] {
            for extra in 0..2 {
                let mut set = Set::new(data, parity, 5000, random);
                set.corrupt(parity + extra);
                // With one check, the first or last row could pass it.
                (set.given.iter_mut().zip(&set.stored))
                    .filter(|_| parity + extra == 2 && parity == 1)
                    .for_each(|(given, stored)| {
                        [0, 4999]
                            .into_iter()
                            .for_each(|offset| given.as_mut().unwrap()[offset] = stored[offset]);
                    });
                set.assert_loses(0..5000, 0);
                assert_eq!(set.report().damaged, []);
            }
        }
    });
}

#[test]
fn only_the_stretch_that_is_beyond_repair_is_lost() {
    check_seeds(60, |random| {
        let (parity, start) = (pick(random, 2..=6), pick(random, 100..=66_000));
        let bytes = start..start + pick(random, 5..=3000);
        let mut set = Set::new(10, parity, 70_000, random);
        let corrupt = pick(random, 0..=parity - 1);
        set.corrupt(corrupt);
        let others = set.take(parity + 1 - corrupt);
        set.spoil(&others, bytes.clone());
        set.rot(usize::from(corrupt == 0), [start - 50, bytes.end + 50].into_iter());
        set.assert_loses(bytes.start as u64..bytes.end as u64, 8);
    });
}

#[test]
fn one_row_past_the_redundancy_is_lost_alone() {
    check_seeds(10, |random| {
        let mut set = Set::new(10, 4, 20_000, random);
        set.corrupt(3);
        set.rot(1, (77..20_000).step_by(100));
        let expected: Vec<_> = (77..20_000).step_by(100).map(|offset| offset..offset + 1).collect();
        assert_eq!(set.report().lost, expected);
    });
}

#[test]
fn scattered_rows_that_are_beyond_repair_do_not_decode_by_chance() {
    check_seeds(4, |random| {
        let mut set = Set::new(10, 4, 60_000, random);
        set.rot(5, (0..60_000).step_by(20));
        assert_eq!(set.report().damaged, []);
    });
}

#[test]
fn a_result_that_nothing_checks_is_reported() {
    let mut set = Set::new(10, 4, 500, &mut Random::new(2));
    set.remove(3);
    assert_eq!(set.report().unchecked, []);
    set.take(1).into_iter().for_each(|shard| set.given[shard].as_mut().unwrap().truncate(200));
    let report = set.report();
    assert!(report.lost.is_empty() && report.unchecked.len() == 1 && report.unchecked[0] == (200..500));
    set.remove(2);
    set.assert_loses(0..500, 0);
}

#[test]
fn a_layout_with_groups_finds_damage_and_repairs_much_of_it() {
    check_seeds(12, |random| {
        for (data, parity, groups, local) in [(12, 2, 2, 1), (12, 4, 2, 1), (15, 5, 2, 2), (56, 4, 10, 1)] {
            let shards = Shards::new(data, parity, Layout::Groups { groups, local }).unwrap();
            let new_set = |random: &mut Random| Set::of(shards.clone(), 2400 + pick(random, 0..=2), random);
            let mut set = new_set(random);
            set.corrupt(parity + local - 1);
            set.assert_repaired();

            let mut set = new_set(random);
            set.remove(1);
            set.rot(1, (0..2402).step_by(37).filter(|&offset| offset < 2400));
            set.assert_repaired();

            let mut set = new_set(random);
            let pair = set.take(2);
            set.given.swap(pair[0], pair[1]);
            set.assert_repaired();

            let mut set = new_set(random);
            set.spoil(&(0..parity + local + 1).collect::<Vec<_>>(), 1200..1800);
            set.assert_loses(1200..1800, 0);
        }
    });
}
