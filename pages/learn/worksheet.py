from insitu.topics.worksheet import controls
from insitu.ui.visit import current

controls.show(current())
