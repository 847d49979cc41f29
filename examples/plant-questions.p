% OWL cannot ask this: it has no way to close a loop of three variables.
fof(no_loop_of_three, conjecture, ~ ?[X,Y,Z]: (feeds(X,Y) & feeds(Y,Z) & feeds(Z,X))).
fof(no_backflow, conjecture, ~ feeds(reservoir, intake)).
