"""The Applications page: a robot arm, and curve fitting."""
