"""Look many keys up in a long sorted array."""

import numpy


def places_in(known: numpy.ndarray, keys: numpy.ndarray) -> numpy.ndarray:
    """`numpy.searchsorted`, in the keys' own order, which spares most misses of the cache."""
    flat = keys.reshape(-1)
    order, places = flat.argsort(), numpy.empty(flat.shape, numpy.intp)
    places[order] = numpy.searchsorted(known, flat[order])
    return places.reshape(keys.shape)
