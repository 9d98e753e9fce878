//! The commands `info`, `dual`, `encode`, `channel` and `weight`.

use std::{path::Path, sync::Arc};

use skewkit_format::{
    Description, Summary,
    codes::{
        Noise,
        dynamic::{CodeView, DynCode, DynMessage, DynWord},
        field::Random,
        poly::threads::map_items,
    },
    json::Object,
};

use super::batch::{answer_words, open, raw_code};
use crate::{
    arguments::{Channel, Encode, Input},
    report::Medium,
    terminal::{
        failure::{Failure, Outcome},
        output::{Mode, print, print_all, separator, write},
    },
};

/// About how many symbols are encoded before they are printed.
const BATCH_SYMBOLS: usize = 1 << 18;

/// The generator of message number `index`. It is none of the channel's, even under one seed.
fn message_stream(seed: u64, index: u64) -> Random {
    Random::from_key([seed, 0, 0, 1], index)
}

fn load(code: &Path) -> Result<Arc<dyn DynCode>, Failure> {
    Ok(Description::load(code)?.dyn_code()?)
}

pub(crate) fn info(code: &Path, mode: Mode) -> Result<Outcome, Failure> {
    describe(&*load(code)?, mode)
}

pub(crate) fn dual(code: &Path, mode: Mode) -> Result<Outcome, Failure> {
    describe(&*load(code)?.dual()?, mode)
}

fn describe(code: &dyn CodeView, mode: Mode) -> Result<Outcome, Failure> {
    let summary = Summary::of(code);
    print(&match mode {
        Mode::Text => summary.to_toml(),
        Mode::Json => summary.to_json() + "\n",
    })?;
    Ok(Outcome::Done)
}

pub(crate) fn encode(options: &Encode, mode: Mode) -> Result<Outcome, Failure> {
    let code = load(&options.code)?;
    let medium = Medium::new(&*code, options.style.format, mode)?.for_words(&*code)?;
    let last_block = options.ending.last_block();
    let input = options.messages.as_ref().map(|_| options.reading.input);
    if let (Some(raw), Some(messages)) = (raw_code(&*code, input, medium, last_block)?, &options.messages) {
        let reader = open(messages, options.reading.input)?;
        reader.raw_messages(&*code, last_block, &mut |run| write(&raw.encode_bytes(run, last_block)?))?;
        return Ok(Outcome::Done);
    }
    let encode = |index: u64, message: DynMessage| {
        let word = code.encode(&message)?;
        match medium {
            Medium::Json => Ok(Object::new().with_word(&word).with("message", &message).line().into()),
            // A random message would otherwise never be seen.
            Medium::Text(writer) if options.random.is_some() => {
                let mut text = separator(index).to_owned();
                for line in writer.rows(&message).lines() {
                    text += &writer.comment(format_args!("message: {line}"));
                }
                Ok((text + &writer.word(&word)).into())
            }
            _ => medium.word(index, &word),
        }
    };
    if let Some(messages) = &options.messages {
        open(messages, options.reading.input)?.map_dyn_messages(&*code, &encode, &mut print_all)?;
    }
    let count = options.random.unwrap_or(0);
    let (rows, columns) = code.parameters().word_shape();
    let batch = (BATCH_SYMBOLS / (rows * columns)).max(rayon::current_num_threads());
    for first in (0..count).step_by(batch) {
        let random = |_, index| encode(index, code.random_message(&mut message_stream(options.seed, index)));
        print_all(map_items((first..count).take(batch).collect(), &random))?;
    }
    Ok(Outcome::Done)
}

pub(crate) fn channel(options: &Channel, mode: Mode) -> Result<Outcome, Failure> {
    let code = load(&options.input.code)?;
    let medium = Medium::new(&*code, options.style.format, mode)?.for_words(&*code)?;
    let channel = code.channel(options.noise.0)?;
    let transmit = |index: u64, word: DynWord| {
        let received = channel.transmit(&word, &mut Noise::stream(options.seed, index));
        let received = received.map_err(|cause| Failure::Refused(format!("word {}: {cause}", index + 1)))?;
        medium.word(index, &received)
    };
    answer_words(&options.input, &*code, &transmit)?;
    Ok(Outcome::Done)
}

pub(crate) fn weight(input: &Input, mode: Mode) -> Result<Outcome, Failure> {
    let code = load(&input.code)?;
    let weigh = |_, word: DynWord| {
        let weight = code.weight(&word)?;
        Ok(match mode {
            Mode::Text => format!("{weight}\n").into(),
            Mode::Json => Object::new().with("weight", &weight).line().into(),
        })
    };
    answer_words(input, &*code, &weigh)?;
    Ok(Outcome::Done)
}
