//! The command `decode`.

use std::sync::atomic::{AtomicBool, Ordering};

use skewkit_format::{
    Description,
    codes::dynamic::{DynCode, DynMessage, DynWord},
};

use super::{
    batch::{answer_words, open},
    syndromes::checks,
};
use crate::{
    arguments::{Decode, values::Show},
    report::{Medium, Shown, Subject},
    terminal::{
        failure::{Failure, Outcome, note},
        output::{Mode, print_all},
    },
};

pub(crate) fn decode(options: &Decode, mode: Mode) -> Result<Outcome, Failure> {
    let description = Description::load(&options.input.code)?;
    let code = &*description.dyn_code()?;
    let decoder = options.decoding.decoder();
    decoder.check(code.parameters())?;
    let full_radius = decoder.radius(code.parameters());
    let shown = shown(options)?;
    let medium = medium(code, options, shown, mode)?;

    let has_undecoded = AtomicBool::new(false);
    let decode = |index: u64, word: DynWord| {
        let answer = code.run(decoder, &word, options.method.algorithm)?;
        let reduced =
            answer.list_radius().filter(|&radius| word.has_erasures() && Some(radius) < full_radius);
        let (outcome, mut printed) =
            medium.answer(Subject { code, word: &word, index, shown }, &answer, reduced)?;
        if let Some(radius) = reduced
            && decoder.asked_radius().is_some()
        {
            printed.note =
                Some(format!("word {}: its erasures leave room for radius {radius} only", index + 1));
        }
        if outcome == Outcome::Undecoded {
            has_undecoded.store(true, Ordering::Relaxed);
        }
        Ok(printed)
    };
    if options.syndrome {
        let checks = checks(code, &options.checks)?;
        let decode = |index: u64, syndrome: DynMessage| {
            let word = checks.word_with(&syndrome);
            decode(index, word.map_err(|cause| Failure::Refused(format!("syndrome {}: {cause}", index + 1)))?)
        };
        let reader = open(&options.input.words, options.input.reading.input)?;
        reader.map_dyn_syndromes(code, &checks.lengths(), &decode, &mut print_all)?;
    } else {
        answer_words(&options.input, code, &decode)?;
    }
    if !has_undecoded.into_inner() {
        return Ok(Outcome::Done);
    }
    description.modulus_note(code.field()).into_iter().for_each(note);
    Ok(Outcome::Undecoded)
}

fn shown(options: &Decode) -> Result<Shown, Failure> {
    if !options.syndrome {
        return Ok(match options.show {
            None | Some(Show::Message) => Shown::Message,
            Some(Show::Codeword) => Shown::Codeword,
            Some(Show::Error) => Shown::Error,
        });
    }
    if options.decoding.decoder().lists() {
        return Err(Failure::Refused("--syndrome cannot be combined with list decoding".to_owned()));
    }
    match options.show {
        None | Some(Show::Error) => Ok(Shown::ErrorAlone),
        Some(_) => {
            Err(Failure::Refused("a syndrome has an error, but no message or codeword to show".to_owned()))
        }
    }
}

/// Refuses what cannot be shown before any word is read.
fn medium<'a>(
    code: &'a dyn DynCode,
    options: &Decode,
    shown: Shown,
    mode: Mode,
) -> Result<Medium<'a>, Failure> {
    let medium = Medium::new(code, options.style.format, mode)?;
    if matches!(medium, Medium::Bytes) && options.decoding.decoder().lists() {
        return Err(Failure::Refused("bytes cannot hold lists, which have no fixed length".to_owned()));
    }
    match shown {
        Shown::Message => Ok(medium),
        Shown::Codeword => medium.for_words(code),
        Shown::Error | Shown::ErrorAlone => Ok(code.parameters().check_has_errors().map(|()| medium)?),
    }
}
