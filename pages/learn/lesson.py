from insitu.player.lesson import lesson_views
from insitu.ui import component, jobs, shell

shell.messages()
for name, view in jobs.built(lesson_views).items():
    component.show(view, name)
