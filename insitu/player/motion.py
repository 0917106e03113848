"""Sliders whose points and numbers move in the browser, with no rerun."""

import numpy as np

from insitu.player.deck import View, picture
from insitu.views.figure import short
from insitu.views.subspaces import Motion


def motion_view(motion: Motion, lead: str) -> View:
    sliders = "".join(
        f'<label>{name.html}<input type="range" min="-1" max="1" step="0.01" '
        f'value="{0 if k else motion.start}"><output>0</output></label>'
        for k, name in enumerate(motion.sliders)
    )
    lines = "".join(
        f'<div>{readout.label.html} = <span data-readout="{k}"></span></div>'
        for k, readout in enumerate(motion.readouts)
    )
    readouts = [
        {
            "norm": readout.as_norm,
            "values": [[short(np.real(v)), short(np.imag(v))] for v in readout.values],
        }
        for readout in motion.readouts
    ]
    pictures = "".join(map(picture, range(len(motion.figures))))
    panel = (
        f'<div class="panel">{lead}<div class="sliders">{sliders}</div><div class="readouts m">'
        f"{lines}</div></div>"
    )
    return {
        "kind": "motion",
        "html": f'<div class="beside">{panel}{pictures}</div>',
        "reach": motion.reach,
        "readouts": readouts,
        "figures": list(motion.figures),
    }
