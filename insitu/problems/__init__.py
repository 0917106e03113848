"""Problems to solve: the record, its stored forms, the gallery, and the generators."""
