//! The command line, which is the same for every benchmark.

use regex_aot::__private::simd::{Level, limit_level};
use std::path::PathBuf;
use std::process;

const USAGE: &str = "\
Usage: BENCHMARK [OPTION]... [NAME]...
Runs the rows whose name contains a NAME, or all of them.

  --quick      fewer and shorter rounds
  --avx2       keep our kernels from using AVX-512
  --tsv FILE   also write each ratio as a line: row, contender, ratio

For rebar, everyday, real and blowup:
  --plans      print the compiler's plan before each row (also for cliffs)
  --dynamic    run ours through regex_aot::dynamic, not as the macro baked it
  --calls      print each row's name and macro call, and time nothing";

/// The options given; `USAGE` describes them.
#[derive(Default)]
#[allow(missing_docs, reason = "each is the option of that name")]
pub struct Args {
    pub quick: bool,
    pub tsv: Option<PathBuf>,
    pub plans: bool,
    pub dynamic: bool,
    pub calls: bool,
    names: Vec<String>,
}

impl Args {
    /// Reads the command line, and exits if it is wrong.
    pub fn from_env() -> Args {
        Args::parse().unwrap_or_else(|error| {
            eprintln!("{error}\n\n{USAGE}");
            process::exit(2)
        })
    }

    fn parse() -> Result<Args, lexopt::Error> {
        use lexopt::prelude::*;
        let (mut parser, mut args) = (lexopt::Parser::from_env(), Args::default());
        while let Some(arg) = parser.next()? {
            match arg {
                Long("quick") => args.quick = true,
                Long("avx2") => _ = limit_level(Level::Avx2),
                Long("tsv") => args.tsv = Some(parser.value()?.into()),
                Long("plans") => args.plans = true,
                Long("dynamic") => args.dynamic = true,
                Long("calls") => args.calls = true,
                Long("help") | Short('h') => {
                    println!("{USAGE}");
                    process::exit(0)
                }
                Value(name) => args.names.push(name.string()?),
                _ => return Err(arg.unexpected()),
            }
        }
        Ok(args)
    }

    /// Whether only some rows are wanted.
    pub fn names_rows(&self) -> bool {
        !self.names.is_empty()
    }

    /// Whether the row `name` is wanted.
    pub fn selects(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|part| name.contains(part))
    }
}
