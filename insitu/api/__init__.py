"""The public interface: reads what callers pass, and gives results as SymPy or NumPy objects."""
