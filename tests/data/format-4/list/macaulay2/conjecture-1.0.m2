S = QQ[x_0..x_4];
I = ideal(x_0*x_1, x_0*x_4, x_1*x_2, x_2*x_3, x_3*x_4);
M = S^1/I;
G = {5, {{0,1},{0,4},{1,2},{2,3},{3,4}}}; -- the number of vertices, and the edges
variables = 5;
adjacent = (G, u, v) -> member({u, v}, G#1) or member({v, u}, G#1);
largest = (L, fits) -> if #L == 0 then 0 else max(largest(drop(L, 1), fits), 1 + largest(select(drop(L, 1), x -> fits(L#0, x)), fits));
regularity' = X -> regularity prune(if instance(X, Ideal) then module X else X);
inducedMatchingNumber' = G -> largest(G#1, (e, f) -> all(e, u -> all(f, v -> u != v and not adjacent(G, u, v))));
print("regularity = " | toString(regularity'(M))); -- 2
print("inducedMatchingNumber G = " | toString(inducedMatchingNumber'(G))); -- 1
