//! The names, numbers and words that node has for the system's errors.

use std::io::{self, ErrorKind};

pub struct ErrorCode {
    pub name: &'static str,
    pub number: i32,
    pub description: &'static str,
}

/// A row has a name, its number in node on Windows, the system's own codes there, Rust's kind of it, and its words.
macro_rules! codes {
    ($($name:ident $on_windows:literal [$($raw:literal)*] $($kind:ident)? $description:literal;)*) => {
        impl ErrorCode {
            pub fn of(error: &io::Error) -> ErrorCode {
                $(
                    #[cfg(unix)]
                    let (number, raw): (_, &[i32]) = (-libc::$name, &[libc::$name]);
                    #[cfg(not(unix))]
                    let (number, raw): (_, &[i32]) = ($on_windows, &[$($raw),*]);
                    let is_it = match error.raw_os_error() {
                        Some(code) => raw.contains(&code),
                        None => [$(ErrorKind::$kind)?].contains(&error.kind()),
                    };
                    if is_it {
                        return ErrorCode { name: stringify!($name), number, description: $description };
                    }
                )*
                ErrorCode { name: "UNKNOWN", number: -4094, description: "unknown error" }
            }
        }
    };
}

codes! {
    EACCES -4092 [] PermissionDenied "permission denied";
    EAGAIN -4088 [] WouldBlock "resource temporarily unavailable";
    EBADF -4083 [6] "bad file descriptor";
    EBUSY -4082 [32 33] ResourceBusy "resource busy or locked";
    EEXIST -4075 [80 183] AlreadyExists "file already exists";
    EFBIG -4036 [] FileTooLarge "file too large";
    EINVAL -4071 [87] InvalidInput "invalid argument";
    EIO -4070 [1117] "i/o error";
    EISDIR -4068 [1] IsADirectory "illegal operation on a directory";
    ELOOP -4067 [1921] "too many symbolic links encountered";
    EMFILE -4066 [4] "too many open files";
    ENAMETOOLONG -4064 [206] "name too long";
    ENOENT -4058 [2 3 15 123] NotFound "no such file or directory";
    ENOSPC -4055 [39 112] StorageFull "no space left on device";
    ENOTDIR -4052 [267] NotADirectory "not a directory";
    ENOTEMPTY -4051 [145] DirectoryNotEmpty "directory not empty";
    EPERM -4048 [5 1314] "operation not permitted";
    EPIPE -4047 [109 232] BrokenPipe "broken pipe";
    EROFS -4043 [19] ReadOnlyFilesystem "read-only file system";
    ESPIPE -4041 [] NotSeekable "invalid seek";
    EXDEV -4037 [17] CrossesDevices "cross-device link not permitted";
}

impl ErrorCode {
    pub fn bad_descriptor() -> io::Error {
        #[cfg(unix)]
        return io::Error::from_raw_os_error(libc::EBADF);
        #[cfg(not(unix))]
        return io::Error::from_raw_os_error(6);
    }
}
