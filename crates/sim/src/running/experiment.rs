use std::{fmt, ops::Range, sync::Arc};

use super::trials::{self, Counted, without_panic};
use crate::{
    Counts, Error, Task,
    codes::{
        Algorithm, Code, Decodable, Decode, Decoder, DecoderName, Guarantee, Noise,
        dynamic::{AnyCode, DynCode, DynDecode, DynMessage, DynWord},
        field::Random,
    },
    format::{
        Description, Summary,
        json::{Json, Object},
    },
    records::describe_linear,
};

/// A [`Task`], ready to run.
///
/// Trial i encodes a uniform message, sends it through the channel and runs the decoder. Its randomness depends on
/// the task and on i alone: not on threads, SIMD back ends, or which other trials are run.
///
/// ```
/// use skewkit_sim::{Decoder, Experiment};
/// use skewkit_sim::codes::{Code, Family, Noise, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 6)?);
/// let code = Code::builder(Family::Gabidulin, &ring).n(6).k(3).interleaving(2).build()?;
/// let experiment = Experiment::new(&code, Noise::default().errors(2), Decoder::Unique, 1)?;
///
/// let mut halves = experiment.count(0..500, u64::MAX)?;
/// halves.add(&experiment.count(500..1000, u64::MAX)?);
/// assert_eq!(halves, experiment.count(0..1000, u64::MAX)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Experiment {
    task: Task,
    code: AnyCode,
    algorithm: Algorithm,
    /// The user's decoder, if it is written in Rust.
    own: Option<Arc<dyn DynDecode>>,
}

impl Experiment {
    /// The experiment on this code.
    ///
    /// # Errors
    /// If the noise or the list radius does not fit the code.
    pub fn new<const W: usize>(
        code: &Code<W>,
        noise: Noise,
        decoder: Decoder,
        seed: u64,
    ) -> Result<Self, Error> {
        Self::on(Arc::new(code.clone()), noise, decoder, seed)
    }

    /// The experiment with a decoder of your own, for a [`Code`] or a [`LinearCode`](crate::codes::LinearCode).
    ///
    /// It gets the words that a built-in decoder gets from the same code, noise and seed.
    ///
    /// ```
    /// use skewkit_sim::{Decode, DecodeError, Experiment, Guess};
    /// use skewkit_sim::codes::{Code, Family, Message, Noise, Word, field::Field, poly::SkewRing};
    ///
    /// /// Reads the message off a systematic word, and corrects nothing.
    /// struct Trusting;
    ///
    /// impl Decode<Code> for Trusting {
    ///     fn name(&self) -> String {
    ///         "trusting".into()
    ///     }
    ///
    ///     fn decode(&self, code: &Code, word: &Word) -> Result<Guess<Message>, DecodeError> {
    ///         Ok(Guess::Message(vec![word.symbols.row(0)[..code.k()[0]].to_vec()]))
    ///     }
    /// }
    ///
    /// let ring: SkewRing = SkewRing::new(&Field::new(11, 1)?);
    /// let code = Code::builder(Family::ReedSolomon, &ring).n(10).k(3).systematic(true).build()?;
    /// let experiment = Experiment::with_decoder(&code, Noise::default().errors(1), Trusting, 1)?;
    ///
    /// // The error hits 3 of the 10 positions.
    /// let (low, high) = experiment.count(0..1000, u64::MAX)?.interval();
    /// assert!(low < 0.3 && 0.3 < high);
    /// assert_eq!(experiment.task().decoder.to_string(), "own:trusting");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the noise does not fit the code, or the decoder's name is empty or too long.
    pub fn with_decoder<C: Decodable>(
        code: &C,
        noise: Noise,
        decoder: impl Decode<C> + 'static,
        seed: u64,
    ) -> Result<Self, Error> {
        let name = DecoderName::new(&decoder.name())?;
        let experiment = Self::for_words(code.to_any(), noise, Decoder::Own(name), seed)?;
        Ok(Self { own: Some(Arc::new((code.clone(), decoder))), ..experiment })
    }

    #[doc(hidden)]
    pub fn on(code: Arc<dyn DynCode>, noise: Noise, decoder: Decoder, seed: u64) -> Result<Self, Error> {
        let experiment = Self::for_words(AnyCode::OfFamily(code.clone()), noise, decoder, seed)?;
        decoder.check(code.parameters())?;
        Ok(experiment)
    }

    /// An experiment whose decoder may be elsewhere, and is then given the words of [`Experiment::draw`].
    #[doc(hidden)]
    pub fn for_words(code: AnyCode, noise: Noise, decoder: Decoder, seed: u64) -> Result<Self, Error> {
        drop(code.source(noise)?);
        let description = match &code {
            AnyCode::OfFamily(code) => Summary::of(&**code).to_inline(),
            AnyCode::Linear(code) => describe_linear(&**code),
        };
        let task = Task { code: description, decoder, noise, seed };
        Ok(Self { task, code, algorithm: Algorithm::Auto, own: None })
    }

    /// The experiment of a stored task.
    ///
    /// # Errors
    /// If the task's code cannot be read, its decoder is not built in, and as [`Experiment::new`].
    pub fn from_task(task: &Task) -> Result<Self, Error> {
        Self::on(Description::parse(&task.code, "code")?.dyn_code()?, task.noise, task.decoder, task.seed)
    }

    /// Sets the interpolation algorithm of a built-in decoder, which changes no outcome.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The task.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// Whether the message is sure to be found, so that waiting for failures is futile. For a list decoder that takes
    /// more than noise within the radius: the candidates must also be sure to be few enough to search. It is never
    /// assumed of a user's decoder.
    pub fn never_fails(&self) -> bool {
        self.guarantee() == Guarantee::Certain
    }

    /// The radius that is decoded to, if the erasures leave no room for the one that was asked for.
    #[doc(hidden)]
    pub fn reduced_radius(&self) -> Option<usize> {
        let Task { decoder, noise, .. } = self.task;
        let asked = decoder.asked_radius()?;
        let AnyCode::OfFamily(code) = &self.code else { return None };
        decoder.radius_under(code.parameters(), noise).filter(|&used| used < asked)
    }

    pub(crate) fn guarantee(&self) -> Guarantee {
        match &self.code {
            AnyCode::OfFamily(code) => self.task.decoder.guarantee(code.parameters(), self.task.noise),
            // Singleton's bound stands for the distance, which takes a search.
            AnyCode::Linear(code) if 2 * self.task.noise.errors <= code.n() - code.k() => {
                Guarantee::Attainable
            }
            AnyCode::Linear(_) => Guarantee::Open,
        }
    }

    /// Runs these trials on rayon's threads. The counts end with the trial that makes `most_lost`
    /// [lost](Counts::lost) ones, if there is such a trial.
    ///
    /// # Errors
    /// If the algorithm does not suit the decoder. [`Error::Decoder`] for the first trial in which a user's decoder
    /// goes wrong, with the counts before it.
    pub fn count(&self, trials: Range<u64>, most_lost: u64) -> Result<Counts, Error> {
        match (&self.own, &self.code) {
            (Some(own), _) => self.count_own(&**own, trials, most_lost),
            (None, AnyCode::OfFamily(code)) => self.count_built_in(&**code, trials, most_lost),
            (None, AnyCode::Linear(_)) => Err(Error::Request("a LinearCode has no built-in decoder")),
        }
    }

    fn count_built_in(
        &self,
        code: &dyn DynCode,
        trials: Range<u64>,
        most_lost: u64,
    ) -> Result<Counts, Error> {
        let (channel, key) = (code.channel(self.task.noise)?, self.task.key());
        let trial =
            |index| channel.trial(self.task.decoder, self.algorithm, &mut Random::from_key(key, index));
        let Counted { counts, error } = trials::count(trials, most_lost, &trial);
        error.map_or(Ok(counts), |cause| Err(cause.into()))
    }

    fn count_own(&self, own: &dyn DynDecode, trials: Range<u64>, most_lost: u64) -> Result<Counts, Error> {
        let (run, key) = (own.trials(self.task.noise)?, self.task.key());
        let trial = |index| without_panic(|| run(&mut Random::from_key(key, index)));
        let Counted { counts, error } = trials::count(trials.clone(), most_lost, &trial);
        match error {
            None => Ok(counts),
            Some(cause) => {
                Err(Error::Decoder { trial: trials.start + counts.trials, cause, finished: Box::new(counts) })
            }
        }
    }

    /// The message that is sent and the word that is received in each of these trials.
    ///
    /// # Errors
    /// As [`Experiment::replay`].
    #[doc(hidden)]
    pub fn draw(&self, trials: impl Iterator<Item = u64>) -> Result<Vec<(DynMessage, DynWord)>, Error> {
        let (source, key) = (self.code.source(self.task.noise)?, self.task.key());
        trials.map(|index| Ok(source(&mut Random::from_key(key, index))?)).collect()
    }

    /// The word received in a trial, as a line of JSON with its `trial` index and the `message` that was sent.
    /// Both are lists of rows, of which a `LinearCode` has one.
    ///
    /// # Errors
    /// If the channel refuses the codeword.
    pub fn replay(&self, trial: u64) -> Result<String, Error> {
        let random = &mut Random::from_key(self.task.key(), trial);
        let (message, word) = self.code.source(self.task.noise)?(random)?;
        Ok(Object::new().with("trial", &trial).with_word(&word).with("message", &message).to_json())
    }
}

impl fmt::Debug for Experiment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Experiment")
            .field("task", &self.task)
            .field("algorithm", &self.algorithm)
            .finish_non_exhaustive()
    }
}
