//! The sizes at which each layer changes algorithm. They affect speed only.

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
                let kind = if field.characteristic() != 2 { 2 } else { usize::from(W > 1) };
                Self { $($name: $by_kind[kind],)* }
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
    karatsuba: [128, 64, 128],
    /// The same for a product by FFT.
    transform: [256, 256, 128],
    /// Coefficients of quotient and divisor, from which division goes by Newton's iteration.
    division: [256, 256, 256],
    /// Coefficients from which a polynomial is evaluated through the centre.
    centre: [32, 32, 32],
    /// Coefficients from which an ordinary polynomial is evaluated on a geometric progression by one product.
    chirp: [128, 128, 128],
    /// The same on any points, by a remainder tree.
    tree: [512, 512, 512],
    /// Points up to which minimal polynomials and Lagrange polynomials are built one point at a time.
    lagrange: [256, 256, 256],
    /// Coefficients up to which x and y = x + b are exchanged by a table.
    derivation: [128, 128, 128],
    /// Order up to which an approximant basis is built one order at a time.
    approximant: [64, 64, 64],
    /// Coefficients up to which a message is found by long division.
    root: [256, 256, 256],
    /// Points up to which divide and conquer runs the iterative algorithm.
    leaf: [256, 256, 256],
    /// Points from which `auto` takes divide and conquer.
    auto: [512, 512, 512],
    /// Elements in the tableau from which a KNH step inverts its pivot, and does not cross-multiply.
    inversion: [768, 512, 256],
}
