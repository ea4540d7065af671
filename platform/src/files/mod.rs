//! Files as node shows them, which is as Unix has them: modes, owners and error codes.

mod codes;

use std::fs::{DirBuilder, File, FileType, Metadata, OpenOptions};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{DirBuilderExt, FileTypeExt, MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

pub use self::codes::ErrorCode;

const PIPE: u32 = 0o10000;

/// What `stat` gives.
#[derive(Default)]
pub struct Details {
    /// From `dev` to `blocks`, in the order of [`Details::fields`].
    numbers: [u64; 10],
    /// In milliseconds: when it was read, written, changed and made.
    times: [f64; 4],
}

impl Details {
    pub fn of(file: &Metadata) -> Details {
        let [read, written, made] =
            [file.accessed(), file.modified(), file.created()].map(milliseconds);
        #[cfg(unix)]
        let (numbers, changed) = (
            [
                file.dev(),
                file.mode().into(),
                file.nlink(),
                file.uid().into(),
                file.gid().into(),
                file.rdev(),
                file.blksize(),
                file.ino(),
                file.len(),
                file.blocks(),
            ],
            file.ctime() as f64 * 1e3 + file.ctime_nsec() as f64 / 1e6,
        );
        #[cfg(not(unix))]
        let (numbers, changed) = {
            let mode = type_bits(file.file_type())
                | if file.permissions().readonly() { 0o444 } else { 0o666 };
            ([0, mode.into(), 1, 0, 0, 0, 4096, 0, file.len(), file.len().div_ceil(512)], written)
        };
        Details { numbers, times: [read, written, changed, made] }
    }

    pub fn of_pipe() -> Details {
        let mut details = Details::default();
        details.numbers[1] = (PIPE | 0o600).into();
        details
    }

    pub fn of_standard_input() -> Details {
        #[cfg(unix)]
        let copy = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
        #[cfg(windows)]
        let copy = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
        copy.and_then(|it| File::from(it).metadata())
            .map_or(Details::of_pipe(), |it| Details::of(&it))
    }

    pub fn fields(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let names = "dev mode nlink uid gid rdev blksize ino size blocks atimeMs mtimeMs ctimeMs birthtimeMs";
        names.split(' ').zip(self.numbers.map(|it| it as f64).into_iter().chain(self.times))
    }
}

fn milliseconds(time: io::Result<SystemTime>) -> f64 {
    match time.unwrap_or(UNIX_EPOCH).duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_secs() as f64 * 1e3 + f64::from(after.subsec_nanos()) / 1e6,
        Err(before) => -1e3 * before.duration().as_secs_f64(),
    }
}

/// The part of a mode that says what kind of file it is.
pub fn type_bits(kind: FileType) -> u32 {
    match kind {
        _ if kind.is_symlink() => 0o120000,
        _ if kind.is_dir() => 0o40000,
        #[cfg(unix)]
        _ if kind.is_fifo() => PIPE,
        #[cfg(unix)]
        _ if kind.is_socket() => 0o140000,
        #[cfg(unix)]
        _ if kind.is_char_device() => 0o20000,
        #[cfg(unix)]
        _ if kind.is_block_device() => 0o60000,
        _ => 0o100000,
    }
}

/// `mode` is for a file that it makes.
#[cfg(unix)]
pub fn open(path: &Path, mut options: OpenOptions, mode: u32) -> io::Result<File> {
    options.mode(mode).open(path)
}

/// Windows says of a folder only that access is denied.
#[cfg(not(unix))]
pub fn open(path: &Path, options: OpenOptions, _mode: u32) -> io::Result<File> {
    options
        .open(path)
        .map_err(|error| if path.is_dir() { io::ErrorKind::IsADirectory.into() } else { error })
}

#[cfg(unix)]
pub fn make_folder(path: &Path, mode: u32) -> io::Result<()> {
    DirBuilder::new().mode(mode).create(path)
}

#[cfg(not(unix))]
pub fn make_folder(path: &Path, _mode: u32) -> io::Result<()> {
    DirBuilder::new().create(path)
}

/// `mode` has 4 to read, 2 to write and 1 to run. With none, it asks whether the file exists.
#[cfg(unix)]
pub fn check_access(path: &Path, mode: i32) -> io::Result<()> {
    let path = std::ffi::CString::new(path.as_os_str().as_encoded_bytes())?;
    // SAFETY: the path ends in a NUL, and outlives the call.
    if unsafe { libc::access(path.as_ptr(), mode) } == 0 {
        Ok(())
    } else {
        Err(io::Error::last_os_error())
    }
}

#[cfg(not(unix))]
pub fn check_access(path: &Path, mode: i32) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    let file = path.metadata()?;
    let is_refused = mode & 2 != 0 && file.is_file() && file.permissions().readonly();
    if is_refused { Err(io::Error::from_raw_os_error(ACCESS_DENIED)) } else { Ok(()) }
}

/// Whether the two are names of one file.
pub fn is_same(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| path.metadata().map(|it| (it.dev(), it.ino())).ok();
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(one).is_some() && identity(one) == identity(other)
}
