"""The one place where users' bytes become text."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_NOT_TEXT = {
    b"%PDF-": "a PDF, not text: save it as .docx or .txt",
    b"{\\rtf": "Rich Text, not plain text: save it as .docx or .txt",
    OLD_OFFICE_SIGNATURE: "an old or encrypted Office file: save it as .docx with no password",
    b"PK\x03\x04": "a zip archive, not text",
}
_BINARY = "a binary file, not text"
_CONTROL = re.compile("[\x01-\x06\x0e-\x19\x1c-\x1f]")
_SAMPLE = 1 << 16

# English with three curly quotes is too little for a statistical detector, and is often valid in
# both of these. So each has a pattern for what a wrong reading in it looks like.
_MISREADINGS = {
    "cp1252": re.compile(
        "[‚ƒ†‡ˆ‰‹˜›¤¦¨¬¯¸]|[¡-ÿ]{3}|[¡£][¡-Ï]|[a-z][Ò-Õ]|[ŠŒŽŸ](?![a-z]{2})"
        r"|(?<![a-z])[šœž](?![a-z]{2})|[A-Z@\[-`{-~][“•]\S"
    ),
    "cp932": re.compile(
        "[A-Za-z][\u4e00-\u9fff]|[\u4e00-\u9fff][A-Za-z]|[\x80\ue000-\uf8ff\uff61-\uff9f]"
        "|(?<![^\x00-\x7f])[\u4e00-\u9fff](?![^\x00-\x7f])"
    ),
}
_CURLY_ENGLISH = re.compile("[a-zI]’(?:[stmd]|ll|re|ve) | “[A-Za-z]+[ ,.”]")
_OTHER_CODE_PAGES = ["gb18030", "cp949", "big5", "euc_jp", "cp1251", "cp1250", "mac_roman"]


@dataclass(frozen=True)
class Decoded:
    """`text` has its line ends as written and no byte-order mark; `mark` holds that."""

    text: str
    encoding: str
    mark: bytes = b""
    doubtful: bool = False


def decode(content: bytes, encoding: str | None = None, *, name: object = None) -> Decoded:
    """Read by the byte-order mark, else as `encoding`, else by detection.

    Binary and damaged content raises ValueError, which cites `name` if there is one.
    """
    try:
        decoded = _decode(content, encoding)
        sample = decoded.text[:_SAMPLE]
        if "\0" in decoded.text or len(_CONTROL.findall(sample)) > 2 + len(sample) / 50:
            raise ValueError(_BINARY)
    except ValueError as error:
        if name is None:
            raise
        raise ValueError(f"{name}: {error}") from None
    return decoded


def codec_name(encoding: str) -> str:
    """Python's name for a text encoding, widened to what Windows writes under that label."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise ValueError(f"unknown encoding {encoding!r}") from None
    name = codecs.lookup(encoding).name
    wider = {"shift_jis": "cp932", "iso8859-1": "cp1252", "gb2312": "gb18030", "utf-8-sig": "utf-8"}
    return wider.get(name, name)


def _decode(content: bytes, encoding: str | None) -> Decoded:
    for signature, cause in _NOT_TEXT.items():
        if content.startswith(signature):
            raise ValueError(cause)
    for mark, marked in _MARKS.items():
        if content.startswith(mark):
            return Decoded(_strictly(content[len(mark) :], marked), marked, mark)
    if encoding is not None:
        encoding = codec_name(encoding)
        if encoding in ("utf-16", "utf-32"):  # the bare names would write a mark with every fix
            encoding += "-be" if content.startswith(b"\0") else "-le"
    elif b"\0" in content:
        encoding = _unmarked_utf16(content)
    if encoding is not None:
        return Decoded(_strictly(content, encoding), encoding)
    try:
        return Decoded(content.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        return _decode_code_page(content)


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ValueError(f"line {line} is not valid {encoding.upper()}") from None


def _unmarked_utf16(content: bytes) -> str:
    """In English, every other byte of UTF-16 is zero."""
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) < len(sample) / 4 or min(even, odd) > len(sample) / 20:
        raise ValueError(_BINARY)
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_code_page(content: bytes) -> Decoded:
    readings = []
    for encoding, misreading in _MISREADINGS.items():
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        readings.append((misreading.subn("", text)[1] / _count_non_ascii(text), encoding, text))
    oddness, encoding, text = min(readings, default=(1.0, "", ""))
    if _is_damaged_utf8(content) and (encoding != "cp932" or oddness):
        _strictly(content, "utf-8")
    if oddness <= 0.2:
        return Decoded(text, encoding)
    for other in _OTHER_CODE_PAGES:
        with suppress(UnicodeDecodeError):
            if _CURLY_ENGLISH.search(reading := content.decode(other)):
                return Decoded(reading, other, doubtful=True)

    from charset_normalizer import from_bytes

    guess = from_bytes(content, cp_isolation=[*_MISREADINGS, *_OTHER_CODE_PAGES]).best()
    if guess is not None:
        return Decoded(_strictly(content, guess.encoding), guess.encoding, doubtful=True)
    if readings:
        return Decoded(text, encoding, doubtful=True)
    raise ValueError("binary, or text in an unknown encoding: save it as UTF-8")


def _is_damaged_utf8(content: bytes) -> bool:
    """No code page has UTF-8's curly quotes by chance, nor mostly valid UTF-8."""
    text = content.decode("utf-8", "replace")
    is_mostly_valid = _count_non_ascii(text) > 3 * text.count("\ufffd")
    return is_mostly_valid or re.search("[\u2010-\u2026]", text) is not None


def _count_non_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))
