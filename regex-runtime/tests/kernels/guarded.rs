//! A page between two unreadable ones, so that any read outside a haystack at its edge crashes.

pub struct GuardedPage {
    page: &'static mut [u8],
}

impl GuardedPage {
    /// Maps the pages. They stay until the process ends.
    pub fn new() -> GuardedPage {
        // SAFETY: the calls touch only a new private mapping, which is never unmapped, and whose
        // middle page is readable, writable, zeroed and reachable through this slice alone.
        let page = unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let middle = mapping.cast::<u8>().add(size);
            assert_eq!(libc::mprotect(middle.cast(), size, libc::PROT_READ | libc::PROT_WRITE), 0);
            std::slice::from_raw_parts_mut(middle, size)
        };
        GuardedPage { page }
    }

    /// Calls `check` on copies of `content` that touch the guard before, touch the guard after, and
    /// lie `alignment` bytes into the page.
    pub fn each_placement(
        &mut self,
        content: &[u8],
        alignment: usize,
        mut check: impl FnMut(&[u8]),
    ) {
        for start in [0, self.page.len() - content.len(), alignment] {
            let haystack = &mut self.page[start..start + content.len()];
            haystack.copy_from_slice(content);
            check(haystack);
        }
    }
}
