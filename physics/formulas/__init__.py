"""A model's text: its grammar, its vocabulary, its values and derivatives, and its typesetting.

The text is data. It is read by the parser here, and never handed to Python.
"""
