//! DFAs built ahead of time, in each of their forms but code.

mod backward;
mod blocks;
pub mod endings;
pub mod set_table;
pub mod shift;
pub mod skip;
pub mod straight;
pub mod strided;
pub mod table;
pub mod tagged;
pub mod validator;
