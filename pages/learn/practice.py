from insitu.ui import practice
from insitu.ui.visit import current

visit = current()
practice.controls(visit)
practice.practice(visit)
