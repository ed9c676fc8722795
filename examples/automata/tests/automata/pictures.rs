//! DOT and SVG: text stays text, and nothing in a picture covers anything else.

use crate::support::{
    assert_contains, at_stage, automata, fixture, nfa, random_automaton, random_pattern,
};
use automata_core::layout::geometry::{Point, Shape};
use automata_core::layout::{self, Layout};
use automata_core::render::diagram::Diagram;
use automata_core::stages::Stage;
use automata_core::symbols::Namer;
use regex_aot_oracle::{Rng, settings};

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().into()).collect()
}

#[test]
fn markup_stays_text_in_svg() {
    let file = fixture("awkward.json");
    let shown =
        texts(&automata(0, &["show", "--file", &file, "--stage", "nfa", "--format", "svg"]));
    for text in ["<b>&amp;</b>", "\"quoted\"", r"end\", r"two\nlines", "<", "\"", r"\\"] {
        assert!(shown.contains(&text.into()), "{text} is not among {shown:?}");
    }
    let shown = texts(&automata(
        0,
        &["show", r#"(?<n>["<&])\x00\x{FFFF}"#, "--stage", "ast", "--format", "svg"],
    ));
    assert_eq!(shown, ["concatenation", "group 1 <n>", r#"["\&<]"#, r"\x00", r"\x{FFFF}"]);
}

#[test]
fn markup_stays_text_in_dot() {
    let dot = automata(
        0,
        &["show", "--file", &fixture("awkward.json"), "--stage", "nfa", "--format", "dot"],
    );
    for label in
        ["<b>&amp;amp;</b>", r#"\"quoted\""#, r"end\\", r"\\N", r"two\\nlines", r#"\""#, r"\\\\"]
    {
        assert_contains(&dot, &format!("[label=\"{label}\""));
    }
}

#[test]
fn text_that_is_cut_short_is_whole_in_a_tooltip() {
    let class = "[acegikmoqsuwyACEGIKMOQSUWY02468]";
    let svg = automata(0, &["show", &format!("{class}(x?){{30}}"), "--format", "svg"]);
    assert!(texts(&svg).iter().all(|text| text.chars().count() <= 32));
    assert_contains(&svg, "<title>[02468ACEGIKMOQSUWYacegikmoqsuwy]</title>");
    assert_contains(&svg, "q59, q60, q61}</title>");
}

fn overlap(one: &Shape, other: &Shape) -> bool {
    let (apart, room) = (one.centre - other.centre, one.half + other.half);
    apart.x.abs() < room.x && apart.y.abs() < room.y
}

fn check(diagram: &Diagram) {
    let Layout { nodes, links, frame: (corner, size) } = layout::layered(diagram).unwrap();
    let frame = Shape { centre: corner + size * 0.5, half: size * 0.5, radius: 1.0 };
    let shapes: Vec<Shape> =
        nodes.iter().copied().chain(links.iter().map(|route| route.label.unwrap())).collect();
    for (index, shape) in shapes.iter().enumerate() {
        assert!(
            frame.contains(shape.centre - shape.half) && frame.contains(shape.centre + shape.half)
        );
        assert!(!shapes[..index].iter().any(|other| overlap(shape, other)), "{diagram:?}");
    }
    let touches = |node: usize, point: Point| nodes[node].grown(1.0).contains(point);
    for (index, (link, route)) in diagram.links.iter().zip(&links).enumerate() {
        assert!(
            touches(link.from, route.curves[0].0[0]) && touches(link.to, route.tip.unwrap()),
            "{diagram:?}"
        );
        let points: Vec<Point> = route.curves.iter().flat_map(|curve| curve.samples()).collect();
        assert!(points.iter().all(|&point| frame.contains(point)));
        for (other, shape) in shapes.iter().enumerate() {
            let is_own_label = other == nodes.len() + index;
            let shape = shape.grown(if is_own_label { 2.0 } else { -2.5 });
            let meets = points.iter().any(|&point| shape.contains(point));
            assert_eq!(meets, is_own_label, "link {index} and shape {other} of {diagram:?}");
        }
    }
}

#[test]
fn a_link_joins_its_states_and_passes_only_through_its_own_label() {
    let namer = Namer::new("");
    for index in 0..20 * settings::number("AUTOMATA_ROUNDS", 1) {
        let rng = &mut Rng::for_item(settings::seed(), index);
        check(&Diagram::of_automaton(&random_automaton(rng, 10), &namer));
        let automaton =
            at_stage(&nfa(&random_pattern(rng, 3)), rng.pick(&Stage::ALL), rng.one_in(2));
        check(&Diagram::of_automaton(&automaton, &namer));
    }
}
