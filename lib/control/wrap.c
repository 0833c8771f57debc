/* The classic calls on an obstack that has options, deferred calls or tails.
   SPDX-License-Identifier: MIT */

#include "control/records.h"

/* The function for STEP in the layer below this one.  */
#define OBS_INNER(h, step)                                                    \
  (obs_is_watched (h) ? _obs_checking.step : _obs_##step)

static bool
prepare_inner (struct obstack *h, struct obs_call *call)
{
  return (!obs_options_of (h) || _obs_make_way (h, call))
         && OBS_INNER (h, prepare) (h, call);
}

/* A program that shrinks a large buffer tends to do so again.  In a chunk made
   to measure, what is left of one buffer would shut out the next.  So prepare
   H for twice the size of CALL, or return false.  */
static bool
prepare_for_two (struct obstack *h, struct obs_call *call)
{
  size_t const size = call->size;
  size_t const whole = obs_sum (obs_object_size (h), size);
  if (obs_is_fixed (h) || whole / 2 > obs_size_of (h->chunk))
    return false;
  call->size = obs_sum (size, whole);
  bool const done = prepare_inner (h, call);
  call->size = size;
  return done;
}

static bool
wrapped_prepare (struct obstack *h, struct obs_call *call)
{
  /* The tripwire has gone if a macro has finished or freed the object.  */
  bool const sealed = h->_flags & OBS_SEALED && obs_tripwire_holds (h);
  obs_heed_restore (h);
  if (call->how & OBS_SHRINKS && SIZE_MAX - call->size < obs_object_size (h))
    {
      if (sealed)
        h->chunk_limit = h->next_free + (ptrdiff_t) call->size;
      return OBS_INNER (h, prepare) (h, call);
    }
  obs_unseal (h);
  if (sealed && call->how != OBS_FINISHES && obs_object_size (h) != 0)
    (obstack_finish) (h);
  if (obs_is_apart (h))
    return true;

  obs_chunk const *const chunk = h->chunk;
  bool const done = (h->_flags & OBS_SHRUNK && call->size > obs_room (h)
                     && prepare_for_two (h, call))
                    || prepare_inner (h, call);
  if (h->chunk != chunk)
    h->_flags &= ~OBS_SHRUNK;
  return done;
}

static void *
wrapped_claim (struct obstack *h, struct obs_call const *call)
{
  return OBS_INNER (h, claim) (h, call);
}

static void
wrapped_free (struct obstack *h, void const *object, bool prunes)
{
  struct obs_options const *const options = obs_options_of (h);
  obs_chunk *const target = object ? obs_chunk_of (h, object) : NULL;
  if (object
      && (!target
          || (options
              && _obstack_at (object)
                     < _obstack_at (obs_first_address (h, target)))))
    _obs_die ("obstack_free", "the address is not in the obstack");
  obs_heed_restore (h);
  obs_unseal (h);
  _obs_make_calls (h, target, object);
  if (options && !object)
    {
      _obs_close_opened (h);
      return;
    }
  OBS_INNER (h, free) (h, object, prunes && !options);
  if (options && prunes)
    _obs_drop_spares (h, options->keep);
}

static void
wrapped_release (struct obstack const *h, obs_chunk *chunk)
{
  (obs_options_of (h) ? _obs_release_opened : OBS_INNER (h, release)) (h,
                                                                       chunk);
}

static bool
wrapped_fail (struct obstack const *h, size_t size)
{
  struct obs_options const *const options = obs_options_of (h);
  if (!options || !options->handler)
    return false;
  options->handler (options->handler_argument, size);
  return true;
}

void
_obs_wrap (struct obstack *h)
{
  static struct obs_layer const layer
      = { wrapped_prepare, wrapped_claim,     wrapped_free,
          wrapped_release, obs_first_address, wrapped_fail };
  if (obs_is_watched (h))
    OBS_STORE (&_obs_resident_layer, &layer);
  else if (obs_is_apart (h))
    obs_apart_of (h)->inner = &layer;
  else
    h->_hook._layer = &layer;
  h->_flags |= OBS_WRAPPED;
}
