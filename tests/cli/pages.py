"""Reading a report as a browser would."""
import csv
import html.parser
import io
import os
import urllib.parse

WITHOUT_GNUPLOT = dict(os.environ, PATH="/nonexistent")


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements, self.text, self.downloads = [], "", {}
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self.elements.append((tag, attributes))
        if "download" in attributes:
            content = attributes["href"].partition(",")[2]
            self.downloads[attributes["download"]] = urllib.parse.unquote(content)

    def handle_data(self, data):
        self.text += data

    def count(self, tag):
        return sum(name == tag for name, _ in self.elements)

    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.downloads[name])))

    def assert_self_contained(self):
        ids = [attributes["id"] for _, attributes in self.elements if "id" in attributes]
        assert len(ids) == len(set(ids))
        for tag, attributes in self.elements:
            assert tag not in ("script", "img", "link", "iframe")
            assert not any(name == "src" or name.startswith("on") for name in attributes)
            link = attributes.get("href") or attributes.get("xlink:href") or "data:"
            assert link.startswith("data:") or link[0] == "#" and link[1:] in ids, link
