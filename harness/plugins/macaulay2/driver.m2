-- Evaluates a user's code, and tells the program what it comes to. mod.rs describes the lines.

say := json -> stdio << endl << "--harness-answer-- " << concatenate json << endl << flush

refuse := why -> say("{\"refused\": ", jsonString why, "}")

isTaken := X -> instance(X, Module) or instance(X, Ideal) or instance(X, Ring)

namesOf := test -> sort apply(select(userSymbols(), s -> test value s), toString)

-- The value as a module over a polynomial ring, or why its table cannot be decomposed.
asked := X -> (
    if not isTaken X then (
        names := namesOf isTaken;
        return concatenate("the value is ",
            if X === null then "null" else "of the class " | toString class X,
            ", and not a module, an ideal or a ring; choose one with --value",
            if #names > 0 then (", such as one of ", between(", ", take(names, 10))) else ""));
    M := asModule X;
    why := objection M;
    if why =!= null then return why;
    M = overAmbient M;
    M)

sayTable := X -> (
    M := asked X;
    if instance(M, String) then (refuse M; return);
    say("{\"table\": {\"differences\": ", differencesJSON differencesOf M,
        ", \"input\": ", if hasPrimeField M then jsonString moduleText M else "null",
        ", \"kind\": \"", if instance(X, Ideal) then "ideal" else if instance(X, Ring) then "ring" else "module", "\"}}");
    if dim M <= 2 then M)

sayPlane := (M, seconds) -> (
    why := "the Noether normalization took more than " | toString seconds | " s, or failed";
    alarm seconds;
    N := try (found := planeModule M; alarm 0; found) else why;
    alarm 0;
    if instance(N, String) then refuse N else say("{\"plane\": ", jsonString moduleText N, "}"))

evaluateFile := (text, directory, seconds) -> (
    -- It has been read to its end, and a signal must not leave it behind.
    removeFile currentFileName;
    path = prepend(directory, path);
    X := value text;
    items := if instance(X, VisibleList) then toList X else {X};
    say("{\"begin\": {\"count\": ", toString(#items), ", \"list\": ", toString instance(X, VisibleList), ", \"others\": [",
        between(", ", apply(namesOf(Y -> (instance(Y, Module) or instance(Y, Ideal)) and Y =!= X), jsonString)), "]}}");
    for M in apply(items, sayTable) do if M =!= null then sayPlane(M, seconds))
