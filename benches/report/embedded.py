"""Flash and stack that one validating pattern takes on a Cortex-M0.

Needs rustup's target thumbv6m-none-eabi, and `qemu-arm` on the path or in QEMU_ARM.
"""

import json
import os
import struct
import subprocess

from cargo import ROOT
from scratch import Project, table

TARGET = "thumbv6m-none-eabi"

# Each with a string that matches, since that takes the whole path through the pattern.
PATTERNS = {
    r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$": "2024-03-09",
    r"^[A-Za-z0-9._+-]+@[A-Za-z0-9-]+\.[A-Za-z]+$": "a.b@c.example",
    r"^[\w.+-]+@[\w-]+\.\w+$": "é.b@c.example",
}

# The program fills the stack below it with a mark, makes the call, and writes how far the marks are gone.
PROGRAM = """
#![no_std]
#![no_main]
use core::{arch::asm, hint::black_box};

#[inline(never)]
fn is_valid(input: &str) -> bool { TEST }

#[unsafe(no_mangle)]
unsafe extern "C" fn _start() -> ! {
    const MARK: u32 = 0xA5C3_5A3C;
    const WORDS: usize = 16 << 10;
    unsafe {
        let top: *mut u32;
        asm!("mov {}, sp", out(reg) top);
        for word in 1..=WORDS { top.sub(word).write_volatile(MARK) }
        let valid = is_valid(black_box(INPUT));
        let mut words = WORDS;
        while words > 0 && top.sub(words).read_volatile() == MARK { words -= 1 }
        let report = [u32::from(valid), 4 * words as u32];
        asm!("movs r7, #4", "svc 0", "movs r7, #1", "movs r0, #0", "svc 0",
            in("r0") 1, in("r1") &report, in("r2") 8, options(noreturn))
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
"""


def loaded_bytes(elf):
    """The bytes in the sections of a 32-bit ELF file that a board would hold in flash."""
    offset, size, count = struct.unpack_from("<I10xHH", elf, 32)
    sections = [struct.unpack_from("<4xII8xI", elf, offset + index * size) for index in range(count)]
    no_bits, allocated = 8, 2
    return sum(length for kind, flags, length in sections if flags & allocated and kind != no_bits)


def cortex_m0():
    project = Project(f"regex-aot = {{ path = {json.dumps(str(ROOT))}, default-features = false }}", "cortex-m0")

    def measure(test, text):
        source = PROGRAM.replace("TEST", test).replace("INPUT", f'"{text}"')
        (project.folder / "src/main.rs").write_text(source)
        project.build("--profile", "small", "--target", TARGET, "--config", "profile.small.lto=true")
        binary = project.folder / "target" / TARGET / "small/scratch"
        valid, stack = struct.unpack("<II", subprocess.check_output([os.environ.get("QEMU_ARM", "qemu-arm"), binary]))
        assert valid, f"{test} is false on {text}"
        return loaded_bytes(binary.read_bytes()), stack

    empty, _ = measure("!input.is_empty()", "-")
    rows = []
    for pattern, text in PATTERNS.items():
        flash, stack = measure(f'regex_aot::dfa!(r"{pattern}").is_match(input)', text)
        rows.append([f"`{pattern}`", f"{flash - empty:,}", f"{stack:,}"])
    return table(["pattern", "flash, bytes", "stack, bytes"], rows)
