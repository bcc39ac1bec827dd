"""Files in and out: a module for each format, and `registry` with the table of them."""
