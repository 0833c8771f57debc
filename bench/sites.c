/* One call of each common operation, to measure its inline code.
   SPDX-License-Identifier: MIT */

#include <obstack.h>

void use (struct obstack *h, void *object);

/* The call of USE keeps the slow path from becoming a tail call.  */
#define SITE(name, expression)                                                \
  void site_##name (struct obstack *h, char *p, size_t n)                     \
  {                                                                           \
    (void) p, (void) n;                                                       \
    use (h, (expression));                                                    \
  }

SITE (nothing, p)
SITE (alloc_24, obstack_alloc (h, 24))
SITE (alloc, obstack_alloc (h, n))
SITE (copy0, obstack_copy0 (h, p, n))
SITE (1grow, (obstack_1grow (h, (char) n), p))
SITE (grow, (obstack_grow (h, p, n), p))
SITE (ptr_grow, (obstack_ptr_grow (h, p), p))
SITE (finish, obstack_finish (h))
SITE (free, (obstack_free (h, p), p))
