//! Patterns whose DFA is exponential, on text that visits much of it.

use regex_aot_benches::corpus::{Corpus, ENGLISH};
use regex_aot_benches::workload::Workload;
use regex_aot_benches::{made, workload};

const FLIPS: Corpus = Corpus::Made(|| made::coin_flips(400_000));

#[rustfmt::skip]
static BLOW_UPS: &[Workload] = &[
    workload!("flips/gap-20", Count, FLIPS, "a[ab]{20}[c-z]"),
    workload!("flips/gap-40", Count, FLIPS, "a[ab]{40}[c-z]"),
    workload!("flips/gap-100", Count, FLIPS, "a[ab]{100}[c-z]"),
    workload!("flips/from-the-end", CountSpans, FLIPS, "[ab]*a[ab]{40}"),
    workload!("flips/two-gaps", CountSpans, FLIPS, "a[ab]{15}b[ab]{15}[c-z]"),
    workload!("prose/gap-40", Count, ENGLISH, "[a-m](?s:.){40}[0-9]"),
    workload!("prose/gap-40-in-a-line", Count, ENGLISH, "[aeiou].{40}[A-Z]"),
    workload!("prose/gap-of-a-class", Count, ENGLISH, "[a-q][^u-z]{23}[x-z]"),
];

fn main() {
    workload::main(BLOW_UPS, &[]);
}
