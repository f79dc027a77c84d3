"""Set a document as HTML with MathML and inline SVG. The page loads nothing from anywhere."""

from collections.abc import Sequence
from fractions import Fraction
from html import escape
from importlib.resources import files

from .document import Block, Checked, Display, Heading, Line, Page, Paragraph, Picture, Shape, Table
from .formula import RELATIONS, SYMBOLS, Atom, Math, Matrix, Name, Symbol, digits, is_binary, may_break
from .picture import STYLES, sample
from .text import printable


def _text(text: str) -> str:
    return escape(printable(text))


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _name(name: str) -> str:
    if name == "btilde":  # few fonts place a combining tilde well on a tall letter
        return '<mi><span class="tilde">b</span></mi>'
    shown = escape(SYMBOLS.get(name, (name,))[0])
    if name[0].isdigit() or name[0] == "·":
        return f"<mn>{shown}</mn>"
    if name in ("max", "min", "rank"):
        return f'<mo lspace="0" rspace="{0 if name == "rank" else 0.4}em">{shown}</mo>'
    if name in RELATIONS:
        return f'<mo lspace="0.3em" rspace="0.3em">{shown}</mo>'
    if name[0].isalpha() and name not in ("inf", "ZZ", "RR"):
        return f"<mi>{shown}</mi>"
    return f'<mo stretchy="false" lspace="0" rspace="{0.3 if name == "," else 0}em">{shown}</mo>'


def _atom(atom: Atom, *, stack: bool = True) -> str:
    """In a matrix a fraction has a slash, since stacked ones would run into the rows above and below."""
    if isinstance(atom, Matrix):
        rows = (
            "<mtr>" + "".join(f"<mtd>{_atom(cell, stack=False)}</mtd>" for cell in row) + "</mtr>" for row in atom.rows
        )
        return f'<mrow class="matrix"><mtable displaystyle="true">{"".join(rows)}</mtable></mrow>'
    if isinstance(atom, Name):
        return f'<mtext class="name">{_text(atom.text)}</mtext>'
    if isinstance(atom, Fraction):
        top = f"<mn>{digits(atom.numerator)}</mn>"
        bottom = f"<mn>{digits(atom.denominator)}</mn>"
        size = top if atom.denominator == 1 else f"<mfrac>{top}{bottom}</mfrac>" if stack else top + _name("/") + bottom
        return f"<mrow>{_name('-')}{size}</mrow>" if atom < 0 else size
    shown = f"<msub>{_name(atom.name)}{_name(atom.sub)}</msub>" if atom.sub else _name(atom.name)
    if atom.power:
        shown = f"<msup>{shown}{_name(atom.power)}</msup>"
    return shown + '<mo lspace="0" rspace="0.05em">′</mo>' * atom.prime


def _formula(formula: Math) -> str:
    """MathML does not break lines, so a formula is cut into pieces after its relations, signs and commas."""
    atoms, pieces = formula.atoms, [""]
    for k, atom in enumerate(atoms):
        if isinstance(atom, Symbol) and is_binary(atoms, k):
            pieces[-1] += f'<mo lspace="0.22em" rspace="0.22em">{SYMBOLS.get(atom.name, "+")[0]}</mo>'
        else:
            pieces[-1] += _atom(atom)
        if may_break(atoms, k) and len(atoms) > 6:
            pieces.append("")
    return (
        '<span class="formula">'
        + "<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces if piece)
        + "</span>"
    )


def _line(parts: Line) -> str:
    return "".join(_text(part) if isinstance(part, str) else _formula(part) for part in parts)


def _shape(shape: Shape) -> str:
    style = STYLES[shape.style]
    paint = f'fill="{style.fill or "none"}" stroke="{style.stroke or "none"}" stroke-width="{style.width}"'
    if shape.kind == "dots":
        return (
            f"<g {paint}>"
            + "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{style.radius}"/>' for x, y in shape.points)
            + "</g>"
        )
    if shape.kind in ("start", "middle", "end"):
        [(x, y)] = shape.points
        halo = f' stroke="{style.fill}" stroke-width="3" paint-order="stroke"' * bool(style.fill)
        place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{shape.kind}"'
        return f'<text {place} fill="{style.stroke}"{halo}>{_text(shape.text)}</text>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
    if shape.kind == "polygon":
        return f'<polygon points="{points}" {paint} stroke-linejoin="round"/>'
    dashes = ' stroke-dasharray="6 4"' * style.dashed
    return f'<polyline points="{points}" fill="none" stroke="{style.stroke}" stroke-width="{style.width}"{dashes}/>'


def svg(picture: Picture) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {picture.width} {picture.height}" role="img" '
        f'font-family="sans-serif" font-size="13"><title>{_text(picture.caption)}</title>'
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(map(_shape, picture.shapes))}</svg>'
    )


def _key(style: str, meaning: str) -> str:
    return f'<span><svg viewBox="0 0 22 12" aria-hidden="true">{_shape(sample(style))}</svg>{_text(meaning)}</span>'


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"<h3>{_text(block.text)}</h3>"
    if isinstance(block, Paragraph):
        return f"<p>{_line(block.parts)}</p>"
    if isinstance(block, Display):
        return f'<div class="display">{"".join(map(_formula, block.formulas))}</div>'
    if isinstance(block, Checked):
        kind, mark = ("holds", "✓") if block.holds else ("fails", "✗")
        body = _block(Display(block.formulas)) + _block(Paragraph(block.why))
        return f'<div class="claim {kind}"><b>{mark} {_text(block.name)}</b>{body}</div>'
    if isinstance(block, Table):
        head = "".join(f"<th>{_line([cell])}</th>" for cell in block.head)
        rows = "".join(
            ('<tr class="marked">' if k == block.marked else "<tr>")
            + "".join(f"<td>{_line([cell])}</td>" for cell in row)
            + "</tr>"
            for k, row in enumerate(block.rows)
        )
        return f'<div class="table"><table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>'
    pictures = "".join(
        f"<figure>{svg(picture)}<figcaption>{_text(picture.caption)}</figcaption></figure>"
        for picture in block.pictures
    )
    legend = "".join(_key(*entry) for entry in block.legend)
    return f'<div class="figures">{pictures}<div class="legend">{legend}</div></div>'


def blocks(content: Sequence[Block]) -> str:
    """For a page that has content.css."""
    return "".join(map(_block, content))


def fragment(content: Sequence[Block]) -> str:
    """For a notebook. The styles reach only what is inside."""
    return f'<style>{_asset("content.css")}</style><div class="gomory">{blocks(content)}</div>'


def render(title: str, pages: Sequence[Page]) -> str:
    sections = "\n".join(
        f"<section><h2>{_text(page.title)}</h2>\n" + "\n".join(map(_block, page.blocks)) + "</section>"
        for page in pages
    )
    choices = "".join(f"<option>{_text(page.title)}</option>" for page in pages)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{_text(title)}</title>
<style>{_asset("content.css")}{_asset("page.css")}</style>
</head>
<body>
<nav hidden><button id="previous">← Previous</button><select aria-label="Page">{choices}</select>
<button id="next">Next →</button></nav>
<main class="gomory"><h1>{_text(title)}</h1>
{sections}
</main>
<script>{_asset("page.js")}</script>
</body>
</html>
"""
