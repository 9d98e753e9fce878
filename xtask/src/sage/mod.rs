//! `cargo xtask check --sage`: SageMath poses questions and answers them, and skewkit must give the same answers.

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use skewkit_format::{
    Description, Writer,
    codes::{
        field::{Elem, Field, with_field},
        matrix::PolyMatrix,
        poly::{SkewPoly, SkewRing},
    },
    parse_element,
};

use crate::shell;

pub(crate) const PACKAGES: &str = "passagemath-modules passagemath-pari passagemath-ntl passagemath-flint \
    passagemath-linbox passagemath-repl conway-polynomials";

const RECORD: &str = "xtask/sage_answers.jsonl";

pub(crate) fn compare(record: bool) -> Result<()> {
    let seed = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    let arguments = format!("xtask/peers/sage_answers.py {seed} {}", if record { 1 } else { 8 });
    let answers = shell::output(&mut shell::command(shell::python_with(PACKAGES)?, &arguments))?;
    println!(
        "{} answers agree with SageMath's.",
        verify(&answers).with_context(|| format!("with seed {seed}"))?
    );
    if record {
        std::fs::write(RECORD, answers)?;
    }
    Ok(())
}

/// The number of answers, if all are right.
fn verify(lines: &str) -> Result<usize> {
    let mut count = 0;
    for line in lines.lines() {
        let case: Value = serde_json::from_str(line)?;
        let description = Description::parse(&case["field"].to_string(), "field")?;
        for (question, expected) in case["answers"].as_object().context("a case has no answers")? {
            let ours =
                with_field!(&description.field()?, |field| Case::new(field, &case)?.answer(question)?);
            ensure!(ours == *expected, "{question} is {ours}, but SageMath says {expected}, in {line}");
            count += 1;
        }
    }
    ensure!(count > 0, "SageMath gave no answers");
    Ok(count)
}

struct Case<'a, const W: usize> {
    ring: SkewRing<W>,
    inputs: &'a Value,
}

impl<'a, const W: usize> Case<'a, W> {
    fn new(field: &Field<W>, inputs: &'a Value) -> Result<Self> {
        let b = parse_element(field, inputs["derivation"].as_str().unwrap_or("0"))?;
        Ok(Self { ring: SkewRing::with_derivation(field, b)?, inputs })
    }

    fn answer(&self, question: &str) -> Result<Value> {
        let (field, writer) = (self.ring.field(), Writer::decimal(self.ring.field()));
        let element = |c| json!(writer.element(c));
        let poly = |f: &SkewPoly<W>| Value::from_iter(f.coefficients().into_iter().map(element));
        let pair = |(q, r)| json!([poly(&q), poly(&r)]);
        let ([a, b], [f, g]) = (
            ["a", "b"].map(|key| self.element(&self.inputs[key])),
            ["f", "g"].map(|key| self.poly(&self.inputs[key])),
        );
        Ok(match question {
            "modulus" => json!(field.display_modulus().to_string()),
            "text" => json!(field.display(a?).to_string()),
            "sum" => element(field.add(a?, b?)),
            "product" => element(field.mul(a?, b?)),
            "quotient" => element(field.div(a?, b?)?),
            "sigma" => element(field.sigma(a?)),
            "norm" => element(field.norm(a?)),
            "trace" => element(field.trace(a?)),
            "poly_text" => json!(f?.to_string()),
            "poly_product" => poly(&(f? * g?)),
            "right_divrem" => pair(f?.right_divrem(&g?)?),
            "left_divrem" => pair(f?.left_divrem(&g?)?),
            "right_gcd" => poly(&f?.right_gcd(&g?)?),
            "left_gcd" => poly(&f?.left_gcd(&g?)?),
            "left_lcm" => poly(&f?.left_lcm(&g?)?),
            "right_lcm" => poly(&f?.right_lcm(&g?)?),
            "right_pow_mod" => poly(&f?.right_pow_mod(&[11], &g?)?),
            "operator_eval" => element(f?.operator_eval(a?, Elem::ONE)?),
            "reduced_norm" => f?.reduced_norm().into_iter().map(element).collect(),
            "popov" => self
                .popov_form()?
                .to_rows()
                .iter()
                .map(|row| Value::from_iter(row.iter().map(poly)))
                .collect(),
            _ => bail!("unknown question {question}"),
        })
    }

    fn popov_form(&self) -> Result<PolyMatrix<W>> {
        let row = |row| list(row)?.iter().map(|f| self.poly(f)).collect::<Result<Vec<_>>>();
        let rows = list(&self.inputs["matrix"])?.iter().map(row).collect::<Result<Vec<_>>>()?;
        let weights: Vec<_> = list(&self.inputs["weights"])?.iter().filter_map(Value::as_i64).collect();
        Ok(PolyMatrix::from_rows(&self.ring, &rows)?.popov_form(&weights)?.form)
    }

    fn element(&self, value: &Value) -> Result<Elem<W>> {
        Ok(parse_element(self.ring.field(), value.as_str().context("expected an element")?)?)
    }

    fn poly(&self, value: &Value) -> Result<SkewPoly<W>> {
        Ok(self.ring.poly(&list(value)?.iter().map(|c| self.element(c)).collect::<Result<Vec<_>>>()?)?)
    }
}

fn list(value: &Value) -> Result<&Vec<Value>> {
    value.as_array().context("expected a list")
}

#[test]
fn recorded_answers_of_sagemath_hold() {
    assert!(verify(include_str!("../sage_answers.jsonl")).unwrap() > 200);
}
