//! The search engines behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.
//!
//! The folders are layers, and each uses only those before it: [`base`], [`simd`], [`alphabet`],
//! [`roles`], [`prefilter`], [`automata`], [`strategy`], [`stream`] and [`api`].

#![no_std]
#![cfg_attr(not(feature = "search"), allow(dead_code, reason = "only the public types call it"))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod alphabet;
pub mod api;
pub mod automata;
pub mod base;
pub mod generated;
pub mod prefilter;
pub mod roles;
pub mod simd;
pub mod strategy;
pub mod stream;
