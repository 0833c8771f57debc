/* The macros of the control layer, for the widest sets of warnings.  */

#include <obstack/control.h>

long *use_control (struct obstack *h, struct obstack_options const *options,
                   int count);

long *
use_control (struct obstack *h, struct obstack_options const *options,
             int count)
{
  if (obstack_open (h, options) && obstack_try_alloc (h, count))
    {
      OBSTACK_SCOPE (h);
      OBSTACK_SCOPE (h);
      *obstack_alloc_type (h, long) = 1;
      obstack_alloc_aligned (h, count, 64);
      obstack_copy_string (h, obstack_finish_string (h));
      obstack_format_string (h, "%d", count);
    }
  return obstack_alloc_array (h, long, count);
}
