//! The command `decode`.

use std::sync::atomic::{AtomicBool, Ordering};

use skewkit_format::{Description, DynWriter, codes::dynamic::DynWord};

use super::batch::answer_words;
use crate::{
    arguments::Decode,
    report::{JsonReport, Reported, TextReport, report},
    terminal::{
        failure::{Failure, Outcome, note},
        output::Mode,
    },
};

pub(crate) fn decode(options: &Decode, mode: Mode) -> Result<Outcome, Failure> {
    let description = Description::load(&options.input.code)?;
    let code = description.dyn_code()?;
    let outline = code.outline();
    let decoder = options.decoding.decoder();
    decoder.check(outline)?;
    let full_radius = decoder.radius(outline);
    let writer = DynWriter::new(code.field(), options.style.format)?;

    let has_undecoded = AtomicBool::new(false);
    let decode = |index: u64, word: DynWord| {
        let answer = code.run(decoder, &word, options.method.algorithm)?;
        let reduced = answer.list_radius().filter(|&radius| word.has_erasures() && radius < full_radius);
        if let Some(radius) = reduced
            && decoder.asked_radius().is_some()
        {
            note(format_args!("word {}: its erasures leave room for radius {radius} only", index + 1));
        }
        let reported = match mode {
            Mode::Text => report(&TextReport { code: outline, writer, index }, &answer, reduced),
            Mode::Json => report(&JsonReport { code: outline }, &answer, reduced),
        };
        match reported {
            Reported::Decoded(text) => Ok(text),
            Reported::Undecoded(text) => {
                has_undecoded.store(true, Ordering::Relaxed);
                Ok(text)
            }
        }
    };
    answer_words(&options.input.words, &*code, &decode)?;
    if !has_undecoded.into_inner() {
        return Ok(Outcome::Done);
    }
    description.modulus_note(code.field()).into_iter().for_each(note);
    Ok(Outcome::Undecoded)
}
