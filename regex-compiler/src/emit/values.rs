//! How each kind of value is written.

use super::Module;
use crate::alphabet::char_map::SHARED;
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::alphabet::unicode::Categories;
use regex_aot_runtime::automata::dfa::table::CrossLoop;
use regex_aot_runtime::automata::literal::needles::Needle;
use regex_aot_runtime::automata::nfa::lazy::Mode;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::pool::{self, Pool};
use regex_aot_runtime::base::rows::Rows;
use regex_aot_runtime::base::store::{Link, Packed, Store};
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::roles::Part;
use regex_aot_runtime::roles::machine::{Backward, Capture, Forward};
use regex_aot_runtime::roles::sets::SetGroups;
use regex_aot_runtime::roles::{Groups, Search, SetMatcher, Test};
use regex_aot_runtime::strategy::groups::Offset;
use regex_aot_runtime::strategy::two_pass::Start;
use regex_aot_runtime::stream::held::HeldSearch;

/// A value that can be written as a constant expression.
pub(super) trait Emit {
    /// The expression. The parts that it links to are added to `module`.
    fn emit(&self, module: &mut Module) -> String;

    /// The expression for an array of these, behind a reference if `borrowed`.
    fn emit_all(items: &[Self], borrowed: bool, module: &mut Module) -> String
    where
        Self: Sized,
    {
        let items: Vec<String> = items.iter().map(|item| item.emit(module)).collect();
        format!("{}[{}]", if borrowed { "&" } else { "" }, items.join(", "))
    }
}

impl Emit for u8 {
    fn emit(&self, _: &mut Module) -> String {
        self.to_string()
    }

    /// A byte string, which rustc reads ten times as fast as a list of numbers.
    fn emit_all(bytes: &[u8], borrowed: bool, _: &mut Module) -> String {
        if bytes.len() <= 4 && !borrowed {
            return format!("{bytes:?}");
        }
        const HEX: &[u8; 16] = b"0123456789abcdef";
        let mut text = vec![0; 4 * bytes.len()];
        let (target, mut read, mut written) = (text.as_mut_slice(), 0, 0);
        while read < bytes.len() {
            let byte = bytes[read];
            (target[written], target[written + 1]) = (b'\\', b'0');
            written += match byte {
                0 => 2,
                b'A'..=b'Z' | b'a'..=b'z' => {
                    target[written] = byte;
                    1
                }
                _ => {
                    (target[written + 1], target[written + 2], target[written + 3]) =
                        (b'x', HEX[byte as usize >> 4], HEX[byte as usize & 15]);
                    4
                }
            };
            read += 1;
        }
        format!(
            "{}b\"{}\"",
            if borrowed { "" } else { "*" },
            std::str::from_utf8(&text[..written]).unwrap_or_default()
        )
    }
}

/// The target's `usize` may be narrower than the compiler's. What does not fit in 32 bits is only
/// ever an upper bound, so it may as well be no bound.
impl Emit for usize {
    fn emit(&self, _: &mut Module) -> String {
        if u32::try_from(*self).is_ok() { self.to_string() } else { "!0".into() }
    }
}

macro_rules! emit_as {
    ($($type:ty => |$value:pat_param, $module:pat_param| $text:expr;)*) => {$(
        impl Emit for $type {
            fn emit(&self, $module: &mut Module) -> String {
                let $value = self;
                $text
            }
        }
    )*};
}

emit_as! {
    bool => |value, _| value.to_string();
    u16 => |value, _| value.to_string();
    u32 => |value, _| value.to_string();
    u64 => |value, _| format!("{value:#x}");
    Look => |look, _| format!("Look({:#x})", look.0);
    ByteSet => |set, module| format!("ByteSet({})", set.0.emit(module));
    Offset => |offset, _| format!("Offset::{offset:?}");
    Rows => |rows, module| format!("Rows::new({})", rows.cells().emit(module));
    CrossLoop => |_, _| "cross_loop".into();
    Mode => |mode, _| format!("Mode::{mode:?}");
    &'static Categories => |table, _| {
        let named = SHARED.iter().find(|(_, known)| std::ptr::eq(*known, *table));
        format!("&{}", named.expect("every table of categories has a name").0)
    };
    Link<str> => |text, _| format!("Link::Static({:?})", &**text);
    Start => |start, module| match start {
        Start::Fixed(len) => format!("Start::Fixed({len})"),
        Start::Reverse(backward) => format!("Start::Reverse({})", backward.emit(module)),
    };
    Units => |units, module| match units {
        Units::Bytes => "Units::Bytes".into(),
        Units::Chars { chars, invalid } => format!("Units::Chars {{ chars: {}, invalid: {invalid:?} }}", chars.emit(module)),
        Units::BytesInContext { chars, first_classes } => {
            format!("Units::BytesInContext {{ chars: {}, first_classes: {} }}", chars.emit(module), first_classes.emit(module))
        }
    };
    Link<dyn Test> => |part, module| link(&**part, module);
    Link<dyn Search> => |part, module| link(&**part, module);
    Link<dyn Groups> => |part, module| link(&**part, module);
    Link<dyn SetMatcher> => |part, module| link(&**part, module);
    Link<dyn SetGroups> => |part, module| link(&**part, module);
    Link<dyn Forward> => |part, module| link(&**part, module);
    Link<dyn Backward> => |part, module| link(&**part, module);
    Link<dyn Capture> => |part, module| link(&**part, module);
    Link<dyn Prefilter> => |part, module| link(&**part, module);
    Link<dyn HeldSearch> => |part, module| link(&**part, module);
    Link<dyn Needle> => |part, module| link(&**part, module);
}

fn link<P: Part + ?Sized>(part: &P, module: &mut Module) -> String {
    format!("Link::Static(&{})", module.name_of(part, &module.role.clone()))
}

impl<T: Part> Emit for Link<T> {
    fn emit(&self, module: &mut Module) -> String {
        link(&**self, module)
    }
}

impl<T: Emit> Emit for Option<T> {
    fn emit(&self, module: &mut Module) -> String {
        self.as_ref().map_or("None".into(), |value| format!("Some({})", value.emit(module)))
    }
}

impl<T: Emit, const N: usize> Emit for [T; N] {
    fn emit(&self, module: &mut Module) -> String {
        T::emit_all(self, false, module)
    }
}

impl<T: Emit> Emit for Store<T> {
    fn emit(&self, module: &mut Module) -> String {
        let items = T::emit_all(self, true, module);
        // Rust 1.85 does not promote an array to `'static` if a byte string is dereferenced in it.
        match items.starts_with('&') && items.contains("*b\"") {
            true => format!("Store::Static(const {{ {items} }})"),
            false => format!("Store::Static({items})"),
        }
    }
}

impl<const N: usize> Emit for Packed<N> {
    fn emit(&self, module: &mut Module) -> String {
        format!("Packed({})", self.0.emit(module))
    }
}

impl<T> Emit for Pool<T> {
    fn emit(&self, _: &mut Module) -> String {
        if !pool::STANDS_APART {
            return "Pool::new()".into();
        }
        let item = std::any::type_name::<T>().replace("regex_aot_runtime", "runtime");
        let pool = "runtime::base::pool::InlinePool";
        format!("Pool::at({{ static POOL: {pool}<{item}> = {pool}::new(); &POOL }})")
    }
}
