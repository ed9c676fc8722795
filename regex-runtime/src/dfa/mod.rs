//! DFAs built ahead of time, in each of their forms but code.

pub mod shift;
pub mod skip;
pub mod strided;
pub mod table;
pub mod tagged;
pub mod which;
