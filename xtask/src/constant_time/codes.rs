//! The codes that the probes run, as `open_code` in `cases.h` reads them.

/// A trinomial and a pentanomial for each number of limbs, and a field that the ordinary decoder tabulates.
const MODULI: [&[usize]; 17] = [
    &[8, 4, 3, 1, 0],
    &[63, 1, 0],
    &[64, 4, 3, 1, 0],
    &[127, 1, 0],
    &[128, 7, 2, 1, 0],
    &[151, 3, 0],
    &[181, 7, 6, 1, 0],
    &[193, 15, 0],
    &[256, 10, 5, 2, 0],
    &[257, 12, 0],
    &[320, 4, 3, 1, 0],
    &[321, 31, 0],
    &[384, 12, 3, 2, 0],
    &[385, 6, 0],
    &[448, 11, 6, 4, 0],
    &[455, 38, 0],
    &[512, 8, 5, 2, 0],
];

/// n, k, the bound and the modulus of RQC-128, of an augmented RQC, and of a code of high rate.
const FULL_SIZES: [&str; 3] = ["113,3,55,127,1,0", "104,3,36,43,6,4,3,0", "64,40,12,64,4,3,1,0"];

/// Each modulus comes reversed too, which is irreducible as well and takes the general reduction.
pub(super) fn all() -> Vec<String> {
    let mut codes = FULL_SIZES.map(String::from).to_vec();
    for exponents in MODULI {
        let m = exponents[0];
        let reversed = exponents.iter().rev().map(|exponent| m - exponent).collect();
        for exponents in [exponents.to_vec(), reversed] {
            let exponents: Vec<_> = exponents.iter().map(usize::to_string).collect();
            let sizes = if m < 20 { "20,2,3" } else { "20,4,7" };
            codes.push(format!("{sizes},{}", exponents.join(",")));
        }
    }
    codes
}
