use std::{ops::Range, sync::Arc};

use crate::{
    Counts, Decoder, Error, Task,
    codes::{
        self, Algorithm, Channel, Code, Message, Noise, Outlook, Word,
        field::{Random, with_field},
        poly::threads::map_tasks,
    },
    format::{Description, Summary, Writer},
};

/// Pieces of a range for each thread, so that the threads finish together.
const PIECES_PER_THREAD: u64 = 64;

/// A [`Task`], ready to run.
///
/// Trial i encodes a uniform message, sends it through the channel and runs the decoder. Its randomness depends on
/// the task and on i alone: not on threads, SIMD back ends, or which other trials are run.
#[derive(Clone)]
pub struct Experiment {
    task: Task,
    trials: Arc<dyn Trials>,
    algorithm: Algorithm,
    outlook: Outlook,
    reduced_radius: Option<usize>,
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
        code.channel(noise)?;
        if let Decoder::List(Some(radius)) = decoder {
            code.check_list_radius(radius)?;
        }
        let task = Task { code: Summary::new(code).to_inline(), decoder, noise, seed };
        let outlook = match decoder {
            Decoder::Unique => code.unique_outlook(noise),
            Decoder::List(radius) => code.list_outlook(noise, radius),
        };
        let reduced_radius = match decoder {
            Decoder::List(Some(asked)) => {
                Some(code.list_radius_under(noise, Some(asked))).filter(|&used| used < asked)
            }
            _ => None,
        };
        Ok(Self { task, trials: Arc::new(code.clone()), algorithm: Algorithm::Auto, outlook, reduced_radius })
    }

    /// The experiment of a stored task.
    ///
    /// # Errors
    /// If the task's code cannot be read, and as [`Experiment::new`].
    #[inline] // So that the decoders of every width are compiled only into programs that call it.
    pub fn from_task(task: &Task) -> Result<Self, Error> {
        let description = Description::parse(&task.code, "code")?;
        with_field!(&description.field()?, |field| Self::new(
            &description.code(field)?,
            task.noise,
            task.decoder,
            task.seed
        ))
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
        self.outlook == Outlook::Certain
    }

    /// The radius that is decoded to, if the erasures leave no room for the one that was asked for.
    #[doc(hidden)]
    pub fn reduced_radius(&self) -> Option<usize> {
        self.reduced_radius
    }

    pub(crate) fn outlook(&self) -> Outlook {
        self.outlook
    }

    /// Runs these trials on rayon's threads. The counts end with the trial that makes `most_lost`
    /// [lost](Counts::lost) ones, if there is such a trial.
    ///
    /// # Errors
    /// If the algorithm does not suit the decoder.
    pub fn count(&self, trials: Range<u64>, most_lost: u64) -> Result<Counts, Error> {
        Ok(self.trials.count(self, trials, most_lost)?)
    }

    /// The word received in a trial, as a line of JSON with its `trial` index and the `message` that was sent.
    ///
    /// # Errors
    /// If the channel refuses the codeword.
    pub fn replay(&self, trial: u64) -> Result<String, Error> {
        Ok(self.trials.replay(&self.task, trial)?)
    }
}

/// Hides the width of a code's elements.
trait Trials: Send + Sync {
    fn count(
        &self,
        experiment: &Experiment,
        trials: Range<u64>,
        most_lost: u64,
    ) -> Result<Counts, codes::Error>;
    fn replay(&self, task: &Task, trial: u64) -> Result<String, codes::Error>;
}

impl<const W: usize> Trials for Code<W> {
    fn count(
        &self,
        experiment: &Experiment,
        trials: Range<u64>,
        most_lost: u64,
    ) -> Result<Counts, codes::Error> {
        let bench = Bench::new(self, &experiment.task)?;
        let run = |piece: Range<u64>, most_lost| {
            let mut counts = Counts::default();
            for trial in piece {
                if counts.lost() >= most_lost {
                    break;
                }
                bench.run(experiment, trial, &mut counts)?;
            }
            Ok::<_, codes::Error>(counts)
        };
        let threads = rayon::current_num_threads() as u64;
        let size = trials
            .end
            .saturating_sub(trials.start)
            .div_ceil(if threads > 1 { threads * PIECES_PER_THREAD } else { 1 })
            .max(1);
        let starts = std::iter::successors(Some(trials.start), |start| start.checked_add(size));
        let pieces: Vec<_> = starts
            .take_while(|&start| start < trials.end)
            .map(|start| start..trials.end.min(start.saturating_add(size)))
            .collect();
        let results = map_tasks(pieces.len(), usize::MAX, &|i| run(pieces[i].clone(), most_lost));
        let mut total = Counts::default();
        for (piece, counts) in pieces.into_iter().zip(results) {
            let (counts, allowed) = (counts?, most_lost - total.lost());
            // The piece in which the count is reached did not know where to stop.
            total.add(&if counts.lost() >= allowed && allowed < most_lost {
                run(piece, allowed)?
            } else {
                counts
            });
        }
        Ok(total)
    }

    fn replay(&self, task: &Task, trial: u64) -> Result<String, codes::Error> {
        let ((message, word), writer) = (Bench::new(self, task)?.draw(trial)?, Writer::decimal(self.field()));
        Ok(format!(
            "{{\"trial\":{trial},{},\"message\":{}}}",
            writer.json_word(&word),
            writer.json_rows(&message)
        ))
    }
}

struct Bench<'a, const W: usize> {
    code: &'a Code<W>,
    channel: Channel<'a, W>,
    key: [u64; 4],
}

impl<'a, const W: usize> Bench<'a, W> {
    fn new(code: &'a Code<W>, task: &Task) -> Result<Self, codes::Error> {
        Ok(Self { code, channel: code.channel(task.noise)?, key: task.key() })
    }

    fn draw(&self, trial: u64) -> Result<(Message<W>, Word<W>), codes::Error> {
        let random = &mut Random::from_key(self.key, trial);
        let message = self.code.random_message(random);
        let word = self.channel.transmit(&self.code.encode(&message)?, random)?;
        Ok((message, word))
    }

    fn run(&self, experiment: &Experiment, trial: u64, counts: &mut Counts) -> Result<(), codes::Error> {
        let (message, word) = self.draw(trial)?;
        let (mut returned, mut right) = (0, false);
        let mut note = |decoded: codes::Decoded<W>| {
            (returned, right) = (returned + 1, right || decoded.message == message)
        };
        match experiment.task.decoder {
            Decoder::Unique => self.code.decode_with(&word, experiment.algorithm)?.into_iter().for_each(note),
            Decoder::List(radius) => match self.code.list_decode_with(&word, radius, experiment.algorithm)? {
                list if list.is_too_many() => counts.too_many += 1,
                list => {
                    list.messages().for_each(&mut note);
                    *counts.list_sizes.entry(returned).or_default() += 1;
                }
            },
        }
        counts.trials += 1;
        if !right {
            *if returned == 0 { &mut counts.failures } else { &mut counts.miscorrections } += 1;
            counts.failed_trials.extend((counts.failed_trials.len() < Counts::KEPT).then_some(trial));
            counts.last_failed_trial = Some(trial);
        }
        Ok(())
    }
}
