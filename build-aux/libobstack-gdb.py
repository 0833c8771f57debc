"""A gdb pretty-printer for libobstack's struct obstack.

SPDX-License-Identifier: MIT
"""

import gdb
import gdb.printing

# As in lib/core/core.h.
MAGIC_BITS = 0x1F800000
MAGIC = 0x0B000000

# A program built on an earlier header has other names for these words.
PREV, NEXT, START, MARK = 1, 2, 3, 5

# A damaged chain must not hang the debugger.
MOST_CHUNKS = 1_000_000
MOST_BYTES_SHOWN = 200


def word(chunk: gdb.Value, index: int) -> gdb.Value:
    """Return a pointer from the header of CHUNK."""
    return chunk.cast(chunk.type.pointer())[index]


def chain(chunk: gdb.Value, link: int) -> list:
    """Return CHUNK and the chunks after it by the word LINK."""
    found = {}
    while int(chunk) and int(chunk) not in found and len(found) < MOST_CHUNKS:
        found[int(chunk)] = chunk
        chunk = word(chunk, link)
    return list(found.values())


def size_of(chunk: gdb.Value) -> int:
    return int(chunk["limit"]) - int(chunk)


class ObstackPrinter:
    """Show the usage, the growing object and each chunk in use."""

    def __init__(self, value: gdb.Value) -> None:
        self.h = value

    def is_set_up(self) -> bool:
        return int(self.h["_flags"]) & MAGIC_BITS == MAGIC

    def used(self, chunk: gdb.Value) -> int:
        is_current = chunk == self.h["chunk"]
        top = self.h["next_free"] if is_current else word(chunk, MARK)
        return int(top) - int(word(chunk, START))

    def to_string(self) -> str:
        if not self.is_set_up():
            return "obstack, not initialised"
        chunks = chain(self.h["chunk"], PREV)
        spares = chain(word(self.h["chunk"], NEXT), NEXT)
        return "obstack, %d bytes used of %d in %d chunk%s, %d spare" % (
            sum(map(self.used, chunks)),
            sum(map(size_of, chunks)),
            len(chunks),
            "" if len(chunks) == 1 else "s",
            sum(map(size_of, spares)),
        )

    def children(self):
        if not self.is_set_up():
            return
        base, end = self.h["object_base"], self.h["next_free"]
        size = int(end) - int(base)
        yield "object_size", size
        if size > 0:
            shown = min(size, MOST_BYTES_SHOWN)
            yield "object", base.lazy_string(length=shown)
        yield "room", int(self.h["chunk_limit"]) - int(end)
        yield "alignment", int(self.h["alignment_mask"]) + 1
        for chunk in chain(self.h["chunk"], PREV):
            yield "chunk %#x" % int(chunk), "%d of %d" % (
                self.used(chunk),
                size_of(chunk),
            )


def lookup(value: gdb.Value):
    """Return a printer for VALUE if it is our obstack, and not glibc's."""
    kind = value.type.strip_typedefs()
    if kind.tag == "obstack" and "_flags" in kind:
        return ObstackPrinter(value)
    return None


lookup.name = "libobstack"
lookup.enabled = True
gdb.printing.register_pretty_printer(None, lookup, replace=True)
