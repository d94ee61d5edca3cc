"""The engine for large models: floats suggest a basis, and exact arithmetic decides."""
