"""What a laboratory would see of a solved atom: a file for each observable."""
