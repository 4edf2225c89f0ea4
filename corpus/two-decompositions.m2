-- The strategies give different answers here, and both are right.
R = QQ[x,y];
module ideal(x^2,y^2) ++ R^{-2}
