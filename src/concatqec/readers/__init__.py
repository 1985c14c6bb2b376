"""Files as people really save them. A reader uses each part of a file, names it as left out, or refuses."""
