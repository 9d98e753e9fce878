use std::{
    fmt,
    iter::{Product, Sum},
    ops::Neg,
};

use crate::{Elem, Error, Field, assigning_operator, operator};

/// An element together with its field, so that formulas read as on paper. [`Elem::over`] makes one, and
/// [`elem`](Self::elem) gives the bare element back.
///
/// ```
/// use skewkit_field::{Elem, Field, FieldElement};
///
/// let field: Field = Field::new(5, 3)?;
/// let a = field.generator().over(&field)?;
/// let one = Elem::ONE.over(&field)?;
/// assert_eq!((a * a - one) / (a - one), a + one);
/// assert_eq!((a.sigma() - a).to_string(), "2*a^2 + 3*a + 4");
///
/// let norm: FieldElement = (0..3).map(|i| a.sigma_pow(i)).product();
/// assert_eq!(norm.elem(), field.norm(a.elem()));
/// # Ok::<(), skewkit_field::Error>(())
/// ```
///
/// Elements of different fields are never equal. For long vectors, the slice operations of [`Field`] are faster.
///
/// # Panics
/// The operators `+`, `-`, `*` and `/` and their assigning forms panic on elements of different fields, and `/` on a
/// zero divisor. [`try_add`](Self::try_add), [`try_sub`](Self::try_sub), [`try_mul`](Self::try_mul) and
/// [`try_div`](Self::try_div) return an error instead. [`Iterator::sum`] and [`Iterator::product`] use the operators.
///
/// A sum or product with no terms has no field, so it panics too. If there may be no terms, ask for an [`Elem`]:
///
/// ```
/// use skewkit_field::{Elem, Field};
///
/// let field: Field = Field::new(5, 3)?;
/// let a = field.generator().over(&field)?;
/// let partial_norm = |count| (0..count).map(|i| a.sigma_pow(i)).product::<Elem>().over(&field);
/// assert_eq!(partial_norm(0)?.elem(), Elem::ONE);
/// assert_eq!(partial_norm(2)?, a.sigma() * a);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldElement<'f, const W: usize = 1> {
    pub(super) elem: Elem<W>,
    pub(super) field: &'f Field<W>,
}

impl<const W: usize> Elem<W> {
    /// This element together with its field, which gives it operators.
    ///
    /// # Errors
    /// [`Error::NotInField`] if it fails [`Field::check`].
    pub fn over(self, field: &Field<W>) -> Result<FieldElement<'_, W>, Error> {
        field.check(&[self])?;
        Ok(FieldElement { elem: self, field })
    }
}

impl<'f, const W: usize> FieldElement<'f, W> {
    /// The element without its field.
    pub fn elem(self) -> Elem<W> {
        self.elem
    }

    /// The field that the element is in.
    pub fn field(self) -> &'f Field<W> {
        self.field
    }

    /// Whether this is zero.
    pub fn is_zero(self) -> bool {
        self.elem.is_zero()
    }

    /// self + other
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    #[inline]
    pub fn try_add(self, other: Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.field.add(self.elem, other.elem)))
    }

    /// self − other
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    #[inline]
    pub fn try_sub(self, other: Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.field.sub(self.elem, other.elem)))
    }

    /// self·other
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    #[inline]
    pub fn try_mul(self, other: Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.field.mul(self.elem, other.elem)))
    }

    /// self/other
    ///
    /// # Errors
    /// [`Error::DifferentFields`] or [`Error::DivisionByZero`].
    pub fn try_div(self, other: Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.field.div(self.elem, other.elem)?))
    }

    /// 1/self
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn inv(self) -> Result<Self, Error> {
        Ok(self.with(self.field.inv(self.elem)?))
    }

    /// self^exponent, with 0^0 = 1.
    #[must_use]
    pub fn pow(self, exponent: u64) -> Self {
        self.with(self.field.pow(self.elem, exponent))
    }

    /// σ(self)
    #[must_use]
    pub fn sigma(self) -> Self {
        self.sigma_pow(1)
    }

    /// σ^power(self), for a power of either sign.
    #[must_use]
    pub fn sigma_pow(self, power: isize) -> Self {
        self.with(self.field.sigma_pow(self.elem, power))
    }

    /// Another element of the same field.
    fn with(self, elem: Elem<W>) -> Self {
        Self { elem, ..self }
    }
}

impl<const W: usize> From<FieldElement<'_, W>> for Elem<W> {
    fn from(element: FieldElement<'_, W>) -> Self {
        element.elem
    }
}

macro_rules! element_operator {
    ($symbol:tt, $Trait:ident::$method:ident, $Assign:ident::$assign:ident, $checked:ident, $failure:literal) => {
        operator!(
            ['f, const W: usize] $Trait::$method(FieldElement<'f, W>, FieldElement<'f, W>) -> FieldElement<'f, W>,
            |a, b| a.$checked(*b),
            $failure
        );
        assigning_operator!(['f, const W: usize] $Assign::$assign(FieldElement<'f, W>, FieldElement<'f, W>), $symbol);
    };
}

element_operator!(+, Add::add, AddAssign::add_assign, try_add, "cannot add");
element_operator!(-, Sub::sub, SubAssign::sub_assign, try_sub, "cannot subtract");
element_operator!(*, Mul::mul, MulAssign::mul_assign, try_mul, "cannot multiply");
element_operator!(/, Div::div, DivAssign::div_assign, try_div, "cannot divide");

impl<const W: usize> Neg for FieldElement<'_, W> {
    type Output = Self;

    fn neg(self) -> Self {
        self.with(self.field.neg(self.elem))
    }
}

impl<'f, const W: usize> Neg for &FieldElement<'f, W> {
    type Output = FieldElement<'f, W>;

    fn neg(self) -> FieldElement<'f, W> {
        -*self
    }
}

/// `Sum` or `Product` of values or references, as a `FieldElement` or as an `Elem`, which is `$empty` for no terms.
macro_rules! fold {
    ($Trait:ident::$method:ident, $symbol:tt, $empty:expr) => {
        fold!($Trait::$method, $symbol, $empty, FieldElement<'f, W>);
        fold!($Trait::$method, $symbol, $empty, &'a FieldElement<'f, W>);
    };
    ($Trait:ident::$method:ident, $symbol:tt, $empty:expr, $Term:ty) => {
        impl<'a, 'f, const W: usize> $Trait<$Term> for FieldElement<'f, W> {
            #[track_caller]
            fn $method<I: Iterator<Item = $Term>>(terms: I) -> Self {
                let total = terms.map(|term| term.to_owned()).reduce(|total, term| total $symbol term);
                total.expect(concat!(
                    "an empty ", stringify!($method), " has no field; use `", stringify!($method), "::<Elem<W>>()`"
                ))
            }
        }

        impl<'a, 'f, const W: usize> $Trait<$Term> for Elem<W> {
            fn $method<I: Iterator<Item = $Term>>(terms: I) -> Self {
                let total = terms.map(|term| term.to_owned()).reduce(|total, term| total $symbol term);
                total.map_or($empty, FieldElement::elem)
            }
        }
    };
}

fold!(Sum::sum, +, Elem::ZERO);
fold!(Product::product, *, Elem::ONE);

/// As [`Field::display`].
impl<const W: usize> fmt::Display for FieldElement<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.display(self.elem).fmt(f)
    }
}

impl<const W: usize> fmt::Debug for FieldElement<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.field)
    }
}
