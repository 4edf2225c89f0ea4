-- A strategy in Macaulay2: Theorem 3.1, which reads the answer off a table of dimension at most 1.
--
--   harness run --n 100 --strategy-plugin 'lines=M2 --script examples/strategy.m2'

path = prepend(realpath(currentFileDirectory | "../integrations/macaulay2/"), path);
needsPackage "LocalCohomologyTables";

serveStrategy((T, M) -> (
        if M === null or dim M > 1 then "it needs a module of dimension at most 1"
        else hashTable apply(differenceForm T, a -> ({"k", "k[x]"}#(a#0), 0, -a#1 - a#0) => a#2)))
