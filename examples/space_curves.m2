-- A generator in Macaulay2: monomial curves in P^3, alone or together with a general line.
--
--   harness run --n 100 --generator-plugin 'curves=M2 --script examples/space_curves.m2'

path = prepend(realpath(currentFileDirectory | "../integrations/macaulay2/"), path);
needsPackage "LocalCohomologyTables";

S = ZZ/32003[a..d];

curve = size -> monomialCurveIdeal(S, sort take(random toList(1 .. max(3, size)), 3));

serveGenerator(size -> comodule(
        if random 2 == 0 then curve size
        else intersect(curve size, ideal(random(1, S), random(1, S)))))
