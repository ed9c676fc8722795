//! Decoding UTF-8 that may be invalid or cut short.

/// Whether `byte` can only continue a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The code point that starts at `at`, and its length, if one does.
#[inline(always)]
pub const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = bytes[at] as u32;
    if lead < 0x80 {
        return Some((lead, 1));
    }
    let available = bytes.len() - at;
    if available < 2 || !is_continuation(bytes[at + 1]) {
        return None;
    }
    let two = (lead & 0x1F) << 6 | (bytes[at + 1] & 0x3F) as u32;
    if lead < 0xE0 {
        return if lead >= 0xC2 { Some((two, 2)) } else { None };
    }
    if available < 3 || !is_continuation(bytes[at + 2]) {
        return None;
    }
    let three = (two & 0x3FF) << 6 | (bytes[at + 2] & 0x3F) as u32;
    if lead < 0xF0 {
        let valid = three >= 0x800 && three & 0xF800 != 0xD800;
        return if valid { Some((three, 3)) } else { None };
    }
    if available < 4 || !is_continuation(bytes[at + 3]) {
        return None;
    }
    let four = three << 6 | (bytes[at + 3] & 0x3F) as u32;
    if four >= 0x1_0000 && four <= 0x10_FFFF { Some((four, 4)) } else { None }
}

/// Where the last sequence before `end` starts: at most three continuation bytes back.
#[inline(always)]
pub const fn last_start(bytes: &[u8], end: usize) -> usize {
    let mut start = end - 1;
    while start > 0 && end - start < 4 && is_continuation(bytes[start]) {
        start -= 1;
    }
    start
}

/// The length of the character at `at`; 1 for an invalid byte or the end.
#[inline]
pub fn step(bytes: &[u8], at: usize) -> usize {
    if at >= bytes.len() {
        return 1;
    }
    decode(bytes, at).map_or(1, |(_, len)| len)
}

/// The length of `bytes` without a last character that more bytes could complete.
pub fn complete_len(bytes: &[u8]) -> usize {
    if bytes.last().is_none_or(u8::is_ascii) {
        return bytes.len();
    }
    let start = last_start(bytes, bytes.len());
    match core::str::from_utf8(&bytes[start..]) {
        Err(error) if error.error_len().is_none() => start,
        _ => bytes.len(),
    }
}
