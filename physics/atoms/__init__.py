"""Elements, electron configurations, and the published figures about them."""
