"""The families: one set and its element in each module. Saved sessions name these modules."""
