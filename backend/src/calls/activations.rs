//! Where the interpreters' calls have got to, for stack traces.

use std::cell::Cell;
use std::ptr;

/// A stack of places, whose links live in Rust's own frames.
pub struct Activations<T> {
    innermost: Cell<*const Link<T>>,
}

struct Link<T> {
    place: *const T,
    outer: *const Link<T>,
}

/// Takes the innermost link off, even in a panic.
struct Unlink<'a, T>(&'a Activations<T>, &'a Link<T>);

impl<T> Activations<T> {
    /// An interpreter does all that might call, throw or be interrupted inside this.
    #[inline(always)]
    pub fn at<R>(&self, place: &T, work: impl FnOnce() -> R) -> R {
        let link = Link { place, outer: self.innermost.get() };
        self.innermost.set(&link);
        let _unlink = Unlink(self, &link);
        work()
    }

    /// Gives `read` each place, innermost first, with an address in its frame of the machine stack.
    pub fn walk<R>(&self, read: impl FnOnce(&mut dyn Iterator<Item = (usize, &T)>) -> R) -> R {
        let follow = |link: *const Link<T>| {
            // SAFETY: a link and its place are in the list only while `at` has them, and it is a caller of this.
            unsafe { link.as_ref().map(|link| (link, &*link.place)) }
        };
        let links =
            std::iter::successors(follow(self.innermost.get()), |(link, _)| follow(link.outer));
        read(&mut links.map(|(link, place)| (ptr::from_ref(link).addr(), place)))
    }
}

impl<T> Default for Activations<T> {
    fn default() -> Self {
        Activations { innermost: Cell::new(ptr::null()) }
    }
}

impl<T> Drop for Unlink<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.innermost.set(self.1.outer);
    }
}
