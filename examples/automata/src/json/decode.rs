//! From the bytes of a file to its text.

use super::located::place;
use crate::error::{Error, Result};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The text of the file `name`, which is in UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String> {
    const ADVICE: &str = "save the file as UTF-8";
    // JSON starts with an ASCII character, so zero bytes give away a wider encoding.
    let encoding = match bytes {
        [0, 0, 0xFE, 0xFF, ..]
        | [0, 0, 0, 1..=0x7F, ..]
        | [0xFF, 0xFE, 0, 0, ..]
        | [1..=0x7F, 0, 0, 0, ..] => {
            return Err(Error(format!("{name}: UTF-32 cannot be read; {ADVICE}")));
        }
        [0, 1..=0x7F, ..] => UTF_16BE,
        [1..=0x7F, 0, ..] => UTF_16LE,
        _ => Encoding::for_bom(bytes).map_or(UTF_8, |(marked, _)| marked),
    };
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);

    // With one kind of line end, places are the same as in a clean file. A tool that adds a mark to
    // a file that has one leaves two.
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    match result {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(Error(format!(
            "{}: this is not valid {}; {ADVICE}",
            place(name, &text, text.len()),
            encoding.name()
        ))),
    }
}
