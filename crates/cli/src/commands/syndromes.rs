//! The command `syndrome`, and the parity checks that it shares with `decode`.

use skewkit_format::{
    Description, Input,
    codes::dynamic::{DynChecks, DynCode, DynWord},
    file_name,
};

use super::batch::{answer_words, open};
use crate::{
    arguments::{Checks, Syndrome},
    report::Medium,
    terminal::{
        failure::{Failure, Outcome},
        output::Mode,
    },
};

pub(crate) fn syndrome(options: &Syndrome, mode: Mode) -> Result<Outcome, Failure> {
    let code = &*Description::load(&options.input.code)?.dyn_code()?;
    let checks = checks(code, &options.checks)?;
    let medium = Medium::new(code, options.style.format, mode)?;
    let answer = |index: u64, word: DynWord| {
        let syndrome = checks.syndrome(&word);
        let syndrome = syndrome.map_err(|cause| Failure::Refused(format!("word {}: {cause}", index + 1)))?;
        Ok(medium.rows(index, "syndrome", &syndrome))
    };
    answer_words(&options.input, code, &answer)?;
    Ok(Outcome::Done)
}

pub(super) fn checks<'a>(
    code: &'a dyn DynCode,
    options: &Checks,
) -> Result<Box<dyn DynChecks + 'a>, Failure> {
    let own = code.checks(None)?;
    let Some(path) = &options.parity_check else { return Ok(own) };
    let matrix = open(path, Input::Text)?.parity_check_matrix(code)?;
    let name = file_name(&path.to_string_lossy());
    code.checks(Some(&matrix)).map_err(|cause| Failure::Refused(format!("{name}: {cause}")))
}
