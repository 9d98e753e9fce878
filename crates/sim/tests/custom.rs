//! Decoders of the user's own, the failure estimate, and further curves.

use std::fs;

use skewkit_sim::{
    Counts, Decode, DecodeError, Decoder, Error, Experiment, Goal, Guess, Merged, Plot, Point, ResultFile,
    Run,
    codes::{
        self, Algorithm, Code, Decodable, LinearCode, Message, Noise, Word,
        field::{Elem, Field, Matrix, Random, Scalars},
    },
    format::{Description, Summary},
};

const SMALL: &str = "family=gabidulin,q=2,m=6,n=6,k=3,interleaving=2";

fn code(description: &str) -> Code {
    let description = Description::parse(description, "code").unwrap();
    let codes::field::AnyField::W1(field) = description.field().unwrap() else {
        panic!("the field is small")
    };
    description.code(&field).unwrap()
}

fn errors(weight: usize) -> Noise {
    Noise::default().errors(weight)
}

struct Named<F>(&'static str, F);

impl<C: Decodable, F> Decode<C> for Named<F>
where
    F: Fn(&C, &C::Word) -> Result<Guess<C::Message>, DecodeError> + Send + Sync,
{
    fn name(&self) -> String {
        self.0.to_owned()
    }

    fn decode(&self, code: &C, word: &C::Word) -> Result<Guess<C::Message>, DecodeError> {
        self.1(code, word)
    }
}

fn nearest(code: &Code, word: &Word) -> Result<Guess<Message>, DecodeError> {
    Ok(code.decode(word)?.map(|decoded| decoded.message).into())
}

fn own(decoder: impl Decode<Code> + 'static) -> Experiment {
    Experiment::with_decoder(&code(SMALL), errors(2), decoder, 1).unwrap()
}

fn run(experiment: &Experiment, trials: u64, file: &ResultFile) -> Result<Counts, Error> {
    let mut goal = Goal::default();
    goal.trials = Some(trials);
    let mut run = Run::new(experiment.task(), &goal, Some(file), "")?;
    while !run.is_done() {
        run.advance(experiment)?;
    }
    Ok(run.counts().clone())
}

fn points(file: &ResultFile) -> Vec<Point> {
    Merged::new(file.read().unwrap()).unwrap().points()
}

#[test]
fn a_wrapped_decoder_gives_the_built_in_counts() {
    let lifted = "family=linearized-rs,q=4,m=2,n=6,k=2,interleaving=2,lifted=true";
    for (description, noise) in [
        (SMALL, errors(2)),
        (SMALL, errors(1).erasures(1).row_erasures(1)),
        (lifted, Noise::default().insertions(4).deletions(2)),
    ] {
        let code = code(description);
        let built_in = Experiment::new(&code, noise, Decoder::Unique, 3).unwrap();
        let wrapped = Experiment::with_decoder(&code, noise, Named("wrapped", nearest), 3).unwrap();
        for most_lost in [u64::MAX, 7] {
            assert_eq!(
                wrapped.count(5..3000, most_lost).unwrap(),
                built_in.count(5..3000, most_lost).unwrap()
            );
        }
        assert_eq!(wrapped.replay(9).unwrap(), built_in.replay(9).unwrap());
    }

    let code = code("family=reed-solomon,q=7,n=7,k=2");
    let list = |code: &Code, word: &Word| {
        let found = code
            .list_decode_with(word, Some(4), Algorithm::Auto)?
            .messages()
            .map(|decoded| decoded.message)
            .collect();
        Ok(Guess::List(found))
    };
    let built_in = Experiment::new(&code, errors(5), Decoder::List(Some(4)), 0).unwrap();
    let wrapped = Experiment::with_decoder(&code, errors(5), Named("list", list), 0).unwrap();
    assert_eq!(wrapped.count(0..60, u64::MAX).unwrap(), built_in.count(0..60, u64::MAX).unwrap());
    assert!(!Experiment::with_decoder(&code, errors(0), Named("any", nearest), 0).unwrap().never_fails());
}

#[test]
fn any_name_is_stored_and_kept_apart() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rates.csv");
    let file = ResultFile::new(&path);
    let names =
        ["unique", "list-3", "a,b", "a%2Cb", "\"a\";\tb\r\n", "a", "a ", " a", "a\0", "σ-décodeur", "=1+1"];
    run(&Experiment::new(&code(SMALL), errors(2), Decoder::Unique, 1).unwrap(), 10, &file).unwrap();
    for name in names {
        run(&own(Named(name, nearest)), 10, &file).unwrap();
    }
    let stored = points(&ResultFile::new(&path));
    assert!(stored.len() == names.len() + 1 && stored.iter().all(|point| point.counts.trials == 10));
    for name in names {
        assert!(
            stored.iter().any(|point| matches!(point.decoder, Decoder::Own(own) if own.as_str() == name))
        );
    }
    assert_eq!(Plot::new(&stored).unwrap().to_table().matches("# curve").count(), stored.len());

    let text = fs::read_to_string(&path).unwrap();
    for (name, damaged) in [(",unique,", ",uniqeu,"), ("own:a%2Cb", "own:a%2"), ("own:unique", "own:")] {
        fs::write(&path, text.replace(name, damaged)).unwrap();
        assert!(ResultFile::new(&path).read().unwrap_err().to_string().contains("no value for `decoder`"));
    }
    // A row may be torn anywhere in a name.
    let start = text.find("own:%CF").unwrap();
    for end in start..start + 12 {
        fs::write(&path, &text[..end]).unwrap();
        assert_eq!(ResultFile::new(&path).read().unwrap().len(), names.len() - 1);
    }

    for name in ["", "n".repeat(121).leak()] {
        let refusal = Experiment::with_decoder(&code(SMALL), errors(2), Named(name, nearest), 0).unwrap_err();
        assert!(refusal.to_string().contains("from 1 to 120"));
    }
    let task = own(Named("mine", nearest)).task().clone();
    assert!(matches!(Experiment::from_task(&task), Err(Error::Code(codes::Error::NotBuiltIn(_)))));
    assert!(code(SMALL).run(task.decoder, &Word::new(Matrix::zero(2, 6)), Algorithm::Auto).is_err());
}

#[test]
fn an_error_or_a_panic_keeps_the_trials_before_it() {
    type Fault = fn() -> Result<Guess<Message>, DecodeError>;
    let faults: [(Fault, &str); 4] = [
        (|| Err(std::fmt::Error.into()), "formatting"),
        (|| panic!("index {}", 7), "it panicked: index 7"),
        (|| Ok(Guess::Message(vec![vec![Elem::ZERO; 2]; 2])), "no message of the code"),
        (|| Ok(Guess::List(vec![vec![]])), "no message of the code"),
    ];
    let sound = own(Named("mine", nearest));
    let unbroken = sound.count(0..2000, u64::MAX).unwrap();
    for (fault, text) in faults {
        let faulty = own(Named("mine", move |code: &Code, word: &Word| match nearest(code, word)? {
            Guess::Failure => fault(),
            guess => Ok(guess),
        }));
        let folder = tempfile::tempdir().unwrap();
        let file = ResultFile::new(folder.path().join("rates.csv"));
        // The second attempt resumes, and stops in its first trial.
        for _ in 0..2 {
            let error = run(&faulty, 2000, &file).unwrap_err();
            assert!(error.to_string().contains(text), "{error}");
            assert!(matches!(error, Error::Decoder { trial, .. } if trial == unbroken.failed_trials[0]));
            assert_eq!(points(&file)[0].counts, sound.count(0..unbroken.failed_trials[0], u64::MAX).unwrap());
        }
        assert_eq!(run(&sound, 2000, &file).unwrap(), unbroken);
        assert_eq!(points(&file)[0].counts, unbroken);
    }
}

#[test]
fn an_error_past_the_last_wanted_failure_is_not_raised() {
    let experiment = own(Named("mine", |code: &Code, word: &Word| match nearest(code, word)? {
        Guess::Failure => Err("too far".into()),
        _ => Ok(Guess::Failure),
    }));
    let Err(Error::Decoder { trial, finished, .. }) = experiment.count(0..500, u64::MAX) else { panic!() };
    assert_eq!(experiment.count(0..500, trial).unwrap(), *finished);
    assert!(experiment.count(0..500, trial + 1).is_err());
}

fn linear(field: &Field, generator: &Matrix) -> LinearCode {
    LinearCode::new(field, generator).unwrap()
}

fn first_symbol(code: &LinearCode, weight: usize) -> Experiment {
    let decoder = |code: &LinearCode, word: &[Elem]| Ok(Guess::Message(word[..code.k()].to_vec()));
    Experiment::with_decoder(code, errors(weight), Named("first", decoder), 0).unwrap()
}

#[test]
fn a_linear_code_has_the_rate_that_counting_gives() {
    let field = Field::new(2, 3).unwrap();
    let repetition = linear(&field, &Matrix::from_fn(1, 3, |_, _| Elem::ONE));
    // An error of weight 1 spares the first position: in 3 of 7 rows of bits, in 2 of 3 positions, and in 3 of 1 + 3.
    for (blocks, rate) in [(&[3][..], 4.0 / 7.0), (&[1, 1, 1], 1.0 / 3.0), (&[1, 2], 1.0 / 4.0)] {
        let experiment = first_symbol(&repetition.clone().with_blocks(blocks).unwrap(), 1);
        let counts = experiment.count(0..20_000, u64::MAX).unwrap();
        assert!(
            (counts.rate() - rate).abs() < 0.015 && counts.failures == 0,
            "{blocks:?}: {}",
            counts.rate()
        );
    }
    let experiment = first_symbol(&repetition.with_blocks(&[1, 2]).unwrap(), 1);
    let stored =
        "family=linear,q=2,m=3,modulus=x^3+x+1,n=3,k=1,metric=sum-rank,blocks=[1,2],generator=[[1,1,1]]";
    assert_eq!(experiment.task().code, stored);
    assert!(Experiment::from_task(experiment.task()).unwrap_err().to_string().contains("LinearCode"));
}

#[test]
fn linear_codes_are_never_added_up() {
    let (field, other) = (Field::new(2, 4).unwrap(), Field::new(4, 2).unwrap());
    let short = |first| Matrix::new(1, 4, field.elements(&[first, first, 0, 0]).unwrap()).unwrap();
    let long = Matrix::random(&field, Scalars::Field, 60, 100, &mut Random::new(1));
    let mut changed = long.clone();
    changed[(59, 99)] = field.add(long[(59, 99)], Elem::ONE);
    let codes = [
        linear(&field, &short(1)),
        linear(&field, &short(2)),
        linear(&other, &short(1)),
        linear(&field, &short(1)).with_blocks(&[1, 3]).unwrap(),
        linear(&field, &short(1)).with_blocks(&[3, 1]).unwrap(),
        linear(&field, &long),
        linear(&field, &changed),
        linear(&field, &long).with_blocks(&[40, 60]).unwrap(),
        linear(&field, &long).with_blocks(&[60, 40]).unwrap(),
    ];
    let folder = tempfile::tempdir().unwrap();
    let file = ResultFile::new(folder.path().join("rates.csv"));
    for code in codes.iter().chain(&codes) {
        run(&first_symbol(code, 1), 20, &file).unwrap();
    }
    let stored = points(&file);
    assert!(stored.len() == codes.len() && stored.iter().all(|point| point.code.len() < 200));
    let plot = Plot::new(&stored).unwrap();
    let table = plot.to_table();
    let names: std::collections::BTreeSet<_> =
        table.lines().filter_map(|line| line.split_once(": ")).map(|(_, name)| name).collect();
    assert_eq!(names.len(), codes.len());
    assert!(plot.with_estimates().is_err());
}

#[test]
fn the_estimate_is_near_the_simulated_rate() {
    for (description, weight) in [
        (SMALL, 2),
        ("family=gabidulin,q=3,m=4,n=4,k=1,interleaving=2", 2),
        ("family=gabidulin,q=2,m=6,n=6,k=3,interleaving=2,horizontal=true", 2),
        ("family=linearized-rs,q=4,m=3,n=9,k=3,interleaving=2,derivation=5", 4),
        ("family=linearized-rs,q=4,m=2,n=6,k=2,interleaving=3,horizontal=true", 3),
        ("family=skew-rs,q=5,m=2,n=7,k=1,interleaving=2", 4),
        ("family=reed-solomon,q=16,n=15,k=5,interleaving=2", 6),
        ("family=reed-solomon,q=16,n=16,k=4,interleaving=3", 9),
    ] {
        let code = code(description);
        let rate = |weight, trials| {
            let experiment = Experiment::new(&code, errors(weight), Decoder::Unique, 0).unwrap();
            experiment.count(0..trials, 100).unwrap().rate()
        };
        let ratio = rate(weight, 100_000) / code.failure_estimate(weight).unwrap();
        assert!(0.5 < ratio && ratio < 1.5, "{description}: {ratio}");
        for weight in [(code.distance() - 1) / 2, code.radius() + 1] {
            assert_eq!(code.failure_estimate(weight).unwrap(), rate(weight, 100), "{description}");
        }
    }
}

#[test]
fn there_is_no_estimate_where_the_formula_does_not_hold() {
    let estimates =
        |description, weights: [usize; 3]| weights.map(|t| code(description).failure_estimate(t).ok());
    assert_eq!(estimates("family=gabidulin,q=2,m=9,n=9,k=[1,4]", [2, 3, 5]), [Some(0.0), None, Some(1.0)]);
    assert_eq!(
        estimates("family=gabidulin,q=2,m=36,n=36,k=3,folding=6", [2, 4, 5]),
        [Some(0.0), None, Some(1.0)]
    );
    assert_eq!(estimates("family=gabidulin,q=2,m=9,n=9,k=3,padding=5", [3, 4, 9]), [Some(0.0), None, None]);
    assert_eq!(
        estimates("family=gabidulin,q=2,m=7,n=11,k=3,extended=true", [2, 3, 9]),
        [Some(0.0), None, None]
    );
    assert_eq!(estimates("family=gabidulin,q=2,m=9,n=9,k=3,lifted=true", [0, 4, 9]), [None; 3]);
    let long = "family=gabidulin,q=2,m=64,n=64,k=32,interleaving=4";
    assert_eq!(estimates(long, [17, 25, usize::MAX]), [f64::MIN_POSITIVE, 0.5f64.powi(256), 1.0].map(Some));

    let summary = Summary::new(&code(SMALL));
    assert!(
        summary.to_toml().contains("failure_estimate = 1.5625e-2")
            && !summary.to_inline().contains("estimate")
    );
    for text in [summary.to_toml(), summary.to_json()] {
        assert_eq!(Summary::new(&code(&text)).to_inline(), summary.to_inline());
    }
}

#[test]
fn a_plot_takes_the_estimate_and_other_curves() {
    let folder = tempfile::tempdir().unwrap();
    let file = ResultFile::new(folder.path().join("rates.csv"));
    run(&own(Named("mine", nearest)), 500, &file).unwrap();
    run(&own(Named("yours", nearest)), 500, &file).unwrap();
    let plot = Plot::new(&points(&file)).unwrap();
    assert!(!plot.to_svg().contains("decoding radius"));

    let extremes = [(3.5, f64::MAX), (1.0, 0.0), (2.0, 5e-324)];
    let drawn = plot.clone().with_estimates().unwrap().with_curve("a <bound>", extremes).unwrap();
    let (svg, table) = (drawn.to_svg(), drawn.to_table());
    assert!(
        svg.contains("a &lt;bound&gt;") && !svg.contains("NaN") && svg.matches("estimate for").count() == 1
    );
    assert!(
        table.contains("\n2 2 1.5625e-2 ") && table.contains("\n2 3 1.0000e0 ") && table.contains("\n3 3.5 ")
    );
    for points in [&[][..], &[(f64::NAN, 0.5)], &[(1.0, -0.5)], &[(1.0, f64::INFINITY)], &[(1e300, 0.5)]] {
        assert!(matches!(plot.clone().with_curve("bad", points.to_vec()), Err(Error::Curve { .. })));
    }
}
