//! The command `decode`.

use skewkit_format::{
    Description,
    codes::{
        ByteOptions, ByteOutput, Code, Decoder, OnFailure,
        dynamic::{DynAnswer, DynCode, DynMessage, DynWord},
    },
};

use super::{
    batch::{answer_words, open, raw_code},
    syndromes::checks,
};
use crate::{
    arguments::{Decode, values::Show},
    report::{Corrections, Medium, Shown, Subject, failure_remark},
    terminal::{
        failure::{Failure, Outcome, note, remark},
        output::{Mode, Printed, print_all, write},
    },
};

const COMBINED_ADVICE: &str = "--decoder combined decodes it, by also taking its rows apart";

pub(crate) fn decode(options: &Decode, mode: Mode) -> Result<Outcome, Failure> {
    let description = Description::load(&options.input.code)?;
    let code = &*description.dyn_code()?;
    options.decoding.decoder().check(code.parameters())?;
    let shown = shown(options)?;
    let medium = medium(code, options, shown, mode)?;
    let job = Job { code, options, shown, medium, corrections: Corrections::default() };

    let input = Some(options.input.reading.input).filter(|_| !options.syndrome);
    if let Some(raw) = raw_code(code, input, medium, options.ending.last_block())? {
        job.decode_raw(raw)?;
    } else if options.syndrome {
        job.decode_syndromes()?;
    } else {
        answer_words(&options.input, code, &|index, word| job.decode_word(index, &word))?;
    }
    let has_failures = job.corrections.has_failures();
    if has_failures {
        description.modulus_note(code.field()).into_iter().for_each(note);
    }
    if matches!(medium, Medium::Bytes(_)) {
        remark(&job.corrections.to_string());
    }
    Ok(if has_failures { Outcome::Undecoded } else { Outcome::Done })
}

struct Job<'a> {
    code: &'a dyn DynCode,
    options: &'a Decode,
    shown: Shown,
    medium: Medium<'a>,
    corrections: Corrections,
}

impl Job<'_> {
    fn decode_word(&self, index: u64, word: &DynWord) -> Result<Printed, Failure> {
        let (code, decoder, algorithm) =
            (self.code, self.options.decoding.decoder(), self.options.method.algorithm);
        let subject = Subject { code, word, index, shown: self.shown };
        let answer = code.run(decoder, word, algorithm)?;
        let is_reduced =
            |&radius: &usize| word.has_erasures() && Some(radius) < decoder.radius(code.parameters());
        let reduced = answer.list_radius().filter(is_reduced);
        let (outcome, mut printed) = self.medium.answer(subject, &answer, reduced)?;
        if let Some(radius) = reduced
            && decoder.asked_radius().is_some()
        {
            printed.note = Some(subject.remark(&format!("its erasures leave room for radius {radius} only")));
        }
        if outcome == Outcome::Undecoded {
            self.corrections.add([None]);
            if decoder.is_weaker_than_combined(code.parameters())
                && code.run(Decoder::Combined, word, algorithm)? != DynAnswer::Failure
            {
                let failure = printed.note.unwrap_or_else(|| subject.remark(&"failure"));
                printed.note = Some(format!("{failure}; {COMBINED_ADVICE}"));
            }
        } else if let (Medium::Bytes(_), DynAnswer::Nearest(decoded)) = (self.medium, &answer) {
            self.corrections.add([Some(subject.wrong_symbols(decoded))]);
        }
        Ok(printed)
    }

    fn decode_syndromes(&self) -> Result<(), Failure> {
        let checks = checks(self.code, &self.options.checks)?;
        let decode = |index: u64, syndrome: DynMessage| {
            let refuse = |cause| Failure::Refused(format!("syndrome {}: {cause}", index + 1));
            self.decode_word(index, &checks.word_with(&syndrome).map_err(refuse)?)
        };
        let reader = open(&self.options.input.words, self.options.input.reading.input)?;
        reader.map_dyn_syndromes(self.code, &checks.lengths(), &decode, &mut print_all)
    }

    fn decode_raw(&self, code: &Code) -> Result<(), Failure> {
        let options = byte_options(self.options, self.shown);
        let mut combined = options;
        combined.decoder = Decoder::Combined;
        let may_advise = options.decoder.is_weaker_than_combined(code.parameters());
        let (rows, columns) = code.word_shape();
        let mut number = 0_u64;
        let reader = open(&self.options.input.words, self.options.input.reading.input)?;
        reader.raw_words(self.code, options.last_block, &mut |run| {
            let decoded = code.decode_bytes(run, &options)?;
            for (block, corrected) in run.chunks(rows * columns).zip(&decoded.blocks) {
                number += 1;
                if corrected.is_none() {
                    let is_repairable =
                        may_advise && code.decode_bytes(block, &combined)?.blocks[0].is_some();
                    let advice = if is_repairable { format!("; {COMBINED_ADVICE}") } else { String::new() };
                    note(format_args!("word {number}: {}{advice}", failure_remark(options.on_failure)));
                }
            }
            self.corrections.add(decoded.blocks.iter().map(|block| block.map(|block| block.symbols)));
            write(&decoded.bytes)
        })
    }
}

fn byte_options(options: &Decode, shown: Shown) -> ByteOptions {
    let mut chosen = ByteOptions::default();
    chosen.decoder = options.decoding.decoder();
    chosen.algorithm = options.method.algorithm;
    chosen.output = match shown {
        Shown::Message => ByteOutput::Message,
        Shown::Codeword => ByteOutput::Codeword,
        Shown::Error | Shown::ErrorAlone => ByteOutput::Error,
    };
    chosen.on_failure = options.on_failure.map_or(OnFailure::Skip, OnFailure::from);
    chosen.last_block = options.ending.last_block();
    chosen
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
    let mut medium = Medium::new(code, options.style.format, mode)?;
    if let Medium::Bytes(on_failure) = &mut medium {
        let chosen = byte_options(options, shown);
        chosen.check(code.parameters())?;
        *on_failure = chosen.on_failure;
    } else if options.on_failure.is_some() {
        return Err(Failure::Refused(
            "--on-failure needs --format bytes; the others name each failure".to_owned(),
        ));
    }
    match shown {
        Shown::Message => Ok(medium),
        Shown::Codeword => medium.for_words(code),
        Shown::Error | Shown::ErrorAlone => Ok(code.parameters().check_has_errors().map(|()| medium)?),
    }
}
