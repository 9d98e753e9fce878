//! Long codes: the variants and algorithms beside the plain one.

use anyhow::Result;
use skewkit_format::codes::Algorithm;

use super::{Options, page::table, shapes::WORKLOADS};
use crate::{
    measure::{median_ratio, rounded},
    shell,
    workload::{self, Workload},
};

pub(super) fn long_codes(options: &Options) -> Result<String> {
    let [.., shape] = WORKLOADS;
    let plain = shape.description();
    let reference = workload::load(&plain)?;
    let row = |name: &str, code: &dyn Workload, algorithm, description: Option<&str>| -> Result<_> {
        let ratio = median_ratio(
            4 * options.budget(),
            || code.decode(algorithm),
            || reference.decode(Algorithm::Auto),
        )?;
        let memory = description.and_then(|description| peak_megabytes(description).ok());
        let memory = memory.map(|size| format!("{} MB", rounded(size))).unwrap_or_default();
        Ok(vec![name.to_owned(), rounded(ratio) + " ×", memory])
    };
    let described = |name, description: &str| {
        row(name, &*workload::load(description)?, Algorithm::Auto, Some(description))
    };
    let rows = [
        described("as it is", &plain)?,
        row("by `dc`", &*reference, Algorithm::Dc, None)?,
        row("by `naive`", &*reference, Algorithm::Naive, None)?,
        described("with a derivation", &format!("{plain},derivation=12345"))?,
        described("as a skew RS code", &plain.replace("linearized-rs", "skew-rs"))?,
        row("with shuffled classes", &*reference.with_shuffled_classes()?, Algorithm::Auto, None)?,
        described("with n = 65,520", &shape.with_length(65520).description())?,
        described("with q = 65537 and m = 2", &plain.replace("q=2^16,m=4", "q=65537,m=2"))?,
    ];
    Ok(table("ilrs-64k | Time over the plain one's | Peak memory", &rows))
}

fn peak_megabytes(description: &str) -> Result<f64> {
    Ok(shell::output(shell::command(std::env::current_exe()?, "memory").arg(description))?
        .trim()
        .parse::<f64>()?
        * 1024.0
        / 1e6)
}
