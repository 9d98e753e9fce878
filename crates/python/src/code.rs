use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use pyo3::{prelude::*, pybacked::PyBackedBytes};
use skewkit_sim::{
    codes::{
        Algorithm, Decoder, Noise,
        dynamic::{DynCode, DynWord},
        field::{Random, dynamic::Integers},
        poly::threads::map_items,
    },
    format::{self, Description, Reader, Summary},
};

use crate::{
    answer::{Found, FoundOut},
    batch::{self, Arrays, Effort},
    convert::{Object, Rows, read_rows, write_integers, write_rows},
    field::Field,
    keys::blueprint,
    runtime::{Raise, compute, interruptible},
    words::{NamedNoise, WordIn, WordOut, read_noise, read_word, write_word},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Code(pub(crate) Arc<dyn DynCode>);

impl Code {
    fn word(&self, word: WordIn<'_>) -> PyResult<DynWord> {
        read_word(&*self.0, word)
    }

    fn matrix(&self, rows: Option<Object<'_>>) -> PyResult<Option<Vec<Integers>>> {
        rows.map(|rows| read_rows(self.0.field(), &rows)).transpose()
    }

    fn words(&self, words: Vec<WordIn<'_>>) -> PyResult<Vec<DynWord>> {
        words.into_iter().map(|word| self.word(word)).collect()
    }
}

fn write_words(py: Python<'_>, words: Vec<DynWord>) -> PyResult<Vec<WordOut<'_>>> {
    words.into_iter().map(|word| write_word(py, word)).collect()
}

#[pymethods]
impl Code {
    #[new]
    fn new(
        field: &Field,
        family: &str,
        derivation: &Object<'_>,
        keys: HashMap<String, Object<'_>>,
    ) -> PyResult<Self> {
        blueprint(field.0.as_dyn(), family, derivation, &keys)?.build_any(&field.0).map(Self).raise()
    }

    /// The JSON summary of the code in a file or an inline description, and whether its modulus is our own choice.
    #[staticmethod]
    fn load(argument: PathBuf) -> PyResult<(String, bool)> {
        let description = Description::load(argument).raise()?;
        let code = description.dyn_code().raise()?;
        Ok((Summary::of(&*code).to_json(), description.modulus_note(code.field()).is_some()))
    }

    /// The title, the inline description and the JSON summary.
    fn describe(&self) -> (String, String, String) {
        let summary = Summary::of(&*self.0);
        (self.0.to_string(), summary.to_inline(), summary.to_json())
    }

    fn dimensions(&self) -> Vec<usize> {
        self.0.outline().k().to_vec()
    }

    fn has_coefficients(&self) -> bool {
        self.0.outline().has_coefficients()
    }

    /// None for a lifted code, whose words have no fixed shape.
    fn word_shape(&self) -> Option<(usize, usize)> {
        let outline = self.0.outline();
        (!outline.is_lifted()).then(|| outline.word_shape())
    }

    fn points<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        write_integers(py, &self.0.points())
    }

    fn multipliers<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        write_integers(py, &self.0.multipliers())
    }

    /// The JSON summary of the dual code.
    fn dual(&self, py: Python<'_>) -> PyResult<String> {
        let code = self.0.clone();
        interruptible(py, move |_| code.dual().map(|dual| Summary::of(&*dual).to_json()))?.raise()
    }

    /// The words, and the reader's notes.
    fn read_words<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        input: &str,
    ) -> PyResult<(Vec<WordOut<'py>>, Vec<String>)> {
        let input = input.parse().raise()?;
        let mut words = Vec::new();
        let mut notes = Vec::new();
        let read = || {
            let reader = Reader::open(path)?.input(input).on_note(|note| notes.push(note.to_string()));
            reader.map_dyn_words(&*self.0, &|_, word| word, &mut |batch| {
                words.extend(batch);
                Ok::<_, format::Error>(())
            })
        };
        compute(py, read).raise()?;
        Ok((write_words(py, words)?, notes))
    }

    fn random_message<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<Rows<'py>> {
        write_rows(py, &self.0.random_message(&mut Random::new(seed)))
    }

    fn encode<'py>(&self, py: Python<'py>, messages: Vec<Object<'py>>) -> PyResult<Vec<WordOut<'py>>> {
        let messages = messages
            .iter()
            .map(|message| read_rows(self.0.field(), message))
            .collect::<PyResult<Vec<_>>>()?;
        write_words(
            py,
            batch::map(py, &self.0, Effort::ByLength, messages, |code, _, message| code.encode(&message))?,
        )
    }

    /// Word i takes the random stream `first` + i. With no words, this only checks the noise.
    fn transmit<'py>(
        &self,
        py: Python<'py>,
        sent: Vec<WordIn<'py>>,
        noise: NamedNoise,
        seed: u64,
        first: u64,
    ) -> PyResult<Vec<WordOut<'py>>> {
        let sent = self.words(sent)?;
        let noise = read_noise(noise)?;
        let code = self.0.clone();
        let is_single = sent.len() <= 1;
        let transmit = move |stop: &AtomicBool| {
            let channel = code.channel(noise)?;
            let each = |index: usize, word| {
                let is_wanted = !stop.load(Ordering::Relaxed);
                is_wanted.then(|| channel.transmit(&word, &mut Noise::stream(seed, first + index as u64)))
            };
            map_items(sent, &each).into_iter().flatten().collect::<Result<Vec<_>, _>>()
        };
        let received =
            if is_single { compute(py, || transmit(&false.into())) } else { interruptible(py, transmit)? };
        write_words(py, received.raise()?)
    }

    fn weight(&self, received: WordIn<'_>) -> PyResult<usize> {
        self.0.weight(&self.word(received)?).raise()
    }

    fn distance_between(&self, a: WordIn<'_>, b: WordIn<'_>) -> PyResult<usize> {
        self.0.distance_between(&self.word(a)?, &self.word(b)?).raise()
    }

    fn check_has_errors(&self) -> PyResult<()> {
        self.0.outline().check_has_errors().raise()
    }

    fn difference<'py>(&self, py: Python<'py>, a: WordIn<'py>, b: WordIn<'py>) -> PyResult<WordOut<'py>> {
        write_word(py, self.0.difference(&self.word(a)?, &self.word(b)?).raise()?)
    }

    fn support<'py>(&self, py: Python<'py>, error: WordIn<'py>) -> PyResult<Vec<Rows<'py>>> {
        let error = self.word(error)?;
        compute(py, || self.0.support(&error)).raise()?.iter().map(|basis| write_rows(py, basis)).collect()
    }

    fn positions(&self, error: WordIn<'_>) -> PyResult<Vec<usize>> {
        self.0.positions(&self.word(error)?).raise()
    }

    /// Runs the decoder of this name on each word.
    fn run<'py>(
        &self,
        py: Python<'py>,
        decoder: &str,
        received: Vec<WordIn<'py>>,
        algorithm: &str,
    ) -> PyResult<Vec<FoundOut<'py>>> {
        let decoder: Decoder = decoder.parse().raise()?;
        let algorithm: Algorithm = algorithm.parse().raise()?;
        let effort = if decoder.lists() { Effort::Open } else { Effort::ByLength };
        let answers = batch::map(py, &self.0, effort, self.words(received)?, move |code, _, word| {
            code.run(decoder, &word, algorithm)
        })?;
        answers.into_iter().map(|answer| Found::from(answer).write(py)).collect()
    }

    fn decode_array<'py>(
        &self,
        py: Python<'py>,
        integers: PyBackedBytes,
        shape: (usize, usize, usize),
        algorithm: &str,
    ) -> PyResult<Arrays<'py>> {
        batch::decode_array(py, &self.0, integers, shape, algorithm.parse().raise()?)
    }

    fn generator_matrix<'py>(&self, py: Python<'py>, row: usize) -> PyResult<Rows<'py>> {
        write_rows(py, &compute(py, || self.0.generator_matrix(row)).raise()?)
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>, row: usize) -> PyResult<Rows<'py>> {
        write_rows(py, &compute(py, || self.0.parity_check_matrix(row)).raise()?)
    }

    fn syndrome<'py>(
        &self,
        py: Python<'py>,
        received: WordIn<'py>,
        parity_check: Option<Object<'py>>,
    ) -> PyResult<Rows<'py>> {
        let word = self.word(received)?;
        let matrix = self.matrix(parity_check)?;
        write_rows(py, &compute(py, || self.0.checks(matrix.as_deref())?.syndrome(&word)).raise()?)
    }

    /// Some word with this syndrome.
    fn word_with<'py>(
        &self,
        py: Python<'py>,
        syndrome: Object<'py>,
        parity_check: Option<Object<'py>>,
    ) -> PyResult<WordOut<'py>> {
        let syndrome = read_rows(self.0.field(), &syndrome)?;
        let matrix = self.matrix(parity_check)?;
        write_word(py, compute(py, || self.0.checks(matrix.as_deref())?.word_with(&syndrome)).raise()?)
    }

    fn message_of<'py>(&self, py: Python<'py>, received: WordIn<'py>) -> PyResult<Option<Rows<'py>>> {
        let word = self.word(received)?;
        let message = compute(py, || self.0.message_of(&word)).raise()?;
        message.map(|message| write_rows(py, &message)).transpose()
    }
}
