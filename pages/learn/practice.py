from insitu.topics.practice import controls
from insitu.ui.visit import current

visit = current()
controls.levels(visit)
controls.practice(visit)
