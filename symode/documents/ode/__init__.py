"""The `.ode` language: lines -> blocks -> problems, and back."""
