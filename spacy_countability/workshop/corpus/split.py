"""Which documents train the models, and which are held out."""

import zlib

SPLITS = TRAIN, DEV, TEST = "train", "dev", "test"
_UNSEEN = "unseen:"


def unseen_id(document_id: str) -> str:
    """The id of a document whose whole source is held out. Every cache carries the mark."""
    return _UNSEEN + document_id


def is_unseen(document_id: str) -> bool:
    return document_id.startswith(_UNSEEN)


def split_of(document_id: str) -> str:
    """A tenth is held out: 2% to tune the few weights that combine models, and 8% to measure."""
    if is_unseen(document_id):
        return TEST
    bucket = zlib.crc32(document_id.encode(errors="replace")) % 100
    return DEV if bucket < 2 else TEST if bucket < 10 else TRAIN
