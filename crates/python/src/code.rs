use std::{collections::HashMap, path::PathBuf, sync::Arc};

use pyo3::{prelude::*, pybacked::PyBackedBytes, types::PyByteArray};
use skewkit_sim::{
    codes::{
        self, Algorithm, Decoder, Noise,
        dynamic::{DynCode, DynWord},
        field::{
            Random,
            dynamic::{DynField, Integers},
        },
    },
    format::{self, Description, Reader, Summary},
};

use crate::{
    answer::Found,
    batch::{self, Arrays},
    convert::{List, Object, read_list, read_rows, write_integers, write_list, write_rows},
    dynamic::steps::{DynSteps, steps_of},
    exception::Raise,
    field::{Field, cost_of_classes},
    guard::{Cost, run, run_on, run_stoppable},
    keys::{blueprint, sizes},
    poly::read_polys,
    problem::Problem,
    words::{NamedNoise, WordIn, WordOut, read_noise, read_word, write_word},
};

/// Work on one word holds it about this many times over.
const WORKING_COPIES: usize = 3;

/// What a word or an answer takes beside its symbols.
const ITEM_BYTES: usize = 256;

/// One code, behind two traits.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Code(pub(crate) Arc<dyn DynCode>, pub(crate) Arc<dyn DynSteps>);

/// For building or describing a code of this length, whose locators are tested for independence.
fn cost_of_building(field: &dyn DynField, length: usize) -> Cost {
    cost_of_classes(field).products(&[4, length, length.saturating_add(field.degree())])
}

/// The length with any padding.
fn length(code: &dyn DynCode) -> usize {
    let parameters = code.parameters();
    parameters.n().max(parameters.word_shape().1)
}

/// For making this many codewords, and sending or uniquely decoding them.
pub(crate) fn cost_of_words(code: &dyn DynCode, count: usize) -> Cost {
    let (rows, columns) = code.parameters().word_shape();
    cost_with_symbols(code, count, 0).elements(&[count.saturating_sub(1), rows, columns])
}

/// For encoding or decoding this many blocks of bytes.
pub(crate) fn cost_of_blocks(code: &dyn DynCode, count: usize) -> Cost {
    let (rows, columns) = code.parameters().word_shape();
    cost_with_symbols(code, count.min(1), 0).times_in_turn(count).bytes_of(&[count, rows * columns])
}

/// Interpolation is quadratic in the length, and in the number of rows up to the length.
fn cost_with_symbols(code: &dyn DynCode, count: usize, symbols: usize) -> Cost {
    let (field, (rows, columns)) = (code.field(), code.parameters().word_shape());
    let symbols = symbols.max(rows * columns);
    let length = length(code) + field.degree();
    let message_symbols = code.parameters().k().iter().sum();
    Cost::over(field)
        .products(&[count, symbols.saturating_add(length), length, rows.min(columns) + 1])
        .elements(&[WORKING_COPIES * count.min(1), symbols])
        .elements(&[count, message_symbols])
        .bytes_of(&[count, ITEM_BYTES])
}

impl Code {
    pub(crate) fn cost_of_building(&self) -> Cost {
        cost_of_building(self.0.field(), length(&*self.0)).products(&[self.0.parameters().k().len()])
    }

    pub(crate) fn cost(&self, count: usize) -> Cost {
        cost_of_words(&*self.0, count)
    }

    /// For decoding these words, which may be larger than a codeword.
    fn cost_of<'a>(&self, words: impl IntoIterator<Item = &'a DynWord>) -> Cost {
        let sizes = words.into_iter().map(|word| word.symbols.len());
        let (count, largest) = sizes.fold((0, 0), |(count, largest), size| (count + 1, size.max(largest)));
        cost_with_symbols(&*self.0, count, largest)
    }

    /// For decoding this many packets of a lifted code.
    pub(crate) fn cost_of_packets(&self, count: usize) -> Cost {
        cost_with_symbols(&*self.0, 1, count * self.0.parameters().word_shape().1)
    }

    /// For work with a generator or parity-check matrix. Its memory is not tried, since the library has a limit for it.
    pub(crate) fn cost_with_matrix(&self) -> Cost {
        let length = length(&*self.0);
        Cost::over(self.0.field()).products(&[length, length, length + self.0.parameters().k().len()])
    }

    fn cost_of_syndrome(&self, parity_check: Option<&Vec<Integers>>) -> Cost {
        let Some(matrix) = parity_check else { return self.cost(1) };
        self.cost_with_matrix().elimination((matrix.len(), matrix.first().map_or(0, Integers::len)))
    }

    fn call<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&dyn DynCode) -> Result<T, codes::Error> + Send + 'static,
    ) -> PyResult<T> {
        let code = self.0.clone();
        run(py, cost, move || work(&*code).raise())
    }

    fn word(&self, word: WordIn<'_>) -> PyResult<DynWord> {
        read_word(&*self.0, word)
    }

    fn matrix(&self, rows: Option<Object<'_>>) -> PyResult<Option<Vec<Integers>>> {
        rows.map(|rows| read_rows(self.0.field(), &rows)).transpose()
    }

    fn words(&self, words: &List<'_>) -> PyResult<Vec<DynWord>> {
        read_list(words, |word| self.word(word.extract()?))
    }
}

/// From the names of a decoder and an algorithm.
pub(crate) fn read_method((decoder, algorithm): (String, String)) -> PyResult<(Decoder, Algorithm)> {
    Ok((decoder.parse().raise()?, algorithm.parse().raise()?))
}

fn write_words(py: Python<'_>, words: Vec<DynWord>) -> PyResult<List<'_>> {
    write_list(py, ITEM_BYTES, words.into_iter(), |word| write_word(py, word))
}

#[pymethods]
impl Code {
    #[new]
    fn new(
        py: Python<'_>,
        field: &Field,
        family: &str,
        derivation: &Object<'_>,
        keys: HashMap<String, Object<'_>>,
    ) -> PyResult<Self> {
        let blueprint = blueprint(field.as_dyn(), family, derivation, &keys)?;
        let (length, rows) = sizes(&blueprint);
        let cost = cost_of_building(field.as_dyn(), length).products(&[100, rows]);
        let field = field.0.clone();
        run(py, cost, move || {
            let code = blueprint.build_any(&field).raise()?;
            Ok(Self(code.clone(), steps_of(code, &field)))
        })
    }

    /// The JSON summary of the code in a file or an inline description, and whether its modulus is our own choice.
    #[staticmethod]
    fn load(py: Python<'_>, argument: PathBuf) -> PyResult<(String, bool)> {
        run(py, Cost::UNBOUNDED.on_one_thread(), move || {
            let description = Description::load(argument).raise()?;
            let code = description.dyn_code().raise()?;
            Ok((Summary::of(&*code).to_json(), description.modulus_note(code.field()).is_some()))
        })
    }

    /// The title, the inline description and the JSON summary.
    fn describe(&self, py: Python<'_>) -> PyResult<(String, String, String)> {
        self.call(py, self.cost_of_building(), |code| {
            let summary = Summary::of(code);
            Ok((code.to_string(), summary.to_inline(), summary.to_json()))
        })
    }

    fn dimensions<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_list(py, 32, self.0.parameters().k().iter(), Ok)
    }

    fn has_coefficients(&self) -> bool {
        self.0.parameters().has_coefficients()
    }

    /// None for a lifted code, whose words have no fixed shape.
    fn word_shape(&self) -> Option<(usize, usize)> {
        let parameters = self.0.parameters();
        (!parameters.is_lifted()).then(|| parameters.word_shape())
    }

    fn points<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = Cost::over(self.0.field()).elements(&[2, length(&*self.0)]);
        write_integers(py, &self.call(py, cost, |code| Ok(code.points()))?)
    }

    fn multipliers<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = Cost::over(self.0.field()).elements(&[2, length(&*self.0)]);
        write_integers(py, &self.call(py, cost, |code| Ok(code.multipliers()))?)
    }

    /// The JSON summary of the dual code.
    fn dual(&self, py: Python<'_>) -> PyResult<String> {
        self.call(py, Cost::UNBOUNDED, |code| Ok(Summary::of(&*code.dual()?).to_json()))
    }

    /// The words, and the reader's notes.
    fn read_words<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        input: &str,
    ) -> PyResult<(List<'py>, Vec<String>)> {
        let (code, input) = (self.0.clone(), input.parse().raise()?);
        let (words, notes) = run(py, Cost::UNBOUNDED, move || {
            let (mut words, mut notes) = (Vec::new(), Vec::new());
            let reader =
                Reader::open(path).raise()?.input(input).on_note(|note| notes.push(note.to_string()));
            let read = reader.map_dyn_words(&*code, &|_, word| word, &mut |batch| {
                words.extend(batch);
                Ok::<_, format::Error>(())
            });
            read.raise().map(|()| (words, notes))
        })?;
        Ok((write_words(py, words)?, notes))
    }

    fn failure_estimate(&self, errors: usize) -> PyResult<f64> {
        self.0.parameters().failure_estimate(self.0.field(), errors).raise()
    }

    fn random_message<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<List<'py>> {
        let dimensions = self.0.parameters().k();
        let symbols = dimensions.iter().sum();
        let cost = Cost::over(self.0.field()).elements(&[2, symbols]).bytes_of(&[dimensions.len(), 64]);
        write_rows(py, &self.call(py, cost, move |code| Ok(code.random_message(&mut Random::new(seed))))?)
    }

    fn encode<'py>(&self, py: Python<'py>, messages: &List<'py>) -> PyResult<List<'py>> {
        let messages = read_list(messages, |message| read_rows(self.0.field(), &message))?;
        let (code, cost) = (self.0.clone(), self.cost(messages.len()));
        write_words(py, batch::map(py, cost, messages, move |_, message| code.encode(&message))?)
    }

    /// Word i takes the random stream `first` + i. With no words, this only checks the noise.
    fn transmit<'py>(
        &self,
        py: Python<'py>,
        sent: &List<'py>,
        noise: NamedNoise,
        seed: u64,
        first: u64,
    ) -> PyResult<List<'py>> {
        let (sent, noise) = (self.words(sent)?, read_noise(noise)?);
        // Making the channel counts the errors of each weight, and insertions may outnumber the columns.
        let amount = noise.kinds().map(|kind| noise[kind]).fold(1, usize::saturating_add);
        let cost = self.cost_of(&sent).products(&[
            sent.len().max(1),
            amount,
            amount.saturating_add(length(&*self.0)),
            16,
        ]);
        let code = self.0.clone();
        let received = run_stoppable(
            py,
            cost,
            Box::new(move |abandoned| {
                let channel = code.channel(noise).raise()?;
                batch::map_until(abandoned, sent, &|index, word| {
                    channel.transmit(&word, &mut Noise::stream(seed, first + index as u64))
                })
            }),
        )?;
        write_words(py, received)
    }

    fn weight(&self, py: Python<'_>, received: WordIn<'_>) -> PyResult<usize> {
        let word = self.word(received)?;
        self.call(py, self.cost_of([&word]), move |code| code.weight(&word))
    }

    fn distance_between(&self, py: Python<'_>, a: WordIn<'_>, b: WordIn<'_>) -> PyResult<usize> {
        let (a, b) = (self.word(a)?, self.word(b)?);
        self.call(py, self.cost_of([&a, &b]), move |code| code.distance_between(&a, &b))
    }

    fn check_has_errors(&self) -> PyResult<()> {
        self.0.parameters().check_has_errors().raise()
    }

    fn difference<'py>(&self, py: Python<'py>, a: WordIn<'py>, b: WordIn<'py>) -> PyResult<WordOut<'py>> {
        let (a, b) = (self.word(a)?, self.word(b)?);
        let cost = Cost::over(self.0.field()).elements(&[2, a.symbols.len() + b.symbols.len()]);
        write_word(py, self.call(py, cost, move |code| code.difference(&a, &b))?)
    }

    fn support<'py>(&self, py: Python<'py>, error: WordIn<'py>) -> PyResult<List<'py>> {
        let error = self.word(error)?;
        let bases = self.call(py, self.cost_of([&error]), move |code| code.support(&error))?;
        write_list(py, 0, bases.iter(), |basis| write_rows(py, basis))
    }

    fn positions(&self, py: Python<'_>, error: WordIn<'_>) -> PyResult<Vec<usize>> {
        let error = self.word(error)?;
        let cost = Cost::over(self.0.field()).elements(&[2, error.symbols.len()]);
        self.call(py, cost, move |code| code.positions(&error))
    }

    /// Runs the decoder of this name on each word.
    fn run<'py>(
        &self,
        py: Python<'py>,
        decoder: &str,
        received: &List<'py>,
        algorithm: &str,
    ) -> PyResult<List<'py>> {
        let decoder: Decoder = decoder.parse().raise()?;
        let algorithm: Algorithm = algorithm.parse().raise()?;
        let words = self.words(received)?;
        // A list may be searched for long, even on a short code.
        let cost = if decoder.lists() { self.cost_of(&words).unbounded() } else { self.cost_of(&words) };
        let code = self.0.clone();
        let answers = batch::map(py, cost, words, move |_, word| code.run(decoder, &word, algorithm))?;
        write_list(py, ITEM_BYTES, answers.into_iter(), |answer| Found::from(answer).write(py))
    }

    fn decode_array<'py>(
        &self,
        py: Python<'py>,
        integers: PyBackedBytes,
        shape: (usize, usize, usize),
        method: (String, String),
    ) -> PyResult<Arrays<'py>> {
        let (count, rows, columns) = shape;
        let cost = cost_with_symbols(&*self.0, count, rows * columns);
        batch::decode_array(py, &self.0, cost, integers, shape, read_method(method)?)
    }

    fn encode_array<'py>(
        &self,
        py: Python<'py>,
        integers: PyBackedBytes,
    ) -> PyResult<Bound<'py, PyByteArray>> {
        batch::encode_array(py, &self.0, &|count| self.cost(count), integers)
    }

    fn is_weaker_than_combined(&self, decoder: &str) -> PyResult<bool> {
        Ok(decoder.parse::<Decoder>().raise()?.is_weaker_than_combined(self.0.parameters()))
    }

    fn problem(&self, py: Python<'_>, received: WordIn<'_>) -> PyResult<Problem> {
        let word = self.word(received)?;
        run_on(py, self.cost_of([&word]), &self.1, move |code| code.problem(&word).map(Problem::of))
    }

    fn message_from<'py>(&self, py: Python<'py>, polynomials: &List<'py>) -> PyResult<List<'py>> {
        let polynomials = read_polys(polynomials)?;
        let cost = self.cost(1).elements(&[polynomials.iter().map(|f| f.length()).sum()]);
        write_rows(py, &run_on(py, cost, &self.1, move |code| code.message_from(&polynomials))?)
    }

    fn generator_matrix<'py>(&self, py: Python<'py>, row: usize) -> PyResult<List<'py>> {
        write_rows(py, &self.call(py, self.cost_with_matrix(), move |code| code.generator_matrix(row))?)
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>, row: usize) -> PyResult<List<'py>> {
        write_rows(py, &self.call(py, self.cost_with_matrix(), move |code| code.parity_check_matrix(row))?)
    }

    fn syndrome<'py>(
        &self,
        py: Python<'py>,
        received: WordIn<'py>,
        parity_check: Option<Object<'py>>,
    ) -> PyResult<List<'py>> {
        let (word, matrix) = (self.word(received)?, self.matrix(parity_check)?);
        let cost = self.cost_of_syndrome(matrix.as_ref());
        write_rows(py, &self.call(py, cost, move |code| code.checks(matrix.as_deref())?.syndrome(&word))?)
    }

    /// Some word with this syndrome.
    fn word_with<'py>(
        &self,
        py: Python<'py>,
        syndrome: Object<'py>,
        parity_check: Option<Object<'py>>,
    ) -> PyResult<WordOut<'py>> {
        let (syndrome, matrix) = (read_rows(self.0.field(), &syndrome)?, self.matrix(parity_check)?);
        let cost = self.cost_of_syndrome(matrix.as_ref());
        write_word(py, self.call(py, cost, move |code| code.checks(matrix.as_deref())?.word_with(&syndrome))?)
    }

    fn message_of<'py>(&self, py: Python<'py>, received: WordIn<'py>) -> PyResult<Option<List<'py>>> {
        let word = self.word(received)?;
        let message = self.call(py, self.cost_of([&word]), move |code| code.message_of(&word))?;
        message.map(|message| write_rows(py, &message)).transpose()
    }
}
