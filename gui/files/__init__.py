"""Reading and writing scenes, and making overlays of users’ tables. No Qt."""
