"""What the three lexers of the benchmark cost to build, as we derive them and as `logos` does."""

from cargo import ROOT
from scratch import OURS, Project, table

RULES = ROOT / "benches/src/bin/lexer"

MACRO = """
macro_rules! lexer {
    (skip $skip:tt; $($bare:ident $bare_rule:tt),*; $($text:ident $text_rule:tt),*) => {
        %s
        #[allow(dead_code)]
        enum Token<'a> { $(#[regex($bare_rule%s)] $bare,)* $(#[regex($text_rule%s)] $text(&'a str),)* }
    };
}
"""

CONTENDERS = {
    "`logos`": (
        'logos = "0.16"',
        MACRO % ("use logos::Logos; #[derive(Logos)] #[logos(skip $skip)]", ", priority = 2", ", priority = 1, allow_greedy = true"),
    ),
    "`regex-aot`": (OURS, MACRO % ("#[derive(regex_aot::Lexer)] #[lexer(skip = $skip)]", "", "")),
}

LANGUAGES = {"JSON": "json.rs", "Rust": "rust.rs", "Python": "python.rs"}

TEST = "Token::lexer(input).map(std::hint::black_box).count() > 1"


def measure(dependency, macro):
    """The title, the value and the format of each figure."""
    project, figures = Project(dependency), []
    project.write([])
    for profile, flags in [("debug", []), ("release", ["--release"])]:
        figures.append((f"the dependencies, {profile}", project.processor_seconds("build", *flags), "{:.1f} s"))
    empty = project.size()
    for language, file in LANGUAGES.items():
        rules = (RULES / file).read_text().replace("//!", "//")
        project.write([TEST], macro + rules)
        for profile, flags in [("debug", []), ("release", ["--release"])]:
            figures.append((f"{language}, {profile}", project.processor_seconds("build", *flags), "{:.2f} s"))
        figures.append((f"{language}, bytes added", project.size() - empty, "{:,}"))
    return figures


def builds():
    columns = [measure(*contender) for contender in CONTENDERS.values()]
    rows = [[title, form.format(theirs), form.format(ours)] for (title, theirs, form), (_, ours, _) in zip(*columns)]
    return table(["", *CONTENDERS], rows)
