"""The step player: frames made here, and the script and style sheet that show them."""
