"""One module for each output format. Each escapes all text, whether it is ours or the user's."""
