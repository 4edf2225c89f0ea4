-- The least case on which Algorithm 6.8, as printed, loses a term.
R = QQ[x,y];
R^1 ++ module ideal(x,y)
