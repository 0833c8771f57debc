/* libFuzzer's entry to the model.  */

#include "model.h"

int
LLVMFuzzerTestOneInput (uint8_t const *data, size_t size)
{
  struct choices c = { .data = data, .size = size };
  pool_reset ();
  if (choose (&c, 2))
    {
      pool.successes = choose (&c, 32);
      pool.only_once = choose (&c, 2);
    }
  run_model (&c, size / 5);
  return 0;
}
