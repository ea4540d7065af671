//! All that the runtime asks of one processor or operating system: registers, the stack, and pages of memory.

use std::arch::asm;
use std::io;
use std::ops::Range;

use memmap2::{MmapMut, MmapOptions};

#[cfg(not(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    target_endian = "little"
)))]
compile_error!("nanojs needs x86-64 or AArch64, with 64-bit pointers and the low byte first");

/// Windows counts a reservation against the paging file from the start, touched or not.
pub const LARGEST_RESERVATION: usize = if cfg!(windows) { 2 << 30 } else { 8 << 30 };

#[inline(always)]
pub fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: this only reads a register.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    pointer
}

/// A caller's pointer is either still in one of these, or was saved on the stack by a function between.
#[inline(always)]
pub fn callee_saved_registers() -> [usize; 28] {
    let mut saved = [0; 28];
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this only writes to `saved`, and within its length.
    unsafe {
        asm!(
            "mov [rax], rbx", "mov [rax + 8], rbp", "mov [rax + 16], r12", "mov [rax + 24], r13",
            "mov [rax + 32], r14", "mov [rax + 40], r15", "mov [rax + 48], rsi", "mov [rax + 56], rdi",
            in("rax") saved.as_mut_ptr(), options(nostack, preserves_flags),
        );
        // Windows keeps these across calls too, and a compiler may leave a pair of pointers in one.
        if cfg!(windows) {
            asm!(
                "movups [rax + 64], xmm6", "movups [rax + 80], xmm7", "movups [rax + 96], xmm8",
                "movups [rax + 112], xmm9", "movups [rax + 128], xmm10", "movups [rax + 144], xmm11",
                "movups [rax + 160], xmm12", "movups [rax + 176], xmm13", "movups [rax + 192], xmm14",
                "movups [rax + 208], xmm15",
                in("rax") saved.as_mut_ptr(), options(nostack, preserves_flags),
            );
        }
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: this only writes to `saved`, and within its length.
    unsafe {
        asm!(
            "stp x19, x20, [x0]", "stp x21, x22, [x0, 16]", "stp x23, x24, [x0, 32]", "stp x25, x26, [x0, 48]",
            "stp x27, x28, [x0, 64]", "stp x29, x30, [x0, 80]", "stp d8, d9, [x0, 96]", "stp d10, d11, [x0, 112]",
            "stp d12, d13, [x0, 128]", "stp d14, d15, [x0, 144]",
            in("x0") saved.as_mut_ptr(), options(nostack, preserves_flags),
        );
    }
    saved
}

/// Keeps the cells that `handles` points to from the collector up to here, where the optimiser would forget
/// them after their last use. `handles` must hold the pointers itself: those in a `Vec` are still out of sight.
#[inline(always)]
pub fn keep_until_here<T>(handles: &T) {
    // SAFETY: there is no instruction. The compiler has to assume that it reads `handles`.
    unsafe { asm!("/* {} */", in(reg) handles, options(nostack, preserves_flags)) };
}

/// When this thread, which has `size` bytes of stack left, runs out of it, the process calls `report` and
/// exits with code 1. `report` runs in a signal handler, so it must not allocate or wait for a lock.
#[cfg(unix)]
pub fn exit_on_stack_overflow(size: usize, report: fn()) {
    static WATCHED: std::sync::OnceLock<(usize, fn())> = std::sync::OnceLock::new();
    /// The end of the stack is known only so exactly.
    const MARGIN: usize = 1 << 20;

    extern "C" fn handle(signal: libc::c_int, fault: &libc::siginfo_t, _: *mut libc::c_void) {
        // SAFETY: both signals come with an address, and a handler may call `_exit` and `signal`.
        unsafe {
            match WATCHED.get() {
                Some(&(end, report)) if (fault.si_addr() as usize).abs_diff(end) < MARGIN => {
                    report();
                    libc::_exit(1)
                }
                // Any other fault happens again, and ends the process as usual.
                _ => _ = libc::signal(signal, libc::SIG_DFL),
            }
        }
    }

    WATCHED.get_or_init(|| (stack_pointer().saturating_sub(size), report));
    // SAFETY: zeros are a valid action, and `handle` has the signature that `SA_SIGINFO` asks for. Rust has
    // given each thread the second stack that `SA_ONSTACK` uses.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handle as *const () as libc::sighandler_t;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        for signal in [libc::SIGSEGV, libc::SIGBUS] {
            libc::sigaction(signal, &action, std::ptr::null_mut());
        }
    }
}

#[cfg(not(unix))]
pub fn exit_on_stack_overflow(_: usize, _: fn()) {}

/// Address space that takes no memory until it is touched.
pub fn reserve(bytes: usize) -> io::Result<MmapMut> {
    MmapOptions::new().len(bytes).no_reserve_swap().map_anon()
}

/// `wanted` bytes, or fewer if that is more than one in `parts` of the address space that is left. There is
/// plenty unless the system caps it, as `ulimit -v` does.
pub fn share_of_address_space(wanted: usize, parts: usize) -> usize {
    const GRAIN: usize = 1 << 20;
    let fits = |size: usize| reserve(size.saturating_mul(parts)).is_ok();
    if fits(wanted) {
        return wanted;
    }
    let (mut enough, mut too_many) = (0, wanted.div_ceil(GRAIN));
    while too_many - enough > 1 {
        let middle = enough.midpoint(too_many);
        if fits(middle * GRAIN) { enough = middle } else { too_many = middle }
    }
    enough * GRAIN
}

/// Under a cap on address space, has all threads allocate from one arena. glibc would reserve 64 MB for each,
/// and where it cannot, it spends a page and three system calls on every allocation.
pub fn share_one_arena_if_capped() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        let mut cap = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: one writes only to `cap`, and the other changes a setting of the allocator.
        unsafe {
            if libc::getrlimit(libc::RLIMIT_AS, &mut cap) == 0
                && cap.rlim_cur != libc::RLIM_INFINITY
            {
                libc::mallopt(libc::M_ARENA_MAX, 1);
            }
        }
    }
}

/// Large pages spare a growing heap most of its page faults. A refusal only costs time.
#[cfg(target_os = "linux")]
pub fn prefer_large_pages(memory: &MmapMut, addresses: Range<usize>) {
    let offset = addresses.start - memory.as_ptr() as usize;
    _ = memory.advise_range(memmap2::Advice::HugePage, offset, addresses.len());
}

#[cfg(not(target_os = "linux"))]
pub fn prefer_large_pages(_: &MmapMut, _: Range<usize>) {}

/// Hands the whole pages among these addresses back to the system. A refusal only costs memory.
///
/// # Safety
/// Nothing needs what the addresses hold.
#[cfg(unix)]
pub unsafe fn release(memory: &MmapMut, addresses: Range<usize>) {
    // The system would round outwards, and a page on AArch64 can be larger than a block of the heap.
    const LARGEST_PAGE: usize = if cfg!(target_arch = "x86_64") { 4 << 10 } else { 64 << 10 };
    let start = addresses.start.next_multiple_of(LARGEST_PAGE);
    let end = addresses.end - addresses.end % LARGEST_PAGE;
    if start < end {
        let (advice, offset) =
            (memmap2::UncheckedAdvice::DontNeed, start - memory.as_ptr() as usize);
        // SAFETY: the pages lie among the addresses.
        _ = unsafe { memory.unchecked_advise_range(advice, offset, end - start) };
    }
}

/// # Safety
/// As on Unix, though here the pages are kept.
#[cfg(not(unix))]
pub unsafe fn release(_: &MmapMut, _: Range<usize>) {}
