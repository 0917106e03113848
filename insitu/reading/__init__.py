"""Text, files and Python values, read into matrices. Nothing is ever evaluated as code."""

from insitu.reading.equations import read_equation
from insitu.reading.files import read_file
from insitu.reading.grammar import read_entry
from insitu.reading.journal import consider
from insitu.reading.record import Question, Reading
from insitu.reading.spelling import spell
from insitu.reading.text import read_text
from insitu.reading.values import read_value

__all__ = [
    "Question",
    "Reading",
    "consider",
    "read_entry",
    "read_equation",
    "read_file",
    "read_text",
    "read_value",
    "spell",
]
