% OWL 2 Profiles, section 4.3, table 4: equality. With owl:sameAs as real equality, eq-sym, eq-trans and
% eq-rep-* need no stating. eq-diff2 and eq-diff3 are generated.

fof(eq_ref, axiom,
    ![S,P,O]: (iext(P,S,O)
        => (iext('owl:sameAs',S,S) & iext('owl:sameAs',P,P)
        & iext('owl:sameAs',O,O)))).
fof(eq_rep, axiom, ![X,Y]: (iext('owl:sameAs',X,Y)
        => X = Y)).
fof(eq_diff1, axiom,
    ![X,Y]: ((iext('owl:differentFrom',X,Y) & iext('owl:sameAs',X,Y))
        => $false)).
