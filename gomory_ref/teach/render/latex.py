"""Set a document as a handout for pdflatex. It needs only the AMS packages, and draws the figures if TikZ is there."""

import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from .document import Block, Checked, Display, Fold, Heading, Line, Page, Paragraph, Picture, Shape, Table, asset
from .formula import SYMBOLS, Atom, Math, Matrix, Name, Symbol, Words, digits
from .styles import STYLES, sample

_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327\u030a", "`'^~\"vcr", strict=True))
_GLYPHS = {
    **{shown: f"${code}$" for shown, code in SYMBOLS.values() if shown in "ȳ−∈ℤ≤≥"},
    "…": r"\dots{}",
    **{chr(ord("₀") + digit): f"$_{digit}$" for digit in range(10)},
    "′": "$'$",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "-": "-{}",
}


def _character(c: str) -> str:
    if c in _GLYPHS:
        return _GLYPHS[c]
    if c.isascii() and (c.isalnum() or c in " .,;:()/=+'@?"):
        return c
    if c.isascii() and c.isprintable():
        return rf"\texttt{{\char{ord(c)}}}"  # the typewriter font has every ASCII sign in its own place
    letter, *marks = list(unicodedata.normalize("NFD", c))
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\texttt{{\char60U+{ord(c):04X}\char62}}"


def _text(text: str) -> str:
    return "".join(map(_character, text))


def _name(name: str) -> str:
    if name in ("max", "min"):
        return rf"\operatorname{{{name}}}"
    return SYMBOLS.get(name, (name, name.replace("·", r"\cdot ")))[1]


def _atom(atom: Atom) -> str:
    if isinstance(atom, Matrix):
        rows = r" \\ ".join(" & ".join(map(_atom, row)) for row in atom.rows)
        return rf"\left(\begin{{array}}{{{'r' * len(atom.rows[0])}}} {rows} \end{{array}}\right)"
    if isinstance(atom, Words):
        return rf"\text{{ {_text(atom.text)} }}"
    if isinstance(atom, Name):
        base, sub = map(_text, atom.parts())
        return rf"\,\textit{{{base}}}" + rf"_{{\text{{{sub}}}}}" * bool(sub)
    if isinstance(atom, Fraction):
        top, bottom = (digits(x).replace("…", r"\dots") for x in (atom.numerator, atom.denominator))
        return "-" * (atom < 0) + (top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}")
    sub, power = f"_{{{_name(atom.sub)}}}" * bool(atom.sub), f"^{{{atom.power}}}" * bool(atom.power)
    return _name(atom.name) + sub + "'" * atom.prime + power + r"\allowbreak" * (atom == Symbol(","))


def _formula(formula: Math) -> str:
    return "$" + " ".join(map(_atom, formula.atoms)) + "$"


def _line(parts: Line) -> str:
    return "".join(_text(part) if isinstance(part, str) else _formula(part) for part in parts)


def _formulas(formulas: Sequence[Math]) -> str:
    return " \\qquad\n".join(rf"\fit{{{_formula(formula)}}}" for formula in formulas)


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _shape(shape: Shape) -> str:
    style, points = STYLES[shape.style], [f"({x:.1f},{y:.1f})" for x, y in shape.points]
    if shape.kind in ("start", "middle", "end"):
        anchor = {"start": "mid west", "middle": "mid", "end": "mid east"}[shape.kind]
        return rf"\node[anchor={anchor},inner sep=0,font=\scriptsize] at {points[0]} {{{_text(shape.text)}}};"
    options = [f"line width={style.width / 2}pt", "line join=round", *["dashed"] * style.dashed]
    options += [f"draw={_colour(style.stroke)}"] if style.stroke else []
    options += [f"fill={_colour(style.fill)}"] if style.fill and shape.kind != "line" else []
    options += [f"fill opacity={style.opacity}"] * (style.opacity < 1)
    if shape.kind == "dots":
        path = "\n".join(f"{point} circle[radius={style.radius / 2}pt]" for point in points)
    else:
        path = "\n-- ".join(points + ["cycle"] * (shape.kind == "polygon"))
    return rf"\path[{','.join(options)}] {path};" if points else ""


def _picture(picture: Picture) -> str:
    camera = picture.camera
    shapes = "\n".join(_shape(shape) for shape in picture.shapes if camera is None or camera.sees(shape.normal))
    return (
        f"\\begin{{minipage}}[t]{{7.9cm}}\\centering\\begin{{tikzpicture}}[x=0.52pt,y=-0.52pt]\n{shapes}\n"
        f"\\end{{tikzpicture}}\\\\ \\small {_text(picture.caption)}\\end{{minipage}}"
    )


def _table(table: Table) -> str:
    cells = [["", *(_line([cell]) for cell in row)] for row in (table.head, *table.rows)]
    if table.marked is not None:
        marked = cells[table.marked + 1]
        marked[0] = r"$\rightarrow$"
        if table.pivot is not None:
            marked[table.pivot + 1] = rf"\fbox{{{marked[table.pivot + 1]}}}"
    head, *rows = (" & ".join(row) + r" \\" for row in cells)
    opening = rf"\fit{{\begin{{tabular}}{{r{'l' * len(table.head)}}}"
    return "\n".join([opening, rf"{head} \hline", *rows, r"\end{tabular}}"])


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return rf"\subsection*{{{_text(block.text)}}}"
    if isinstance(block, Fold):
        return "\n\n".join([rf"\subsection*{{{_line(block.heading)}}}", *map(_block, block.blocks)])
    if isinstance(block, Paragraph):
        return _line(block.parts)
    if isinstance(block, Display):
        return f"\\begin{{inset}}{_formulas(block.formulas)}\\end{{inset}}"
    if isinstance(block, Checked):
        mark = r"$\checkmark$" if block.holds else r"$\times$"
        head = rf"{mark} \textbf{{{_text(block.name)}}} ({_text(block.place)}).\quad {_formulas(block.formulas)}"
        return f"\\begin{{inset}}{head}\\\\*\n{{\\small {_line(block.why)}}}\\end{{inset}}"
    if isinstance(block, Table):
        return _table(block)
    keys = ((_shape(sample(style)), _text(meaning)) for style, meaning in block.legend)
    legend = " \\quad\n".join(rf"\mbox{{\tikz[x=0.52pt,y=0.52pt]{{{shape}}} {meaning}}}" for shape, meaning in keys)
    pictures = "\\hfill\n".join(map(_picture, block.pictures))
    return f"\\ifpictures\n{pictures}\\par\\nopagebreak{{\\small {legend}}}\\fi"


def render(title: str, pages: Sequence[Page]) -> str:
    body = [text for page in pages for text in (rf"\section*{{{_text(page.title)}}}", *map(_block, page.blocks))]
    return "\n\n".join([asset("preamble.tex").strip(), rf"{{\LARGE {_text(title)}}}", *body, "\\end{document}\n"])
