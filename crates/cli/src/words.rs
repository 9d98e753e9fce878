//! The commands `info`, `encode`, `channel` and `weight`.

use skewkit_format::{
    Reader, Summary, Writer,
    codes::{Code, Message, Noise, field::Random, poly::threads::map_items},
};

use crate::{
    arguments::{Channel, Encode, Input},
    batch::answer_words,
    failure::{Failure, Outcome, note},
    output::{print, print_all, separator},
};

/// About how many symbols are encoded before they are printed.
const BATCH_SYMBOLS: usize = 1 << 18;

/// The generator of message number `index`. It is none of the channel's, even under one seed.
fn message_stream(seed: u64, index: u64) -> Random {
    Random::from_key([seed, 0, 0, 1], index)
}

pub(crate) fn info<const W: usize>(code: &Code<W>, json: bool) -> Result<Outcome, Failure> {
    let summary = Summary::new(code);
    print(&if json { summary.to_json() + "\n" } else { summary.to_toml() })?;
    Ok(Outcome::Done)
}

pub(crate) fn encode<const W: usize>(
    code: &Code<W>,
    options: &Encode,
    json: bool,
) -> Result<Outcome, Failure> {
    let writer = Writer::new(code.field(), options.style.format)?;
    let encode = |index: u64, message: Message<W>| {
        let word = code.encode(&message)?;
        if json {
            return Ok(format!(
                "{{{},\"message\":{}}}\n",
                writer.json_word(&word),
                writer.json_rows(&message)
            ));
        }
        // A random message would otherwise never be seen.
        let shown = if options.random.is_some() { writer.rows(&message) } else { String::new() };
        let remarks: String =
            shown.lines().map(|line| writer.comment(format_args!("message: {line}"))).collect();
        Ok(format!("{}{remarks}{}", separator(index), writer.word(&word)))
    };
    if let Some(messages) = &options.messages {
        Reader::open(messages)?.on_note(note).map_messages(code, encode, print_all)?;
    }
    let (count, (rows, columns)) = (options.random.unwrap_or(0), code.word_shape());
    let batch = (BATCH_SYMBOLS / (rows * columns)).max(rayon::current_num_threads());
    for first in (0..count).step_by(batch) {
        let random = |_, index| encode(index, code.random_message(&mut message_stream(options.seed, index)));
        print_all(map_items((first..count).take(batch).collect(), &random))?;
    }
    Ok(Outcome::Done)
}

pub(crate) fn channel<const W: usize>(
    code: &Code<W>,
    options: &Channel,
    json: bool,
) -> Result<Outcome, Failure> {
    let writer = Writer::new(code.field(), options.style.format)?;
    let channel = code.channel(Noise::from_counts(options.noise.kinds().map(|&count| count)))?;
    let transmit = |index: u64, word| {
        let received = channel.transmit(&word, &mut Noise::stream(options.seed, index));
        let received = received.map_err(|cause| Failure::Refused(format!("word {}: {cause}", index + 1)))?;
        Ok(if json {
            format!("{{{}}}\n", writer.json_word(&received))
        } else {
            separator(index).to_owned() + &writer.word(&received)
        })
    };
    answer_words(&options.input.words, code, &transmit)?;
    Ok(Outcome::Done)
}

pub(crate) fn weight<const W: usize>(code: &Code<W>, input: &Input, json: bool) -> Result<Outcome, Failure> {
    let weigh = |_, word| {
        let weight = code.weight(&word)?;
        Ok(if json { format!("{{\"weight\":{weight}}}\n") } else { format!("{weight}\n") })
    };
    answer_words(&input.words, code, &weigh)?;
    Ok(Outcome::Done)
}
