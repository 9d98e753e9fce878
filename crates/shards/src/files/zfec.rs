//! The `.fec` files of zfec's command.
//!
//! Each is a header and then a shard. The header packs four numbers from the top bit down, each in as few bits as its
//! range needs: the number of shards less one, in 8 bits; that of data shards less one; the bytes of padding in the
//! data; and the shard's own number. Zeros fill it up to whole bytes, of which there are at least two.

use std::path::{Path, PathBuf};

use super::input::InputFile;
use crate::{Error, Layout, Shards};

const LONGEST_HEADER: usize = 4;

/// What the headers of one set share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Set {
    count: u32,
    data: u32,
    padding: u32,
}

/// The bits of a number below this bound.
fn bits_below(bound: u32) -> u32 {
    bound.next_power_of_two().ilog2()
}

impl Set {
    fn header(self, shard: usize) -> Vec<u8> {
        let Self { count, data, padding } = self;
        let fields = [(count - 1, 256), (data - 1, count), (padding, data), (shard as u32, count)];
        let (mut packed, mut bits) = (0, 0);
        for (value, bound) in fields {
            packed = packed << bits_below(bound) | value;
            bits += bits_below(bound);
        }
        (packed << (u32::BITS - bits)).to_be_bytes()[..bits.div_ceil(8).max(2) as usize].to_vec()
    }

    /// The set and the shard's number, if a file starts with a header.
    fn parse(start: &[u8]) -> Option<(Self, usize)> {
        let mut rest = u32::from_be_bytes(std::array::from_fn(|i| start.get(i).copied().unwrap_or(0)));
        let mut next_below = |bound: u32| {
            let value = rest.unbounded_shr(u32::BITS - bits_below(bound));
            rest <<= bits_below(bound);
            (value < bound).then_some(value)
        };
        let count = next_below(256)? + 1;
        let data = next_below(count)? + 1;
        let set = Self { count, data, padding: next_below(data)? };
        let shard = next_below(count)? as usize;
        start.starts_with(&set.header(shard)).then_some((set, shard))
    }

    /// The stem and the shard's number in a name such as `photo.jpg.03_14.fec`.
    fn parse_name(self, path: &Path) -> Option<(&str, usize)> {
        let name = path.file_name()?.to_str()?.strip_suffix(&format!("_{}.fec", self.count))?;
        let (stem, number) = name.rsplit_once('.')?;
        Some((stem, number.parse().ok().filter(|&shard| shard < self.count as usize)?))
    }

    /// The path that zfec gives a shard, beside another file of the set.
    fn path(self, sibling: &Path, shard: usize) -> PathBuf {
        let stem = self.parse_name(sibling).map_or("shard", |(stem, _)| stem);
        let digits = self.count.to_string().len();
        sibling.with_file_name(format!("{stem}.{shard:0digits$}_{}.fec", self.count))
    }
}

struct Candidate {
    file: InputFile,
    header: Option<(Set, usize)>,
}

/// Puts the files of one set in order, with a missing one for each shard that has none.
pub(super) fn arrange(files: Vec<InputFile>) -> Result<(Shards, Vec<InputFile>), Error> {
    let mut candidates = Vec::new();
    for file in files {
        let mut start = Vec::new();
        if file.exists() {
            file.read(0..file.size.min(LONGEST_HEADER as u64), &mut start)?;
        }
        candidates.push(Candidate { file, header: Set::parse(&start) });
    }
    let set = usual_set(&candidates)?;
    let named =
        candidates.iter().map(|candidate| &candidate.file.path).find(|path| set.parse_name(path).is_some());
    let sibling = named.unwrap_or(&candidates[0].file.path).clone();

    let mut files = Vec::new();
    for (shard, place) in places(set, candidates)?.into_iter().enumerate() {
        let mut file = place.unwrap_or_else(|| InputFile::missing(set.path(&sibling, shard)));
        file.header = set.header(shard);
        if set.parse_name(&file.path).is_some_and(|(_, number)| number != shard) {
            // Its own name belongs to another shard.
            file.name = set.path(&file.path, shard).file_name().unwrap_or_default().to_owned();
        }
        files.push(file);
    }
    // A wrong header is a sign of a wrong shard, so that is erased if the others are enough.
    if files.iter().filter(|file| file.exists() && !file.has_wrong_header).count() >= set.data as usize {
        files.iter_mut().filter(|file| file.has_wrong_header).for_each(|file| file.size = 0);
    }
    Ok((Shards::new(set.data as usize, (set.count - set.data) as usize, Layout::Zfec)?, files))
}

/// The set that more headers describe than any other.
fn usual_set(candidates: &[Candidate]) -> Result<Set, Error> {
    if !candidates.iter().any(|candidate| candidate.file.exists()) {
        return Err(Error::NoShards);
    }
    let mut sets: Vec<_> = candidates.iter().filter_map(|candidate| Some(candidate.header?.0)).collect();
    sets.sort_unstable();
    let mut votes: Vec<_> = sets.chunk_by(|a, b| a == b).map(|run| (run.len(), run[0])).collect();
    votes.sort_unstable();
    let is_named =
        |set: Set| candidates.iter().any(|candidate| set.parse_name(&candidate.file.path).is_some());
    match votes[..] {
        // Most random bytes read as some header, so one alone needs a name to confirm it.
        [(count, set)] if count > 1 || is_named(set) => Ok(set),
        [.., (second, _), (first, set)] if first > second => Ok(set),
        _ => Err(Error::Headers(
            "the files do not have the headers of one set of zfec's .fec files".to_owned(),
        )),
    }
}

/// The file of each shard. A header decides. If it is wrong or taken, the name does, or else a shard that is left.
fn places(set: Set, mut candidates: Vec<Candidate>) -> Result<Vec<Option<InputFile>>, Error> {
    let by_header =
        |candidate: &Candidate| candidate.header.filter(|&(own, _)| own == set).map(|(_, shard)| shard);
    let by_name = |candidate: &Candidate| set.parse_name(&candidate.file.path).map(|(_, shard)| shard);
    // The surest come first.
    candidates.sort_by_key(|each| {
        (by_header(each).is_none(), by_header(each) != by_name(each), by_name(each).is_none())
    });

    let mut places: Vec<Option<InputFile>> = (0..set.count).map(|_| None).collect();
    let mut unsure = Vec::new();
    for candidate in candidates {
        match (by_header(&candidate), by_name(&candidate)) {
            (Some(shard), _) if places[shard].is_none() => places[shard] = Some(candidate.file),
            (Some(shard), name) if name.is_none_or(|name| name == shard) => {
                let other = places[shard].as_ref().expect("the place is taken").path.display();
                let path = candidate.file.path.display();
                return Err(Error::Headers(format!(
                    "{other} and {path} both say that they are shard {shard}; leave one out"
                )));
            }
            (_, name) => unsure.push((name, candidate.file)),
        }
    }
    unsure.sort_by_key(|(name, _)| name.is_none_or(|shard| places[shard].is_some()));
    for (name, mut file) in unsure {
        let Some(shard) = name.into_iter().chain(0..places.len()).find(|&shard| places[shard].is_none())
        else {
            return Err(Error::Headers(format!(
                "{} is none of the set's {} files",
                file.path.display(),
                set.count
            )));
        };
        file.has_wrong_header = file.exists();
        // Nothing says that it holds this shard.
        file.size = if name == Some(shard) { file.size } else { 0 };
        places[shard] = Some(file);
    }
    Ok(places)
}

#[test]
fn headers_are_those_of_zfec() {
    for (count, data, padding, shard, header) in [
        (1, 1, 0, 0, &[0x00, 0x00][..]),
        (5, 2, 1, 4, &[0x04, 0x38]),
        (14, 10, 7, 13, &[0x0d, 0x97, 0xd0]),
        (256, 200, 199, 255, &[0xff, 0xc7, 0xc7, 0xff]),
    ] {
        let set = Set { count, data, padding };
        assert_eq!(set.header(shard), header);
        assert!(Set::parse(&[header, b"rest"].concat()) == Some((set, shard)));
        assert!(Set::parse(&header[..header.len() - 1]).is_none());
    }
}
