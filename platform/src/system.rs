//! What node calls this system.

pub const NAME: &str = if cfg!(windows) {
    "win32"
} else if cfg!(target_os = "macos") {
    "darwin"
} else {
    std::env::consts::OS
};

pub const KERNEL: &str = if cfg!(windows) {
    "Windows_NT"
} else if cfg!(target_os = "macos") {
    "Darwin"
} else {
    "Linux"
};

pub const ARCHITECTURE: &str = if cfg!(target_arch = "x86_64") { "x64" } else { "arm64" };

pub const ENVIRONMENT_IGNORES_CASE: bool = cfg!(windows);
