"""The mechanical changes that can be made to a C file."""
import dataclasses
import re

# Comments, strings and directives; and calls that only make a message or release memory.
NOT_CODE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\])*"|//[^\n]*|^#(?!define)[^\n]*', re.S | re.M)
NOT_LOGIC = re.compile(r"\b(wh_reject|fault|wh_text_\w+|wh_fail\w*|snprintf|assert"
                       r"|\w*_?free|\w+_clears?|\w+_inits?|real_local|real_release"
                       r"|wh_check_memory|WH\(clear\))\(")
PAIRS = {
    "comparison": [(" < ", " <= "), (" > ", " >= "), (" == ", " != "), ("_less(", "_at_most("),
                   ("_less_p(", "_lessequal_p("), ("arb_lt(", "arb_le(")],
    "sign": [(" + ", " - "), ("_add(", "_sub("), ("_addmul(", "_submul("), ("_ADD", "_SUB"),
             ("_add_si", "_sub_si"), ("_fma(", "_fms("), ("true", "false")],
    "bound": [("low", "high"), ("_min", "_max"), ("_ubound", "_lbound"), ("_mul(", "_div("),
              ("_mul_2exp(", "_div_2exp(")]}
ONE_WAY = {
    "comparison": [(r" != 0\b", " > 0"), (r" != 0\b", " < 0"), (" &= ", " = "), (r" \|= ", " = ")],
    "sign": [(r"(?<=mp[qz]_)(neg|abs)\(", "set("), (r"(?<=real_)(neg|abs)\(", "set("),
             (r"\bfabs\(", "("), (r"(?<=[(,=] )-(?=[\w(])|(?<=[({])-(?=[\w(])", "")],
    "bound": [(r"(?<=[ijkpt]) = 0(?=; )", " = 1"),
              (r"(?<=[ijkpt]) < (?=[^;]*;[^;]*\) ?{?$)", " + 1 < "),
              (r" [+-] 1\b(?!\.)", ""), (r", 2\)", ", 3)")]}
STATEMENT = re.compile(r"^ +((?:WH\(\w+\)|[\w.>\[\]*-]+(?=\(| [-+|&]?= )"
                       r"|return (?=wh_reject|fault))[^;{}]*;)$", re.M)


@dataclasses.dataclass(frozen=True)
class Change:
    """`name` has no line number, so it outlasts edits elsewhere in the file."""

    path: str
    kind: str
    name: str
    start: int
    end: int
    new: str

    def apply(self, text):
        return text[:self.start] + self.new + text[self.end:]


def blank(text, start, end):
    return text[:start] + re.sub(r"[^\n]", "_", text[start:end]) + text[end:]


def masked(text):
    """The text, with underscores in place of all that is left alone."""
    for match in NOT_CODE.finditer(text):
        text = blank(text, *match.span())
    for match in NOT_LOGIC.finditer(text):
        depth, end = 1, match.end()
        while depth:
            depth += {"(": 1, ")": -1}.get(text[end], 0)
            end += 1
        text = blank(text, match.end(), end - 1)
    return text


def word(part):
    """A pattern for `part`, where it is not the middle of a longer word."""
    return (r"\b" * part[0].isalpha()) + re.escape(part) + (r"(?![a-z])" * part[-1].isalpha())


def edits(code):
    for kind, pairs in PAIRS.items():
        rules = [(word(old), new) for pair in pairs for old, new in (pair, pair[::-1])]
        for pattern, new in rules + ONE_WAY[kind]:
            for match in re.finditer(pattern, code, re.M):
                before = code[code.rfind("\n", 0, match.start()) + 1:match.start()]
                # One more round of a loop, or a macro's new name, is a fault of another sort.
                if not (kind == "comparison" and re.match(r" *for \(", before)
                        or re.fullmatch(r"#define \w*", before)):
                    yield kind, *match.span(), new
    for match in STATEMENT.finditer(code):
        if code[:match.start(1)].rstrip()[-1] in ";{})_e" and not NOT_LOGIC.match(match[1]):
            yield "dropped line", *match.span(1), ";"


def changes(path, text):
    seen = {}
    for kind, start, end, new in sorted(edits(masked(text)), key=lambda edit: edit[1]):
        first, last = text.rfind("\n", 0, start) + 1, text.index("\n", start)
        before, after = text[first:start].lstrip(), text[end:last] if end <= last else ""
        if before == "return " and after == ";":  # too common a line to name a change
            before = text[text.rfind("\n", 0, first - 1) + 1:first].strip() + " " + before
        old = text[start:min(end, last)]
        name = f"{path}: {before}«{old}→{new.strip(';')}»{after}".rstrip(" \\")
        seen[name] = seen.get(name, 0) + 1
        yield Change(path, kind, name + f" ({seen[name]})" * (seen[name] > 1), start, end, new)
