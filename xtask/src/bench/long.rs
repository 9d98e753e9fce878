//! Long codes: divide and conquer against the iterative algorithm, and the variants that must keep up.

use anyhow::Result;
use skewkit_format::codes::Algorithm;

use super::{Options, page::table, shapes::WORKLOADS};
use crate::{
    measure::{median, ratio, rounded, time},
    shell,
    workload::{self, Workload},
};

pub(super) fn long_codes(options: &Options) -> Result<String> {
    let [.., shape] = WORKLOADS;
    let (plain, budget) = (shape.description(), 3 * options.budget());
    let row =
        |name: &str, code: Box<dyn Workload>, description: Option<&str>, with_naive: bool| -> Result<_> {
            let dc = median(budget, || code.decode(Algorithm::Dc))?;
            let naive = with_naive.then(|| median(budget, || code.decode(Algorithm::Naive))).transpose()?;
            let memory = description.and_then(|description| peak_megabytes(description).ok());
            let cells = [
                naive.map(time),
                naive.map(|naive| ratio(naive, dc)),
                memory.map(|size| format!("{} MB", rounded(size))),
            ];
            Ok([name.to_owned(), time(dc)].into_iter().chain(cells.map(Option::unwrap_or_default)).collect())
        };
    let described = |name, description: &str, with_naive| {
        row(name, workload::load(description)?, Some(description), with_naive)
    };
    let rows = [
        described("ilrs-64k", &plain, true)?,
        described("the same with a derivation", &format!("{plain},derivation=12345"), false)?,
        described("the same as a skew RS code", &plain.replace("linearized-rs", "skew-rs"), false)?,
        row("the same with shuffled classes", workload::load(&plain)?.with_shuffled_classes()?, None, false)?,
        described("the same with n = 6,552", &shape.with_length(6552).description(), true)?,
        described("the same with n = 65,520", &shape.with_length(65520).description(), false)?,
        described(
            "q = 65537, m = 2, n = 32768, k = 16384, s = 2",
            "family=linearized-rs,q=65537,m=2,n=32768,k=16384,interleaving=2",
            true,
        )?,
    ];
    Ok(table("Code | `dc` | `naive` | Gain | Peak memory with `dc`", &rows))
}

fn peak_megabytes(description: &str) -> Result<f64> {
    Ok(shell::output(shell::command(std::env::current_exe()?, "memory").arg(description))?
        .trim()
        .parse::<f64>()?
        * 1024.0
        / 1e6)
}
