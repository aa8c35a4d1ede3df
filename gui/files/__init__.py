"""Reading and writing scenes, and reading the tables that users bring. No Qt."""
