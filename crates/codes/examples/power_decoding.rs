//! Power decoding of a low-rate Reed–Solomon code, beyond half its distance.
//!
//! The j-th powers of a codeword's symbols are the values of f^j, and the powers of a word have their errors in the
//! same places. So one word gives an interleaved one, whose decoder corrects more.

use skewkit_codes::{
    Algorithm, Code, Error, Family, Message, Noise, Word,
    field::{Elem, Field, Random},
    interp::Basis,
    poly::SkewRing,
};

const POWERS: usize = 3;

fn power_decode(code: &Code, word: &Word) -> Result<Option<Message>, Error> {
    // word → points: 1, r, r², …, under the weights 0, k − 1, 2·(k − 1), …
    let mut table = vec![vec![Elem::ONE; code.n()]];
    for j in 0..POWERS {
        let mut power = table[j].clone();
        code.field().mul_each(&mut power, word.symbols.row(0));
        table.push(power);
    }
    let table: Vec<_> = table.iter().map(Vec::as_slice).collect();
    let weights: Vec<_> = (0..=POWERS).map(|j| (j * (code.k()[0] - 1)) as i64).collect();

    // points → basis → roots
    let basis = Basis::interpolate(code.ring(), &weights, &code.points(), &table, Algorithm::Auto)?;
    let Some(roots) = basis.nearest_root() else { return Ok(None) };

    // roots → message: they must be f, f², f³.
    let f = code.ring().poly(&roots[0])?;
    for (exponent, root) in (1..).zip(&roots) {
        if code.ring().poly(root)? != f.pow(exponent)? {
            return Ok(None);
        }
    }
    Ok(Some(code.message_from(&[f])?))
}

fn main() -> Result<(), Error> {
    let ring = SkewRing::new(&Field::new(256, 1)?);
    let code = Code::builder(Family::ReedSolomon, &ring).n(255).k(20).build()?;
    let (errors, trials) = (160, 20);
    let channel = code.channel(Noise::default().errors(errors))?;

    let mut random = Random::new(1);
    for _ in 0..trials {
        let message = code.random_message(&mut random);
        let word = channel.transmit(&code.encode(&message)?, &mut random)?;
        assert_eq!(code.decode(&word)?, None);
        assert_eq!(power_decode(&code, &word)?, Some(message));
    }
    println!("{code}: the radius is {}, but {trials} words with {errors} errors were decoded", code.radius());
    Ok(())
}
