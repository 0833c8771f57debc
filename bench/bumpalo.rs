// The workloads of whole objects from workloads.c, on Rust's bumpalo.
// SPDX-License-Identifier: MIT
//
// They are in Rust so that bumpalo's fast path is inlined, as it is for its own
// users.  Each does the same stores as the one in C, with no checks of bounds,
// and gives the same checksum.  An object is aligned only as its type needs.

#![allow(non_upper_case_globals)]

use bumpalo::Bump;
use std::alloc::Layout;
use std::mem::{align_of, MaybeUninit};
use std::os::raw::c_uint;

// These are as in driver.h.

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;
const WORDS: usize = 1 << 16;

#[repr(C)]
pub struct Outcome {
    operations: usize,
    checksum: usize,
}

#[repr(C)]
pub struct Workload {
    name: *const u8,
    pass: Option<extern "C" fn() -> Outcome>,
}

unsafe impl Sync for Workload {}

extern "C" {
    static mut scale: usize;
    static text: [u8; WORDS * 21 + 1];
    static word_sizes: [c_uint; WORDS];
    static object_sizes: [c_uint; WORDS];
}

#[repr(C)]
struct Node<'a> {
    next: Option<&'a Node<'a>>,
    key: usize,
    value: MaybeUninit<usize>,
}

#[inline(always)]
fn add_node<'a>(arena: &'a Bump, next: Option<&'a Node<'a>>, key: usize) -> &'a Node<'a> {
    let value = MaybeUninit::uninit();
    arena.alloc(Node { next, key, value })
}

fn first_two_keys(list: Option<&Node>) -> usize {
    let first = list.unwrap();
    first.key + first.next.unwrap().key
}

#[inline(never)]
fn make_nodes(arena: &Bump, count: usize) -> Option<&Node<'_>> {
    let mut list = None;
    for key in 0..count {
        list = Some(add_node(arena, list, key));
    }
    list
}

fn use_nodes(arena: &Bump, count: usize) -> usize {
    first_two_keys(make_nodes(arena, count))
}

#[inline(never)]
fn new_node<'a>(arena: &'a Bump, next: Option<&'a Node<'a>>, key: usize) -> &'a Node<'a> {
    add_node(arena, next, key)
}

#[inline(never)]
fn call_for_nodes(arena: &Bump, count: usize) -> usize {
    let mut list = new_node(arena, None, 0);
    for key in 1..count {
        list = new_node(arena, Some(list), key);
    }
    first_two_keys(Some(list))
}

#[inline(always)]
fn allocate<T>(arena: &Bump, size: usize) -> *mut T {
    // No size here is near overflowing.
    let layout = unsafe { Layout::from_size_align_unchecked(size, align_of::<T>()) };
    arena.alloc_layout(layout).as_ptr().cast()
}

#[inline(never)]
fn use_mixed(arena: &Bump, sizes: &[c_uint]) -> usize {
    let mut object: *mut usize = std::ptr::null_mut();
    for (i, &size) in sizes.iter().enumerate() {
        object = allocate(arena, size as usize);
        unsafe { object.write(i) };
    }
    unsafe { object.as_ref() }.map_or(0, |value| *value)
}

#[inline(never)]
fn intern_words(arena: &Bump) -> usize {
    let mut sum = 0;
    unsafe {
        let mut word = text.as_ptr();
        for size in word_sizes.iter().map(|&size| size as usize) {
            let copy: *mut u8 = allocate(arena, size + 1);
            copy.copy_from_nonoverlapping(word, size);
            copy.add(size).write(0);
            sum += *copy as usize;
            word = word.add(size + 1);
        }
    }
    sum
}

// Do WORK, which makes COUNT operations, TURNS times, and empty ARENA after each.
fn scoped(
    mut arena: Bump,
    turns: usize,
    count: usize,
    work: impl Fn(&Bump, usize) -> usize,
) -> Outcome {
    let mut checksum = 0;
    for turn in 0..turns {
        checksum += work(&arena, turn);
        arena.reset();
    }
    Outcome {
        operations: turns * count,
        checksum,
    }
}

// Likewise, with a new arena for each turn.
fn fresh(turns: usize, count: usize, work: impl Fn(&Bump) -> usize) -> Outcome {
    Outcome {
        operations: turns * count,
        checksum: (0..turns).map(|_| work(&Bump::new())).sum(),
    }
}

extern "C" fn nodes() -> Outcome {
    let arena = Bump::with_capacity(64 * KIB);
    scoped(arena, 500, 1000, |arena, _| use_nodes(arena, 1000))
}

extern "C" fn node_calls() -> Outcome {
    let arena = Bump::with_capacity(64 * KIB);
    scoped(arena, 500, 1000, |arena, _| call_for_nodes(arena, 1000))
}

extern "C" fn mixed() -> Outcome {
    scoped(Bump::new(), 128, 2048, |arena, turn| {
        use_mixed(arena, unsafe { &object_sizes[turn % 32 * 2048..][..2048] })
    })
}

extern "C" fn build_drop() -> Outcome {
    let count = unsafe { scale } * MIB;
    fresh(1, count, |arena| use_nodes(arena, count))
}

extern "C" fn short_lived() -> Outcome {
    fresh(10000, 1, |arena| use_nodes(arena, 10))
}

extern "C" fn intern() -> Outcome {
    scoped(Bump::new(), 8, WORDS, |arena, _| intern_words(arena))
}

macro_rules! workload {
    ($name:literal, $pass:ident) => {
        Workload {
            name: concat!($name, "\0").as_ptr(),
            pass: Some($pass),
        }
    };
}

#[no_mangle]
pub static workloads: [Workload; 7] = [
    workload!("nodes", nodes),
    workload!("node-calls", node_calls),
    workload!("mixed", mixed),
    workload!("build-drop", build_drop),
    workload!("short-lived", short_lived),
    workload!("intern", intern),
    Workload {
        name: std::ptr::null(),
        pass: None,
    },
];
