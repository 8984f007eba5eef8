"""Exact evidence about a problem or a market."""
import ctypes
import json
from fractions import Fraction

from ._library import Handle, Path, call, encode, get, text
from ._numbers import to_fraction


class Certificate:
    """A kind, such as "exact", and named vectors of Fractions: certificate["x"]."""

    def __init__(self, document: str) -> None:
        """From the text of a certificate file. It means nothing until `verify` accepts it."""
        encoded = document.encode()
        self._handle = Handle("certificate", "parse", encoded, ctypes.c_size_t(len(encoded)))
        self._members = json.loads(self.json())
        self._members.pop("format")
        self.kind: str = self._members.pop("kind")

    @classmethod
    def read(cls, path: Path) -> "Certificate":
        return cls(text("certificate_json", Handle("certificate", "read", encode(path))))

    def write(self, path: Path) -> None:
        call("certificate_write", self._handle, encode(path))

    def json(self) -> str:
        return text("certificate_json", self._handle)

    def keys(self) -> list[str]:
        return list(self._members)

    def __getitem__(self, name: str) -> list[Fraction]:
        member = self._members[name]
        return [to_fraction(entry) for entry in (member if isinstance(member, list) else [member])]

    def __reduce__(self) -> tuple[type["Certificate"], tuple[str]]:
        return Certificate, (self.json(),)

    def __repr__(self) -> str:
        return f"<whlcp.Certificate {self.kind}: {', '.join(self.keys())}>"


def certificate_of(owner: Handle, getter: str = "certificate") -> Certificate | None:
    """A copy of the certificate that a handle holds."""
    address = get(f"{owner.kind}_{getter}", ctypes.c_void_p, owner)
    return Certificate(text("certificate_json", ctypes.c_void_p(address))) if address else None
