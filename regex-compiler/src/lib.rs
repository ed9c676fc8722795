//! The pattern compiler behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.

#![forbid(unsafe_code)]

pub mod error;
pub mod limits;
pub mod options;
