Minimize
 obj: t
Subject To
 c: 1 n - t + [ 1 x ^ 2 + 2 x * n + 2 n ^ 2 ] <= 0
Bounds
 -1e+12 <= x <= 1e+12
 -1e+12 <= t <= 1e+12
 -5 <= n <= 5
Generals
 n
End
