//! Calls of the intrinsics that are safe once the processor is known to have their features.
//!
//! Rust takes such a call as safe only in a function with `#[target_feature]`, which cannot be `#[inline(always)]`. An
//! `unsafe` block around each would hide the few operations on pointers among them.

/// Calls a function, given a token that proves these features. Each instruction set wraps this in a macro of its own.
///
/// The call does not compile if the function is `unsafe` or needs another feature, or if an argument is unsafe code.
macro_rules! intrinsic {
    ($token:expr => $proof:ty, $features:literal, $name:ident $(::<$constant:literal>)? ($($argument:expr),*)) => {{
        let _: $proof = $token;
        intrinsic!(@call $features, $name $(::<$constant>)?, [] $($argument,)*)
    }};
    // Evaluates the next argument, outside the `unsafe` block.
    (@call $features:literal, $function:path, [$($value:ident)*] $next:expr, $($rest:expr,)*) => {{
        let value = $next;
        intrinsic!(@call $features, $function, [$($value)* value] $($rest,)*)
    }};
    (@call $features:literal, $function:path, [$($value:ident)*]) => {{
        #[target_feature(enable = $features)]
        fn _is_safe_with_these_features() {
            _ = |$($value),*| $function($($value),*);
        }
        // SAFETY: the token proves the features, and the function above shows that the call needs nothing else.
        unsafe { $function($($value),*) }
    }};
}

pub(super) use intrinsic;
