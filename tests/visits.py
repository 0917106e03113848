"""A visit as its page would drive it, with no page."""

from urllib.parse import parse_qsl

from insitu.state import address
from insitu.state.visit import Visit
from insitu.topics.practice.checking import state as checking


def opened(query, page="Player", visit=None):
    return address.open_address(visit or Visit(page=page), dict(parse_qsl(query)))


def handed_in(visit, what, *cells):
    """After a button of Check my work, with these texts in its boxes."""
    visit = checking.look(visit)
    return checking.look(checking.act(visit, checking.present_card(visit)["id"], what, cells))
