//! In WebAssembly the allocator is one lock for all threads, so no line may use it.

use crate::case;
use logdrop_format::Parsed;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_warm_parser_allocates_nothing() {
    for case in case::all() {
        let Ok(format) = case.format(&case.lines) else { continue };
        let mut parser = format.parser();
        for line in &case.lines {
            if (0..3).filter(|_| parser.parse(line) == Parsed::Skipped).count() == 0 {
                let before = ALLOCATIONS.get();
                parser.parse(line);
                assert_eq!(ALLOCATIONS.get(), before, "{line}");
            }
        }
    }
}
