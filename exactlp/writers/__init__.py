"""Writers: one module for each format of problem or certificate."""
