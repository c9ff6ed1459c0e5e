let second = [1; 2; 3].(1)
