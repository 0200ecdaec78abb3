"""What the page sends. The server remembers nothing, so each request brings its files along."""

from itertools import pairwise
from typing import Literal, TypeVar

from pydantic import Base64Bytes, BaseModel, ValidationError
from starlette.exceptions import HTTPException

from ...documents.document import Document, Essay, Flag
from ...documents.prose import Prose, Unchecked
from ...documents.reading import SIZE_LIMIT, read_document
from ...reports.wording import KINDS

BODY_LIMIT = SIZE_LIMIT * 3 // 2  # a file in base 64, and its flags
Model = TypeVar("Model", bound=BaseModel)


class Upload(BaseModel):
    """`name` only tells the format. It is never taken for a path."""

    name: str
    content: Base64Bytes
    level: Literal["strict", "standard", "thorough"] = "standard"

    def read(self) -> Document:
        if len(self.content) > SIZE_LIMIT:
            raise HTTPException(413, f"larger than the limit of {SIZE_LIMIT // 10**6} MB")
        return read_document(self.name, self.content)


class MarkedUpload(Upload):
    """With the flags to use in each of its essays, the chosen suggestion first."""

    flags: list[list[Flag]]

    def read(self) -> Document:
        document = super().read()
        if len(self.flags) != len(document.essays):
            raise ValueError("`flags` needs one list for each essay in the file")
        for essay, flags in zip(document.essays, self.flags, strict=True):
            essay.flags = _fitted(flags, essay.prose.text)
        return document


class _MarkedEssay(BaseModel):
    id: str | int | None
    text: str
    unchecked: list[Unchecked]
    markers: dict[int, str] = {}
    words: int
    flags: list[Flag]

    def read(self) -> Essay:
        prose = Prose(self.text, self.unchecked, markers=self.markers)
        return Essay(prose, self.id, _fitted(self.flags, self.text), self.words)


class _MarkedFile(BaseModel):
    name: str
    essays: list[_MarkedEssay] = []
    notices: list[str] = []
    failure: str | None = None

    def read(self) -> Document:
        essays = [essay.read() for essay in self.essays]
        return Document(self.name, essays=essays, notices=self.notices, failure=self.failure)


class MarkedClass(BaseModel):
    """Prose and no files, since a class's photographs would not fit in one request."""

    files: list[_MarkedFile]


def parse(model: type[Model], body: bytes) -> Model:
    try:
        return model.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"])) or "the request"
        raise ValueError(f"{place}: {first['msg']}") from None


def _fitted(flags: list[Flag], text: str) -> list[Flag]:
    for flag in flags:
        is_inside = 0 <= flag.start < flag.end <= len(text)
        if not is_inside or text[flag.start : flag.end].split() != flag.phrase.split():
            raise ValueError("a mark does not fit the text: check the file again")
        if flag.kind not in KINDS:
            raise ValueError(f"a mark's kind must be one of {', '.join(KINDS)}")
    if any(after.start < before.end for before, after in pairwise(flags)):
        raise ValueError("the marks must be in order, and must not overlap")
    return flags
