//! The ways in which a piece of a pattern can begin.
//!
//! A *shape* is a row of byte sets. `[Ss]h(?:e|ip)` has the shapes `[Ss] h e` and `[Ss] h i p`. Shapes
//! may be cut short or merged, which makes them fit more texts, but never fewer.

use crate::expr::sets::Sets;
use crate::expr::{Expr, Repeat};
use regex_aot_runtime::base::byte_set::ByteSet;

/// A row of byte sets.
pub(crate) type Shape = Vec<ByteSet>;

/// The most bytes in a shape.
const MAX_LEN: usize = 16;

/// The most items of a concatenation that are followed. Optional ones need never finish a shape.
const MAX_ITEMS: usize = 40;

/// How many shapes may be multiplied out, as by `(?:a|b)(?:c|d)`.
const MAX_PRODUCT: usize = 48;

/// A shape this long is worth more as it is than merged with others and made longer.
const LONG_ENOUGH: usize = 6;

/// Shapes such that every match of `items` starts with one of them.
pub(crate) fn of(items: &[Expr], sets: &Sets) -> Vec<Shape> {
    let mut growth = Growth { sets, finished: Vec::new() };
    let mut open = growth.through_all(vec![Vec::new()], items);
    open.append(&mut growth.finished);
    open
}

/// For each offset that all `shapes` reach, the bytes that any has there.
pub(crate) fn hull(shapes: &[Shape]) -> Shape {
    let mut hull = vec![ByteSet::EMPTY; shapes.iter().map(Vec::len).min().unwrap_or(0)];
    shapes.iter().for_each(|shape| widen(&mut hull, shape));
    hull
}

fn widen(target: &mut [ByteSet], shape: &[ByteSet]) {
    let mut offset = 0;
    while offset < target.len() {
        target[offset] = target[offset].union(shape[offset]);
        offset += 1;
    }
}

/// One shape for each length.
fn merged(shapes: Vec<Shape>) -> Vec<Shape> {
    let mut by_length: Vec<Shape> = Vec::new();
    for shape in shapes {
        match by_length.iter_mut().find(|known| known.len() == shape.len()) {
            Some(known) => widen(known, &shape),
            None => by_length.push(shape),
        }
    }
    by_length
}

/// Extends *open* shapes, which spell out all of the pattern so far.
struct Growth<'a> {
    sets: &'a Sets,
    finished: Vec<Shape>,
}

impl Growth<'_> {
    fn through_all(&mut self, mut open: Vec<Shape>, items: &[Expr]) -> Vec<Shape> {
        for (index, item) in items.iter().enumerate() {
            if open.is_empty() || index == MAX_ITEMS {
                self.finished.append(&mut open);
                break;
            }
            open = self.through(open, item);
        }
        open
    }

    fn through(&mut self, mut open: Vec<Shape>, expr: &Expr) -> Vec<Shape> {
        match expr {
            Expr::Look(_) | Expr::Accept(_) | Expr::Around(_) => open,
            Expr::Concat(_) | Expr::Group(..) | Expr::Atomic(_) | Expr::Reference(_) => {
                self.through_all(open, expr.children())
            }
            Expr::Set(id) => {
                let encodings = self.sets[*id].encodings.as_slice();
                if let ([shape], [bytes]) = (open.as_mut_slice(), encodings) {
                    if shape.len() + bytes.len() < MAX_LEN {
                        shape.extend_from_slice(bytes);
                        return open;
                    }
                }
                let mut grown = Vec::new();
                for shape in self.thinned(open, encodings.len()) {
                    grown.extend(encodings.iter().map(|bytes| [shape.as_slice(), bytes].concat()));
                }
                // A class of many scripts has one of each length, which tell nothing apart.
                if encodings.len() > 2 {
                    grown = merged_where_wide(grown);
                }
                for shape in take_if(&mut grown, |shape| shape.len() >= MAX_LEN) {
                    self.finished.push(shape[..MAX_LEN].to_vec());
                }
                grown
            }
            Expr::Alt(branches) => {
                let open = self.thinned(open, branches.len());
                branches.iter().flat_map(|branch| self.through(open.clone(), branch)).collect()
            }
            Expr::Repeat(repeat) => self.through_repeat(open, repeat),
        }
    }

    fn through_repeat(&mut self, mut open: Vec<Shape>, repeat: &Repeat) -> Vec<Shape> {
        // What may be empty need not make the shapes longer, so nested copies would have no bound.
        let most_copies =
            if crate::expr::facts::is_nullable(&repeat.sub) { 1 } else { MAX_LEN as u32 };
        for _ in 0..repeat.min.min(most_copies) {
            if !open.is_empty() {
                open = self.through(open, &repeat.sub);
            }
        }
        if repeat.min > most_copies
            || (repeat.min > 0
                && repeat.max != Some(repeat.min)
                && !matches!(repeat.sub, Expr::Set(_)))
        {
            self.finished.append(&mut open);
        }
        if open.is_empty() || repeat.max == Some(repeat.min) {
            return open;
        }
        let mut open = self.thinned(open, 2);
        let mut once_more = self.through(open.clone(), &repeat.sub);
        if repeat.max == Some(repeat.min + 1) { &mut open } else { &mut self.finished }
            .append(&mut once_more);
        open
    }

    /// Finishes or merges shapes, so that each of the rest can branch `ways` ways.
    fn thinned(&mut self, mut open: Vec<Shape>, ways: usize) -> Vec<Shape> {
        if open.len() > 1 && open.len() * ways > MAX_PRODUCT {
            let is_a_list = open.len() > MAX_PRODUCT || ways > MAX_PRODUCT;
            self.finished.extend(take_if(&mut open, |shape| {
                shape.len() >= if is_a_list { 2 } else { LONG_ENOUGH }
            }));
            open = merged(open);
        }
        open
    }
}

/// Takes out of `shapes` those that are `wanted`.
fn take_if(shapes: &mut Vec<Shape>, wanted: impl Fn(&Shape) -> bool) -> Vec<Shape> {
    let taken;
    (taken, *shapes) = std::mem::take(shapes).into_iter().partition(wanted);
    taken
}

/// Merges the shapes that hold non-ASCII bytes, and leaves the others apart.
fn merged_where_wide(mut shapes: Vec<Shape>) -> Vec<Shape> {
    let wide = take_if(&mut shapes, |shape| shape.iter().any(|bytes| bytes.0[0] | bytes.0[1] == 0));
    shapes.append(&mut merged(wide));
    shapes
}
