"""odeadv: the type of a first-order equation, with evidence and advice."""
