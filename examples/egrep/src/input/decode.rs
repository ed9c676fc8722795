//! Byte-order marks, and encodings other than UTF-8.

use encoding_rs::{CoderResult, Decoder, Encoding, UTF_8};
use memchr::memmem;
use std::io::{self, BufRead, ErrorKind, Read};

const MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

/// Which byte-order marks have a meaning.
#[derive(Clone, Copy, Debug)]
pub struct Marks {
    utf8: bool,
    utf16: bool,
}

impl Marks {
    pub const ALL: Marks = Marks { utf8: true, utf16: true };
    pub const NONE: Marks = Marks { utf8: false, utf16: false };

    /// Those that `patterns` do not hold. Whoever searches for a mark means to find it.
    pub fn absent_from(patterns: &[u8]) -> Marks {
        let [utf8, little, big] = MARKS.map(|mark| memmem::find(patterns, mark).is_none());
        Marks { utf8, utf16: little && big }
    }
}

/// How a file holds its text.
pub struct Form {
    /// The length of the byte-order mark, which is no part of the text.
    pub mark_len: usize,
    /// What to decode from; `None` searches the bytes as they are.
    pub encoding: Option<&'static Encoding>,
}

impl Form {
    /// The form of a file that begins with `start`. Its own mark outranks `--encoding`.
    pub fn of(start: &[u8], marks: Marks, asked: Option<&'static Encoding>) -> Form {
        let has_meaning = |marked| if marked == UTF_8 { marks.utf8 } else { marks.utf16 };
        match Encoding::for_bom(start).filter(|&(marked, _)| has_meaning(marked)) {
            Some((marked, mark_len)) => {
                Form { mark_len, encoding: (marked != UTF_8).then_some(marked) }
            }
            None => Form { mark_len: 0, encoding: asked },
        }
    }
}

/// Reads enough for [`Form::of`] and no more often than that, since a pipe may make it wait.
pub fn read_start(mut reader: impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while (MARKS.iter()).any(|mark| len < mark.len() && mark.starts_with(&buffer[..len])) {
        match reader.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(more) => len += more,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}

/// Reads text in another encoding as UTF-8. A malformed sequence becomes U+FFFD.
pub struct Decoded<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    text: io::Cursor<Vec<u8>>,
}

impl<R: BufRead> Decoded<R> {
    pub fn new(encoding: &'static Encoding, source: R) -> Decoded<R> {
        Decoded {
            source,
            decoder: Some(encoding.new_decoder_without_bom_handling()),
            text: io::Cursor::default(),
        }
    }
}

impl<R: BufRead> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.source.fill_buf()?;
            let (ended, text) = (bytes.is_empty(), self.text.get_mut());
            text.resize(2 * bytes.len() + 16, 0);
            let (result, read, written, _) = decoder.decode_to_utf8(bytes, text, ended);
            text.truncate(written);
            self.text.set_position(0);
            self.source.consume(read);
            if ended && result == CoderResult::InputEmpty {
                self.decoder = None;
            }
        }
        self.text.read(buffer)
    }
}
