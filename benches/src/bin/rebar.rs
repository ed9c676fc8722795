//! The curated benchmarks of rebar, through the real macros.

use regex_aot_benches::corpus;
use regex_aot_benches::workload::{self, Workload};
#[allow(unused_imports, reason = "the list is empty without outside data")]
use regex_aot_benches::{corpus::Corpus, model::Model};

static CURATED: &[Workload] = include!(concat!(env!("OUT_DIR"), "/curated.rs"));

fn is_plain(workload: &Workload) -> bool {
    !workload.is_set() && !workload.model.has_groups()
}

fn main() {
    let folder = corpus::rebar_folder();
    assert!(
        !CURATED.is_empty(),
        "built without {}: set the variable for the build too",
        folder.display()
    );
    workload::main(
        CURATED,
        &[
            ("no groups", is_plain),
            ("groups or sets", |w| !is_plain(w)),
            ("no stand-in", |w| !w.corpus.is_stand_in()),
        ],
    );
}
