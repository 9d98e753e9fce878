use std::{fmt, ops::Range, sync::Arc};

use crate::{
    Counts, Error, Task,
    codes::{
        self, Algorithm, Code, Decoder, Guarantee, Noise,
        dynamic::{DynChannel, DynCode},
        field::Random,
        poly::threads::{self, map_tasks},
    },
    format::{
        Description, Summary,
        json::{Json, Object},
    },
};

/// Pieces of a range for each thread, so that the threads finish together.
const PIECES_PER_THREAD: u64 = 64;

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
    code: Arc<dyn DynCode>,
    algorithm: Algorithm,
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

    #[doc(hidden)]
    pub fn on(code: Arc<dyn DynCode>, noise: Noise, decoder: Decoder, seed: u64) -> Result<Self, Error> {
        code.channel(noise)?;
        decoder.check(code.parameters())?;
        let task = Task { code: Summary::of(&*code).to_inline(), decoder, noise, seed };
        Ok(Self { task, code, algorithm: Algorithm::Auto })
    }

    /// The experiment of a stored task.
    ///
    /// # Errors
    /// If the task's code cannot be read, and as [`Experiment::new`].
    pub fn from_task(task: &Task) -> Result<Self, Error> {
        Self::on(Description::parse(&task.code, "code")?.dyn_code()?, task.noise, task.decoder, task.seed)
    }

    /// Sets the interpolation algorithm, which changes no outcome.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The task.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// Whether the message is sure to be found, so that waiting for failures is futile. For a list decoder that takes
    /// more than noise within the radius: the candidates must also be sure to be few enough to search.
    pub fn never_fails(&self) -> bool {
        self.guarantee() == Guarantee::Certain
    }

    /// The radius that is decoded to, if the erasures leave no room for the one that was asked for.
    #[doc(hidden)]
    pub fn reduced_radius(&self) -> Option<usize> {
        let Task { decoder, noise, .. } = self.task;
        let asked = decoder.asked_radius()?;
        Some(decoder.radius_under(self.code.parameters(), noise)).filter(|&used| used < asked)
    }

    pub(crate) fn guarantee(&self) -> Guarantee {
        self.task.decoder.guarantee(self.code.parameters(), self.task.noise)
    }

    /// Runs these trials on rayon's threads. The counts end with the trial that makes `most_lost`
    /// [lost](Counts::lost) ones, if there is such a trial.
    ///
    /// # Errors
    /// If the algorithm does not suit the decoder.
    pub fn count(&self, trials: Range<u64>, most_lost: u64) -> Result<Counts, Error> {
        let channel = self.code.channel(self.task.noise)?;
        let key = self.task.key();
        let run =
            |piece: &Range<u64>, most_lost| self.count_in_turn(&*channel, key, piece.clone(), most_lost);
        let pieces = pieces(trials);
        let results = map_tasks(pieces.len(), usize::MAX, &|i| run(&pieces[i], most_lost));

        let mut total = Counts::default();
        for (piece, counts) in pieces.iter().zip(results) {
            let mut counts = counts?;
            let allowed = most_lost - total.lost();
            if allowed < most_lost && counts.lost() >= allowed {
                // The piece in which the count is reached did not know where to stop.
                counts = run(piece, allowed)?;
            }
            total.add(&counts);
        }
        Ok(total)
    }

    /// The word received in a trial, as a line of JSON with its `trial` index and the `message` that was sent.
    ///
    /// # Errors
    /// If the channel refuses the codeword.
    pub fn replay(&self, trial: u64) -> Result<String, Error> {
        let random = &mut Random::from_key(self.task.key(), trial);
        let (message, word) = self.code.channel(self.task.noise)?.draw(random)?;
        Ok(Object::new().with("trial", &trial).with_word(&word).with("message", &message).to_json())
    }

    fn count_in_turn(
        &self,
        channel: &dyn DynChannel,
        key: [u64; 4],
        trials: Range<u64>,
        most_lost: u64,
    ) -> Result<Counts, codes::Error> {
        let mut counts = Counts::default();
        for index in trials {
            if counts.lost() >= most_lost {
                break;
            }
            let random = &mut Random::from_key(key, index);
            counts.record(index, channel.trial(self.task.decoder, self.algorithm, random)?);
        }
        Ok(counts)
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

/// The trials, cut up for the threads.
fn pieces(trials: Range<u64>) -> Vec<Range<u64>> {
    let threads = threads::available() as u64;
    let count = if threads > 1 { threads * PIECES_PER_THREAD } else { 1 };
    let size = trials.end.saturating_sub(trials.start).div_ceil(count);
    let mut pieces = Vec::new();
    let mut start = trials.start;
    while start < trials.end {
        let end = trials.end.min(start.saturating_add(size));
        pieces.push(start..end);
        start = end;
    }
    pieces
}
