"""Questions about all classes at once: which are empty, which lie below which."""
