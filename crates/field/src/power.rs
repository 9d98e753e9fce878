/// `base` to the power whose 64-bit limbs are `exponent`, least significant first, by squaring and multiplying.
/// It gives `None` for the exponent 0, since only the caller knows its 1.
#[inline]
pub fn power<T: Clone>(base: &T, exponent: &[u64], mul: impl Fn(&T, &T) -> T) -> Option<T> {
    let bits = exponent.iter().rev().flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1));
    let mut bits = bits.skip_while(|&bit| !bit);
    // The leading bit gives the base itself.
    bits.next()?;
    let mut power = base.clone();
    for bit in bits {
        power = mul(&power, &power);
        if bit {
            power = mul(&power, base);
        }
    }
    Some(power)
}
