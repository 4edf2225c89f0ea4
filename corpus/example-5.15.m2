-- Example 5.15 of De Stefani and Smirnov.
R = QQ[x,y];
coker matrix {
    {x^3,       x^2*y^2,         x^4*y^2},
    {x^2*y,     x^3*y + x*y^3,   x^4*y^2 + x^2*y^4},
    {x^3 + y^3, x^4,             x^3*y^3},
    {x^3,       2*x^2*y^2,       x^5*y},
    {y^3,       y^4,             x^6}}
