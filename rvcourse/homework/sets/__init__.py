"""The checks of the exercises: a module for each homework set."""
