use skewkit_shards::{Layout, Report, Shards};
use skewkit_testkit::pick;

pub(crate) use skewkit_codes::field::Random;

pub(crate) const NAMED: [Layout; 3] = [Layout::Backblaze, Layout::Cauchy, Layout::Zfec];

pub(crate) fn bytes(length: usize, random: &mut Random) -> Vec<u8> {
    (0..length).map(|_| random.next_u64() as u8).collect()
}

/// All the shards of random data.
pub(crate) fn stored(shards: &Shards, length: usize, random: &mut Random) -> Vec<Vec<u8>> {
    let mut all: Vec<_> = (0..shards.data()).map(|_| bytes(length, random)).collect();
    all.extend(shards.encode(&all).unwrap());
    all
}

/// So many distinct numbers below a bound, in random order.
pub(crate) fn some(count: usize, bound: usize, random: &mut Random) -> Vec<usize> {
    let mut rest: Vec<_> = (0..bound).collect();
    (0..count).map(|_| rest.swap_remove(pick(random, 0..=rest.len() - 1))).collect()
}

/// Changes every byte.
pub(crate) fn spoil(bytes: &mut [u8], random: &mut Random) {
    bytes.iter_mut().for_each(|byte| *byte ^= pick(random, 1..=255) as u8);
}

/// Repairs, and tests what holds for any damage: the result is right outside the lost ranges, no given byte changes
/// inside them, and exactly the shards that change are named.
pub(crate) fn repaired(shards: &Shards, stored: &[Vec<u8>], given: &[Option<Vec<u8>>]) -> Report {
    let given: Vec<_> = given.iter().map(Option::as_deref).collect();
    let result = shards.repair(&given).unwrap();
    let report = result.report;
    assert_eq!(shards.check(&given).unwrap(), report);
    assert!(report.lost.windows(2).all(|pair| pair[0].end < pair[1].start), "{report:?}");
    let mut is_lost = vec![false; stored[0].len()];
    report.lost.iter().for_each(|range| is_lost[range.start as usize..range.end as usize].fill(true));
    for (shard, ((found, given), stored)) in result.shards.iter().zip(given).zip(stored).enumerate() {
        assert_eq!(report.missing.contains(&shard), given.is_none());
        assert_eq!(report.damaged.contains(&shard), given.is_some() && found.as_deref() != given);
        let Some(found) = found else {
            assert!(is_lost.iter().all(|&is_lost| is_lost));
            continue;
        };
        assert_eq!(found.len(), stored.len());
        for (offset, (&found, &stored)) in found.iter().zip(stored).enumerate() {
            let as_given = given.and_then(|given| given.get(offset)).copied().unwrap_or(0);
            let is_allowed = found == stored || is_lost[offset] && found == as_given;
            assert!(is_allowed, "{shards:?}: shard {shard} is wrong at {offset}, {report:?}");
        }
    }
    report
}

pub(crate) fn all_given(stored: &[Vec<u8>]) -> Vec<Option<Vec<u8>>> {
    stored.iter().cloned().map(Some).collect()
}
