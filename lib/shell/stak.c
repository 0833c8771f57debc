/* The Bourne shell's stak: one Stk_t, under other names.
   SPDX-License-Identifier: MIT */

#include "shell/shell.h"

#include "stak.h"

struct obstack _obstack_stak;
static struct obs_stk stak = { { &_obstack_stak }, NULL, 1, 0, NULL, 0 };

char *
locstak (void)
{
  return obs_stk_reach (&stak.handle, BRKINCR)->object_base;
}

void
setstak (size_t size)
{
  stkseek (&stak.handle, size);
}

void
zerostak (void)
{
  obs_put_byte (obs_stk_reach (&stak.handle, relstak () + 1)->next_free, 0);
}

char *
endstak (char const *end)
{
  char const *const item = _obstack_stak.object_base;
  if (!item || !obs_within (end, item, _obstack_stak.chunk_limit))
    _obs_die ("endstak", "the address is not in the top item");
  size_t const size = _obstack_span (item, end);
  obs_put_byte (stkseek (&stak.handle, size + 1) + size, 0);
  return stkfreeze (&stak.handle, 0);
}

char *
fixstak (void)
{
  return stkfreeze (&stak.handle, 1);
}

char *
getstak (size_t size)
{
  return stkalloc (&stak.handle, size);
}

char *
cpystak (char const *string)
{
  return stkcopy (&stak.handle, string);
}

char *
savstak (void)
{
  if (relstak () != 0)
    _obs_die ("savstak", "the top item is not empty");
  return absstak (0);
}

void
tdystak (void const *mark)
{
  if (mark && !stkon (&stak.handle, mark))
    _obs_die ("tdystak", "the address is not on the stak");
  stkset (&stak.handle, mark, 0);
}

void
stakchk (void)
{
  if (_obstack_stak.chunk)
    obstack_trim (&_obstack_stak);
}
