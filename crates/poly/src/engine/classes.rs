//! Sorting points into conjugacy classes.

use std::collections::HashMap;

use skewkit_field::Elem;

use super::Engine;

/// The points whose parameters are conjugate to one `parameter`.
#[derive(Clone, Debug)]
pub struct Class<const W: usize> {
    pub parameter: Elem<W>,
    /// The index i of each, and a c with f(v)_(a_i)·c = f(v·c)_parameter for all f and v.
    pub members: Vec<(usize, Elem<W>)>,
}

impl<const W: usize> Engine<W> {
    /// The classes of the parameters a_i, in order of first appearance.
    pub fn classes(&self, parameters: &[Elem<W>]) -> Vec<Class<W>> {
        let mut classes = Vec::new();
        let mut place_of_norm = HashMap::new();
        let mut place = 0;
        for (index, &parameter) in parameters.iter().enumerate() {
            // The points of a block stand together, and share one norm.
            if index == 0 || parameter != parameters[index - 1] {
                place = *place_of_norm.entry(self.field.norm(parameter)).or_insert(classes.len());
            }
            if place == classes.len() {
                classes.push(Class { parameter, members: Vec::new() });
            }
            let class = &mut classes[place];
            let conjugator = self.field.conjugator(class.parameter, parameter);
            class.members.push((index, conjugator.expect("elements of one norm are conjugate")));
        }
        classes
    }
}

/// A Gray code for the combinations of `count` vectors over GF(p): starting from zero and adding the vectors
/// with these indices in turn visits every other combination once.
pub fn gray_steps(p: u64, count: usize) -> impl Iterator<Item = usize> {
    let trailing_zeros =
        move |n: u64| std::iter::successors(Some(n), |n| Some(n / p)).take_while(|n| n % p == 0).count();
    (1..=u64::MAX).map(trailing_zeros).take_while(move |&index| index < count)
}
