newPackage(
    "LocalCohomologyTables",
    Version => "0.1.0",
    Date => "December 20, 2026",
    Authors => {{Name => "The harness contributors"}},
    Headline => "decompositions of graded local cohomology tables",
    Keywords => {"Commutative Algebra"},
    PackageImports => {"MinimalPrimes"}
    )

export {
    "LocalCohomologyTable", "localCohomologyTable", "differenceForm",
    "decomposeModule", "isInCone", "violatedFacet", "freedom", "realization",
    "serveStrategy", "serveGenerator"
    }

-- Tables ---------------------------------------------------------------------

-- Keys (i,n), and as values the non-zero differences a(i,n).
LocalCohomologyTable = new Type of HashTable
LocalCohomologyTable.synonym = "local cohomology table"

isExact := c -> instance(c, ZZ) or instance(c, QQ)
simplest := c -> if liftable(c, ZZ) then lift(c, ZZ) else c

-- M over the polynomial ring of which its ring is a quotient.
overAmbient := M -> (
    R := ring M;
    S := ring presentation R;
    if not (isPolynomialRing S and isCommutative S and isField coefficientRing S)
    then error "expected a module over a polynomial ring over a field, or over a quotient of one";
    if not all(degrees S, d -> d === {1}) then error "expected the standard grading";
    if not isHomogeneous M then error "expected a graded module";
    if R =!= S then (
        P := presentation M;
        F := S^(-degrees target P);
        M = coker map(F, , lift(P, S)) ** coker presentation R);
    if dim M > 2 then error("expected dimension at most 2, not " | toString dim M);
    M)

localCohomologyTable = method(TypicalValue => LocalCohomologyTable)
localCohomologyTable List := differences -> (
    for d in differences do
    if not (instance(d, VisibleList) and #d == 3 and member(d#0, {0,1,2}) and instance(d#1, ZZ) and isExact d#2)
    then error("expected {column, degree, value} with column 0, 1 or 2 and an exact value, not " | toString d);
    sums := hashTable(plus, apply(differences, d -> (d#0, d#1) => d#2));
    new LocalCohomologyTable from applyValues(select(sums, c -> c != 0), simplest))
localCohomologyTable Module := M -> (
    M = overAmbient M;
    S := ring M;
    n := numgens S;
    -- Local duality: a(i,j) is the coefficient of T^-j in (1-T)^i times the series of this Ext.
    localCohomologyTable flatten for i to min(2, n) list (
        p := poincare Ext^(n-i)(M, S^{-n});
        if p == 0 then continue;
        a := new MutableHashTable from apply(listForm p, (e, c) -> e#0 => c);
        span := min keys a .. max keys a;
        for division to n - i - 1 do (total := 0; for e in span do a#e = total = total + (if a#?e then a#e else 0));
        apply(pairs a, (e, c) -> {i, -e, c})))
localCohomologyTable Ideal := I -> localCohomologyTable module I
localCohomologyTable Ring := R -> localCohomologyTable R^1

differenceForm = method(TypicalValue => List)
differenceForm LocalCohomologyTable := T -> sort apply(pairs T, (place, c) -> {place#0, place#1, c})

LocalCohomologyTable _ Sequence := (T, place) -> (
    (i, n) := place;
    weight := j -> if j < n then 0 else if i == 0 then (if j == n then 1 else 0) else if i == 1 then 1 else j - n + 1;
    simplest sum(select(differenceForm T, d -> d#0 == i), d -> weight d#1 * d#2))

LocalCohomologyTable == LocalCohomologyTable := (T, U) -> differenceForm T === differenceForm U
LocalCohomologyTable + LocalCohomologyTable := (T, U) -> localCohomologyTable(differenceForm T | differenceForm U)
ZZ * LocalCohomologyTable :=
QQ * LocalCohomologyTable := (c, T) -> localCohomologyTable apply(differenceForm T, d -> {d#0, d#1, c * d#2})

net LocalCohomologyTable := T -> (
    used := if #T == 0 then {1} else last \ keys T;
    shown := reverse toList(min used - 1 .. (if #T == 0 then 0 else max used));
    row := (label, entry) -> {label} | apply(shown, n -> toString entry n) | {"..."};
    netList({row("n", identity)} | apply(3, i -> row("h" | toString i, n -> T_(i,n))),
        Boxes => {{1}, {1}}, Alignment => Right, HorizontalSpace => 1))

-- Talking to harness ---------------------------------------------------------

-- Evaluates what harness wrote, without assigning to any of the user's symbols.
-- Returns the last value, and a function that looks up a name that the text assigned.
evaluate := text -> (
    scope := new Dictionary;
    for name in select("[A-Za-z][A-Za-z0-9']*", text) do
    if not (Core.Dictionary#?name and not mutable Core.Dictionary#name) then getGlobalSymbol(scope, name);
    usual := dictionaryPath;
    dictionaryPath = prepend(scope, usual);
    result := try {value text} else null;
    dictionaryPath = usual;
    if result === null then error("cannot evaluate: " | text);
    (first result, name -> value scope#name))

harnessProgram := null

-- The answer of `harness decompose`, as a function from the name of a field to its value.
ask := (input, strategy) -> (
    if not (instance(strategy, String) and match("\\A[A-Za-z0-9][A-Za-z0-9_-]*\\z", strategy))
    then error "expected the name of one strategy, such as \"greedy\" or \"facet\"";
    if harnessProgram === null then harnessProgram = findProgram("harness", "harness --version");
    file := temporaryFileName();
    file << input << close;
    outcome := runProgram(harnessProgram, "decompose - --format m2 --strategy " | strategy | " < " | format file, RaiseError => false);
    removeFile file;
    if outcome#"output" == "" then error("harness: " | outcome#"error");
    (finalValue, field) := evaluate outcome#"output";
    remarks := demark(newline, select("^-- .*$", outcome#"output"));
    if field "inCone" and outcome#"return value" != 0 then error("a check failed:" | newline | remarks);
    name -> (
        if name == "realization" then (if instance(finalValue, Module) then finalValue)
        else if name == "remarks" then remarks
        else field name))

tableJSON := T -> concatenate("{\"differences\": [",
    between(", ", apply(differenceForm T, d -> ("[", toString d#0, ", ", toString d#1, ", \"", toString d#2, "\"]"))), "]}")

about := T -> ask(tableJSON T, "greedy")

checkedTerms := (input, strategy) -> (
    answer := ask(input, strategy);
    if not answer "inCone" then error("the table is outside the cone: " | toString pairs answer "violated");
    found := values answer "decompositions";
    if #found != 1 then error "expected the name of one strategy";
    if found#0 === null then error answer "remarks";
    applyValues(found#0, c -> c / 1))

decompose LocalCohomologyTable := {Strategy => "greedy"} >> opts -> T -> checkedTerms(tableJSON T, opts.Strategy)

isInCone = method(TypicalValue => Boolean)
isInCone LocalCohomologyTable := T -> (about T) "inCone"

violatedFacet = method()
violatedFacet LocalCohomologyTable := T -> (about T) "violated"

freedom = method(TypicalValue => ZZ)
freedom LocalCohomologyTable := T -> (
    result := (about T) "freedom";
    if result === null then error "the table is outside the cone";
    result)

realization = method()
realization LocalCohomologyTable := T -> (about T) "realization"

-- Modules --------------------------------------------------------------------

-- Two linear forms over which M is finite. Variables come first, so that the choice repeats.
normalization := M -> (
    S := ring M;
    if numgens S <= 2 then return take(gens S | {0_S, 0_S}, 2);
    isFinite := forms -> dim(M / (ideal forms * M)) <= 0;
    for forms in take(subsets(gens S, 2), 100) do if isFinite forms then return forms;
    for attempt to 200 do (
        forms := apply(2, i -> sum(gens S, v -> random(-2 - attempt, 2 + attempt) * v));
        if isFinite forms then return forms);
    error "found no linear Noether normalization; the field may be too small")

-- Lemma 2.2: M as a module over k[x,y], in the syntax that harness reads.
planeModule := M -> (
    M = minimalPresentation overAmbient M;
    S := ring M;
    k := coefficientRing S;
    if not (k === QQ or (isQuotientOf(ZZ, k) and isField k)) then error "expected a module over QQ or ZZ/p";
    A := k(monoid [getSymbol "x", getSymbol "y"]);
    P := if M == 0 then id_(A^0)
        else if numgens S == 2 then map(A^(-degrees target presentation M), , (map(A, S, vars A)) presentation M)
        else presentation pushForward(map(S, A, normalization M), M);
    free := F -> if rank F == 0 then "R^0" else "R^" | toString(-flatten degrees F);
    concatenate("R = ", if k === QQ then "QQ" else "ZZ/" | toString char k, "[x,y];\n",
        if P == 0 then free target P else ("coker map(", free target P, ", ", free source P, ", ", toString entries P, ")")))

decomposeModule = method(TypicalValue => HashTable)
decomposeModule Module := M -> checkedTerms(planeModule M, "module")
decomposeModule Ideal := I -> decomposeModule module I
decomposeModule Ring := R -> decomposeModule R^1

-- Plugins --------------------------------------------------------------------

asModule := M -> if instance(M, Ideal) or instance(M, Ring) then module M else M

serve := respond -> (
    pending := "";
    while not atEndOfFile stdio do (
        requests := separate("\n", pending | read stdio);
        pending = last requests;
        for request in drop(requests, -1) do stdio << respond request << endl << flush))

-- The text of a top-level field. Requests come from harness, whose JSON is this regular.
jsonField := (name, pattern, request) -> first(select("[{,] *\"" | name | "\": *(" | pattern | ")", "$1", request) | {null})

jsonString := text -> "\"" | concatenate apply(characters text, c ->
    if c == "\"" or c == "\\" then "\\" | c else if c == "\n" then "\\n" else if first ascii c < 32 then " " else c) | "\""

termsJSON := terms -> concatenate("{\"terms\": [", between(", ", apply(pairs terms, (ray, c) -> (
                "{\"ray\": ", jsonString ray#0, ", \"power\": ", toString ray#1, ", \"twist\": ", toString ray#2,
                ", \"coefficient\": \"", toString c, "\"}"))), "]}")

serveStrategy = method()
serveStrategy Function := f -> serve(request -> (
        differences := jsonField("differences", "\\[[^a-z]*\\]", request);
        T := localCohomologyTable value replace("\\]", "}", replace("\\[", "{", replace("\"", "", differences)));
        input := jsonField("input", "\".*\"", request);
        M := if input =!= null then first evaluate value input;
        answer := f(T, asModule M);
        if instance(answer, String) then "{\"skip\": " | jsonString answer | "}"
        else if instance(answer, HashTable) then termsJSON answer
        else error "expected the strategy to return a hash table of terms, or a string that says why not"))

serveGenerator = method()
serveGenerator Function := f -> serve(request -> (
        setRandomSeed value value jsonField("seed", "\"[0-9]+\"", request);
        case := f value jsonField("size", "[0-9]+", request);
        if instance(case, LocalCohomologyTable) then tableJSON case
        else "{\"input\": " | jsonString planeModule asModule case | "}"))

-- Documentation --------------------------------------------------------------

beginDocumentation()

doc ///
  Key
    LocalCohomologyTables
  Headline
    decompositions of graded local cohomology tables
  Description
    Text
      The local cohomology table of a graded module of dimension at most 2 is a positive
      combination of the tables of twists of $k$, $k[x]$, $R = k[x,y]$ and the powers of
      $m = (x,y)$. See A. De Stefani and I. Smirnov, {\em Decomposition of graded local cohomology tables}.

      This package computes the table, and has the program {\tt harness}, which must be on the
      PATH, decompose it and check the answer. Here is the rational quartic.
    Example
      S = QQ[a..d];
      T = localCohomologyTable(S / monomialCurveIdeal(S, {1,3,4}))
      decompose T
      freedom T
  Subnodes
    LocalCohomologyTable
    localCohomologyTable
    differenceForm
    (decompose, LocalCohomologyTable)
    decomposeModule
    isInCone
    freedom
    realization
    serveStrategy
///

doc ///
  Key
    LocalCohomologyTable
    (symbol _, LocalCohomologyTable, Sequence)
    (symbol +, LocalCohomologyTable, LocalCohomologyTable)
    (symbol ==, LocalCohomologyTable, LocalCohomologyTable)
    (symbol *, ZZ, LocalCohomologyTable)
    (symbol *, QQ, LocalCohomologyTable)
    (net, LocalCohomologyTable)
  Headline
    the class of local cohomology tables
  Description
    Text
      Tables can be added, scaled and compared, and {\tt T_(i,n)} is the dimension of $H^i$ in degree $n$.
    Example
      R = QQ[x,y];
      T = localCohomologyTable ideal(x^2,y^2)
      T_(2,-10)
      3 * T == 2 * localCohomologyTable (ideal(x,y))^2 + localCohomologyTable (ideal(x,y))^3
///

doc ///
  Key
    localCohomologyTable
    (localCohomologyTable, Module)
    (localCohomologyTable, Ideal)
    (localCohomologyTable, Ring)
    (localCohomologyTable, List)
  Headline
    the local cohomology table of a graded module
  Usage
    localCohomologyTable M
  Inputs
    M:Module
      graded and of dimension at most 2, over a standard graded polynomial ring or a quotient of one
  Outputs
    :LocalCohomologyTable
  Description
    Text
      An ideal or a ring is taken as a module. A list is taken as a @TO differenceForm@.
    Example
      R = QQ[x,y];
      localCohomologyTable(module ideal(x^2,y^2) ++ R^{-2})
      localCohomologyTable {{2, -2, 1/2}}
///

doc ///
  Key
    differenceForm
    (differenceForm, LocalCohomologyTable)
  Headline
    the finitely many numbers that determine a table
  Usage
    differenceForm T
  Inputs
    T:LocalCohomologyTable
  Outputs
    :List
      of the triples {\tt \{i, n, a\}}, where {\tt a} is the $i$-th difference of $h^i$ in degree $n$ and is not zero
  Description
    Example
      R = QQ[x,y];
      differenceForm localCohomologyTable ideal(x,y)
///

doc ///
  Key
    (decompose, LocalCohomologyTable)
    [(decompose, LocalCohomologyTable), Strategy]
  Headline
    decompose a table into extremal rays
  Usage
    decompose T
    decompose(T, Strategy => "facet")
  Inputs
    T:LocalCohomologyTable
      in the cone
  Outputs
    :HashTable
      from {\tt (ray, power, twist)} to the coefficient
  Description
    Text
      The ray is {\tt "k"}, {\tt "k[x]"}, {\tt "R"} or {\tt "m"}, and only the last has a power other
      than 0. The strategy is {\tt "greedy"} (Algorithm 5.13) unless it is {\tt "facet"} (Algorithm 6.8).
    Example
      R = QQ[x,y];
      decompose localCohomologyTable ideal(x^2,y^2)
///

doc ///
  Key
    decomposeModule
    (decomposeModule, Module)
    (decomposeModule, Ideal)
    (decomposeModule, Ring)
  Headline
    decompose a table by the structure of its module
  Usage
    decomposeModule M
  Inputs
    M:Module
      as for @TO localCohomologyTable@, with coefficients in {\tt QQ} or {\tt ZZ/p}
  Outputs
    :HashTable
      as from @TO (decompose, LocalCohomologyTable)@
  Description
    Text
      The module is pushed forward to two variables along a linear Noether normalization (Lemma 2.2),
      and split as in the proof of Theorem 4.6.
    Example
      R = QQ[x,y];
      M = module ideal(x^2,y^2) ++ R^{-2};
      decomposeModule M
      decompose localCohomologyTable M
  Caveat
    Where the @TO freedom@ is positive, the answer may depend on the normalization, which is random
    if no two variables are one. Over a very small field there may be none.
///

doc ///
  Key
    isInCone
    (isInCone, LocalCohomologyTable)
    violatedFacet
    (violatedFacet, LocalCohomologyTable)
  Headline
    whether a table has a decomposition
  Usage
    isInCone T
    violatedFacet T
  Inputs
    T:LocalCohomologyTable
  Description
    Text
      Outside the cone, {\tt violatedFacet} names a functional of Definition 6.1 that is negative on
      the table. Inside, it returns null.
    Example
      T = localCohomologyTable {{1, 0, -1}, {1, 1, 1}};
      isInCone T
      violatedFacet T
///

doc ///
  Key
    freedom
    (freedom, LocalCohomologyTable)
  Headline
    the dimension of the polytope of all decompositions
  Usage
    freedom T
  Inputs
    T:LocalCohomologyTable
      in the cone
  Outputs
    :ZZ
      which is 0 exactly when the decomposition is unique
  Description
    Example
      R = QQ[x,y];
      freedom localCohomologyTable(module ideal(x^2,y^2) ++ R^{-2})
///

doc ///
  Key
    realization
    (realization, LocalCohomologyTable)
  Headline
    a monomial module with a given table
  Usage
    realization T
  Inputs
    T:LocalCohomologyTable
  Outputs
    :Module
      over a new ring {\tt QQ[x,y]}, or null if no module has the table
  Description
    Example
      T = localCohomologyTable {{1, 0, 1}, {1, -1, -1}, {2, -2, 2}}
      M = realization T
      localCohomologyTable M == T
///

doc ///
  Key
    serveStrategy
    (serveStrategy, Function)
    serveGenerator
    (serveGenerator, Function)
  Headline
    let harness use a function as a plugin
  Usage
    serveStrategy f
    serveGenerator g
  Description
    Text
      End a script with one of these, and give it to {\tt harness} as
      {\tt --strategy-plugin 'NAME=M2 --script FILE'} or with {\tt --generator-plugin}.

      A strategy is called as {\tt f(T, M)}, where {\tt M} is the module with the table {\tt T}, or null.
      It returns a hash table as @TO (decompose, LocalCohomologyTable)@ does, or a string that says
      why it skips the case.

      A generator is called as {\tt g(size)}, with the random seed set for the case. It returns a
      table, or what @TO decomposeModule@ accepts.
    Pre
      needsPackage "LocalCohomologyTables"
      R = ZZ/101[x,y];
      serveGenerator(size -> ideal(random(size, R), random(size, R)))
  Caveat
    The function must not print: standard output carries the answers. Use @TO stderr@.
///

-- Tests ----------------------------------------------------------------------

TEST ///
  R = QQ[x,y];
  M = module ideal(x^2,y^2) ++ R^{-2};
  T = localCohomologyTable M;
  assert(decompose localCohomologyTable ideal(x^2,y^2) === hashTable {("m",2,0) => 2/3, ("m",3,0) => 1/3})
  assert(decompose T === hashTable {("m",2,0) => 1/1, ("m",1,-2) => 1/1})
  assert(decompose(T, Strategy => "facet") === decompose T)
  assert(decomposeModule M === hashTable {("m",2,0) => 2/3, ("m",3,0) => 1/3, ("R",0,-2) => 1/1})
  assert(isInCone T and violatedFacet T === null and freedom T == 1)
  assert(localCohomologyTable realization T == T)
  assert(ring x === R)
///

TEST /// -- the rational quartic
  S = QQ[a..d];
  I = monomialCurveIdeal(S, {1,3,4});
  T = localCohomologyTable comodule I;
  expected = hashTable {("R",0,0) => 1/1, ("R",0,-1) => 2/1, ("m",1,-1) => 1/1};
  assert(decompose T === expected and freedom T == 0)
  assert(decomposeModule comodule I === expected and decomposeModule(S/I) === expected)
  assert(T_(1,1) == 1 and T_(1,0) == 0 and T_(2,-1) == 3 and T_(2,-10) == 39)
///

TEST /// -- tables that no module has
  T = localCohomologyTable {{1, 0, -1}, {1, 1, 1}};
  assert(not isInCone T and (violatedFacet T)#"value" == -1 and realization T === null)
  assert(try decompose T then false else true)
  half = (1/2) * localCohomologyTable {{2, -2, 1}};
  assert(decompose half === hashTable {("R",0,0) => 1/2} and realization half === null)
  assert(try decompose(localCohomologyTable {{2,-2,2}, {1,0,1}}, Strategy => "facet-as-printed") then false else true)
///

TEST /// -- every dimension, in one to four variables, over quotients too
  for n from 1 to 4 do (
      S := ZZ/101[vars(0..n-1)];
      lines := ideal drop(gens S, 1) + ideal 0_S;
      cubics := ideal apply(max(0, n-2), i -> random(3, S)) + ideal 0_S;
      for M in {S^0, coker vars S ** S^{3}, comodule lines ** S^{-1}, (ideal vars S)^2 * comodule cubics, (S/cubics)^{1,-2}} do (
          T := localCohomologyTable M;
          rays := apply(pairs decomposeModule M, (ray, c) -> (
                  A := QQ[u,v];
                  N := (hashTable {"k" => coker vars A, "k[x]" => A^1/ideal u, "R" => A^1, "m" => module (ideal vars A)^(ray#1)})#(ray#0);
                  c * localCohomologyTable(N ** A^{ray#2})));
          assert(fold(plus, localCohomologyTable {}, rays) == T)))
///

TEST /// -- what is refused
  refused = M -> try localCohomologyTable M then false else true;
  assert refused(QQ[x,y,z])
  assert refused(QQ[x,y, Degrees => {1,2}])
  R = QQ[x,y];
  assert refused ideal(x^2 + y)
  assert refused {{3, 0, 1}}
  assert refused {{1, 0, 0.5}}
///
