//! A twisted Gabidulin code: its distance, a decoder through the Gabidulin code that contains it, and a simulation.
//!
//! Its messages are the f_0 + f_1·x + … + f_(k − 1)·x^(k − 1) + η·f_0·x^k. Sheekey showed that such a code is MRD if
//! the norm of η is not (−1)^(m·k).

use skewkit_sim::{
    Decode, DecodeError, Experiment, Guess,
    codes::{
        Code, Error, Family, LinearCode, Noise, Word,
        field::{Elem, Field, Matrix},
        poly::SkewRing,
    },
};

const K: usize = 2;

/// The twisted code inside a Gabidulin code of dimension K + 1.
fn twisted(outer: &Code, eta: Elem) -> Result<LinearCode, Error> {
    let (field, powers) = (outer.field(), outer.generator_matrix(0)?);
    let mut generator = powers.select_rows(0..K);
    field.add_scaled(generator.row_mut(0), eta, powers.row(K));
    LinearCode::new(field, &generator)
}

/// Decodes in the larger code, and fails if the codeword found is not in the twisted one.
struct ThroughGabidulin(Code);

impl Decode<LinearCode> for ThroughGabidulin {
    fn name(&self) -> String {
        "through-gabidulin".into()
    }

    fn decode(&self, code: &LinearCode, word: &[Elem]) -> Result<Guess<Vec<Elem>>, DecodeError> {
        let Some(decoded) = self.0.decode(&Word::new(Matrix::from_rows(&[word])?))? else {
            return Ok(Guess::Failure);
        };
        let codeword = self.0.encode(&decoded.message)?;
        Ok(code.message_of(codeword.symbols.row(0))?.map_or(Guess::Failure, Guess::Message))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field: Field = Field::new(3, 7)?;
    let outer = Code::builder(Family::Gabidulin, &SkewRing::new(&field)).n(7).k(K + 1).build()?;

    // A primitive η has the norm −1, and η = 1 has the forbidden norm.
    let code = twisted(&outer, field.generator())?;
    let distance = code.minimum_distance()?;
    println!("{code}, of distance {distance}");
    assert!(distance == 7 - K + 1 && code.is_msrd()?);
    assert!(!twisted(&outer, Elem::ONE)?.is_msrd()?);
    // For a Gabidulin code this sum would have dimension K + 1.
    assert_eq!(code.sum(&code.sigma(1))?.k(), K + 2);

    // Both codes correct 2 errors. Past that, the sent word is out of the decoder's reach.
    for (errors, expected) in [(2, 0), (3, 1000)] {
        let noise = Noise::default().errors(errors);
        let experiment = Experiment::with_decoder(&code, noise, ThroughGabidulin(outer.clone()), 1)?;
        let counts = experiment.count(0..1000, u64::MAX)?;
        println!("{errors} errors: {} of {} words are lost", counts.lost(), counts.trials);
        assert_eq!(counts.lost(), expected);
    }
    Ok(())
}
