"""XML catalogs, as Protégé and ROBOT write them."""

from pathlib import Path
from urllib.parse import urljoin

from fowl.documents.syntax import vet_entities
from fowl.documents.text import read_text
from fowl.errors import InputError

_BASE = "{http://www.w3.org/XML/1998/namespace}base"


class Catalog:
    def __init__(self, path: Path) -> None:
        from xml.etree import ElementTree

        self.path = path
        self.following: list[str] = []
        """The addresses of further catalogs to try."""
        self._exact: dict[str, str] = {}
        self._rewrites: dict[str, str] = {}
        text = read_text(path, str(path))
        vet_entities(text, [text], str(path))
        try:
            waiting = [(ElementTree.fromstring(text), path.absolute().as_uri())]
        except ElementTree.ParseError as problem:
            cause = f"this catalog is not well-formed XML ({problem})"
            raise InputError(str(path), cause, "Mend it.", problem.position[0]) from problem
        if not waiting[0][0].tag.endswith("catalog"):
            raise InputError(str(path), "this is not an XML catalog", "Name a catalog-v001.xml.")
        for element, outer in waiting:
            base, get = urljoin(outer, element.get(_BASE, "")), element.get
            waiting += [(child, base) for child in element]
            tag = element.tag.rpartition("}")[2]
            if tag == "uri":
                target = get("uri", "").replace("\\", "/")
                self._exact.setdefault(get("name", ""), urljoin(base, target))
            elif tag == "rewriteURI":
                self._rewrites[get("uriStartString", "")] = urljoin(base, get("rewritePrefix"))
            elif tag == "nextCatalog":
                self.following.append(urljoin(base, get("catalog")))

    def lookup(self, iri: str) -> str | None:
        """The address that stands for an IRI."""
        if iri in self._exact:
            return self._exact[iri]
        start = max((s for s in self._rewrites if iri.startswith(s)), key=len, default=None)
        return None if start is None else self._rewrites[start] + iri[len(start) :]
