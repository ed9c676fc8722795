//! Projects outside the checkout that depend on this crate, as a user's would.
//!
//! The slow one runs on request: `cargo test --test projects -- --ignored`.

mod pieces;
mod project;

use project::{CHECKOUT, Project, cargo_in, path_dependency, run, succeed};
use std::fs;
use std::path::Path;
use std::process::Command;

const HOSTILE_SCOPE: &str = include_str!("sources/hostile_scope.rs");

/// A program that runs every macro in a hostile scope, given an item that defines `rx`.
fn hostile_program(project: &Project, import: &str) {
    project.write("src/hostile_scope.rs", HOSTILE_SCOPE);
    let main = format!(
        "#![deny(warnings)]
        #![forbid(unsafe_code)]
        {import}
        mod hostile_scope;
        fn main() {{ assert_eq!(hostile_scope::answers(), [true; hostile_scope::CHECKS]); }}"
    );
    project.write("src/main.rs", &main);
}

#[test]
fn a_renamed_dependency_from_a_git_url() {
    let repository = Project::empty("repository");
    for entry in ["Cargo.toml", "src", "regex-compiler", "regex-macro", "regex-runtime"] {
        repository.copy_in(&Path::new(CHECKOUT).join(entry), Path::new(entry));
    }
    let git = |arguments: &str| {
        let mut git = Command::new("git");
        git.args([
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
            "-c",
            "commit.gpgsign=false",
        ]);
        succeed(git.args(arguments.split(' ')).current_dir(&repository.root));
    };
    git("init");
    git("add .");
    git("commit -m snapshot");

    let url = format!("file://{}", repository.root.display());
    let dependency = format!("patterns = {{ package = 'regex-aot', git = '{url}' }}");
    let project = Project::new("from-git", "2024", &dependency);
    hostile_program(&project, "use patterns as rx;");
    succeed(&mut project.cargo("run"));
}

#[test]
fn older_editions() {
    for edition in ["2015", "2018", "2021"] {
        let project = Project::new(&format!("edition-{edition}"), edition, &path_dependency(""));
        hostile_program(&project, "extern crate regex_aot as rx;");
        succeed(&mut project.cargo("run"));

        project.write(
            "src/main.rs",
            "#[macro_use] extern crate regex_aot; fn main() { dfa!(\"(\"); }",
        );
        assert_one_error(&project, "unclosed group");
    }
}

#[test]
fn through_a_re_export() {
    let facade = Project::new("facade", "2024", &path_dependency(""));
    facade.write("src/lib.rs", "pub use regex_aot::*;");
    let dependency = format!("facade = {{ path = '{}' }}", facade.root.display());
    let project = Project::new("behind-facade", "2024", &dependency);
    hostile_program(&project, "use facade as rx;");
    succeed(&mut project.cargo("run"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_static_library_with_no_allocator() {
    let project = Project::new("bare", "2024", &without_std("[lib]\ncrate-type = ['staticlib']"));
    project.write("src/lib.rs", include_str!("sources/bare_library.rs"));
    succeed(&mut project.cargo("build"));

    // The prebuilt `core` names the unwinder's entry point even when panics abort.
    project.write("main.c", "int failures(void); void rust_eh_personality(void) {} int main(void) { return failures(); }");
    let library = project::target_dir().join("debug/libbare.a");
    succeed(Command::new("cc").arg("main.c").arg(library).current_dir(&project.root));
    succeed(&mut Command::new(project.root.join("a.out")));
}

#[test]
fn a_pattern_that_needs_the_heap_says_so() {
    let project = Project::new("needs-heap", "2024", &without_std(""));
    let many_groups = "(a)".repeat(100);
    let source =
        format!("#![no_std]\npub static R: regex_aot::Regex = regex_aot::dfa!({many_groups:?});");
    project.write("src/lib.rs", &source);
    assert_one_error(&project, "`alloc`");
}

#[test]
fn a_changed_file_or_variable_rebuilds() {
    let project = Project::new("rebuilds", "2024", &path_dependency(""));
    let main = r#"fn main() { print!("{}", regex_aot::dfa!(concat!(include_str!("head.re"), env!("TAIL")))); }"#;
    project.write("src/main.rs", main);
    let pattern_with = |tail| succeed(project.cargo("run").env("TAIL", tail));

    assert_one_error(&project, "head.re`: ");
    project.write("src/head.re", "a");
    assert_eq!(pattern_with("b"), "ab");
    assert_eq!(pattern_with("c"), "ac");
    project.write("src/head.re", "d");
    assert_eq!(pattern_with("c"), "dc");
}

#[test]
#[ignore = "builds the four crates twice more"]
fn from_the_published_archives() {
    let crates = ["regex-aot", "regex-aot-compiler", "regex-aot-macro", "regex-aot-runtime"];
    let mut package = cargo_in(Path::new(CHECKOUT), "package");
    succeed(package.arg("--allow-dirty").args(crates.map(|name| format!("--package={name}"))));

    let unpacked = Project::empty("archives");
    let version = env!("CARGO_PKG_VERSION");
    let mut manifest = format!("regex-aot = '={version}'\n[patch.crates-io]\n");
    for name in crates {
        let archive = project::target_dir().join(format!("package/{name}-{version}.crate"));
        succeed(Command::new("tar").arg("-xmf").arg(archive).current_dir(&unpacked.root));
        let folder = unpacked.root.join(format!("{name}-{version}"));
        for (file, words) in [
            ("README.md", "regex-aot"),
            ("LICENSE-MIT", "Permission"),
            ("LICENSE-APACHE", "Apache License"),
        ] {
            let text = fs::read_to_string(folder.join(file)).unwrap_or_default();
            assert!(text.contains(words), "{name} lacks {file}");
        }
        manifest += &format!("{name} = {{ path = '{}' }}\n", folder.display());
    }
    let project = Project::new("from-archives", "2024", &manifest);
    hostile_program(&project, "use regex_aot as rx;");
    succeed(&mut project.cargo("run"));
}

/// The dependency with no features, followed by `more` of the manifest.
fn without_std(more: &str) -> String {
    let dependency = path_dependency(", default-features = false");
    format!("{dependency}\n[profile.dev]\npanic = 'abort'\n{more}")
}

#[track_caller]
fn assert_one_error(project: &Project, cause: &str) {
    let output = run(&mut project.cargo("build"));
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(messages.contains(cause) && messages.contains("due to 1 previous error"), "{messages}");
}
