"""The search for boxes and witnesses. It is not trusted: the kernel replays what it finds."""
