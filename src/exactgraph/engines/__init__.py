"""What runs the searches: the task runner, and adapters of outside solvers."""
