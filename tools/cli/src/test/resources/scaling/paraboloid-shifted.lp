Minimize
 obj: n
Subject To
 c: [ n ^ 2 ] - t <= -1000000
Bounds
 t <= 1000000.0001
 -5 <= n <= 5
End
