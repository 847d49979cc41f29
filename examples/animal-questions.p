% The ten questions of Alecha, Álvez, Hermo and Laparra's table 7. Ask them with --closed-world.
fof(tuna_is_an_animal, conjecture, instance('Tuna', 'Animal')).
fof(mammals_are_animals, conjecture, subclass('Mammal', 'Animal')).
fof(invertebrates_are_birds, conjecture, subclass('Invertebrate', 'Bird')).
fof(no_arthropod_is_a_primate, conjecture, disjoint('Arthropod', 'Primate')).
fof(no_carnivore_is_a_primate, conjecture, disjoint('Carnivore', 'Primate')).
fof(vertebrate_is_the_join, conjecture,
    ![X]: ((subclass('Fish', X) & subclass('Rodent', X)) => subclass('Vertebrate', X))).
fof(some_class_is_a_leaf, conjecture, ?[X]: ![Y]: (X != Y => ~ subclass(Y, X))).
fof(subclass_is_reflexive, conjecture, ![X]: subclass(X, X)).
fof(subclass_is_transitive, conjecture,
    ![X,Y,Z]: ((subclass(X, Y) & subclass(Y, Z)) => subclass(X, Z))).
fof(instances_are_inherited, conjecture,
    ![I,X,Y]: ((instance(I, X) & subclass(X, Y)) => instance(I, Y))).
