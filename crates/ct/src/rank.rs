use crate::{kernels::Kernels, list::List};

/// The dimension over GF(2) of the elements' span, which overwrites them. Each element is the pivot once, and a zero
/// pivot changes nothing, so there is no search.
pub(crate) fn rank<const W: usize>(kernels: &dyn Kernels<W>, list: &mut List<W>) -> u32 {
    let mut zeros = 0;
    for index in 0..list.len() {
        let pivot = list.get(index);
        kernels.eliminate(list, index + 1, &pivot);
        zeros += u32::from(pivot.is_zero().unwrap_u8());
    }
    list.len() as u32 - zeros
}
