//! The values of options.

use std::{
    num::{IntErrorKind, ParseIntError},
    ops::RangeInclusive,
    str::FromStr,
    time::Duration,
};

use skewkit_format::{Notation, codes};

/// The most weights in one sweep.
pub(crate) const SWEEP_LIMIT: usize = 10_000;

const THREAD_LIMIT: u16 = 1024;

/// Decimal digits, for an unsigned type.
pub(crate) fn integer<T: FromStr<Err = ParseIntError>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|cause: ParseIntError| match cause.kind() {
        IntErrorKind::PosOverflow => format!("the number is past the limit of 2^{} − 1", 8 * size_of::<T>()),
        _ => cause.to_string(),
    })
}

pub(crate) fn threads(text: &str) -> Result<u16, String> {
    let count = text.parse().ok().filter(|count| (1..=THREAD_LIMIT).contains(count));
    count.ok_or_else(|| format!("expected a number from 1 to the limit of {THREAD_LIMIT}"))
}

/// `1000000`, `1_000_000`, `1e6`, `2.5e6` or `10^6`.
pub(crate) fn count(text: &str) -> Result<u64, String> {
    let plain = text.replace('_', "").to_lowercase();
    let value = match (plain.split_once('^'), plain.split_once('e')) {
        (Some((base, exponent)), _) => {
            base.parse::<u64>().ok().zip(exponent.parse().ok()).and_then(|(b, e)| b.checked_pow(e))
        }
        (_, Some((mantissa, exponent))) => scientific(mantissa, exponent),
        _ => plain.parse().ok(),
    };
    value.ok_or_else(|| {
        "expected a whole number below the limit of 2^64, such as 1000, 1e6 or 2^20".to_owned()
    })
}

fn scientific(mantissa: &str, exponent: &str) -> Option<u64> {
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len() as u32)?;
    format!("{whole}{fraction}").parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros)?)
}

/// `90`, `90s`, `10m`, `1.5h` or `2d`.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let units =
        [("", 1.0), ("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("d", 86400.0)];
    let seconds = units
        .iter()
        .find(|(name, _)| *name == unit)
        .zip(number.trim().parse::<f64>().ok())
        .map(|((_, size), number)| size * number);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a time such as 90s, 10m or 2h".to_owned())
}

/// `3/64`
pub(crate) fn shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers.ok_or_else(|| "expected a part and a number of parts, such as 3/64".to_owned())
}

#[derive(Clone)]
pub(crate) struct Sweep(pub(crate) RangeInclusive<usize>);

/// `3`, or `3..6` with both ends.
pub(crate) fn sweep(text: &str) -> Result<Sweep, String> {
    let (first, last) =
        text.split_once("..=").or(text.split_once("..")).or(text.split_once('-')).unwrap_or((text, text));
    match (first.parse::<usize>(), last.parse::<usize>()) {
        (Ok(first), Ok(last)) if first <= last && last - first < SWEEP_LIMIT => Ok(Sweep(first..=last)),
        (Ok(first), Ok(last)) if first <= last => {
            let length = (last - first) as u128 + 1;
            Err(format!("the sweep has {length} weights, past the limit of {SWEEP_LIMIT}"))
        }
        (Err(cause), _) | (_, Err(cause)) if *cause.kind() == IntErrorKind::PosOverflow => {
            Err(format!("a weight is past the limit of 2^{} − 1", usize::BITS))
        }
        _ => Err("expected a weight such as 3, or a rising range such as 3..6".to_owned()),
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Replay {
    Trial(u64),
    Failures,
}

pub(crate) fn replay(text: &str) -> Result<Replay, String> {
    if text == "failures" {
        Ok(Replay::Failures)
    } else {
        text.trim_start_matches('#')
            .parse()
            .map(Replay::Trial)
            .map_err(|_| "expected a trial's index, or `failures`".to_owned())
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Text(Notation),
    Bytes,
}

pub(crate) fn format(text: &str) -> Result<Format, String> {
    if text.eq_ignore_ascii_case("bytes") {
        return Ok(Format::Bytes);
    }
    text.parse().map(Format::Text).map_err(|cause| format!("{cause}, bytes"))
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Show {
    Message,
    Codeword,
    Error,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum OnFailure {
    /// Nothing, so that all later bytes move forward
    Skip,
    /// What was received
    Keep,
    /// Zeros
    Zeros,
}

impl From<OnFailure> for codes::OnFailure {
    fn from(choice: OnFailure) -> Self {
        match choice {
            OnFailure::Skip => Self::Skip,
            OnFailure::Keep => Self::Keep,
            OnFailure::Zeros => Self::Zeros,
        }
    }
}
