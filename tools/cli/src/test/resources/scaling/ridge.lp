Minimize
 obj: - 2 x + [ 18000000000002 x ^ 2 - 12000000000000 x * y + 2000000000000 y ^ 2 ] / 2
Subject To
 c: x + y >= 1
Generals
 x y
End
