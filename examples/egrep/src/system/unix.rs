//! Standard streams, files and limits on Unix.

use super::{Identity, PlainFile};
use rustix::fs::{Mode, OFlags, SeekFrom};
use rustix::io::Errno;
use rustix::process::{Resource, getrlimit};
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::fs::{FileExt, MetadataExt};

/// Rust puts `/dev/null` in the place of a closed standard stream before `main`, which would turn
/// lost output into success. This runs earlier, and opens it for the wrong direction, so that every
/// use fails as it would on the closed stream. It makes nothing but system calls.
#[static_init::constructor]
extern "C" fn keep_closed_streams_failing() {
    for (stream, wrong_way) in [(0, OFlags::WRONLY), (1, OFlags::RDONLY)] {
        // A new descriptor takes the lowest free number.
        if let Ok(null) = rustix::fs::open("/dev/null", wrong_way, Mode::empty())
            && null.as_raw_fd() == stream
        {
            std::mem::forget(null);
        }
    }
}

/// Standard input without the standard library's buffer, which would read ahead.
pub fn stdin() -> io::Result<File> {
    Ok(io::stdin().as_fd().try_clone_to_owned()?.into())
}

/// Standard output without the standard library's buffer, which also hides some errors.
pub fn stdout() -> io::Result<File> {
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

pub fn writer(stdout: File) -> Box<dyn Write + Send> {
    Box::new(stdout)
}

pub fn as_plain_file(file: &File) -> io::Result<Option<PlainFile>> {
    let metadata = file.metadata()?;
    let identity = Identity { device: metadata.dev(), number: metadata.ino() };
    Ok(metadata.is_file().then_some(PlainFile { size: metadata.len(), identity }))
}

pub fn directory_identity(metadata: &walkdir::Metadata) -> Option<Identity> {
    use walkdir::os::unix::MetadataExt;
    Some(Identity { device: metadata.dev(), number: metadata.ino() })
}

pub fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    file.read_at(buffer, offset)
}

/// How many files may be open at once.
pub fn open_file_limit() -> usize {
    let limit = getrlimit(Resource::Nofile).current;
    limit.and_then(|limit| limit.try_into().ok()).unwrap_or(usize::MAX)
}

/// Whether a hole lies between `at`, where `file` stands, and its end at `size`.
pub fn has_hole(file: &File, at: u64, size: u64) -> io::Result<bool> {
    let Some(Ok(hole)) = sparse::HOLE.map(|hole| rustix::fs::seek(file, hole(at))) else {
        return Ok(false);
    };
    rustix::fs::seek(file, SeekFrom::Start(at))?;
    Ok(hole < size)
}

/// Moves `file` past the hole in which it stands, if any, and counts the bytes passed.
pub fn skip_hole(file: &File) -> io::Result<u64> {
    let at = rustix::fs::tell(file)?;
    let data = match sparse::DATA.map(|data| rustix::fs::seek(file, data(at))) {
        Some(Ok(data)) => data,
        // The hole reaches to the end.
        Some(Err(Errno::NXIO)) => rustix::fs::seek(file, SeekFrom::End(0))?,
        Some(Err(_)) | None => at,
    };
    Ok(data.saturating_sub(at))
}

/// The ways to seek in a sparse file, where the system has them.
mod sparse {
    use rustix::fs::SeekFrom;

    type Seek = Option<fn(u64) -> SeekFrom>;

    cfg_select! {
        any(target_os = "linux", target_os = "freebsd", target_vendor = "apple") => {
            pub const HOLE: Seek = Some(SeekFrom::Hole);
            pub const DATA: Seek = Some(SeekFrom::Data);
        }
        _ => {
            pub const HOLE: Seek = None;
            pub const DATA: Seek = None;
        }
    }
}
