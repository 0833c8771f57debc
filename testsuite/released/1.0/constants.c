/* FLAGS: -frounding-math -Werror=unsuffixed-float-constants */
/* Numerical code is built with flags that reject some floating constants.  */

#include <obstack/control.h>

int
main (void)
{
  static struct obstack h;
  obstack_open (&h, NULL);
  obstack_1grow (&h, 'x');
  return obstack_object_size (&h) != 1;
}
