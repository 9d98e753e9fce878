/// Implements a binary operator on values and references, for the skewkit crates.
///
/// The closure is the checked form, on two references. If it fails, the operator panics with the given text and the
/// error. The brackets hold the generic parameters.
#[doc(hidden)]
#[macro_export]
macro_rules! operator {
    ($generics:tt $Trait:ident::$method:ident($Left:ty, $Right:ty) -> $Output:ty, $checked:expr, $failure:expr) => {
        $crate::operator!(@one $generics $Trait $method $Left, $Right, $Left, $Right, $Output, $checked, $failure);
        $crate::operator!(@one $generics $Trait $method $Left, &$Right, $Left, $Right, $Output, $checked, $failure);
        $crate::operator!(@one $generics $Trait $method &$Left, $Right, $Left, $Right, $Output, $checked, $failure);
        $crate::operator!(@one $generics $Trait $method &$Left, &$Right, $Left, $Right, $Output, $checked, $failure);
    };
    (
        @one [$($generics:tt)*] $Trait:ident $method:ident $Receiver:ty, $Argument:ty,
        $Left:ty, $Right:ty, $Output:ty, $checked:expr, $failure:expr
    ) => {
        impl<$($generics)*> ::std::ops::$Trait<$Argument> for $Receiver {
            type Output = $Output;

            #[inline]
            #[track_caller]
            fn $method(self, other: $Argument) -> $Output {
                let checked: fn(&$Left, &$Right) -> Result<$Output, _> = $checked;
                match checked(&self, &other) {
                    Ok(result) => result,
                    Err(error) => panic!("{}: {error}", $failure),
                }
            }
        }
    };
}

/// Implements `a op= b` as `a = &a op b`, for a value or a reference on the right. It is for the skewkit crates.
#[doc(hidden)]
#[macro_export]
macro_rules! assigning_operator {
    ($generics:tt $Trait:ident::$method:ident($Left:ty, $Right:ty), $symbol:tt) => {
        $crate::assigning_operator!(@one $generics $Trait $method $Left, $Right, $symbol);
        $crate::assigning_operator!(@one $generics $Trait $method $Left, &$Right, $symbol);
    };
    (@one [$($generics:tt)*] $Trait:ident $method:ident $Left:ty, $Argument:ty, $symbol:tt) => {
        impl<$($generics)*> ::std::ops::$Trait<$Argument> for $Left {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $Argument) {
                *self = &*self $symbol other;
            }
        }
    };
}
