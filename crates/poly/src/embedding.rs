use skewkit_field::{self as field, Elem, Field, FieldBuilder, Matrix, Random};

use crate::{Error, SkewRing, factor::centre::Centre};

/// The map from GF(q), as a field with its own modulus, onto the subfield of F. Elements of the small field are given
/// by their integers, in 64-bit limbs.
///
/// ```
/// use skewkit_poly::{Embedding, field::Field};
///
/// let (small, large): (Field, Field<2>) = (Field::new(16, 1)?, Field::new(16, 20)?);
/// let embedding = Embedding::new(&small, &large)?;
/// let c = embedding.embed(&[7])?;
/// assert!(large.in_subfield(c));
/// assert_eq!(small.element_from_limbs(&embedding.restrict(c)?)?, small.element(7)?);
/// # Ok::<(), skewkit_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<const W: usize = 1> {
    field: Field<W>,
    /// The images of 1, a, …, a^(e − 1).
    images: Vec<Elem<W>>,
    prime_field: Field,
    /// The e digits that decide an element of the subfield.
    places: Vec<usize>,
    /// From those to the digits in the small field.
    to_small: Matrix,
}

impl<const W: usize> Embedding<W> {
    /// Sends the small field's `a` to the norm of the large one's, if that is a root of its modulus. It is under
    /// Conway's moduli, which gives the map of SageMath. Otherwise `a` goes to the root with the least
    /// integer.
    ///
    /// # Errors
    /// [`Error::NotSubfield`] unless the small field has q elements.
    pub fn new<const V: usize>(small: &Field<V>, field: &Field<W>) -> Result<Self, Error> {
        let modulus = modulus_in(small, field)?;
        let norm = field.norm(field.generator());
        Self::of_root(field, if is_root(field, &modulus, norm) { norm } else { least_root(field, modulus) })
    }

    /// Sends the small field's `a` to this image.
    ///
    /// # Errors
    /// As [`Embedding::new`], and [`Error::NotRoot`].
    pub fn with_image<const V: usize>(
        small: &Field<V>,
        field: &Field<W>,
        image: Elem<W>,
    ) -> Result<Self, Error> {
        let modulus = modulus_in(small, field)?;
        field.check(&[image])?;
        if !is_root(field, &modulus, image) {
            return Err(Error::NotRoot);
        }
        Self::of_root(field, image)
    }

    /// The large field.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// The image of the small field's element with this integer.
    ///
    /// # Errors
    /// If the integer is not below q.
    pub fn embed(&self, integer: &[u64]) -> Result<Elem<W>, Error> {
        // The element of F with that integer has the same digits.
        let digits = self.field.to_digits(self.field.element_from_limbs(integer)?);
        let (low, high) = digits.split_at(self.images.len());
        if high.iter().any(|&digit| digit != 0) {
            let value = "an integer from q up".to_owned();
            return Err(field::Error::NotInField { value, field: "GF(q)".to_owned() }.into());
        }
        Ok(self.field.dot(&self.field.elements(low)?, &self.images))
    }

    /// The integer of the small field's element with this image.
    ///
    /// # Errors
    /// If the element is not in the subfield.
    pub fn restrict(&self, element: Elem<W>) -> Result<[u64; W], Error> {
        self.field.check_in_subfield(&[element])?;
        let deciding =
            digits(&self.field, &self.prime_field, &[element])?.select_columns(self.places.iter().copied());
        let own = deciding.mul(&self.to_small, &self.prime_field)?;
        let own: Vec<_> = own.entries().iter().map(|&digit| self.prime_field.to_limbs(digit)[0]).collect();
        Ok(self.field.to_limbs(self.field.element_from_digits(&own)?))
    }

    fn of_root(field: &Field<W>, root: Elem<W>) -> Result<Self, Error> {
        let images: Vec<_> = field.powers(root).take(field.subfield_degree()).collect();
        let prime_field = FieldBuilder::new(field.characteristic(), 1).simd(field.simd()).build()?;
        let to_large = digits(field, &prime_field, &images)?;
        let places = to_large.echelon_form(&prime_field).1;
        let to_small = to_large.select_columns(places.iter().copied()).inverse(&prime_field)?;
        Ok(Self { field: field.clone(), images, prime_field, places, to_small })
    }
}

/// The minimal polynomial of the small field's `a` over GF(p), with its coefficients in F.
fn modulus_in<const V: usize, const W: usize>(
    small: &Field<V>,
    field: &Field<W>,
) -> Result<Vec<Elem<W>>, Error> {
    let p = field.characteristic();
    if (small.characteristic(), small.degree()) != (p, field.subfield_degree()) {
        return Err(Error::NotSubfield(small.to_string()));
    }
    // A prime field's `a` is a primitive root, whatever its modulus.
    let linear = [p - small.to_digits(small.generator())[0], 1];
    Ok(field.elements(if small.degree() == 1 { &linear } else { small.modulus() })?)
}

fn is_root<const W: usize>(field: &Field<W>, f: &[Elem<W>], c: Elem<W>) -> bool {
    f.iter().rfold(Elem::ZERO, |value, &coefficient| field.add(field.mul(value, c), coefficient)).is_zero()
}

fn least_root<const W: usize>(field: &Field<W>, modulus: Vec<Elem<W>>) -> Elem<W> {
    let root = Centre::of(SkewRing::new(field).engine()).root(modulus, &mut Random::new(0));
    let conjugates = std::iter::successors(Some(root), |&c| Some(field.pow(c, field.characteristic())));
    let leading_limb_first = |&c: &Elem<W>| field.to_limbs(c).into_iter().rev().collect::<Vec<_>>();
    conjugates.take(field.subfield_degree()).min_by_key(leading_limb_first).unwrap_or(root)
}

/// A row of digits for each element.
fn digits<const W: usize>(
    field: &Field<W>,
    prime_field: &Field,
    elements: &[Elem<W>],
) -> Result<Matrix, Error> {
    let digits: Vec<_> = elements.iter().flat_map(|&c| field.to_digits(c)).collect();
    Ok(Matrix::new(elements.len(), field.degree(), prime_field.elements(&digits)?)?)
}
