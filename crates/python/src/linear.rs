//! Any linear code.

use std::{
    hash::{DefaultHasher, Hasher},
    ops::ControlFlow,
    sync::{Arc, Mutex, PoisonError},
    time::{Duration, Instant},
};

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::codes::{
    Error, Noise,
    dynamic::{DynLinearCode, DynSearch, LinearBlueprint, to_linear_code},
    field::{Random, dynamic::Integers},
};

use crate::{
    batch,
    code::Code,
    convert::{
        List, Object, read_integers, read_rows, write_integer, write_integers, write_list, write_rows,
    },
    exception::Raise,
    field::Field,
    guard::{Cost, run, run_on, run_stoppable},
};

/// A search shows its progress once it has run for this long, and then at these intervals.
const FIRST_REPORT: Duration = Duration::from_secs(1);
const REPORT_INTERVAL: Duration = Duration::from_millis(200);

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct LinearCode(pub(crate) Arc<dyn DynLinearCode>);

type Operation = fn(&dyn DynLinearCode, &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error>;

impl LinearCode {
    fn cost(&self) -> Cost {
        Cost::over(self.0.field())
    }

    /// For encoding, checking or sending this many words.
    pub(crate) fn cost_of_words(&self, count: usize) -> Cost {
        let n = self.0.n();
        self.cost().products(&[count, n, n + self.0.field().degree(), 4]).elements(&[count, 3, n])
    }

    /// For making the parity-check matrix. Its memory is not tried, since the library has a limit for it.
    fn cost_with_parity_check(&self) -> Cost {
        let (n, k) = (self.0.n(), self.0.k());
        self.cost().products(&[n, n, k.min(n - k) + 8])
    }

    /// No search takes much longer than listing the codewords.
    fn cost_of_search(&self) -> Cost {
        let (field, n) = (self.0.field(), self.0.n());
        let order = field.order().and_then(|order| usize::try_from(order).ok()).unwrap_or(usize::MAX);
        let lines = order.saturating_pow(self.0.k().saturating_sub(1) as u32);
        self.cost().products(&[lines, n, n, field.degree()])
    }

    fn call<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&dyn DynLinearCode) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        run_on(py, cost, &self.0, move |code| work(code).raise())
    }

    fn symbols(&self, values: &Object<'_>) -> PyResult<Integers> {
        read_integers(self.0.field(), values)
    }

    fn combine(&self, py: Python<'_>, other: &Self, cost: Cost, operation: Operation) -> PyResult<Self> {
        let other = other.0.clone();
        self.call(py, cost, move |code| operation(code, &*other)).map(Self)
    }

    /// Runs a search that stops at Ctrl-C, and calls `show(done, total)` now and then if it is a long one.
    fn search<T: Send + 'static>(
        &self,
        py: Python<'_>,
        limit: Option<u64>,
        show: Py<PyAny>,
        search: fn(&dyn DynLinearCode, DynSearch<'_>) -> Result<T, Error>,
    ) -> PyResult<T> {
        let code = self.0.clone();
        let next_report = Mutex::new(Instant::now() + FIRST_REPORT);
        run_stoppable(
            py,
            self.cost_of_search(),
            Box::new(move |abandoned| {
                let progress = |done: u64, total: u64| {
                    if abandoned.is_set() {
                        return ControlFlow::Break(());
                    }
                    let mut next_report = next_report.lock().unwrap_or_else(PoisonError::into_inner);
                    if Instant::now() >= *next_report {
                        // A line that cannot be shown is no reason to give up the search.
                        Python::try_attach(|py| _ = show.call1(py, (done, total)));
                        *next_report = Instant::now() + REPORT_INTERVAL;
                    }
                    ControlFlow::Continue(())
                };
                match search(&*code, DynSearch { limit, progress: &progress }) {
                    Err(cause @ Error::Limit { .. }) => {
                        Err(PyValueError::new_err(format!("{cause}; limit= raises that, up to 2^62")))
                    }
                    outcome => outcome.raise(),
                }
            }),
        )
    }
}

#[pymethods]
impl LinearCode {
    #[new]
    fn new(
        py: Python<'_>,
        field: &Field,
        rows: &Object<'_>,
        n: usize,
        blocks: Option<Vec<usize>>,
    ) -> PyResult<Self> {
        let blueprint = LinearBlueprint { n, generator: read_rows(field.as_dyn(), rows)?, blocks };
        let shape = (blueprint.generator.len(), n);
        let (cost, field) = (field.cost().elimination(shape).elimination(shape), field.0.clone());
        run(py, cost, move || blueprint.build_any(&field).map(Self).raise())
    }

    #[staticmethod]
    fn from_code(py: Python<'_>, field: &Field, code: &Code) -> PyResult<Self> {
        let (cost, field, code) = (code.cost_with_matrix(), field.0.clone(), code.0.clone());
        run(py, cost, move || to_linear_code(&field, &*code).map(Self).raise())
    }

    fn title(&self) -> String {
        self.0.to_string()
    }

    /// n and k.
    fn sizes(&self) -> (usize, usize) {
        (self.0.n(), self.0.k())
    }

    fn blocks<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_list(py, 32, self.0.blocks().iter(), Ok)
    }

    fn generator_matrix<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = self.cost().entries((self.0.k(), self.0.n()));
        write_rows(py, &self.call(py, cost, |code| Ok(code.generator_matrix()))?)
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_rows(py, &self.call(py, self.cost_with_parity_check(), |code| code.parity_check_matrix())?)
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.call(py, self.cost_with_parity_check(), |code| code.dual()).map(Self)
    }

    fn random_message<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<List<'py>> {
        let cost = self.cost().elements(&[2, self.0.k()]);
        write_integers(py, &self.call(py, cost, move |code| Ok(code.random_message(&mut Random::new(seed))))?)
    }

    fn encode<'py>(&self, py: Python<'py>, message: &Object<'py>) -> PyResult<List<'py>> {
        let message = self.symbols(message)?;
        write_integers(py, &self.call(py, self.cost_of_words(1), move |code| code.encode(&message))?)
    }

    fn syndrome<'py>(&self, py: Python<'py>, word: &Object<'py>) -> PyResult<List<'py>> {
        let word = self.symbols(word)?;
        write_integers(py, &self.call(py, self.cost_of_words(1), move |code| code.syndrome(&word))?)
    }

    fn contains(&self, py: Python<'_>, word: &Object<'_>) -> PyResult<bool> {
        let word = self.symbols(word)?;
        self.call(py, self.cost_of_words(1), move |code| code.contains(&word))
    }

    fn message_of<'py>(&self, py: Python<'py>, word: &Object<'py>) -> PyResult<Option<List<'py>>> {
        let (word, k) = (self.symbols(word)?, self.0.k());
        // The first call inverts a matrix.
        let cost = self.cost_of_words(1).products(&[2, k, k, k]);
        let message = self.call(py, cost, move |code| code.message_of(&word))?;
        message.map(|message| write_integers(py, &message)).transpose()
    }

    fn weight(&self, py: Python<'_>, word: &Object<'_>) -> PyResult<usize> {
        let word = self.symbols(word)?;
        self.call(py, self.cost_of_words(1), move |code| code.weight(&word))
    }

    /// Word i takes the random stream `first` + i. With no words, this only checks the number of errors.
    fn transmit<'py>(
        &self,
        py: Python<'py>,
        sent: &Object<'py>,
        errors: usize,
        seed: u64,
        first: u64,
    ) -> PyResult<List<'py>> {
        let (code, sent) = (self.0.clone(), read_rows(self.0.field(), sent)?);
        let received = run_stoppable(
            py,
            self.cost_of_words(sent.len() + 1),
            Box::new(move |abandoned| {
                let channel = code.channel(Noise::default().errors(errors)).raise()?;
                batch::map_until(abandoned, sent, &|index, word| {
                    channel.transmit(&word, &mut Noise::stream(seed, first + index as u64))
                })
            }),
        )?;
        write_rows(py, &received)
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let (cost, other) = (self.cost().products(&[self.0.k() + 1, self.0.n()]), other.0.clone());
        self.call(py, cost, move |code| Ok(code.equals(&*other)))
    }

    fn hash(&self, py: Python<'_>) -> PyResult<u64> {
        self.call(py, self.cost().products(&[self.0.k() + 1, self.0.n()]), |code| {
            let mut hasher = DefaultHasher::new();
            code.hash_into(&mut hasher);
            Ok(hasher.finish())
        })
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost().elimination((self.0.k() + other.0.k(), self.0.n()));
        self.combine(py, other, cost, |a, b| a.sum(b))
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost().elimination((self.0.k() + other.0.k(), 2 * self.0.n()));
        self.combine(py, other, cost, |a, b| a.intersection(b))
    }

    fn schur_product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (products, n) = (self.0.k() * other.0.k(), self.0.n());
        let cost = self.cost().products(&[2, products, n, n.min(products)]).entries((n.min(products), n));
        self.combine(py, other, cost, |a, b| a.schur_product(b))
    }

    fn sigma(&self, py: Python<'_>, power: isize) -> PyResult<Self> {
        let cost = self.cost().elements(&[2, self.0.k(), self.0.n()]);
        self.call(py, cost, move |code| Ok(code.sigma(power))).map(Self)
    }

    fn minimum_distance(&self, py: Python<'_>, limit: Option<u64>, show: Py<PyAny>) -> PyResult<usize> {
        self.search(py, limit, show, |code, search| code.minimum_distance(search))
    }

    fn is_msrd(&self, py: Python<'_>, limit: Option<u64>, show: Py<PyAny>) -> PyResult<bool> {
        self.search(py, limit, show, |code, search| code.is_msrd(search))
    }

    fn weight_distribution<'py>(
        &self,
        py: Python<'py>,
        limit: Option<u64>,
        show: Py<PyAny>,
    ) -> PyResult<List<'py>> {
        let counts = self.search(py, limit, show, |code, search| code.weight_distribution(search))?;
        let bytes = self.0.k() * self.0.field().width() * size_of::<u64>();
        write_list(py, bytes.min(self.0.n()), counts.iter(), |count| {
            write_integer(py, &count.to_u64_digits())
        })
    }
}
