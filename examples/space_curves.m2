-- A generator in Macaulay2: monomial curves in P^3, alone or together with a general line.
--
--   harness run --n 100 --generator-plugin 'curves=M2 --script examples/space_curves.m2'

path = prepend(realpath(currentFileDirectory | "../integrations/macaulay2/"), path);
needsPackage "LocalCohomologyTables";

S = ZZ/32003[a..d];

curve = size -> (
    degs := set {};
    while #degs < 3 do degs = degs + set {1 + random max(3, size)};
    monomialCurveIdeal(S, sort toList degs));

serveGenerator(size -> comodule(
        if random 2 == 0 then curve size
        else intersect(curve size, ideal(random(1, S), random(1, S)))))
