"""The parts of utils/scramble."""
