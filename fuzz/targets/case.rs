//! The input of the targets that search: two bytes of switches, a pattern, NUL, and a haystack.

pub struct Case<'a> {
    switches: u16,
    pub pattern: &'a str,
    pub haystack: &'a [u8],
}

impl<'a> Case<'a> {
    pub fn read(input: &'a [u8]) -> Option<Case<'a>> {
        let (&switches, rest) = input.split_first_chunk()?;
        let mut parts = rest.splitn(2, |&byte| byte == 0);
        Some(Case {
            switches: u16::from_le_bytes(switches),
            pattern: str::from_utf8(parts.next()?).ok()?,
            haystack: parts.next()?,
        })
    }

    /// Takes the next `bits` switches as a number.
    pub fn number(&mut self, bits: u32) -> usize {
        let number = self.switches % (1 << bits);
        self.switches >>= bits;
        number.into()
    }

    pub fn flag(&mut self) -> bool {
        self.number(1) == 1
    }
}
