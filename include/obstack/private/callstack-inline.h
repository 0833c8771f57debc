/* The fast paths of obstack/callstack.h.
   SPDX-License-Identifier: MIT */

#ifndef _OBSTACK_CALLSTACK_INLINE_H
#define _OBSTACK_CALLSTACK_INLINE_H 1

#if _OBSTACK_AS_SYSTEM && __INCLUDE_LEVEL__
#  pragma GCC system_header
#endif

/* The usable part of a stack.  A thread's is empty until its first call.  */
struct _callstack_window
{
  _obstack_address _floor;
  size_t _size;
};

#ifndef __GNUC__
#elif defined __x86_64__
#  define _CALLSTACK_READ_SP "{movq %%rsp, %q0|mov %q0, rsp}"
#elif defined __i386__
#  define _CALLSTACK_READ_SP "{movl %%esp, %0|mov %0, esp}"
#elif defined __aarch64__
#  define _CALLSTACK_READ_SP "mov %x0, sp"
#elif defined __s390x__
#  define _CALLSTACK_READ_SP "lgr %0, %%r15"
#elif defined __powerpc__ && defined __ELF__
#  define _CALLSTACK_READ_SP "mr %0, 1"
#endif

/* Return an address in the current frame.  AddressSanitizer keeps variables
   elsewhere, so the address of one is the last resort.  */
#ifdef _CALLSTACK_READ_SP
_OBSTACK_INLINE _obstack_address
_callstack_here (void)
{
  _obstack_address __here;
  __asm__ __volatile__(_CALLSTACK_READ_SP : "=r"(__here));
  return __here;
}
#elif defined __GNUC__
#  define _callstack_here() ((_obstack_address) __builtin_frame_address (0))
#else
_OBSTACK_INLINE _obstack_address
_callstack_here (void)
{
  char volatile __local = 0;
  _obstack_address volatile __here = (_obstack_address) &__local;
  return __here;
}
#endif

/* On bare metal __thread compiles, but nothing sets up the storage.  */
#if defined __GNUC__ && defined __ELF__                                       \
    && (defined __unix__ || defined __HAIKU__)
#  define _CALLSTACK_INLINE 1

_OBSTACK_BEGIN_DECLS

extern __thread struct _callstack_window _callstack_window;

/* A position outside the window, as after a longjmp, fails the test too.  */
_OBSTACK_INLINE bool
_callstack_has (size_t __bytes)
{
  size_t const __left = _callstack_here () - _callstack_window._floor;
  return _OBSTACK_LIKELY (__left < _callstack_window._size)
         && _OBSTACK_LIKELY (__left >= __bytes);
}

_OBSTACK_ENTRY void
_callstack_inline_check (size_t __bytes)
{
  if (!_callstack_has (__bytes))
    callstack_check (__bytes);
}

_OBSTACK_ENTRY void
_callstack_inline_call (size_t __bytes, void (*__function) (void *),
                        void *__argument)
{
  /* If the function is inlined, its frame comes before the test.  The safety
     zone can absorb that only for a small one.  */
  if (!(_OBSTACK_CONSTANT (__bytes) && __bytes <= 4096))
    _OBSTACK_OPAQUE (__function);
  if (_callstack_has (__bytes))
    __function (__argument);
  else
    callstack_call (__bytes, __function, __argument);
}

_OBSTACK_END_DECLS

/* Any other address than the stack pointer may lie above the caller's arrays.
   The library's own frames are below them, and small.  */
#  ifdef _CALLSTACK_READ_SP
#    define callstack_check(bytes)                                            \
      _OBSTACK_STATIC_CALL _callstack_inline_check (bytes)
#    define callstack_call(...)                                               \
      _OBSTACK_STATIC_CALL _callstack_inline_call (__VA_ARGS__)
#  endif
#endif

#endif
