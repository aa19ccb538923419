Minimize
 obj: 1e6 t + 4 n
Subject To
 c: [ x ^ 2 + n ^ 2 ] - 1e6 t <= 0
Bounds
 -1e9 <= x <= 1e9
 t <= 1e9
 -5 <= n <= 5
End
