-- A conjecture in Macaulay2: the answer for a module has no more terms than the module has
-- generators and relations. It is false.
--
--   harness run --n 100 --size 3 --check-plugin 'betti=M2 --script examples/check.m2'

path = prepend(realpath(currentFileDirectory | "../integrations/macaulay2/"), path);
needsPackage "LocalCohomologyTables";

serveCheck((T, M, answers) -> if M =!= null and answers#?"greedy" then (
        P := presentation minimalPresentation M;
        count := numrows P + numcols P;
        if #(answers#"greedy") <= count then true
        else "greedy has " | toString(#(answers#"greedy")) | " terms, and the presentation " | toString count))
