//! skewkit's answer to each question. A question is a subject, a dot and a name.

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};
use skewkit_format::codes::{
    field::{Elem, FieldBuilder, with_field},
    poly::{Embedding, SkewPoly},
};

use super::case::{Case, of_limbs};

pub(super) fn answer<const W: usize>(case: &Case<'_, W>, question: &str) -> Result<Value> {
    match question.split_once('.').context("a question has no subject")? {
        ("element", name) => on_elements(case, name),
        ("matrix", name) => on_matrices(case, name),
        ("subspace", name) => on_subspaces(case, name),
        ("poly", name) => on_polynomials(case, name),
        ("factoring", name) => on_factors(case, name),
        ("poly_matrix", name) => on_poly_matrices(case, name),
        _ => bail!("unknown subject of {question}"),
    }
}

fn on_elements<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let (field, a, b) = (case.ring.field(), case.element("a")?, case.element("b")?);
    Ok(match name {
        "modulus" => json!(field.display_modulus().to_string()),
        "text" => json!(field.display(a).to_string()),
        "sum" => case.of_element(field.add(a, b)),
        "product" => case.of_element(field.mul(a, b)),
        "quotient" => case.of_element(field.div(a, b)?),
        "sigma" => case.of_element(field.sigma(a)),
        "norm" => case.of_element(field.norm(a)),
        "trace" => case.of_element(field.trace(a)),
        "order" => of_limbs(&field.multiplicative_order(b)?),
        "embedded" => {
            let small =
                FieldBuilder::with_power(field.characteristic(), field.subfield_degree(), 1).build_any()?;
            let embedding = with_field!(&small, |small| Embedding::new(small, field))?;
            case.of_element(embedding.embed(&field.to_limbs(case.element("small")?))?)
        }
        _ => bail!("unknown question {name}"),
    })
}

fn on_matrices<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let field = case.ring.field();
    let (a, b, square) = (case.matrix("a")?, case.matrix("b")?, case.matrix("square")?);
    Ok(match name {
        "product" => case.of_matrix(&a.mul(&square, field)?),
        "power" => case.of_matrix(&square.pow(5, field)?),
        "sigma" => case.of_matrix(&a.sigma(1, field)),
        "echelon_form" => case.of_matrix(&a.echelon_form(field).0),
        "rank" => json!(a.rank(field)),
        "rank_weight" => json!(a.rank_weight(field)),
        "right_kernel" => case.of_matrix(&a.reduced_right_kernel(field)),
        "left_kernel" => case.of_matrix(&a.left_kernel(field).row_space(field)),
        "determinant" => case.of_element(square.determinant(field)?),
        "inverse" => square.inverse(field).map_or(Value::Null, |inverse| case.of_matrix(&inverse)),
        "solution" => {
            square.solve(&b.transpose(), field)?.map_or(Value::Null, |found| case.of_matrix(&found))
        }
        "row_space_sum" => case.of_matrix(&a.row_space_sum(&b, field)?),
        "row_space_intersection" => case.of_matrix(&a.row_space_intersection(&b, field)?),
        "expansion" => case.of_matrix(&field.expand_in(&a, &case.elements("basis")?)?),
        _ => bail!("unknown question {name}"),
    })
}

/// A subspace is given by its polynomial.
fn on_subspaces<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let (u, v) = (case.subspace("u")?, case.subspace("v")?);
    let subspace = match name {
        "span" => u,
        "sum" => u.sum(&v)?,
        "intersection" => u.intersection(&v)?,
        "product" => u.product(&v)?,
        _ => bail!("unknown question {name}"),
    };
    Ok(case.of_elements(subspace.polynomial()))
}

fn on_polynomials<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let (f, g) = (case.poly("f")?, case.poly("g")?);
    Ok(match name {
        "text" => json!(f.to_string()),
        "product" => case.of_poly(&(f * g)),
        "right_divrem" => case.of_polys(&<[_; 2]>::from(f.right_divrem(&g)?)),
        "left_divrem" => case.of_polys(&<[_; 2]>::from(f.left_divrem(&g)?)),
        "right_gcd" => case.of_poly(&f.right_gcd(&g)?),
        "left_gcd" => case.of_poly(&f.left_gcd(&g)?),
        "right_xgcd" => case.of_polys(&<[_; 3]>::from(f.right_xgcd(&g)?)),
        "left_xgcd" => case.of_polys(&<[_; 3]>::from(f.left_xgcd(&g)?)),
        "left_lcm" => case.of_poly(&f.left_lcm(&g)?),
        "right_lcm" => case.of_poly(&f.right_lcm(&g)?),
        "right_pow_mod" => case.of_poly(&f.right_pow_mod(&[11], &g)?),
        "operator_eval" => case.of_element(f.operator_eval(case.element("a")?, Elem::ONE)?),
        "reduced_norm" => case.of_elements(&f.reduced_norm()),
        _ => bail!("unknown question {name}"),
    })
}

fn on_factors<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let f = case.poly("f")?;
    let sorted = |mut values: Vec<Value>| {
        values.sort_by_cached_key(Value::to_string);
        Value::from(values)
    };
    let norm = |factor: &SkewPoly<W>| case.of_elements(&factor.reduced_norm());
    let irreducible = |divisors: Vec<SkewPoly<W>>| {
        sorted(divisors.iter().filter(|d| d.is_irreducible()).map(|d| case.of_poly(d)).collect())
    };
    Ok(match name {
        "is_irreducible" => json!(f.is_irreducible()),
        // These are the same in every factorisation, and for σ = id they are the factors.
        "norms" => sorted(f.factor()?.factors.iter().map(norm).collect()),
        "count" => of_limbs(&f.count_factorizations()?),
        "bound" => case.of_poly(&f.bound()?),
        "right_irreducible_divisors" => irreducible(f.right_divisors()?),
        "left_irreducible_divisors" => irreducible(f.left_divisors()?),
        _ => bail!("unknown question {name}"),
    })
}

fn on_poly_matrices<const W: usize>(case: &Case<'_, W>, name: &str) -> Result<Value> {
    let matrix = case.poly_matrix("matrix")?;
    let (of_rows, of_columns) = (case.integers("row_weights")?, case.integers("column_weights")?);
    let orders =
        |key| -> Result<Vec<_>> { Ok(case.integers(key)?.into_iter().map(|order| order as usize).collect()) };
    Ok(case.of_poly_matrix(&match name {
        "popov" => matrix.popov_form(&of_columns)?.form,
        "column_popov" => matrix.column_wise().popov_form(&of_rows)?.form,
        "hermite" => matrix.hermite_form().form,
        "column_hermite" => matrix.column_wise().hermite_form().form,
        "left_kernel" => matrix.left_kernel_basis(&of_rows)?,
        "right_kernel" => matrix.right_kernel_basis(&of_columns)?,
        "left_approximants" => matrix
            .left_approximant_basis_with_orders(&orders("column_orders")?, &of_rows)?
            .reduced_basis(&of_rows)?,
        "right_approximants" => {
            let basis = matrix.right_approximant_basis_with_orders(&orders("row_orders")?, &of_columns)?;
            basis.column_wise().reduced_basis(&of_columns)?
        }
        _ => bail!("unknown question {name}"),
    }))
}
