"""The families: one parent and its element in each public module."""
