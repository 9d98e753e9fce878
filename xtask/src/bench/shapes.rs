/// A code over GF(q^m) with s rows and rate k/n.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) name: &'static str,
    /// q = 2^e
    pub(super) e: usize,
    pub(super) m: usize,
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) s: usize,
}

pub(super) const WORKLOADS: [Shape; 6] = [
    Shape { name: "tiny", e: 1, m: 7, n: 7, k: 2, s: 2 },
    Shape { name: "rqc-128", e: 1, m: 127, n: 113, k: 3, s: 1 },
    Shape { name: "rqc-256", e: 1, m: 181, n: 179, k: 3, s: 1 },
    Shape { name: "igab-64", e: 1, m: 64, n: 64, k: 32, s: 4 },
    Shape { name: "ilrs-1k", e: 8, m: 4, n: 1020, k: 510, s: 4 },
    Shape { name: "ilrs-64k", e: 16, m: 4, n: 65536, k: 32768, s: 4 },
];

impl Shape {
    pub(super) fn description(self) -> String {
        let Self { e, m, n, k, s, .. } = self;
        format!(
            "family={},q=2^{e},m={m},n={n},k={k},interleaving={s}",
            if n <= m { "gabidulin" } else { "linearized-rs" }
        )
    }

    /// The code of rate 1/2 and this length.
    pub(super) fn with_length(self, n: usize) -> Self {
        Self { n, k: n / 2, ..self }
    }
}
