//! Names the target's vector instructions, and switches on what needs a later compiler than the
//! oldest that we support.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!(r#"cargo::rustc-check-cfg=cfg(vectors, values("x86", "neon", "wasm", "none"))"#);
    println!(r#"cargo::rustc-cfg=vectors="{}""#, vectors());
    // Unoptimised, forced inlining and every further level of x86 cost more to build than they can
    // save. The tests, which try each level, have the `owned` feature.
    println!("cargo::rustc-check-cfg=cfg(unoptimised, only_avx2)");
    if env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimised");
        if !is_enabled("OWNED") {
            println!("cargo::rustc-cfg=only_avx2");
        }
    }
    // 1.89 has AVX-512 and `select_unpredictable`. In 1.90 a constant may refer to an atomic.
    let minor = minor_version().unwrap_or(0);
    for since in [89, 90] {
        println!("cargo::rustc-check-cfg=cfg(since_rust_1_{since})");
        if minor >= since {
            println!("cargo::rustc-cfg=since_rust_1_{since}");
        }
    }
}

fn is_enabled(feature: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{feature}")).is_some()
}

fn vectors() -> &'static str {
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |wanted| target("FEATURE").split(',').any(|feature| feature == wanted);
    match target("ARCH").as_str() {
        _ if !is_enabled("SEARCH") => "none",
        "x86_64" if has("sse2") => "x86",
        "aarch64" if has("neon") && target("ENDIAN") == "little" => "neon",
        "wasm32" if has("simd128") => "wasm",
        _ => "none",
    }
}

/// The 85 of `rustc 1.85.0`. A nightly counts as the release before, whose features it surely has.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
