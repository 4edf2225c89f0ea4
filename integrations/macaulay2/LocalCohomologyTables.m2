newPackage(
    "LocalCohomologyTables",
    Version => "0.1.0",
    Date => "December 20, 2026",
    Authors => {{Name => "The harness project"}},
    Headline => "decompositions of graded local cohomology tables",
    Keywords => {"Commutative Algebra"},
    -- Later versions keep Ext and pushForward in packages.
    PackageImports => {"MinimalPrimes"} | select({"Complexes"}, name -> version#"VERSION" >= "1.24.11")
    )

export {
    "LocalCohomologyTable", "localCohomologyTable", "differenceForm",
    "decomposeModule", "allDecompositions", "isInCone", "violatedFacet", "freedom", "realization",
    "leastMargin", "separatingFunctional", "candidateModule", "Margin",
    "serveStrategy", "serveGenerator", "serveCheck"
    }

-- Modules --------------------------------------------------------------------

-- The program carries a copy from here for `decompose --macaulay2`, so this part may use nothing
-- else of the package.

asModule := X -> if instance(X, Ideal) then module X else if instance(X, Ring) then X^1 else X

polynomialRingOf := R -> (while instance(R, QuotientRing) and not isField R do R = ambient R; R)

-- Why M has no table, or null.
objection := M -> (
    S := polynomialRingOf ring M;
    if not (instance(S, PolynomialRing) and isCommutative S and isField coefficientRing S)
    then "expected a module over a polynomial ring over a field, or over a quotient of one"
    else if precision coefficientRing S =!= infinity then "expected an exact field"
    else if not all(degrees S, d -> d === {1}) then "expected the standard grading"
    else if not (isHomogeneous ring M and isHomogeneous M) then "expected a graded module")

-- M over the polynomial ring of which its ring is a quotient.
overAmbient := M -> (
    if objection M =!= null then error objection M;
    while ring M =!= polynomialRingOf ring M do (
        R := ring M;
        P := presentation M;
        F := (ambient R)^(-degrees target P);
        M = coker map(F, , lift(P, ambient R)) / ideal R);
    M)

-- The triples {i, n, a(i,n)} of a module over a polynomial ring. By local duality, a(i,j) is the
-- coefficient of T^-j in (1-T)^i times the series of an Ext.
differencesOf := M -> (
    S := ring M;
    n := numgens S;
    flatten for i to dim M list (
        p := poincare Ext^(n-i)(M, S^{-n});
        if p == 0 then continue;
        a := new MutableHashTable from apply(listForm p, (e, c) -> e#0 => c);
        span := min keys a .. max keys a;
        for division to n - i - 1 do (total := 0; for e in span do a#e = total = total + (if a#?e then a#e else 0));
        for e in keys a list if a#e == 0 then continue else {i, -e, a#e}))

hasPrimeField := M -> (
    k := coefficientRing ring M;
    k === QQ or (if instance(k, GaloisField) then k.order == char k else instance(k, QuotientRing) and ambient k === ZZ))

-- A new polynomial ring, whose variables nothing is assigned to.
ringIn := (k, n) -> k(monoid [apply(if n <= 3 then take({"x", "y", "z"}, n) else apply(n, i -> "x" | toString i), getSymbol)])

-- A module over a polynomial ring over a prime field, moved to such a ring over QQ or ZZ/p.
-- Over GF(p), pushForward would give a wrong answer.
standardized := M -> (
    S := ring M;
    A := ringIn(if char S == 0 then QQ else ZZ/(char S), numgens S);
    P := presentation M;
    copyOf := f -> sum(listForm f, (e, c) -> lift(c, ZZ) * A_e);
    F := A^(-degrees target P);
    if P == 0 then F
    else if instance(coefficientRing S, GaloisField) then coker map(F, A^(-degrees source P), applyTable(entries P, copyOf))
    else coker map(F, A^(-degrees source P), (map(A, S, vars A)) P))

-- Such a module in the syntax that harness reads.
moduleText := M -> (
    P := presentation standardized M;
    A := ring P;
    free := F -> if rank F == 0 then "R^0" else "R^" | toString(-flatten degrees F);
    concatenate("R = ", if char A == 0 then "QQ" else "ZZ/" | toString char A, "[", between(",", toString \ gens A), "];\n",
        if P == 0 then free target P
        else ("coker map(", free target P, ", ", free source P, ", ", toString entries P, ")")))

-- Two linear forms over which M is finite, or null. Variables come first, so that the choice repeats.
normalization := M -> (
    S := ring M;
    if numgens S <= 2 then return take(gens S | {0_S, 0_S}, 2);
    isFinite := forms -> dim(M / (ideal forms * M)) <= 0;
    for forms in take(subsets(gens S, 2), 100) do if isFinite forms then return forms;
    for attempt to 200 do (
        forms := apply(2, i -> sum(gens S, v -> random(-2 - attempt, 2 + attempt) * v));
        if isFinite forms then return forms);)

-- Lemma 2.2: a module over a polynomial ring as one over k[x,y], or why that cannot be had.
planeModule := M -> (
    if not hasPrimeField M then return "the module strategy needs the field QQ or ZZ/p";
    if dim M > 2 then return "the module strategy needs dimension at most 2, not " | toString dim M;
    M = minimalPresentation standardized M;
    S := ring M;
    A := ringIn(coefficientRing S, 2);
    if M == 0 then return A^0;
    if numgens S == 2 then return M;
    forms := normalization M;
    if forms === null then "no linear Noether normalization was found; the field may be too small"
    else pushForward(map(S, A, forms), M))

jsonString := text -> "\"" | concatenate apply(characters text, c ->
    if c == "\"" or c == "\\" then "\\" | c else if c == "\n" then "\\n" else if first ascii c < 32 then " " else c) | "\""

differencesJSON := triples -> concatenate("[",
    between(", ", apply(triples, d -> ("[", toString d#0, ", ", toString d#1, ", \"", toString d#2, "\"]"))), "]")

-- up to here.

-- Tables ---------------------------------------------------------------------

-- Keys (i,n), and as values the non-zero differences a(i,n).
LocalCohomologyTable = new Type of HashTable
LocalCohomologyTable.synonym = "local cohomology table"

isExact := c -> instance(c, ZZ) or instance(c, QQ)
simplest := c -> if liftable(c, ZZ) then lift(c, ZZ) else c

localCohomologyTable = method(TypicalValue => LocalCohomologyTable)
localCohomologyTable List := differences -> (
    for d in differences do
    if not (instance(d, VisibleList) and #d == 3 and instance(d#0, ZZ) and d#0 >= 0 and instance(d#1, ZZ) and isExact d#2)
    then error("expected {column, degree, value} with a column from 0 up and an exact value, not " | toString d);
    sums := hashTable(plus, apply(differences, d -> (d#0, d#1) => d#2));
    new LocalCohomologyTable from applyValues(select(sums, c -> c != 0), simplest))
localCohomologyTable Module := M -> localCohomologyTable differencesOf overAmbient M
localCohomologyTable Ideal :=
localCohomologyTable Ring := X -> localCohomologyTable asModule X

differenceForm = method(TypicalValue => List)
differenceForm LocalCohomologyTable := T -> sort apply(pairs T, (place, c) -> {place#0, place#1, c})

LocalCohomologyTable _ Sequence := (T, place) -> (
    (i, n) := place;
    weight := j -> if j < n then 0 else if i == 0 then (if j == n then 1 else 0) else binomial(j - n + i - 1, i - 1);
    simplest sum(select(differenceForm T, d -> d#0 == i), d -> weight d#1 * d#2))

LocalCohomologyTable == LocalCohomologyTable := (T, U) -> differenceForm T === differenceForm U
LocalCohomologyTable + LocalCohomologyTable := (T, U) -> localCohomologyTable(differenceForm T | differenceForm U)
ZZ * LocalCohomologyTable :=
QQ * LocalCohomologyTable := (c, T) -> localCohomologyTable apply(differenceForm T, d -> {d#0, d#1, c * d#2})

lastColumn := T -> max prepend(2, first \ keys T)

net LocalCohomologyTable := T -> (
    used := if #T == 0 then {1} else last \ keys T;
    shown := reverse toList(min used - 1 .. (if #T == 0 then 0 else max used));
    row := (label, entry) -> {label} | apply(shown, n -> toString entry n) | {"..."};
    netList({row("n", identity)} | apply(lastColumn T + 1, i -> row("h" | toString i, n -> T_(i,n))),
        Boxes => {{1}, {1}}, Alignment => Right, HorizontalSpace => 1))

-- Talking to harness ---------------------------------------------------------

-- Evaluates what harness wrote, without assigning to any of the user's symbols.
-- Returns the last value, and a function that looks up a name that the text assigned.
evaluate := text -> (
    scope := new Dictionary;
    for name in unique select("[A-Za-z][A-Za-z0-9']*", text) do
    if not (Core.Dictionary#?name and not mutable Core.Dictionary#name) then getGlobalSymbol(scope, name);
    usual := dictionaryPath;
    dictionaryPath = prepend(scope, usual);
    result := try {value text} else null;
    dictionaryPath = usual;
    if result === null then error("cannot evaluate: " | text);
    (first result, name -> value scope#name))

harnessProgram := null

-- The answer of `harness decompose`, as a function from the name of a field to its value.
-- The modules in it are slow to build, so that waits until the realization is asked for.
ask := (input, flags) -> (
    if harnessProgram === null then harnessProgram = findProgram("harness", "harness --version");
    file := temporaryFileName();
    file << input << close;
    outcome := runProgram(harnessProgram, "decompose - --format m2 " | flags | " < " | format file, RaiseError => false);
    removeFile file;
    if outcome#"output" == "" then error("harness: " | outcome#"error");
    parts := separate("\n-- Modules:\n", outcome#"output");
    field := last evaluate first parts;
    remarks := demark(newline, select("^-- .*$", first parts));
    if field "inCone" === true and outcome#"return value" != 0 then error("a check failed:" | newline | remarks);
    name -> (
        if name == "realization" then (M := first evaluate last parts; if instance(M, Module) then M)
        else if name == "remarks" then remarks
        else if (field "caseFacts")#?name then (field "caseFacts")#name
        else field name))

tableJSON := T -> "{\"differences\": " | differencesJSON differenceForm T | "}"

marginFlag := margin -> (
    if not (instance(margin, ZZ) and margin >= 0) then error "expected a margin of at least 0";
    " --margin " | toString margin)

about := T -> ask(tableJSON T, "--strategy greedy")

aboutPlanar := T -> if lastColumn T > 2 then error "expected a table of dimension at most 2" else about T

fractions := terms -> if terms =!= null then applyValues(terms, c -> c / 1)

-- The input must have the table T.
checkedTerms := (input, T, strategy, margin) -> (
    if not (instance(strategy, String) and match("\\A[A-Za-z0-9][A-Za-z0-9_-]*\\z", strategy))
    then error "expected the name of one strategy, such as \"greedy\" or \"facet\"";
    answer := ask(input, "--strategy " | strategy | marginFlag margin);
    if localCohomologyTable answer "differences" != T then error "harness and Macaulay2 compute different tables";
    if answer "inCone" === false then error("the table is outside the cone: " | toString pairs answer "violated");
    if answer "inCone" === null
    then error("the table has no decomposition within margin " | toString margin | "; see separatingFunctional");
    found := values answer "decompositions";
    if #found != 1 then error "expected the name of one strategy";
    if found#0 === null then error answer "remarks";
    fractions found#0)

decompose LocalCohomologyTable := {Strategy => "greedy", Margin => 3} >> opts -> T ->
    checkedTerms(tableJSON T, T, opts.Strategy, opts.Margin)

decomposeModule = method(TypicalValue => HashTable)
decomposeModule Module := M -> (
    M = overAmbient M;
    if dim M > 2 then return decompose localCohomologyTable M;
    N := planeModule M;
    if instance(N, String) then error N;
    checkedTerms(moduleText N, localCohomologyTable M, "module", 0))
decomposeModule Ideal :=
decomposeModule Ring := X -> decomposeModule asModule X

allDecompositions = method(TypicalValue => HashTable)
allDecompositions LocalCohomologyTable := T -> (
    answer := ask(tableJSON T, "--strategy greedy --all");
    if not answer "inCone" then error "the table is outside the cone";
    if answer "vertices" === null then stderr << answer "remarks" << endl;
    hashTable {
        "ranges" => if answer "ranges" =!= null then applyValues(answer "ranges", ends -> apply(ends, c -> if c =!= null then c / 1)),
        "shared" => fractions answer "shared",
        "shortest" => fractions answer "shortest",
        "vertices" => if answer "vertices" =!= null then fractions \ answer "vertices"})

isInCone = method(TypicalValue => Boolean)
isInCone LocalCohomologyTable := T -> (about T) "inCone"

violatedFacet = method()
violatedFacet LocalCohomologyTable := T -> (aboutPlanar T) "violated"

freedom = method(TypicalValue => ZZ)
freedom LocalCohomologyTable := T -> (
    result := (aboutPlanar T) "freedom";
    if result === null then error "the table is outside the cone";
    result)

realization = method()
realization LocalCohomologyTable := T -> (aboutPlanar T) "realization"

leastMargin = method(Options => {Margin => 3})
leastMargin LocalCohomologyTable := opts -> T -> (ask(tableJSON T, "--dim 3" | marginFlag opts.Margin)) "margin"

separatingFunctional = method(Options => {Margin => 3})
separatingFunctional LocalCohomologyTable := opts -> T -> (ask(tableJSON T, "--dim 3" | marginFlag opts.Margin)) "separator"

candidateModule = method(TypicalValue => Module)
candidateModule(PolynomialRing, Sequence) := (S, key) -> (
    if numgens S != 3 then error "expected a ring in three variables";
    (name, s) := (key#0, key#1);
    powerOf := (variables, e) -> (ideal variables)^e;
    M := if name == "J" then powerOf(gens S, key#2) * module powerOf({S_0, S_1}, s)
        else if name == "B" then powerOf(gens S, key#2) * coker matrix table(s + 2, s, (i, j) -> if j <= i and i <= j + 2 then S_(i-j) else 0_S)
        else if name == "R" or name == "m" then powerOf({S_0, S_1}, s) * comodule ideal S_2
        else if name == "k[x]" then comodule ideal(S_1, S_2)
        else if name == "k" then coker vars S
        else error "expected a key of a decomposition";
    M ** S^{last key})

-- Plugins --------------------------------------------------------------------

serve := respond -> (
    pending := "";
    while not atEndOfFile stdio do (
        requests := separate("\n", pending | read stdio);
        pending = last requests;
        for request in drop(requests, -1) do stdio << respond request << endl << flush))

-- The text of a field. Requests come from harness, whose JSON is this regular.
jsonField := (name, pattern, request) -> first(select("[{,] *\"" | name | "\": *(" | pattern | ")", "$1", request) | {null})

tableIn := request -> (
    differences := jsonField("differences", "\\[[^a-z]*\\]", request);
    localCohomologyTable value replace("\\]", "}", replace("\\[", "{", replace("\"", "", differences))))

moduleIn := request -> (
    input := jsonField("input", "\"[^\"]*\"", request);
    if input =!= null then asModule first evaluate value input)

-- From the name of each strategy that gave a valid answer to that answer.
answersIn := request -> (
    listed := jsonField("decompositions", ".*?\\},\"alternative\"", request);
    term := text -> (
        number := name -> (found := jsonField(name, "-?[0-9]+", text); if found =!= null then value found);
        name := value jsonField("ray", "\"[^\"]*\"", text);
        power := if number "power" === null then 0 else number "power";
        key := if number "truncation" === null then (name, power, number "twist") else (name, power, number "truncation", number "twist");
        key => (value value jsonField("coefficient", "\"[-0-9/]+\"", text)) / 1);
    hashTable apply(select("\"(?:[^\"\\\\]|\\\\.)*\":\\[(?:\\{[^{}]*\\},?)*\\]", listed), answer ->
        value first select("\\A\"(?:[^\"\\\\]|\\\\.)*\"", answer) => hashTable apply(select("\\{\"ray\"[^{}]*\\}", answer), term)))

termsJSON := terms -> concatenate("{\"terms\": [", between(", ", apply(pairs terms, (ray, c) -> (
                "{\"ray\": ", jsonString ray#0, ", \"power\": ", toString ray#1,
                if #ray == 4 then ", \"truncation\": " | toString ray#2 else "",
                ", \"twist\": ", toString last ray, ", \"coefficient\": \"", toString c, "\"}"))), "]}")

serveStrategy = method()
serveStrategy Function := f -> serve(request -> (
        answer := f(tableIn request, moduleIn request);
        if instance(answer, String) then "{\"skip\": " | jsonString answer | "}"
        else if instance(answer, HashTable) then termsJSON answer
        else error "expected the strategy to return a hash table of terms, or a string that says why not"))

serveCheck = method()
serveCheck Function := f -> serve(request -> (
        verdict := f(tableIn request, moduleIn request, answersIn request);
        if verdict === null then "{\"skip\": \"it does not apply\"}"
        else if instance(verdict, Boolean) then "{\"holds\": " | toString verdict | "}"
        else if instance(verdict, String) then "{\"holds\": false, \"why\": " | jsonString verdict | "}"
        else error "expected the check to return true, false, a string that says why it fails, or null"))

-- In dimension 3 the program cannot compute every table, so it gets Macaulay2's with the module.
moduleJSON := M -> (
    if not hasPrimeField M then error "expected a module over QQ or ZZ/p";
    if dim M > 2 then return concatenate("{\"differences\": ", differencesJSON differencesOf M,
        ", \"input\": ", jsonString moduleText M, ", \"table_from\": \"macaulay2\"}");
    N := planeModule M;
    if instance(N, String) then error N;
    "{\"input\": " | jsonString moduleText N | "}")

serveGenerator = method()
serveGenerator Function := f -> serve(request -> (
        setRandomSeed value value jsonField("seed", "\"[0-9]+\"", request);
        case := f value jsonField("size", "[0-9]+", request);
        if instance(case, LocalCohomologyTable) then tableJSON case else moduleJSON overAmbient asModule case))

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

      In dimension 3 the cone is not known, and a table is decomposed into conjectural candidates;
      see @TO leastMargin@.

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
    allDecompositions
    isInCone
    freedom
    realization
    leastMargin
    candidateModule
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
      graded and of any dimension, over a standard graded polynomial ring or a quotient of one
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
    [(decompose, LocalCohomologyTable), Margin]
  Headline
    decompose a table into extremal rays, or into candidates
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
      than 0. The strategy is {\tt "greedy"} (Algorithm 5.13) unless it is {\tt "facet"} (Algorithm 6.8)
      or {\tt "lp"}. In dimension 3 it is always {\tt "lp"}, and there are also the keys of @TO candidateModule@.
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
      as for @TO localCohomologyTable@, of dimension at most 3, over {\tt QQ}, {\tt ZZ/p} or {\tt GF(p)}
  Outputs
    :HashTable
      as from @TO (decompose, LocalCohomologyTable)@
  Description
    Text
      The module is pushed forward to two variables along a linear Noether normalization (Lemma 2.2),
      and split as in the proof of Theorem 4.6. In dimension 3, where there is no such proof, its table is decomposed.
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
    allDecompositions
    (allDecompositions, LocalCohomologyTable)
  Headline
    the polytope of all decompositions
  Usage
    allDecompositions T
  Inputs
    T:LocalCohomologyTable
      in the cone, of dimension at most 2
  Outputs
    :HashTable
  Description
    Text
      Under {\tt "ranges"} is the least and the greatest coefficient of each ray that can occur, under
      {\tt "shared"} what every decomposition holds, under {\tt "vertices"} the vertices, and under
      {\tt "shortest"} one with the fewest terms. What is past a limit of {\tt harness} is null.
    Example
      R = QQ[x,y];
      allDecompositions localCohomologyTable(module ideal(x^2,y^2) ++ R^{-2})
///

doc ///
  Key
    leastMargin
    (leastMargin, LocalCohomologyTable)
    [leastMargin, Margin]
    separatingFunctional
    (separatingFunctional, LocalCohomologyTable)
    [separatingFunctional, Margin]
    Margin
  Headline
    whether a table of dimension 3 is a sum of candidates
  Usage
    leastMargin T
    separatingFunctional T
  Inputs
    T:LocalCohomologyTable
  Description
    Text
      The margin is the number of degrees below the window of the table that the candidates of a
      decomposition reach. If there is none within {\tt Margin}, the first function returns null, and the
      second the weights {\tt \{i, n, w\}} of a functional on the differences that is negative on the table
      and on no candidate within that margin. This does not show that the table is outside the cone.
    Example
      S = ZZ/2[a..f];
      T = localCohomologyTable(S / ideal"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef")
      leastMargin T
      separatingFunctional(T, Margin => 0)
///

doc ///
  Key
    candidateModule
    (candidateModule, PolynomialRing, Sequence)
  Headline
    the module that a key of a decomposition stands for
  Usage
    candidateModule(S, key)
  Inputs
    S:PolynomialRing
      in three variables $x, y, z$
    key:Sequence
  Outputs
    :Module
  Description
    Text
      The key {\tt ("J", s, u, t)} stands for $(x,y,z)^u (x,y)^s$ twisted by $t$, and {\tt ("B", s, u, t)} likewise
      for the cokernel of the matrix whose column $i$ of $s$ has $x, y, z$ in the rows $i, i+1, i+2$.
    Example
      S = QQ[x,y,z];
      decompose localCohomologyTable ker vars S
      candidateModule(S, ("B", 1, 0, -2))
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
      the table. Inside, it returns null. In dimension 3, {\tt isInCone} is true or null, and never false.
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
    serveCheck
    (serveCheck, Function)
  Headline
    let harness use a function as a plugin
  Usage
    serveStrategy f
    serveGenerator g
    serveCheck c
  Description
    Text
      End a script with one of these, and give it to {\tt harness} as
      {\tt --strategy-plugin 'NAME=M2 --script FILE'} or with {\tt --generator-plugin} or {\tt --check-plugin}.

      A check is called as {\tt c(T, M, answers)}, where the last is a hash table from each strategy to its valid
      answer. It returns true; false, or a string that says why it fails; or null where it does not apply.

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
  refused = f -> try (f(); false) else true;
  assert refused(() -> localCohomologyTable(QQ[x,y, Degrees => {1,2}]))
  assert refused(() -> decompose localCohomologyTable(QQ[a..d]))
  R = QQ[x,y];
  assert refused(() -> localCohomologyTable ideal(x^2 + y))
  assert refused(() -> localCohomologyTable {{-1, 0, 1}})
  assert refused(() -> localCohomologyTable {{1, 0, 0.5}})
///

TEST /// -- any dimension, and other fields
  T = localCohomologyTable(QQ[a..e]);
  assert(differenceForm T === {{5, -5, 1}} and T_(5,-7) == 15 and height net T + depth net T == 8)
  R = GF(7)[u,v,w];
  assert(decomposeModule(R/(u^2 + 3*v*w)) === hashTable {("R",0,0) => 1/1, ("R",0,-1) => 1/1})
  use R;
  for c from 1 to 6 do assert(decomposeModule(R^1/(w, u + c*v, c*u + (c^2)*v)) === hashTable {("k[x]",0,0) => 1/1})
///

TEST /// -- all decompositions
  R = QQ[x,y];
  found = allDecompositions localCohomologyTable(module ideal(x^2,y^2) ++ R^{-2});
  assert(#found#"vertices" == 2 and found#"ranges"#("m",2,0) === (2/3, 1/1))
  assert(found#"shared" === hashTable {("m",2,0) => 2/3} and #found#"shortest" == 2)
///

TEST /// -- dimension 3: a surface, points in the plane, and a bundle
  P = ZZ/101[p_0..p_4];
  scroll = P / minors(2, matrix{{p_0,p_1,p_3}, {p_1,p_2,p_4}});
  S = QQ[x,y,z];
  points5 = intersect apply({{1,0,0}, {0,1,0}, {0,0,1}, {1,1,1}, {1,2,3}}, q -> minors(2, vars S || matrix {q}));
  for X in {scroll, points5, ker matrix{{x^2, y^2, z^2}}} do (
      T := localCohomologyTable X;
      summands := apply(pairs decomposeModule X, (key, c) -> c * localCohomologyTable candidateModule(S, key));
      assert(fold(plus, summands) == T and isInCone T))
  T = localCohomologyTable(ZZ/2[a..f] / ideal"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef");
  assert(leastMargin T == 1 and separatingFunctional T === null and leastMargin(T, Margin => 0) === null)
  assert(sum(separatingFunctional(T, Margin => 0), w -> w#2 * (if T#?(w#0,w#1) then T#(w#0,w#1) else 0)) < 0)
  assert(isInCone localCohomologyTable {{3, 0, -1}} === null)
///
