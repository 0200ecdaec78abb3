"""Which documents train the models, and which are held out."""

import zlib

SPLITS = TRAIN, DEV, TEST = "train", "dev", "test"


def split_of(document_id: str) -> str:
    """A tenth is held out: 2% to tune the few weights that combine models, and 8% to measure."""
    bucket = zlib.crc32(document_id.encode(errors="replace")) % 100
    return DEV if bucket < 2 else TEST if bucket < 10 else TRAIN
