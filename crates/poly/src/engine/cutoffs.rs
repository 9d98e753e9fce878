//! The sizes at which the layers change algorithm, as far as they depend on the field. They affect speed only.

use skewkit_field::Field;

macro_rules! cutoff_table {
    ($($(#[$meaning:meta])* $name:ident: $by_kind:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Cutoffs {
            $($(#[$meaning])* pub $name: usize,)*
        }

        impl Cutoffs {
            /// The measured cutoffs for this kind of field.
            pub fn measured<const W: usize>(field: &Field<W>) -> Self {
                let column = match (field.characteristic(), W) {
                    (2, 1) => 0,
                    (2, _) => 1,
                    _ => 2,
                };
                let mut cutoffs = Self { $($name: $by_kind[column],)* };
                if field.has_tabulated_inverses() {
                    cutoffs.inversion = 0;
                }
                // An element of a prime field is one digit, with no zeros between it and the next.
                if field.characteristic() > 2 && field.degree() == 1 {
                    cutoffs.transform /= 2;
                }
                cutoffs
            }

            /// All cutoffs equal. Small ones take small inputs through the recursions; huge ones give the
            /// plain algorithms.
            pub fn uniform(size: usize) -> Self {
                Self { $($name: size,)* }
            }
        }
    };
}

// `cargo xtask tune` measures this table, and with `--write` stores it.
// Columns: GF(2^d) for d ≤ 64, larger binary fields, odd characteristic.
cutoff_table! {
    /// Coefficients of the shorter factor, from which Karatsuba's method takes over from the schoolbook's.
    karatsuba: [192, 128, 192],
    /// The same for a product by FFT.
    transform: [192, 256, 512],
    /// Coefficients of quotient and divisor, from which division goes by Newton's iteration.
    division: [128, 64, 32],
    /// Coefficients from which a gcd goes by halves.
    gcd: [1024, 1024, 1024],
    /// Coefficients from which a polynomial is evaluated through the centre.
    centre: [32, 16, 32],
    /// Coefficients from which an ordinary polynomial is evaluated on a geometric progression by one product.
    chirp: [256, 96, 512],
    /// The same on any points, by a remainder tree.
    tree: [512, 384, 2048],
    /// Points up to which minimal polynomials and Lagrange polynomials are built one point at a time.
    lagrange: [64, 48, 64],
    /// Coefficients up to which x and y = x + b are exchanged by a table.
    derivation: [384, 192, 256],
    /// Order up to which an approximant basis is built one order at a time.
    approximant: [256, 64, 96],
    /// The same for a large matrix of ordinary polynomials.
    wide_approximant: [32, 32, 32],
    /// Coefficients up to which a message is found by long division.
    root: [256, 192, 512],
    /// Points up to which divide and conquer runs the iterative algorithm.
    leaf: [128, 96, 64],
    /// Points from which `auto` takes divide and conquer.
    auto: [128, 96, 96],
    /// Elements in the tableau from which a KNH step inverts its pivot, and does not cross-multiply.
    inversion: [1024, 1024, 512],
}
