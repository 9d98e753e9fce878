//! Five interleaved CCSDS codewords survive a burst over 25 columns. A standard decoder takes one row at a time, and
//! stops at 16.

use std::error::Error;

use skewkit_codes::{
    Code, Family, Word,
    field::{Field, FieldBuilder, Matrix, Random},
    poly::SkewRing,
};

const DEPTH: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    // x^8 + x^7 + x^2 + x + 1, with the roots a^(11·j) for j from 112 to 143.
    let field: Field = FieldBuilder::new(256, 1).modulus(&[1, 1, 1, 0, 0, 0, 0, 1, 1]).build()?;
    let ccsds = Code::builder(Family::ReedSolomon, &SkewRing::new(&field))
        .n(255)
        .k(223)
        .first_root(112)
        .root(field.pow(field.generator(), 11))
        .systematic(true);
    let one_row = ccsds.build()?;
    let interleaved = ccsds.interleaving(DEPTH).build()?;

    let mut random = Random::new(1);
    let frame = interleaved.random_message(&mut random);
    println!("burst in columns  rows decoded apart  decoded together");
    for length in [16, 17, 25] {
        // The rows are sent column by column, so a burst hits the same positions in each.
        let mut word = interleaved.encode(&frame)?;
        for column in 100..100 + length {
            for row in 0..DEPTH {
                word.symbols[(row, column)] = field.random(&mut random);
            }
        }

        let mut apart = 0;
        for (symbols, sent) in word.symbols.iter_rows().zip(&frame) {
            let decoded = one_row.decode(&Word::new(Matrix::from_rows(&[symbols])?))?;
            apart += usize::from(decoded.is_some_and(|decoded| decoded.message[0] == *sent));
        }
        let together = interleaved.decode(&word)?.is_some_and(|decoded| decoded.message == frame);
        println!("{length:>16}  {:>18}  {together:>16}", format!("{apart} of {DEPTH}"));
        assert!(together && (apart == DEPTH) == (length <= one_row.radius()));
    }
    Ok(())
}
