//! One group of benchmarks for each layer, on one thread.

use std::hint::black_box;

use criterion::Criterion;
use skewkit_format::{
    Reader, Writer,
    codes::{
        Algorithm, Code, Family, Noise,
        field::{Elem, Field, Matrix, Random, Scalars},
        interp::Problem,
        matrix::PolyMatrix,
        poly::SkewRing,
    },
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let criterion = &mut Criterion::default().configure_from_args();
    field::<1>(criterion, 2, 64)?;
    field::<2>(criterion, 2, 127)?;
    field::<3>(criterion, 2, 181)?;
    field::<1>(criterion, 65537, 2)?;
    field::<1>(criterion, 3, 20)?;
    let ring = SkewRing::new(&Field::new(1 << 16, 4)?);
    poly(criterion, &ring)?;
    matrix(criterion, &ring)?;
    interp(criterion, &ring)?;
    codes_and_format(criterion)?;
    criterion.final_summary();
    Ok(())
}

fn elements<const W: usize>(field: &Field<W>, count: usize) -> Vec<Elem<W>> {
    Matrix::random(field, Scalars::Field, 1, count, &mut Random::new(count as u64)).entries().to_vec()
}

fn field<const W: usize>(criterion: &mut Criterion, q: u64, m: usize) -> Outcome {
    let field = Field::<W>::new(q, m)?;
    let (x, mut y) = (elements(&field, 1024), elements(&field, 1024));
    let mut group = criterion.benchmark_group(format!("field/{field}"));
    group.bench_function("add_scaled/1024", |bench| bench.iter(|| field.add_scaled(&mut y, x[0], &x)));
    group.bench_function("dot/1024", |bench| bench.iter(|| field.dot(&x, &y)));
    group.bench_function("sigma/1024", |bench| bench.iter(|| field.sigma_each(&mut y, -1)));
    group.bench_function("inv", |bench| bench.iter(|| field.inv(black_box(x[0]))));
    Ok(())
}

fn poly(criterion: &mut Criterion, ring: &SkewRing) -> Outcome {
    let mut group = criterion.benchmark_group("poly");
    for length in [64, 4096] {
        let points = elements(ring.field(), length);
        let (f, g) = (ring.poly(&points)?, ring.poly(&elements(ring.field(), 2 * length))?);
        group.bench_function(format!("mul/{length}"), |bench| bench.iter(|| &f * &f));
        group.bench_function(format!("right_divrem/{length}"), |bench| bench.iter(|| g.right_divrem(&f)));
        group.bench_function(format!("eval_many/{length}"), |bench| {
            bench.iter(|| f.remainder_eval_many(&points))
        });
    }
    Ok(())
}

fn matrix(criterion: &mut Criterion, ring: &SkewRing) -> Outcome {
    let mut random = Random::new(1);
    let mut square = |length| {
        PolyMatrix::from_rows(ring, &[(); 4].map(|()| [(); 4].map(|()| ring.random(length, &mut random))))
    };
    let (long, short) = (square(1024)?, square(32)?);
    let mut group = criterion.benchmark_group("matrix");
    group.bench_function("mul/4x4/1024", |bench| bench.iter(|| long.try_mul(&long)));
    group.bench_function("popov/4x4/32", |bench| bench.iter(|| short.popov_form(&[0, 10, 20, 30])));
    group.bench_function("approximant/4x4/256", |bench| {
        bench.iter(|| long.left_approximant_basis(256, &[0; 4]))
    });
    Ok(())
}

fn interp(criterion: &mut Criterion, ring: &SkewRing) -> Outcome {
    let problem =
        Problem::remainder(ring, &[0, 511, 511], &Matrix::new(1024, 3, elements(ring.field(), 3072))?)?;
    let mut group = criterion.benchmark_group("interp");
    for &algorithm in &Algorithm::ALL[1..] {
        group.bench_function(format!("{algorithm}/1024"), |bench| bench.iter(|| problem.solve(algorithm)));
    }
    Ok(())
}

fn codes_and_format(criterion: &mut Criterion) -> Outcome {
    let code =
        Code::<2>::builder(Family::Gabidulin, &SkewRing::new(&Field::new(2, 127)?)).n(113).k(3).build()?;
    let (random, channel) = (&mut Random::new(1), code.channel(Noise::default().errors(55))?);
    let message = code.random_message(random);
    let codeword = code.encode(&message)?;
    let word = channel.transmit(&codeword, random)?;
    let (writer, text) = (Writer::decimal(code.field()), Writer::decimal(code.field()).word(&word) + "\n");
    let file = text.repeat(1000);
    criterion.bench_function("codes/encode", |bench| bench.iter(|| code.encode(&message)));
    criterion.bench_function("codes/channel", |bench| bench.iter(|| channel.transmit(&codeword, random)));
    criterion.bench_function("codes/decode", |bench| bench.iter(|| code.decode(&word)));
    criterion.bench_function("format/write", |bench| bench.iter(|| writer.word(&word)));
    criterion.bench_function("format/read/1000", |bench| {
        bench.iter(|| Reader::new(file.as_bytes(), "").words(&code))
    });
    Ok(())
}
