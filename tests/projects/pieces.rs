//! Named pieces and included files, from one crate to another.

use crate::project::{Project, path_dependency, succeed};

const LIBRARY: &str = r#"
    //! Pieces and a macro for others.
    #![deny(warnings, missing_docs, unreachable_pub)]

    regex_aot::pattern!(
        /// A digit.
        pub DIGIT = "[0-9]"
    );

    /// More of them.
    pub mod more {
        regex_aot::pattern!(
            /// A number.
            pub NUMBER = format!("{}+", crate::DIGIT)
        );
    }

    #[doc(hidden)]
    pub use regex_aot;

    /// The caller's `p.re`, as rustc reads it and as a regex.
    #[macro_export]
    macro_rules! included {
        () => { (include_str!("p.re"), $crate::regex_aot::dfa!(include_str!("p.re"))) };
    }
"#;

const PROGRAM: &str = r#"
    #![deny(warnings)]
    #[macro_use]
    extern crate regex_aot;
    #[macro_use]
    extern crate shared_pieces;

    mod inner {
        use shared_pieces::more::NUMBER;

        pattern!(SIGNED = format!("-?{NUMBER}"));

        #[derive(FromRegex)]
        #[regex(format!("({SIGNED})"), from_str)]
        pub struct Signed(pub i8);

        pub fn pattern() -> &'static str {
            dfa!(concat!(SIGNED, ::shared_pieces::DIGIT)).as_str()
        }
    }

    fn main() {
        let (text, regex) = included!();
        let number: inner::Signed = "-12".parse().unwrap();
        print!("{} {} {} {}", inner::pattern(), number.0, text, regex);
    }
"#;

#[test]
fn pieces_and_paths_cross_crates_in_any_edition() {
    let library = Project::new("shared_pieces", "2024", &path_dependency(""));
    library.write("src/lib.rs", LIBRARY);
    library.write("src/p.re", "library");
    let dependency = format!("shared_pieces = {{ path = '{}' }}", library.root.display());
    for edition in ["2015", "2024"] {
        let dependencies = format!("{dependency}\n{}", path_dependency(""));
        let project = Project::new(&format!("uses-pieces-{edition}"), edition, &dependencies);
        project.write("src/main.rs", PROGRAM);
        project.write("src/p.re", "caller");
        assert_eq!(succeed(&mut project.cargo("run")), "-?[0-9]+[0-9] -12 caller caller");
    }
}
