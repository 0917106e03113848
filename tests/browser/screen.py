"""What is on the screen, read as a user would read it."""

import re

from playwright.sync_api import expect
from sympy import Matrix

from insitu.reading import read_entry

# The exact text of an element, with the marks that a screen reader hears.
_TEXT = """(element) => {
  const copy = element.cloneNode(true);
  copy.querySelectorAll(".d").forEach((decimal) => decimal.remove());
  copy.querySelectorAll(".long").forEach((button) => button.replaceWith(button.title));
  return copy.textContent;
}"""


def text(locator):
    return locator.evaluate(_TEXT)


def matrix(table):
    rows = table.evaluate(
        f"(t) => [...t.rows].map((r) => [...r.querySelectorAll('td[data-slot]')].map({_TEXT}))"
    )
    return Matrix([[read_entry(x) for x in row] for row in rows if row])


def tableau(page, nth=0):
    return matrix(page.get_by_role("table", name="Tableau").nth(nth))


def x_p(page, nth=0):
    entries = page.locator(".fact-x_p").nth(nth).locator(".n").all()
    return Matrix([read_entry(text(entry).rstrip(",")) for entry in entries])


def press(page, name):
    page.get_by_role("button", name=re.compile(rf"(^|\s){re.escape(name)}$")).first.click()


def choose(page, name):
    page.get_by_role("radio", name=name, exact=True).first.click()


def navigate(page, group, title):
    page.get_by_role("banner").get_by_text(group, exact=True).click()
    page.get_by_role("menuitem", name=title, exact=True).click()


def at_step(page, words):
    expect(page.locator(".counter").first).to_have_text(words)


def in_address(page, part):
    expect(page).to_have_url(re.compile(re.escape(part)))


def plotted(picture):
    """The named traces as Plotly has them, after the camera."""
    return picture.locator(".js-plotly-plot").evaluate(
        "(plot) => Object.fromEntries(plot.data.filter((t) => t.name).map((t) => [t.name, [t.x, "
        "t.y]]))"
    )
