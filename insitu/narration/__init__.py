"""What is said of a solution: captions, the verdict, the worked solution, exports."""
