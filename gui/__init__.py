"""The window. It draws what `physics` computes, and holds no formula."""
