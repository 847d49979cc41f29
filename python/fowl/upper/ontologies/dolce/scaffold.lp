% The scaffold on which models of DOLCE are sought. ../bfo/scaffold.lp explains the form.
%
% It settles the top categories, parthood and presence. The solver chooses the lower categories,
% participation, constitution, which further qualities a thing has, and their values.
%
% A whole is made of a few atoms, and each of its parts is a number: the set of its atoms, as bits.

% ---- The seed: three moments with all their sums, and a region of space

#const always = 7.
moment(1..always).
node(seed, M, t) :- moment(M).
preferred(e(seed, 0, always), 1).
is(space, s).

% ---- The kits

copy(seed, 0).
copy(K, 1..2) :- kit(K, _).
kit(value, 0; thing, 1).
member(K, C, e(K, C, it)) :- K = (value; thing), copy(K, C).
fact("rdfs:Literal", e(value, C, it); "owl:Thing", e(thing, C, it)) :- copy(value, C).

% One thing with no parts, that lasts always or for less.
kit(single(Sort, always), 10) :- Sort = (ped; nped; pd; pq; aq; tq; as).
kit(single(Sort, 1), 20) :- Sort = (ped; nped; pd; pq; aq; tq).
kit(single(pd, (2; 3)), 30).
node(single(Sort, T), 1, Sort) :- kit(single(Sort, T), _).
lasts(single(Sort, T), 1, T) :- kit(single(Sort, T), _).

% Abstracts, alone and in pairs. A perdurant or an abstract needs every sum of its atoms.
kit(region(Sort, 1), 11) :- Sort = (pr; ar; tr; s; t; ab).
kit(region(Sort, 3), 31) :- Sort = (pr; ar; s).
node(region(Sort, Whole), 1..Whole, Sort) :- kit(region(Sort, Whole), _).

% Perdurants with parts that happen together, or one after the other.
kit(together, 21; sequence, 32).
node(together, 1..3, pd; sequence, 1..always, pd).
lasts(together, N, always; sequence, M, M) :- N = 1..3, moment(M).

% Endurants with parts, and with parts of parts.
kit(composite(Sort), 22; machine(Sort), 33) :- Sort = (ped; nped).
node(composite(Sort), (1; 2; 4; 7), Sort) :- kit(composite(Sort), _).
node(machine(Sort), (1; 2; 4; 8; 16; 32; 7; 31; 63), Sort) :- kit(machine(Sort), _).
kit(heap, 34).
node(heap, 1, ped; heap, 2, nped; heap, 3, as).
lasts(K, N, always) :- node(K, N, (ped; nped; as)), not kit(K, 10), not kit(K, 20).

% ---- From a kit's nodes to its elements

is(e(K, C, N), Sort) :- node(K, N, Sort), copy(K, C).
at(e(K, C, N), T) :- lasts(K, N, T), copy(K, C).

needs(ped, sl; nped, aq; pd, tl).
bears(e(K, C, N), e(K, C, quality(N)), Quality) :- node(K, N, Sort), needs(Sort, Quality), copy(K, C).
is(Q, Sort) :- bears(_, Q, Sort).
at(Q, T) :- bears(X, Q, _), at(X, T).
member(K, C, e(K, C, N)) :- is(e(K, C, N), _), kit(K, _).

% ---- The facts, in DOLCE's own predicates

below((ped; nped; as), ed; sl, pq; tl, tq; (pq; aq; tq), q; s, pr; t, tr; (pr; tr; ar), r; r, ab).
below((ed; pd; q; ab), pt).
has(X, Sort) :- is(X, Sort).
has(X, Above) :- has(X, Sort), below(Sort, Above).
spelt(ped, "ped"; nped, "nped"; as, "as"; ed, "ed"; pd, "pd"; ab, "ab"; pt, "pt"; pt, "owl:Thing").
spelt(q, "q"; pq, "pq"; aq, "aq"; tq, "tq"; sl, "sl"; tl, "tl").
spelt(r, "r"; pr, "pr"; ar, "ar"; tr, "tr"; s, "s"; t, "t").
fact(Name, X) :- has(X, Sort), spelt(Sort, Name).
fact("comesWith", Q, X) :- bears(X, Q, _).

present(X, e(seed, 0, M)) :- at(X, T), moment(M), M & T = M.
fact("pre", X, T) :- present(X, T).
fact("temporallyLocatedAt", X, e(seed, 0, T)) :- at(X, T).

within(e(K, C, N), e(K, C, M)) :- node(K, N, _), node(K, M, _), N & M = N, copy(K, C).
within(space, space).
fact("p", X, Y) :- within(X, Y), has(X, (pd; ab)).
fact("tp", X, Y, T) :- within(X, Y), has(X, ed), present(X, T).

% Sums and differences are given here, since working them out from their definitions is slow.
union(e(K, C, N ? M), e(K, C, N), e(K, C, M)) :-
    node(K, N, _), node(K, M, _), node(K, N ? M, _), copy(K, C).
union(space, space, space).
fact("sum", Z, X, Y) :- union(Z, X, Y), has(Z, (pd; ab)).
fact("csum", Z, X, Y) :- union(Z, X, Y), has(Z, ed).
fact("sumt", Z, X, Y, T) :- union(Z, X, Y), has(Z, ed), present(Z, T).
fact("dif", e(K, C, N & ~M), e(K, C, N), e(K, C, M)) :-
    has(e(K, C, N), (pd; ab)), node(K, M, _), N & ~M != 0.
together(X, Y) :- within(X, Whole), within(Y, Whole).
fact("dif", X, X, Y) :- has(X, Sort), has(Y, Sort), Sort = (pd; ab), not together(X, Y).
