//! Decoding as a thing to time: fresh random words with errors at the radius, and every answer checked.

use std::{cell::RefCell, collections::HashMap, time::Duration};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use skewkit_format::{
    Description, Writer,
    codes::{
        Algorithm, Code, CodeBuilder, Decoded, Message, Noise, Word,
        field::{FieldBuilder, Matrix, Random, Simd, with_field},
        poly::{SkewRing, engine::Cutoffs},
    },
};

use crate::measure::{self, per_call, timed};

/// A sample is long enough for the caches and the vector units to warm up after its words are drawn.
const SAMPLE_SECONDS: f64 = 0.002;
const MOST_WORDS: usize = 500;

/// A code of any width, with words to decode.
pub(crate) trait Workload {
    /// The seconds per word for a few words, one after the other.
    fn decode(&self, algorithm: Algorithm) -> Result<f64>;
    /// The seconds per word for `count` words on rayon's threads.
    fn decode_batch(&self, count: usize) -> Result<f64>;
    fn encode(&self) -> f64;
    /// The seconds to draw an error and add it.
    fn transmit(&self) -> Result<f64>;
    /// The seconds to build the same code on new locators.
    fn build(&self) -> Result<f64>;
    /// `count` words as decimal rows, and what `skewkit decode` must print for them.
    fn file(&self, count: usize) -> Result<(String, String)>;
    /// The same as JSON Lines.
    fn json_file(&self, count: usize) -> Result<(String, String)>;
    /// n and k.
    fn shape(&self) -> (usize, usize);
    fn errors(&self) -> usize;
    /// With this many errors, in place of the radius.
    fn with_errors(self: Box<Self>, errors: usize) -> Box<dyn Workload>;
    fn cutoffs(&self) -> Cutoffs;
    fn with_cutoffs(&self, cutoffs: Cutoffs) -> Result<Box<dyn Workload>>;
    /// The same code with its blocks in classes that follow no pattern.
    fn with_shuffled_classes(&self) -> Result<Box<dyn Workload>>;
}

pub(crate) fn load(description: &str) -> Result<Box<dyn Workload>> {
    let description = Description::load(description)?;
    with_field!(&description.field()?, |field| Ok(Words::boxed(description.code(field)?)))
}

/// The same on this back end, for a description with the default modulus and twist.
pub(crate) fn load_on(description: &str, simd: Simd) -> Result<Box<dyn Workload>> {
    let description = Description::load(description)?;
    let builder = with_field!(&description.field()?, |field| {
        FieldBuilder::with_power(field.characteristic(), field.subfield_degree(), field.m())
    });
    with_field!(&builder.simd(simd).build_any()?, |field| Ok(Words::boxed(description.code(field)?)))
}

/// The median seconds per word of each algorithm.
pub(crate) fn compare(
    workload: &dyn Workload,
    algorithms: &[Algorithm],
    budget: Duration,
) -> Result<Vec<f64>> {
    let mut samplers: Vec<_> =
        algorithms.iter().map(|&algorithm| move || workload.decode(algorithm)).collect();
    measure::medians(budget, &mut samplers.iter_mut().map(|sampler| sampler as _).collect::<Vec<_>>())
}

/// Prints the most kilobytes that this process holds while it makes and decodes one word.
pub(crate) fn print_peak_memory(description: &str) -> Result<()> {
    load(description)?.decode(Algorithm::Auto)?;
    let status =
        std::fs::read_to_string("/proc/self/status").context("peak memory is measured only on Linux")?;
    println!(
        "{}",
        status
            .split_whitespace()
            .skip_while(|&word| word != "VmHWM:")
            .nth(1)
            .context("no peak in the status")?
    );
    Ok(())
}

struct Words<const W: usize> {
    code: Code<W>,
    errors: usize,
    random: RefCell<Random>,
    /// The words in a sample of each algorithm that has run.
    counts: RefCell<HashMap<Algorithm, usize>>,
}

impl<const W: usize> Words<W> {
    fn boxed(code: Code<W>) -> Box<dyn Workload> {
        Box::new(Self {
            errors: code.radius(),
            code,
            random: RefCell::new(Random::new(1)),
            counts: RefCell::default(),
        })
    }

    fn draw(&self, count: usize) -> Result<(Vec<Message<W>>, Vec<Word<W>>)> {
        let (code, random) = (&self.code, &mut *self.random.borrow_mut());
        let channel = code.channel(Noise::default().errors(self.errors()))?;
        let messages: Vec<_> = (0..count).map(|_| code.random_message(random)).collect();
        let words = messages.iter().map(|message| channel.transmit(&code.encode(message)?, random));
        let words = words.collect::<Result<_, _>>()?;
        Ok((messages, words))
    }

    /// At the radius a rare failure is right; a wrong message never is.
    fn verify(&self, messages: &[Message<W>], answers: Vec<Option<Decoded<W>>>) -> Result<()> {
        let right = messages
            .iter()
            .zip(&answers)
            .filter(|(message, answer)| answer.as_ref().is_some_and(|d| d.message == **message));
        let failures = answers.iter().filter(|answer| answer.is_none()).count();
        ensure!(
            right.count() + failures == messages.len() && failures <= messages.len() / 50,
            "{} did not decode",
            self.code
        );
        Ok(())
    }

    fn builder(&self, ring: &SkewRing<W>) -> CodeBuilder<W> {
        Code::builder(self.code.family(), ring).n(self.code.n()).k_per_row(self.code.k())
    }
}

impl<const W: usize> Workload for Words<W> {
    fn decode(&self, algorithm: Algorithm) -> Result<f64> {
        let count = self.counts.borrow().get(&algorithm).copied();
        if count.is_none() && algorithm == Algorithm::Auto {
            // The tables come with the second word.
            self.decode_batch(1)?;
            self.decode_batch(1)?;
        }
        let (messages, words) = self.draw(count.unwrap_or(1))?;
        let (seconds, answers) = timed(|| {
            words.iter().map(|word| self.code.decode_with(word, algorithm)).collect::<Result<_, _>>()
        });
        self.verify(&messages, answers?)?;
        let per_word = seconds / words.len() as f64;
        self.counts
            .borrow_mut()
            .insert(algorithm, ((SAMPLE_SECONDS / per_word) as usize).clamp(1, MOST_WORDS));
        Ok(per_word)
    }

    fn decode_batch(&self, count: usize) -> Result<f64> {
        let (code, (messages, words)) = (&self.code, self.draw(count)?);
        let (seconds, answers) = timed(|| {
            words.par_iter().with_max_len(16).map(|word| code.decode(word)).collect::<Result<_, _>>()
        });
        self.verify(&messages, answers?)?;
        Ok(seconds / count as f64)
    }

    fn encode(&self) -> f64 {
        let message = self.code.random_message(&mut self.random.borrow_mut());
        per_call(|| self.code.encode(&message))
    }

    fn transmit(&self) -> Result<f64> {
        let (code, random) = (&self.code, &mut *self.random.borrow_mut());
        let channel = code.channel(Noise::default().errors(self.errors))?;
        let codeword = code.encode(&code.random_message(random))?;
        let word = channel.transmit(&codeword, random)?;
        ensure!(code.distance_between(&word, &codeword)? == self.errors, "the error has another weight");
        Ok(per_call(|| channel.transmit(&codeword, random)))
    }

    fn build(&self) -> Result<f64> {
        let (random, mut points) = (&mut *self.random.borrow_mut(), Vec::new());
        for length in self.code.blocks() {
            points.extend_from_slice(
                Matrix::random_of_rank_weight(self.code.field(), (1, length), length, random)?.entries(),
            );
        }
        let build = || self.builder(self.code.ring()).points(&points).build();
        build()?;
        Ok(per_call(build))
    }

    fn file(&self, count: usize) -> Result<(String, String)> {
        let ((messages, words), writer) = (self.draw(count)?, Writer::decimal(self.code.field()));
        let answer = |(message, number): (&Message<W>, usize)| {
            format!("# word {number}: {} errors\n{}", self.errors(), writer.rows(message))
        };
        let answers: Vec<_> = messages.iter().zip(1..).map(answer).collect();
        Ok((words.iter().map(|word| writer.word(word) + "\n").collect(), answers.join("\n")))
    }

    fn json_file(&self, count: usize) -> Result<(String, String)> {
        let ((messages, words), writer) = (self.draw(count)?, Writer::decimal(self.code.field()));
        let word = |word: &Word<W>| {
            format!("{{\"word\":{}}}\n", writer.json_rows(&word.symbols.iter_rows().collect::<Vec<_>>()))
        };
        let answer = |message: &Message<W>| {
            let message = writer.json_rows(message);
            format!("{{\"status\":\"decoded\",\"message\":{message},\"errors\":{}}}\n", self.errors)
        };
        Ok((words.iter().map(word).collect(), messages.iter().map(answer).collect()))
    }

    fn shape(&self) -> (usize, usize) {
        (self.code.n(), self.code.k()[0])
    }

    fn errors(&self) -> usize {
        self.errors
    }

    fn with_errors(self: Box<Self>, errors: usize) -> Box<dyn Workload> {
        Box::new(Self { errors, ..*self })
    }

    fn cutoffs(&self) -> Cutoffs {
        self.code.ring().engine().cutoffs
    }

    fn with_cutoffs(&self, cutoffs: Cutoffs) -> Result<Box<dyn Workload>> {
        let builder = self.builder(&self.code.ring().with_cutoffs(cutoffs));
        Ok(Self::boxed(builder.classes(&self.code.classes()).build()?))
    }

    fn with_shuffled_classes(&self) -> Result<Box<dyn Workload>> {
        let (mut classes, random) = (self.code.classes(), &mut *self.random.borrow_mut());
        (1..classes.len()).for_each(|i| classes.swap(i, random.below(i as u64 + 1) as usize));
        Ok(Self::boxed(self.builder(self.code.ring()).classes(&classes).build()?))
    }
}
