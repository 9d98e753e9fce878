//! The speed of the constant-time decoder.

use anyhow::Result;
use skewkit_format::codes::{Algorithm, field::Simd};

use super::{
    Options,
    driver::TURN,
    page::table,
    secrets::{RQC_128, SecretCode, Secrets},
};
use crate::{
    measure::{median, median_ratio, rounded, time},
    workload,
};

const CODES: [SecretCode; 8] = [
    RQC_128,
    SecretCode { name: "RQC-192", m: 151, n: 149, k: 5, max_errors: 72 },
    SecretCode { name: "RQC-256", m: 181, n: 179, k: 3, max_errors: 88 },
    SecretCode { name: "extended", m: 53, n: 89, k: 5, max_errors: 36 },
    SecretCode { name: "half rate", m: 61, n: 50, k: 25, max_errors: 12 },
    SecretCode { name: "half rate", m: 127, n: 127, k: 63, max_errors: 32 },
    SecretCode { name: "high rate", m: 128, n: 128, k: 120, max_errors: 4 },
    SecretCode { name: "wide", m: 512, n: 256, k: 128, max_errors: 64 },
];

pub(super) fn speed(options: &Options) -> Result<String> {
    let mut rows = Vec::new();
    for code @ SecretCode { name, m, n, k, max_errors } in CODES {
        let mut secrets = Secrets::new(code, Simd::preferred()?)?;
        let ordinary = workload::load(&code.description())?.with_errors(max_errors);
        let decode = median(options.budget(), || secrets.decode_some())?;
        let encode = median(options.budget(), || secrets.encode())?;
        let ratio =
            median_ratio(options.budget(), || secrets.decode_some(), || ordinary.decode(Algorithm::Auto))?;
        let sizes = format!("{m}, {n}, {k}");
        rows.push(vec![
            name.into(),
            sizes,
            max_errors.to_string(),
            time(decode),
            time(encode),
            rounded(ratio) + " ×",
        ]);
    }
    Ok(table("Code | m, n, k | Errors | Decode | Encode | Time over the ordinary decoder's", &rows))
}

/// As `driver`, but the job is always RQC-128 in constant time.
pub(crate) fn serve() -> Result<()> {
    let mut secrets = Secrets::new(RQC_128, Simd::preferred()?)?;
    for _ in std::io::stdin().lines().skip(1) {
        println!("{}", median(TURN, || secrets.decode_some())?);
    }
    Ok(())
}
