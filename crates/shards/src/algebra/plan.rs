//! What can be done when some shards are erased.

use std::sync::{Arc, OnceLock};

use skewkit_codes::field::{Elem, Field, Matrix};

use super::{Alphabet, ShardCode, SymbolMap, map::involves};
use crate::shape::{Losses, Shape};

pub(crate) struct Plan {
    code: Arc<ShardCode>,
    pub(crate) erased: Vec<usize>,
    losses: Losses,
    /// The erased shards that the others determine.
    pub(crate) rebuilt: Vec<usize>,
    /// Each of those, as a combination of the others.
    pub(crate) formulas: Matrix,
    /// The parity checks that involve no erased shard. A row's *syndrome* is what they give for it.
    pub(crate) checks: Matrix,
    /// The shards at which `checks` is an identity matrix.
    pub(crate) check_shards: Vec<usize>,
    rebuilder: OnceLock<SymbolMap>,
    checker: OnceLock<SymbolMap>,
}

impl Plan {
    /// The erased shards are sorted and distinct.
    pub(crate) fn new(code: Arc<ShardCode>, erased: Vec<usize>) -> Self {
        let count = code.shape.count();
        // With the last shards as pivots, a local check stays within its group.
        let others = (0..count).rev().filter(|shard| erased.binary_search(shard).is_err());
        let order: Vec<_> = erased.iter().copied().chain(others).collect();
        let (echelon, pivots) =
            code.checks.select_columns(order.iter().copied()).echelon_form(&code.alphabet.field);
        let mut relations = Matrix::zero(pivots.len(), count);
        for i in 0..pivots.len() {
            order.iter().zip(echelon.row(i)).for_each(|(&shard, &entry)| relations[(i, shard)] = entry);
        }

        let first_check = pivots.partition_point(|&pivot| pivot < erased.len());
        let has_one_unknown =
            |&i: &usize| echelon.row(i)[pivots[i] + 1..erased.len()].iter().all(|c| c.is_zero());
        let solved = (0..first_check).filter(has_one_unknown);
        let rebuilt: Vec<_> = solved.clone().map(|i| order[pivots[i]]).collect();
        // In characteristic 2, the pivot's shard is the sum of the other terms.
        let mut formulas = relations.select_rows(solved);
        rebuilt.iter().enumerate().for_each(|(i, &shard)| formulas[(i, shard)] = Elem::ZERO);
        Self {
            losses: code.shape.with_losses(Losses::default(), erased.iter().copied()),
            rebuilt,
            formulas,
            checks: relations.select_rows(first_check..pivots.len()),
            check_shards: pivots[first_check..].iter().map(|&pivot| order[pivot]).collect(),
            erased,
            code,
            rebuilder: OnceLock::new(),
            checker: OnceLock::new(),
        }
    }

    pub(crate) fn shape(&self) -> Shape {
        self.code.shape
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.code.alphabet
    }

    pub(crate) fn field(&self) -> &Field {
        &self.code.alphabet.field
    }

    /// The number of checks.
    pub(crate) fn redundancy(&self) -> usize {
        self.checks.rows()
    }

    pub(crate) fn present(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.shape().count()).filter(|shard| self.erased.binary_search(shard).is_err())
    }

    /// Whether a wrong symbol in any one shard would be seen.
    pub(crate) fn checks_every_shard(&self) -> bool {
        self.present().all(|shard| involves(&self.checks, shard))
    }

    /// How many symbols confirm a row once these shards are found to be wrong too.
    pub(crate) fn spare_after(&self, wrong: impl IntoIterator<Item = usize>) -> usize {
        self.shape().spare(self.shape().with_losses(self.losses, wrong))
    }

    /// From all shards to the rebuilt ones.
    pub(crate) fn rebuilder(&self) -> &SymbolMap {
        self.rebuilder.get_or_init(|| SymbolMap::new(self.alphabet(), &self.formulas))
    }

    /// From all shards to the syndromes.
    pub(crate) fn checker(&self) -> &SymbolMap {
        self.checker.get_or_init(|| SymbolMap::new(self.alphabet(), &self.checks))
    }

    /// The fewest shards whose errors explain all these independent syndromes, if they can be told.
    pub(crate) fn locate(&self, syndromes: &Matrix) -> Option<Vec<usize>> {
        if self.code.reed_solomon.is_some() {
            let errors = self.decode(syndromes, &[])?;
            return Some(self.present().filter(|&shard| involves(&errors, shard)).collect());
        }
        // If the errors are independent, the syndromes span the columns of exactly the wrong shards.
        let field = self.field();
        let blind =
            syndromes.right_kernel(field).mul(&self.checks, field).expect("a syndrome has every check");
        let is_spanned = |&shard: &usize| involves(&self.checks, shard) && !involves(&blind, shard);
        let wrong: Vec<_> = self.present().filter(is_spanned).collect();
        let is_basis = wrong.len() == syndromes.rows()
            && self.checks.select_columns(wrong.iter().copied()).rank(field) == wrong.len();
        is_basis.then_some(wrong)
    }

    /// For a Reed–Solomon layout, the errors of these syndromes if the suspects are erased too.
    pub(crate) fn decode(&self, syndromes: &Matrix, suspects: &[usize]) -> Option<Matrix> {
        let code = self.code.reed_solomon.as_ref()?;
        let mut words = Matrix::zero(syndromes.rows(), self.shape().count());
        for (i, syndrome) in syndromes.iter_rows().enumerate() {
            self.check_shards.iter().zip(syndrome).for_each(|(&shard, &entry)| words[(i, shard)] = entry);
        }
        code.errors(words, [&self.erased, suspects].concat())
    }
}
