//! Each layout against its definition, in plain arithmetic, and every pattern of losses.

mod common;

use common::{NAMED, Random, all_given, bytes, repaired, some, spoil, stored};
use skewkit_codes::field::{Elem, Field};
use skewkit_shards::{Error, Layout, Shards};
use skewkit_testkit::{check_seeds, pick};

/// In GF(256), modulo 0x11d.
fn times(a: u8, b: u8) -> u8 {
    (0..8).rev().fold(0, |product, bit| (product << 1) ^ ((product >> 7) * 0x1d) ^ ((b >> bit & 1) * a))
}

fn over(a: u8, b: u8) -> u8 {
    (0..=255).find(|&c| times(b, c) == a).unwrap()
}

#[test]
fn the_named_layouts_are_lagranges_and_cauchys_matrices() {
    check_seeds(30, |random| {
        let count = if random.below(8) == 0 { 256 } else { pick(random, 1..=20) };
        let data = pick(random, 1..=count.min(16));
        for layout in NAMED {
            let point = |i: usize| match layout {
                Layout::Zfec if i > 0 => (1..i).fold(1, |power, _| times(power, 2)),
                _ => i as u8,
            };
            let entry = |i: usize, j: usize| match layout {
                Layout::Cauchy => over(1, point(i) ^ point(j)),
                _ => {
                    let product_at =
                        |x: u8| (0..data).filter(|&l| l != j).fold(1, |c, l| times(c, x ^ point(l)));
                    over(product_at(point(i)), product_at(point(j)))
                }
            };
            let all = stored(&Shards::new(data, count - data, layout).unwrap(), 131, random);
            for i in data..count {
                let entries: Vec<_> = (0..data).map(|j| entry(i, j)).collect();
                let byte =
                    |offset: usize| (0..data).fold(0, |sum, j| sum ^ times(entries[j], all[j][offset]));
                assert_eq!(all[i], (0..131).map(byte).collect::<Vec<_>>(), "{layout}");
            }
        }
    });
}

#[test]
fn zfecs_shards_are_not_corrected_into_another_layout() {
    let given = [b"h", b"i", b"j", b"l", b"`"].map(|shard| Some(&shard[..]));
    assert!(Shards::new(2, 3, Layout::Zfec).unwrap().check(&given).unwrap().is_intact());
    for layout in [Layout::Backblaze, Layout::Cauchy] {
        let refusal = Shards::new(2, 3, layout).unwrap().repair(&given).unwrap_err();
        assert!(matches!(refusal, Error::OtherLayout { layout: Layout::Zfec, parity: 3 }), "{refusal}");
    }
}

#[test]
fn the_layout_that_fits_is_named_though_shards_are_damaged() {
    let grouped = |parity, groups| Shards::new(12, parity, Layout::Groups { groups, local: 1 }).unwrap();
    let mut all: Vec<_> = NAMED.map(|layout| Shards::new(12, 4, layout).unwrap()).into();
    all.extend([grouped(2, 2), grouped(3, 1)]);
    check_seeds(4, |random| {
        for right in &all {
            let mut set = stored(right, 3000, random);
            // Zeros are a codeword of every layout.
            set.iter_mut().for_each(|shard| shard[..1500].fill(0));
            spoil(&mut set[pick(random, 1..=15)][2000..], random);
            let mut given: Vec<_> = set.iter().map(|shard| Some(&shard[..])).collect();
            given[0] = given[0].filter(|_| random.below(2) == 0);
            for wrong in all.iter().filter(|&other| other != right) {
                let refusal = wrong.repair(&given).unwrap_err();
                let Error::OtherLayout { layout, parity } = refusal else { panic!("{refusal}") };
                assert_eq!((layout, parity), (right.layout(), right.parity()));
            }
        }
    });
}

fn members(shards: &Shards, group: usize) -> Vec<usize> {
    let Layout::Groups { groups, local } = shards.layout() else { return (0..shards.count()).collect() };
    let (whole, run) = (shards.data() + shards.parity(), (shards.data() + shards.parity()) / groups);
    (group * run..(group + 1) * run).chain(whole + group * local..whole + (group + 1) * local).collect()
}

/// The parity checks of the manual, on the symbol of each shard.
fn assert_is_codeword(shards: &Shards, symbols: &[&[u8]]) {
    let Layout::Groups { groups, local } = shards.layout() else { unreachable!() };
    let m = 2 * symbols[0].len();
    let f: Field = Field::new(16, m).unwrap();
    let (a, sum) =
        (f.generator(), |terms: &mut dyn Iterator<Item = Elem>| terms.fold(Elem::ZERO, |x, y| f.add(x, y)));
    let omega = f.pow(a, (f.order().unwrap() - 1) / 15);
    assert_eq!(f.add(f.pow(omega, 4), omega), Elem::ONE);
    let digit = |bits: u8| sum(&mut (0..4).filter(|i| bits >> i & 1 == 1).map(|i| f.pow(omega, i)));
    let element = |symbol: &[u8]| {
        sum(&mut (0..m).map(|u| f.mul(digit(symbol[u / 2] >> (u % 2 * 4)), f.pow(a, u as u64))))
    };

    let mut global = vec![Elem::ZERO; shards.parity()];
    for group in 0..groups {
        let terms: Vec<_> =
            (0..).zip(members(shards, group)).map(|(j, shard)| (digit(j), element(symbols[shard]))).collect();
        for i in 0..local as u64 {
            assert!(sum(&mut terms.iter().map(|&(alpha, c)| f.mul(f.pow(alpha, i), c))).is_zero());
        }
        for (alpha, c) in terms {
            let beta = sum(&mut (0..m as u64).map(|u| f.mul(f.pow(alpha, local as u64 + u), f.pow(a, u))));
            for (i, check) in global.iter_mut().enumerate() {
                let norm = f.pow(a, group as u64 * ((16_u64.pow(i as u32) - 1) / 15));
                *check = f.add(*check, f.mul(c, f.mul(f.sigma_pow(beta, i as isize), norm)));
            }
        }
    }
    assert!(global.iter().all(|check| check.is_zero()));
}

#[test]
fn a_layout_with_groups_has_the_documented_checks() {
    let random = &mut Random::new(1);
    for (data, parity, groups, local, width) in [
        (12, 2, 2, 1, 1),
        (6, 0, 3, 2, 1),
        (221, 4, 15, 1, 2),
        (9, 3, 2, 3, 2),
        (15, 5, 2, 1, 3),
        (8, 8, 2, 1, 4),
        (3, 9, 4, 1, 2),
    ] {
        let shards = Shards::new(data, parity, Layout::Groups { groups, local }).unwrap();
        for left_over in 0..width {
            let all = stored(&shards, 300 * width + left_over, random);
            for bytes in [0..width, 298 * width..299 * width, 299 * width..all[0].len()] {
                assert_is_codeword(
                    &shards,
                    &all.iter().map(|shard| &shard[bytes.clone()]).collect::<Vec<_>>(),
                );
            }
        }
    }
}

#[test]
fn stored_shards_with_groups_stay_as_they_are() {
    let parity = |data: &[&[u8; 5]], parity, local| {
        let shards = Shards::new(data.len(), parity, Layout::Groups { groups: 2, local }).unwrap();
        shards.encode(data).unwrap().concat().iter().map(|byte| format!("{byte:02x}")).collect::<String>()
    };
    assert_eq!(
        parity(&[b"skew ", b"poly-", b"nomia", b"l ..."], 2, 1),
        "c452d891daeaa6bba4ec6d6b64676c42d44d1b18"
    );
    assert_eq!(
        parity(&[b"skew ", b"poly-", b"nomia", b"l ..."], 4, 2),
        "6f3dd88a2d170d764091faad3c5c9f5aaf3bdfd91db3b0a2f41cf8faebb6f35c08d2a02b6ea19b5a"
    );
}

/// Whether no group has lost more than its local parity, but for `parity` shards in all.
fn is_survivable(shards: &Shards, missing: &[usize]) -> bool {
    let (groups, local) =
        if let Layout::Groups { groups, local } = shards.layout() { (groups, local) } else { (1, 0) };
    let lost_of = |group| members(shards, group).iter().filter(|shard| missing.contains(shard)).count();
    (0..groups).map(|group| lost_of(group).saturating_sub(local)).sum::<usize>() <= shards.parity()
}

fn rebuilds(shards: &Shards, stored: &[Vec<u8>], sources: &[usize], wanted: &[usize]) -> bool {
    let given: Vec<_> =
        (0..stored.len()).map(|shard| sources.contains(&shard).then_some(&stored[shard][..])).collect();
    let mut built = vec![vec![0; stored[0].len()]; wanted.len()];
    let outcome = shards.rebuild_into(&given, wanted, &mut built);
    assert!(outcome.is_err() || wanted.iter().map(|&shard| &stored[shard]).eq(&built));
    outcome.is_ok()
}

#[test]
fn every_pattern_that_a_small_layout_could_survive_is_survived() {
    let random = &mut Random::new(2);
    let grouped = |groups, local| Layout::Groups { groups, local };
    for (data, parity, layout) in [
        (12, 2, grouped(2, 1)),
        (4, 4, grouped(2, 1)),
        (6, 3, grouped(3, 1)),
        (5, 3, grouped(2, 2)),
        (3, 5, grouped(4, 1)),
        (6, 0, grouped(2, 2)),
        (5, 5, grouped(2, 1)),
        (5, 4, Layout::Zfec),
    ] {
        let shards = Shards::new(data, parity, layout).unwrap();
        let (count, all) = (shards.count(), stored(&shards, 7, random));
        for pattern in (1..1_u32 << count).filter(|pattern| pattern.count_ones() as usize <= count - data + 1)
        {
            let (missing, others): (Vec<_>, Vec<_>) = (0..count).partition(|shard| pattern >> shard & 1 == 1);
            let is_survivable = is_survivable(&shards, &missing);
            assert_eq!(rebuilds(&shards, &all, &others, &missing), is_survivable, "{shards:?} {missing:?}");
            assert_eq!(shards.sources(&missing).is_ok(), is_survivable);
            assert!(
                shards
                    .sources(&missing)
                    .ok()
                    .is_none_or(|sources| rebuilds(&shards, &all, &sources, &missing))
            );
        }
    }
}

#[test]
fn no_fewer_sources_would_do() {
    let random = &mut Random::new(3);
    for (data, parity, groups, local) in [(4, 2, 2, 1), (5, 1, 3, 1), (2, 4, 2, 1), (3, 1, 2, 2)] {
        let shards = Shards::new(data, parity, Layout::Groups { groups, local }).unwrap();
        let (count, all) = (shards.count(), stored(&shards, 2, random));
        let of = |pattern: u32| (0..count).filter(|shard| pattern >> shard & 1 == 1).collect::<Vec<_>>();
        for missing in (1..1 << count).filter(|&pattern| is_survivable(&shards, &of(pattern))) {
            let fewer = shards.sources(&of(missing)).unwrap().len() as u32 - 1;
            let mut others =
                (0..1_u32 << count).filter(|other| other & missing == 0 && other.count_ones() == fewer);
            assert!(!others.any(|other| rebuilds(&shards, &all, &of(other), &of(missing))));
        }
    }
}

#[test]
fn the_largest_layout_survives_a_loss_in_each_group_and_four_more() {
    let shards = Shards::new(221, 4, Layout::Groups { groups: 15, local: 1 }).unwrap();
    check_seeds(20, |random| {
        let all = stored(&shards, 33, random);
        let mut given = all_given(&all);
        let mut losses = [1; 15];
        let crowded = pick(random, 0..=14);
        (0..4).for_each(|_| losses[pick(random, crowded..=14)] += 1);
        for (group, &count) in losses.iter().enumerate() {
            some(count, 16, random).into_iter().for_each(|j| given[members(&shards, group)[j]] = None);
        }
        let report = repaired(&shards, &all, &given);
        assert!(report.lost.is_empty() && report.missing.len() == 19);
        assert_eq!(report.unchecked.as_slice(), std::slice::from_ref(&(0..33)));
    });
}

#[test]
fn one_shard_is_rebuilt_from_its_group_alone() {
    let shards = Shards::new(12, 4, Layout::Groups { groups: 2, local: 1 }).unwrap();
    let all = stored(&shards, 1001, &mut Random::new(4));
    let sources = shards.sources(&[9]).unwrap();
    assert_eq!(sources, [8, 10, 11, 12, 13, 14, 15, 17]);
    let given: Vec<_> = (0..18).map(|shard| sources.contains(&shard).then_some(&all[shard][..])).collect();
    let result = shards.repair(&given).unwrap();
    assert_eq!((result.shards[9].as_deref(), result.shards[0].as_deref()), (Some(&all[9][..]), None));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let grouped = |groups, local| Layout::Groups { groups, local };
    for (data, parity, layout, cause) in [
        (0, 2, Layout::Zfec, "at least one data"),
        (250, 7, Layout::Cauchy, "limit of 256"),
        (1, usize::MAX, Layout::Cauchy, "limit of 256"),
        (12, 3, grouped(2, 1), "equal groups"),
        (16, 0, grouped(16, 1), "1 to 15 groups"),
        (12, 2, grouped(0, 1), "1 to 15 groups"),
        (12, 2, grouped(2, 0), "at least one local"),
        (30, 2, grouped(2, 1), "limit of 16"),
        (12, 2, grouped(2, usize::MAX), "limit of 16"),
        (11, 9, grouped(2, 1), "limit of 8"),
    ] {
        let refusal = Shards::new(data, parity, layout).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let (shards, wide) =
        (Shards::new(2, 1, Layout::Zfec).unwrap(), Shards::new(2, 4, grouped(1, 1)).unwrap());
    let random = &mut Random::new(5);
    assert!(matches!(shards.encode(&[bytes(3, random)]), Err(Error::Count { expected: 2, found: 1, .. })));
    assert!(matches!(
        shards.encode(&[&b"ab"[..], b"c"]),
        Err(Error::Length { shard: 1, expected: 2, found: 1 })
    ));
    assert!(matches!(shards.encode_into(&[b"a", b"c"], &mut [[0; 2]]), Err(Error::Length { shard: 2, .. })));
    assert!(matches!(wide.encode(&[b"a", b"c"]), Err(Error::TooShort { length: 1, symbol: 2 })));
    assert!(matches!(shards.repair(&[None; 3]), Err(Error::NoShards)));
    assert!(matches!(shards.repair(&[Some(b""), None, None]), Err(Error::TooFew(1))));
    assert!(matches!(shards.sources(&[3]), Err(Error::NoSuchShard { shard: 3, last: 2 })));
    assert!(matches!("reed".parse::<Layout>(), Err(Error::UnknownLayout(_))));
    assert_eq!(shards.encode(&[b"", b""]).unwrap(), [b""]);
    assert_eq!(shards.repair(&[Some(b""), None, Some(b"")]).unwrap().shards[1].as_deref(), Some(&b""[..]));
}
