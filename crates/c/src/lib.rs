//! The functions of `include/skewkit.h`, which documents them.

#[allow(unsafe_code)]
mod exports;
mod handle;
