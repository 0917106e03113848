import colorsys
import tomllib
from pathlib import Path

import pytest

from insitu.typeset import palette


def luminance(colour):
    parts = [int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5)]
    linear = [x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in parts]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", [0, 1])
def test_every_ink_has_AA_contrast_on_both_grounds(theme):
    for role in palette.ROLES.keys() - {"paper", "panel", "rule"}:
        for ground in ("paper", "panel"):
            dark, light = sorted(luminance(palette.ROLES[r][theme]) for r in (role, ground))
            assert (light + 0.05) / (dark + 0.05) >= 4.5, (role, ground)


def hue(colour):
    return 360 * colorsys.rgb_to_hls(*(int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5)))[0]


@pytest.mark.parametrize("theme", [0, 1])
@pytest.mark.parametrize("method", ["row", "column"])
def test_a_method_does_not_look_like_a_vector(method, theme):
    for vector in palette.VECTORS:
        turn = abs(hue(palette.ROLES[method][theme]) - hue(vector[theme]))
        assert min(turn, 360 - turn) >= 30


def test_streamlits_theme_is_the_palette():
    config = tomllib.loads((Path(__file__).parents[2] / ".streamlit/config.toml").read_text())
    roles = {
        "primaryColor": "accent",
        "backgroundColor": "paper",
        "secondaryBackgroundColor": "panel",
        "textColor": "ink",
    }
    for k, theme in enumerate(("light", "dark")):
        assert config["theme"][theme] == {name: palette.ROLES[r][k] for name, r in roles.items()}


def test_each_theme_defines_every_role_in_its_own_colour():
    light, dark, _ = palette.style_sheet().split("}", 2)
    assert light.startswith(".insitu{") and dark.startswith(".insitu.dark{")
    for role, (by_day, by_night) in palette.ROLES.items():
        assert f"--{role}:{by_day};" in light and f"--{role}:{by_night};" in dark


def test_vectors_take_the_colours_in_turn():
    colours = [palette.ROLES[palette.vector_role(i)] for i in range(2 * len(palette.VECTORS))]
    assert colours == 2 * palette.VECTORS
