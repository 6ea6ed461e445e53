"""The two base classes, and what several families share."""
