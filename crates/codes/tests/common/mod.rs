use skewkit_codes::{
    Code, CodeBuilder, Family,
    field::{Field, Matrix, Random},
};
use skewkit_testkit::{pick, random_ring};

/// A Gabidulin or linearized RS code without its dimension, and its length. Every block is a multiple of `folding`.
pub(crate) fn some_blocks(field: &Field, folding: usize, random: &mut Random) -> (CodeBuilder, usize) {
    let ring = random_ring(field, random);
    let most = (field.q().unwrap() - 1).min(24 / field.m() as u64 + 2) as usize;
    let blocks: Vec<_> = (0..pick(random, 1..=most))
        .map(|_| folding * pick(random, 1..=field.m() / folding).max(field.m() / folding / 2))
        .collect();
    let family = if blocks.len() == 1 { Family::Gabidulin } else { Family::LinearizedRs };
    let mut builder = Code::builder(family, &ring).blocks(&blocks).folding(folding);
    if folding == 1 && random.below(2) == 0 {
        let locators =
            |&n: &usize| Matrix::random_of_rank_weight(field, (1, n), n, random).unwrap().entries().to_vec();
        builder = builder.points(&blocks.iter().flat_map(locators).collect::<Vec<_>>());
    }
    (builder, blocks.iter().sum())
}

/// Equal or unequal dimensions for up to `most_rows` rows.
pub(crate) fn some_dimensions(
    builder: CodeBuilder,
    n: usize,
    most_rows: usize,
    random: &mut Random,
) -> CodeBuilder {
    let rows = pick(random, 1..=most_rows);
    match random.below(2) {
        0 => builder.k(pick(random, 1..=n)).interleaving(rows),
        _ => builder.k_per_row(&(0..rows).map(|_| pick(random, 1..=n)).collect::<Vec<_>>()),
    }
}

/// An interleaved code of any family.
pub(crate) fn some_code(field: &Field, random: &mut Random) -> Code {
    let (builder, n) = some_blocks(field, 1, random);
    let builder = if random.below(3) == 0 {
        let ring = random_ring(field, random);
        let family = if field.m() == 1 { Family::ReedSolomon } else { Family::SkewRs };
        let mut points = Code::builder(family, &ring).n(n).k(1).build().unwrap().points();
        points.swap(0, pick(random, 0..=n - 1));
        Code::builder(family, &ring).points(&points)
    } else {
        builder
    };
    some_dimensions(builder, n, 3, random).build().unwrap()
}
