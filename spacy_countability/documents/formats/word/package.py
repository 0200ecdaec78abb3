"""The parts of a .docx and the links between them, in Word's usual form or its strict one."""

import posixpath
from typing import Any
from urllib.parse import unquote

from lxml import etree

from ...decoding import OLD_OFFICE_SIGNATURE
from ..archive import ENCRYPTED, DamagedError, pack, parse, serialize, unpack

_TYPES = "[Content_Types].xml"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"
_NO_LINKS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'


class Package:
    """Only the parts that hold text are parsed, so a fault in any other does no harm."""

    def __init__(self, content: bytes) -> None:
        if content.startswith(OLD_OFFICE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in content:
                raise ValueError(ENCRYPTED)
            raise ValueError(
                "encrypted, or in Word's old format: save it as .docx with no password"
            )
        self.members = unpack(content)
        self._names = {_folded(name): name for name in self.members}
        self._roots: dict[str, Any] = {}
        self._changed: set[str] = set()
        main = next(iter(self._links("", "officeDocument")), None)
        if main is None or not (name := self._target("", main)):
            raise DamagedError
        self._main, self._link_types = name, main.get("Type").rpartition("/")[0]
        self.document = self._root(name)
        self.namespace = etree.QName(self.document).namespace or ""
        if "wordprocessingml" not in self.namespace:
            raise DamagedError

    def w(self, name: str) -> str:
        """A name in the document's namespace."""
        return f"{{{self.namespace}}}{name}"

    def part(self, kind: str) -> Any:
        """The root of the document's styles, footnotes or the like; None if it has none."""
        names = (self._target(self._main, link) for link in self._links(self._main, kind))
        return next((self._root(name) for name in names if name), None)

    def linked(self, kind: str) -> dict[str, str | None]:
        """Members' names by the identifiers of the document's links to them."""
        links = self._links(self._main, kind)
        return {link.get("Id"): self._target(self._main, link) for link in links}

    def add_part(self, kind: str) -> Any:
        name = posixpath.join(posixpath.dirname(self._main), f"{kind}.xml")
        while _folded(name) in self._names:
            name = name.replace(".xml", "_.xml")
        links = self._root(_links_name(self._main), _NO_LINKS)
        for dead in self._links(self._main, kind):
            links.remove(dead)
        link = {"Type": f"{self._link_types}/{kind}", "Target": posixpath.basename(name)}
        self._append(links, "Relationship", {"Id": f"rIdCountability{kind}", **link})
        types = self._root(_TYPES)
        if all(known.get("PartName") != f"/{name}" for known in types.iter("{*}Override")):
            override = {"PartName": f"/{name}", "ContentType": _CONTENT_TYPE.format(kind)}
            self._append(types, "Override", override)
        self._roots[name] = etree.Element(self.w(kind), nsmap={"w": self.namespace})
        return self._roots[name]

    def touch(self, element: Any) -> None:
        """Note that the part which holds an element has changed."""
        root = element.getroottree().getroot()
        self._changed.update(name for name, known in self._roots.items() if known is root)

    def packed(self, comment: bytes = b"") -> bytes:
        changed = {name: serialize(self._roots[name]) for name in sorted(self._changed)}
        return pack(self.members | changed, comment)

    def _append(self, root: Any, tag: str, attributes: dict[str, str]) -> None:
        etree.SubElement(root, etree.QName(etree.QName(root).namespace, tag), attributes)
        self.touch(root)

    def _root(self, name: str, default: bytes | None = None) -> Any:
        name = self._names.get(_folded(name), name)
        if name not in self._roots:
            self._roots[name] = parse(self.members.get(name, default))
        return self._roots[name]

    def _links(self, owner: str, kind: str) -> list[Any]:
        links = self._root(_links_name(owner), _NO_LINKS).iter("{*}Relationship")
        return [link for link in links if link.get("Type", "").endswith(f"/{kind}")]

    def _target(self, owner: str, link: Any) -> str | None:
        path = posixpath.join("/", posixpath.dirname(owner), link.get("Target", ""))
        return self._names.get(_folded(posixpath.normpath(path)))


def _links_name(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _folded(name: str) -> str:
    """Word is this forgiving about the names of parts."""
    return unquote(name).replace("\\", "/").lstrip("/").lower()
