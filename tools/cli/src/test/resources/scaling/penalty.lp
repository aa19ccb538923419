Minimize
 obj: - 2002 x + 1002001 + n + [ 18000002 x ^ 2 - 12000000 x * y + 2000000 y ^ 2 ] / 2
Subject To
 c: x + y - n >= 0
Generals
 n
End
