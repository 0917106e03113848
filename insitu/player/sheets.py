"""Pieces of HTML that still views are put together from."""

from insitu.core.study import Study
from insitu.drawing.heat_map import heat_map
from insitu.drawing.vectors import drawable
from insitu.player.deck import picture, sheet
from insitu.player.view import View
from insitu.typeset.documents import Heading, Paragraph, html
from insitu.typeset.text import say


def heading(template: str) -> str:
    return html([Heading(say(template))])


def prose(*templates: str) -> str:
    return html(Paragraph(say(template)) for template in templates)


def beside(*columns: str) -> str:
    return f'<div class="beside">{"".join(f"<div>{column}</div>" for column in columns)}</div>'


def out_of_range(study: Study) -> View | None:
    """What stands in for pictures in space when the numbers are too large or small for them."""
    if drawable(study.row, study.column):
        return None
    text = (
        "A, b or G has numbers beyond $10^40$ or below $10^−40$, so only the inner products are "
        "drawn. Rescale them to see more."
    )
    return sheet(prose(text) + picture(), [heat_map(study.row, [study.row.start])])
