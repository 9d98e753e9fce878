use std::sync::Arc;

use pyo3::{prelude::*, pybacked::PyBackedBytes};
use skewkit_sim::{
    codes::{
        self, Algorithm, Decoded, Noise, Search,
        field::{self, Random, with_field},
        poly::threads::map_items,
    },
    format::{Description, Reader, Summary},
};

use crate::{
    batch::{self, Arrays},
    convert::{Object, Rows, WordIn, WordOut, integer_rows, rows, word, word_out},
    field::Field,
    runtime::{Raise, compute, interruptible},
    widths::{AnyCode, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Code(pub(crate) AnyCode);

/// A message, its errors, insertions and deletions.
type DecodedOut<'py> = (Rows<'py>, usize, usize, usize);

/// The dimension, a message and the first directions.
type SpaceOut<'py> = (usize, Rows<'py>, Vec<Rows<'py>>);

/// The radius that was searched, if any; the messages within it; and the space, if the candidates were too many.
type ListOut<'py> = (Option<usize>, Vec<DecodedOut<'py>>, Option<SpaceOut<'py>>);

/// The most coefficients of a root space's directions that are handed over.
const DIRECTION_LIMIT: usize = 1 << 22;

fn decoded_out<'py, const W: usize>(
    py: Python<'py>,
    field: &field::Field<W>,
    decoded: Decoded<W>,
) -> PyResult<DecodedOut<'py>> {
    Ok((integer_rows(py, field, decoded.message)?, decoded.errors, decoded.insertions, decoded.deletions))
}

fn words<const W: usize>(code: &codes::Code<W>, words: Vec<WordIn<'_>>) -> PyResult<Vec<codes::Word<W>>> {
    words.into_iter().map(|each| word(code, each)).collect()
}

#[pymethods]
impl Code {
    #[new]
    fn new(field: &Field, description: &str) -> PyResult<Self> {
        let description = Description::parse(description, "").raise()?;
        with_field!(&field.0, |field| Ok(Self(Arc::new(description.code(field).raise()?).into())))
    }

    /// The JSON summary of the code in a file or an inline description, and whether its modulus is our own choice.
    #[staticmethod]
    fn load(argument: std::path::PathBuf) -> PyResult<(String, bool)> {
        let description = Description::load(argument).raise()?;
        with_field!(&description.field().raise()?, |field| {
            let summary = Summary::new(&description.code(field).raise()?);
            Ok((summary.to_json(), description.modulus_note(field).is_some()))
        })
    }

    /// The title, the inline description and the JSON summary.
    fn describe(&self) -> (String, String, String) {
        let (title, summary) = with!(&self.0, |code| (code.to_string(), Summary::new(code)));
        (title, summary.to_inline(), summary.to_json())
    }

    fn dimensions(&self) -> Vec<usize> {
        with!(&self.0, |code| code.k().to_vec())
    }

    /// The words, and the reader's notes.
    fn read_words<'py>(
        &self,
        py: Python<'py>,
        path: std::path::PathBuf,
    ) -> PyResult<(Vec<WordOut<'py>>, Vec<String>)> {
        with!(&self.0, |code| {
            let mut notes = Vec::new();
            let read = || Reader::open(path)?.on_note(|note| notes.push(note.to_string())).words(code);
            let words = compute(py, read).raise()?.into_iter().map(|word| word_out(py, code.field(), word));
            Ok((words.collect::<PyResult<_>>()?, notes))
        })
    }

    fn random_message<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<Rows<'py>> {
        with!(&self.0, |code| integer_rows(py, code.field(), code.random_message(&mut Random::new(seed))))
    }

    fn encode<'py>(&self, py: Python<'py>, messages: Vec<Object<'py>>) -> PyResult<Vec<WordOut<'py>>> {
        with!(&self.0, |code| {
            let messages =
                messages.iter().map(|message| rows(code.field(), message)).collect::<PyResult<_>>()?;
            let words = batch::map(py, code, messages, |code, _, message: Vec<_>| code.encode(&message))?;
            words.into_iter().map(|word| word_out(py, code.field(), word)).collect()
        })
    }

    /// Word i takes the random stream `first` + i. With no words, this only checks the noise.
    fn transmit<'py>(
        &self,
        py: Python<'py>,
        sent: Vec<WordIn<'py>>,
        noise: [usize; 6],
        seed: u64,
        first: u64,
    ) -> PyResult<Vec<WordOut<'py>>> {
        with!(&self.0, |code| {
            let (sent, shared) = (words(code, sent)?, code.clone());
            let is_single = sent.len() <= 1;
            let transmit = move |stop: &std::sync::atomic::AtomicBool| {
                let channel = shared.channel(Noise::from_counts(noise))?;
                let each = |index: usize, word| {
                    let is_wanted = !stop.load(std::sync::atomic::Ordering::Relaxed);
                    is_wanted.then(|| channel.transmit(&word, &mut Noise::stream(seed, first + index as u64)))
                };
                map_items(sent, &each).into_iter().flatten().collect::<Result<Vec<_>, _>>()
            };
            let received = if is_single {
                compute(py, || transmit(&false.into()))
            } else {
                interruptible(py, transmit)?
            };
            received.raise()?.into_iter().map(|word| word_out(py, code.field(), word)).collect()
        })
    }

    fn weight(&self, received: WordIn<'_>) -> PyResult<usize> {
        with!(&self.0, |code| code.weight(&word(code, received)?).raise())
    }

    fn distance_between(&self, a: WordIn<'_>, b: WordIn<'_>) -> PyResult<usize> {
        with!(&self.0, |code| code.distance_between(&word(code, a)?, &word(code, b)?).raise())
    }

    fn decode<'py>(
        &self,
        py: Python<'py>,
        received: Vec<WordIn<'py>>,
        algorithm: &str,
    ) -> PyResult<Vec<Option<DecodedOut<'py>>>> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        with!(&self.0, |code| {
            let answers = batch::map(py, code, words(code, received)?, move |code, _, word| {
                code.decode_with(&word, algorithm)
            })?;
            answers
                .into_iter()
                .map(|answer| answer.map(|decoded| decoded_out(py, code.field(), decoded)).transpose())
                .collect()
        })
    }

    fn decode_array<'py>(
        &self,
        py: Python<'py>,
        integers: PyBackedBytes,
        shape: (usize, usize, usize),
        algorithm: &str,
    ) -> PyResult<Arrays<'py>> {
        with!(&self.0, |code| batch::decode_array(
            py,
            code,
            Arc::new(integers),
            shape,
            algorithm.parse().raise()?
        ))
    }

    fn list_decode<'py>(
        &self,
        py: Python<'py>,
        received: WordIn<'py>,
        radius: Option<usize>,
        algorithm: &str,
    ) -> PyResult<ListOut<'py>> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        with!(&self.0, |code| {
            let (field, word, shared) = (code.field(), word(code, received)?, code.clone());
            let search = move |_: &_| {
                let list = shared.list_decode_with(&word, radius, algorithm)?;
                let (space, radius, found) = match list.search()? {
                    Search::Complete(found) => return Ok((Some(list.radius()), found, None)),
                    Search::TooMany { space, radius, found } => (space, radius, found),
                };
                let directions: Vec<_> =
                    space.directions().take(DIRECTION_LIMIT / shared.k().iter().sum::<usize>()).collect();
                Ok::<_, codes::Error>((
                    radius,
                    found,
                    Some((space.dimension(), space.particular(), directions)),
                ))
            };
            let (searched, found, space) = interruptible(py, search)?.raise()?;
            let space = space.map(|(dimension, particular, directions)| {
                let directions = directions.into_iter().map(|direction| integer_rows(py, field, direction));
                Ok::<_, PyErr>((
                    dimension,
                    integer_rows(py, field, particular)?,
                    directions.collect::<PyResult<_>>()?,
                ))
            });
            Ok((
                searched,
                found.into_iter().map(|decoded| decoded_out(py, field, decoded)).collect::<PyResult<_>>()?,
                space.transpose()?,
            ))
        })
    }

    fn matrix<'py>(&self, py: Python<'py>, row: usize, parity_check: bool) -> PyResult<Rows<'py>> {
        with!(&self.0, |code| {
            let matrix = compute(py, || {
                if parity_check { code.parity_check_matrix(row) } else { code.generator_matrix(row) }
            });
            integer_rows(py, code.field(), matrix.raise()?.iter_rows())
        })
    }

    fn syndrome<'py>(&self, py: Python<'py>, received: WordIn<'py>) -> PyResult<Rows<'py>> {
        with!(&self.0, |code| {
            let word = word(code, received)?;
            integer_rows(py, code.field(), compute(py, || code.syndrome(&word)).raise()?)
        })
    }

    fn message_of<'py>(&self, py: Python<'py>, received: WordIn<'py>) -> PyResult<Option<Rows<'py>>> {
        with!(&self.0, |code| {
            let word = word(code, received)?;
            compute(py, || code.message_of(&word))
                .raise()?
                .map(|message| integer_rows(py, code.field(), message))
                .transpose()
        })
    }
}
