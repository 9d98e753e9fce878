//! Carries a file through a network that mixes packets at random, loses some and corrupts others.
//!
//! Usage: send_file [FILE]. The default is this program's own source.

use std::error::Error;

use skewkit_codes::{
    Code, Family,
    field::{Elem, Field, Matrix, Random, Scalars},
    poly::SkewRing,
};

const SHOTS: usize = 8;
const PACKETS_PER_SHOT: usize = 8;
const K: usize = 40;
const ROWS: usize = 4;

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read(path)?,
        None => include_bytes!("send_file.rs").to_vec(),
    };
    // A symbol is eight bytes, and the network mixes over GF(256).
    let field: Field = Field::new(256, 8)?;
    let builder = Code::builder(Family::LinearizedRs, &SkewRing::new(&field));
    let code = builder.blocks(&[PACKETS_PER_SHOT; SHOTS]).k(K).interleaving(ROWS).lifted(true).build()?;

    let (mut random, mut copy, mut insertions, mut deletions) = (Random::new(2026), Vec::new(), 0, 0);
    for generation in bytes.chunks(8 * K * ROWS) {
        let mut symbols = field.elements(&generation.chunks(8).map(integer).collect::<Vec<_>>())?;
        symbols.resize(K * ROWS, Elem::ZERO);
        let sent = code.encode(&symbols.chunks(K).collect::<Vec<_>>())?.symbols.transpose();

        let mut decoder = code.stream_decoder()?;
        for shot in 0..SHOTS {
            let packets =
                sent.select_columns(shot * PACKETS_PER_SHOT..(shot + 1) * PACKETS_PER_SHOT).transpose();
            for packet in network(&field, &packets, &mut random)?.iter_rows() {
                decoder.push(shot, packet)?;
            }
        }
        let decoded = decoder.answer().ok_or("the network did too much damage")?;
        copy.extend(decoded.message.concat().into_iter().flat_map(|c| field.to_limbs(c)[0].to_le_bytes()));
        (insertions, deletions) = (insertions + decoded.insertions, deletions + decoded.deletions);
    }
    if copy[..bytes.len()] != bytes {
        return Err("the copy differs from the file".into());
    }
    println!("All {} bytes arrived, through {insertions} insertions and {deletions} deletions.", bytes.len());
    Ok(())
}

fn integer(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |integer, &byte| integer << 8 | u64::from(byte))
}

/// Up to two corrupt packets get mixed into all the others, and the receiver misses up to one of the mixtures.
fn network(field: &Field, packets: &Matrix, random: &mut Random) -> Result<Matrix, Box<dyn Error>> {
    let corrupt = Matrix::random(field, Scalars::Field, random.below(3) as usize, packets.columns(), random);
    let all = Matrix::from_rows(&packets.iter_rows().chain(corrupt.iter_rows()).collect::<Vec<_>>())?;
    let delivered = all.rows() - random.below(2) as usize;
    Ok(Matrix::random(field, Scalars::Subfield, delivered, all.rows(), random).mul(&all, field)?)
}
