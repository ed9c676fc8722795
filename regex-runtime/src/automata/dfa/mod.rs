//! DFAs built ahead of time, in each of their forms but code.

mod backward;
pub mod set_table;
pub mod shift;
pub mod skip;
pub mod strided;
pub mod table;
pub mod tagged;
