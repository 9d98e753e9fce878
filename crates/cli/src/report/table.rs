//! The counts of a simulation, a line each.

use skewkit_format::json::Object;
use skewkit_sim::{
    Counts,
    codes::{Noise, NoiseKind},
};

use crate::terminal::{
    failure::Failure,
    output::{Mode, print},
};

/// The rows of one code and decoder.
pub(crate) struct Table {
    has_lists: bool,
    /// The kinds of noise that occur.
    kinds: Vec<NoiseKind>,
    mode: Mode,
    has_heading: bool,
}

impl Table {
    pub(crate) fn new(has_lists: bool, noises: &[Noise], mode: Mode) -> Self {
        let occurs = |&kind: &NoiseKind| noises.iter().any(|noise| noise[kind] > 0);
        let mut kinds: Vec<_> = NoiseKind::ALL.iter().copied().filter(occurs).collect();
        if kinds.is_empty() {
            kinds.push(NoiseKind::Errors);
        }
        Self { has_lists, kinds, mode, has_heading: false }
    }

    /// Such as `errors 3, erasures 0`.
    pub(crate) fn name(&self, noise: Noise) -> String {
        self.kinds.iter().map(|&kind| format!("{kind} {}", noise[kind])).collect::<Vec<_>>().join(", ")
    }

    /// `extend` adds further members to a JSON object.
    pub(crate) fn print(
        &mut self,
        noise: Noise,
        counts: &Counts,
        extend: &dyn Fn(Object) -> Object,
    ) -> Result<(), Failure> {
        if self.mode == Mode::Json {
            return print(&extend(self.object(noise, counts)).line());
        }
        if !self.has_heading {
            self.has_heading = true;
            print(&self.heading())?;
        }
        print(&self.line(noise, counts))
    }

    fn object(&self, noise: Noise, counts: &Counts) -> Object {
        let (low, high) = counts.interval();
        let mut object = NoiseKind::ALL
            .iter()
            .fold(Object::new(), |object, &kind| object.with(kind.name(), &noise[kind]))
            .with("trials", &counts.trials)
            .with("failures", &counts.failures)
            .with("miscorrections", &counts.miscorrections)
            .with("rate", &counts.rate())
            .with("interval", &vec![low, high]);
        if self.has_lists {
            object = object.with("too_many", &counts.too_many).with("list_sizes", &counts.list_sizes);
        }
        object.with("failed_trials", &counts.failed_trials)
    }

    fn heading(&self) -> String {
        let kinds: String = self.kinds.iter().map(|kind| format!("{kind}  ")).collect();
        let sizes = if self.has_lists { "          list size × trials" } else { "" };
        format!(
            "{kinds}{:>12}  {:>9}  miscorrections  {:>8}  95% interval{sizes}\n",
            "trials", "failures", "rate"
        )
    }

    fn line(&self, noise: Noise, counts: &Counts) -> String {
        let Counts { trials, failures, miscorrections, too_many, list_sizes, .. } = counts;
        let amounts: String =
            self.kinds.iter().map(|&kind| format!("{:>1$}  ", noise[kind], kind.name().len())).collect();
        let rate = probability(counts.rate());
        let (low, high) = counts.interval();
        let interval = format!("[{}, {}]", probability(low), probability(high));
        let mut sizes: Vec<_> = list_sizes.iter().map(|(size, count)| format!("{size} × {count}")).collect();
        if *too_many > 0 {
            sizes.push(format!("too many × {too_many}"));
        }
        let sizes = sizes.join(", ");
        let line = format!(
            "{amounts}{trials:>12}  {failures:>9}  {miscorrections:>14}  {rate:>8}  {interval:<20}  {sizes}"
        );
        line.trim_end().to_owned() + "\n"
    }
}

fn probability(value: f64) -> String {
    match value {
        0.0 | 1.0 => value.to_string(),
        0.1.. => format!("{value:.6}"),
        _ => format!("{value:.2e}"),
    }
}
